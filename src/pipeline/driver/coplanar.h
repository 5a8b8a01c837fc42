// Tells a tile whether two of the frame's primitives lie in one plane.
#pragma once

#include "pipeline/driver/plan.h"
#include "raster/tile/ties.h"

enum { COPLANAR_MEMORY = 64 };

typedef struct {
    int32_t first, second; // places in the file
    bool are_coplanar;
} CoplanarAnswer;

typedef struct {
    Ties ties;
    const Plan *plan;
    const PrimitiveTable *primitives;
    CoplanarAnswer answers[COPLANAR_MEMORY];
} CoplanarTest;

void coplanar_begin_tile(CoplanarTest *test, const Plan *plan, const PrimitiveTable *primitives);
