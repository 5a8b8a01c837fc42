// Collects a mesh's triangles, and deals them out to a piece for each finish. They stay in one mesh
// until it ends, so that the surface is smooth where its colour changes.
// Functions that return bool have reported any failure.
#pragma once

#include "formats/3mf/coats.h"

// The corners are vertices of the document's open mesh.
bool pieces_add_triangle(Document *document, const uint32_t corners[3], Finish finish);
// The same, once for each coat. Here they are vertices that the file lists.
bool pieces_add_coats(Document *document, const uint32_t corners[3], const Coats *coats);
// Gives the pieces to the object in hand, and empties the open mesh.
bool pieces_finish(Document *document);

// Whether the model is within the limits, with the open mesh.
bool pieces_check_counts(const Document *document);
