// Which vertices are at the same position. Files repeat a vertex wherever its texture coordinates
// or its colour jump, but the surface is whole there.
#pragma once

#include "pipeline/frame/mesh.h"

// For each vertex, its site: the first vertex at that position. The array is from malloc, or NULL
// when memory runs out.
uint32_t *weld_sites(const Mesh *mesh);
// The same among the vertices on a border, which is where a seam can be. One with triangles all
// around it is its own site. On a large mesh this is several times faster.
uint32_t *weld_border_sites(const Mesh *mesh);
// The same among the vertices that are not zero in `sites`, which it fills and returns. It frees
// the array when memory runs out, and passes on a NULL one.
uint32_t *weld_marked_sites(const Mesh *mesh, uint32_t *sites);
