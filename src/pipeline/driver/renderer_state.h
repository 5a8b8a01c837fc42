// The inside of a renderer, which the probes share.
#pragma once

#include "pipeline/driver/kernels.h"
#include "pipeline/driver/lighting.h"
#include "platform/pool.h"
#include "raster/shade/occlusion.h"
#include "raster/shade/shadow_map.h"

// Room that is kept from frame to frame.
typedef struct {
    float *items;
    size_t capacity;
} FloatStore;

typedef struct Renderer Renderer;
struct Renderer {
    RendererOptions options;
    const Kernels *kernels;
    Pool *pool;
    Worker *workers[RENDERER_MAX_THREADS];
    Plan plan;
    LightStore light_store;
    ShadowMap shadow_maps[FRAME_MAX_LIGHTS];
    OcclusionMaps occlusion;
    FloatStore shadow_stores[FRAME_MAX_LIGHTS];
    FloatStore surface_store, occlusion_store, ground_store;
    RenderStats stats;
};

// NULL if the path is not available.
const Kernels *kernels_for(Simd simd);

// Does all that comes before the tiles, shadow maps included. Returns false when memory runs out.
bool renderer_prepare(Renderer *renderer, const Frame *frame, RenderOptions options, Target target);
// After that, draws the one tile that holds a pixel. Returns the worker that did, or NULL when
// memory runs out.
Worker *renderer_draw_tile_at(Renderer *renderer, int x, int y);
