// What a triangle's properties look like. Each layer of multiproperties may have a texture and
// coordinates of its own, so the triangle is drawn once for each coat, as paint is laid on. At
// equal depths the first in the model is in front, so no texture has to be decoded and merged.
#pragma once

#include "formats/3mf/document.h"

typedef struct {
    ColorAlpha colors[3];
    Uv uvs[3];
    uint32_t image; // or NO_INDEX
    bool is_varied; // its colour comes from a group so large that each cannot have a material
} Coat;

// The lowest comes first.
typedef struct {
    Coat items[LIMIT_PROPERTY_MEMBERS];
    uint32_t count;
} Coats;

// The corners' indices are in range.
void coats_of_triangle(Document *document, const Resource *group, const uint32_t indices[3],
                       Coats *coats);
