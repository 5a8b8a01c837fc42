// Faces for vertices that were added row after row, like the crossings of graph paper.
// From the front, each row runs to the right and the next lies above it.
#pragma once

#include "mesh/builder.h"

typedef struct {
    uint32_t columns, rows;      // of squares
    bool pole_below, pole_above; // the first, or last, row of vertices is all one point
} QuadGrid;

// Joins the last (columns + 1) × (rows + 1) vertices.
bool quad_grid_add_faces(MeshBuilder *builder, QuadGrid quads);
