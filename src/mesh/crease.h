// Normals where a surface may have a crease, so that one vertex needs several.
#pragma once

#include "pipeline/frame/mesh.h"

// Gives a normal to each corner whose vertex has none: the mean of the faces at its site that are
// within `crease` radians of its own face. False when memory runs out.
bool crease_fill_normals(Mesh *mesh, const uint32_t *sites, double crease);
