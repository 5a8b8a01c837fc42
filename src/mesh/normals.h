// Vertex normals for a surface that came without them: smooth where it is smooth, and sharp at
// its creases.
#pragma once

#include "pipeline/frame/mesh.h"

// Stands for a crease angle that nobody has chosen.
#define CREASE_USUAL (-1.0)

static inline double crease_angle(double crease) {
    return crease == CREASE_USUAL ? radians(30) : crease;
}

// Fills in each normal that is zero, or all if there are none, with the area-weighted mean of the
// faces that meet there within `crease` radians. A vertex on a crease gets copies at the end.
// Copies of a vertex along a seam count as one, unless the crease angle is a half turn and the mesh
// has no texture coordinates and shares its vertices: that mesh is smoothed just as it is indexed.
// Takes an unfinished mesh of triangles. False when memory runs out.
bool normals_complete(Mesh *mesh, double crease, Pool *pool);
