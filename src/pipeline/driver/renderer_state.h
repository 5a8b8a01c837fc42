// The inside of a renderer, which the probe shares.
#pragma once

#include "pipeline/driver/kernels.h"
#include "platform/pool.h"

typedef struct {
    float *depths;
    size_t capacity;
    ShadowMap map;
} ShadowStore;

struct Renderer {
    RendererOptions options;
    const Kernels *kernels;
    Pool *pool;
    Worker *workers[RENDERER_MAX_THREADS];
    Plan plan;
    PlacedLight lights[FRAME_MAX_LIGHTS];
    ShadowStore shadows[FRAME_MAX_LIGHTS];
    RenderStats stats;
};

// Does all that comes before the tiles, shadow maps included. Returns false when memory runs out.
bool renderer_prepare(Renderer *renderer, const Frame *frame, RenderOptions options, Target target);
