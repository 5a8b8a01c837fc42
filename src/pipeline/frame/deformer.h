// What bends a mesh: morph targets, which move its vertices, and then a skin's joints, which carry
// them. pipeline/deform/deform.h applies both.
#pragma once

#include <stdint.h>

#include "math/vec.h"

enum { INFLUENCES_IN_SET = 4 };

// Joints that pull on one vertex. Over all its sets, a vertex's weights add up to 1.
typedef struct {
    int32_t joints[INFLUENCES_IN_SET]; // in the skin; valid even where the weight is 0
    float weights[INFLUENCES_IN_SET];
} Influences;

// What is added to each vertex at a weight of 1. Any may be NULL. The values are finite, and each
// array has one spare item, since kernels read a little past the last.
typedef struct {
    Float3 *positions, *normals, *tangents;
} MorphTarget;

// Its arrays come from malloc, and count the vertices as the file does: see Mesh.sources.
typedef struct Deformer Deformer;
struct Deformer {
    uint32_t vertex_count;
    uint32_t set_count;     // 0 without a skin
    Influences *influences; // the first set of every vertex, then the second, and so on
    uint32_t target_count;
    MorphTarget *targets;
};
