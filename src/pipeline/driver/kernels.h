// The part of the pipeline that is compiled once for each instruction set.
#pragma once

#include "pipeline/deform/bent_mesh.h"
#include "pipeline/driver/worker.h"

typedef struct {
    void (*draw_tile)(Worker *worker, const Plan *plan, int32_t number);
    void (*occlusion_fill_row)(const OcclusionMaps *maps, int32_t y);
    void (*deform_vertices)(const BentMesh *bent, uint32_t first, uint32_t end);
} Kernels;

extern const Kernels kernels_scalar, kernels_sse2, kernels_avx2, kernels_avx512, kernels_neon,
    kernels_wasm;
