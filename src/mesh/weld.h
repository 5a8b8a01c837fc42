// Which vertices are at the same position. Files repeat a vertex wherever its texture coordinates
// or its colour jump, but the surface is whole there.
#pragma once

#include "pipeline/mesh.h"

// For each vertex, its site: the first vertex at that position. The array is from malloc, or NULL
// when memory runs out.
uint32_t *weld_sites(const Mesh *mesh);
