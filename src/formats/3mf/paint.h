// Triangles that were painted in a slicer. A brush splits a triangle at the middles of its edges,
// again and again, and gives each leaf a filament. The tree is written in hexadecimal digits, from
// the right: a digit's low two bits count the edges that are split, and its high two give the
// corner that the split starts from or, in a leaf, the filament.
#pragma once

#include "formats/3mf/document.h"

// They differ only in how they write a filament past the sixteenth.
typedef enum { PAINT_PRUSA, PAINT_BAMBU } PaintDialect;

typedef struct {
    Word digits;
    PaintDialect dialect;
    Finish unpainted;
} Paint;

// Adds the leaves to the document's open mesh. It reports any failure.
bool paint_add_triangle(Document *document, const Xml *xml, const uint32_t corners[3], Paint paint);
