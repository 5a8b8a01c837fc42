// Faces for vertices that were added row after row, like the crossings of a sheet of graph paper.
#pragma once

#include "mesh/builder.h"

// Joins the last (columns + 1) × (rows + 1) vertices. From the front, each row runs to the right
// and the next lies above it. Triangles that vanish at a pole are left out.
bool sheet_add_faces(MeshBuilder *builder, uint32_t columns, uint32_t rows);
