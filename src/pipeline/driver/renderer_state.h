// The inside of a renderer, which the probes share.
#pragma once

#include "pipeline/driver/kernels.h"
#include "pipeline/driver/lighting.h"
#include "platform/pool.h"
#include "raster/shade/shadow.h"

typedef struct {
    float *depths;
    size_t capacity;
    ShadowMap map;
} ShadowStore;

typedef struct Renderer Renderer;
struct Renderer {
    RendererOptions options;
    const Kernels *kernels;
    Pool *pool;
    Worker *workers[RENDERER_MAX_THREADS];
    Plan plan;
    LightStore light_store;
    ShadowStore shadows[FRAME_MAX_LIGHTS];
    RenderStats stats;
};

// Does all that comes before the tiles, shadow maps included. Returns false when memory runs out.
bool renderer_prepare(Renderer *renderer, const Frame *frame, RenderOptions options, Target target);
// After that, draws the one tile that holds a pixel. Returns the worker that did, or NULL when
// memory runs out.
Worker *renderer_draw_tile_at(Renderer *renderer, int x, int y);
