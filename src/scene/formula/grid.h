// The points of a formula surface, and the normals that make it look smooth, also where it closes
// on itself (a seam) or gathers into one point (a pole).
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "math/vec.h"

typedef struct {
    Vec3 *points;      // row after row; NaN where the surface has none
    uint32_t steps[2]; // along u and v: one fewer than the columns and the rows
    bool closed[2];    // the last column, or row, repeats the first
} FormulaGrid;

static inline Vec3 *formula_grid_point(const FormulaGrid *grid, uint32_t column, uint32_t row) {
    return &grid->points[(size_t)row * (grid->steps[0] + 1) + column];
}

// Joins opposite borders that all but meet, as they do when 6.283 stands for 2π.
void formula_grid_close_seams(FormulaGrid *grid);
// A unit vector, or zero where the points give no direction.
Vec3 formula_grid_normal(const FormulaGrid *grid, uint32_t column, uint32_t row);
