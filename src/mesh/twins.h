// Finds the triangles that have a twin on their back: a face in the same place that looks the other
// way. The two need not share vertices, nor be cut into triangles the same way.
#pragma once

#include <stddef.h>

#include "pipeline/frame/mesh.h"

typedef struct {
    const Mesh *mesh; // of triangles
    uint64_t space;   // surfaces can meet only if this is the same
    uint32_t stride;  // at least 1: only every so-manyth triangle is tried
    // The answer, from malloc. For each triangle 1 if it has a twin; NULL if none has.
    uint32_t *has_twin;
} TwinSurface;

// False when memory runs out. Free the answers even then.
bool twins_find(TwinSurface *surfaces, size_t count);
