// Line meshes made from a mesh of triangles. Each edge comes once, even where the vertices at its
// ends have copies. The result is finished, or has no lines; either way, mesh_free it.
// Both return false when memory runs out.
#pragma once

#include "pipeline/frame/mesh.h"

// The outline of every face, with the surface's colours and texture coordinates.
bool edges_all(const Mesh *surface, Mesh *lines);
// The borders, and the edges where faces meet at more than `crease` radians. Positions only.
bool edges_sharp(const Mesh *surface, double crease, Mesh *lines);
