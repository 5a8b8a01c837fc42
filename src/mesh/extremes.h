// A few vertices that reach about as far as a whole mesh does, however it bends: the outermost of
// those that follow each joint, the outermost of those that each morph target moves, and an even
// scatter.
#pragma once

#include "pipeline/frame/mesh.h"

// Makes a finished mesh of points with the same deformer. It is empty for a mesh without one.
// False when memory runs out. Either way, mesh_free it.
bool extremes_find(const Mesh *mesh, Mesh *points);
