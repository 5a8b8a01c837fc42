// A frame takes three steps: draw the maps that its light needs, make a plan, and draw the tiles.
#include "pipeline/driver/renderer.h"

#include <stdlib.h>

#include "pipeline/driver/dispatch.h"
#include "pipeline/driver/streaming.h"
#include "pipeline/maps/occlusion_maps.h"
#include "pipeline/maps/shadow_maps.h"
#include "platform/cores.h"

const Kernels *kernels_for(Simd simd) {
    static const Kernels *const built[SIMD_COUNT] = {
        [SIMD_SCALAR] = &kernels_scalar,
#if defined(__x86_64__)
        [SIMD_SSE2] = &kernels_sse2,
        [SIMD_AVX2] = &kernels_avx2,
        [SIMD_AVX512] = &kernels_avx512,
#elif defined(__aarch64__)
        [SIMD_NEON] = &kernels_neon,
#elif defined(__wasm_simd128__)
        [SIMD_WASM] = &kernels_wasm,
#endif
    };
    return simd_available(simd) ? built[simd] : NULL;
}

Renderer *renderer_create(RendererOptions options) {
    Renderer *renderer = calloc(1, sizeof *renderer);
    if (!renderer) {
        return NULL;
    }
    options.simd = options.simd == SIMD_AUTO ? simd_widest() : options.simd;
    options.threads = options.threads > 0 ? options.threads : cores_count();
    renderer->kernels = kernels_for(options.simd);
    renderer->pool = pool_create(int_min(options.threads, RENDERER_MAX_THREADS));
    bool complete = renderer->kernels && renderer->pool;
    renderer->options = (RendererOptions){complete ? pool_size(renderer->pool) : 0, options.simd};
    for (int i = 0; complete && i < renderer->options.threads; i++) {
        renderer->workers[i] = worker_create();
        complete = renderer->workers[i] != NULL;
    }
    if (!complete) {
        renderer_destroy(renderer);
        return NULL;
    }
    return renderer;
}

void renderer_destroy(Renderer *renderer) {
    if (!renderer) {
        return;
    }
    pool_destroy(renderer->pool);
    for (int i = 0; i < renderer->options.threads; i++) {
        worker_destroy(renderer->workers[i]);
    }
    for (int i = 0; i < FRAME_MAX_LIGHTS; i++) {
        free(renderer->shadow_stores[i].items);
    }
    free(renderer->surface_store.items);
    free(renderer->occlusion_store.items);
    free(renderer->ground_store.items);
    plan_free(&renderer->plan);
    free(renderer);
}

RendererOptions renderer_options(const Renderer *renderer) {
    return renderer->options;
}

Pool *renderer_pool(Renderer *renderer) {
    return renderer->pool;
}

RenderStats renderer_stats(const Renderer *renderer) {
    return renderer->stats;
}

bool renderer_prepare(Renderer *renderer, const Frame *frame, RenderOptions options,
                      Target target) {
    RenderStats *stats = &renderer->stats;
    *stats = (RenderStats){0};
    Stopwatch stopwatch = options.time_steps ? stopwatch_start() : (Stopwatch){0};
    const View view = view_from_frame(frame);
    Lighting lighting =
        lighting_place(frame, mat4_linear(view.world_to_eye), &renderer->light_store);
    lighting.occlusion = frame->occlusion ? &renderer->occlusion : NULL;
    lighting.rays = view_eye_rays(&view);
    if (target_is_lit(&target) &&
        (!shadow_maps_draw(renderer, frame) || !occlusion_maps_draw(renderer, frame))) {
        return false;
    }
    stopwatch_lap(&stopwatch, stats, STEP_SHADOWS);
    if (!dispatch_plan(renderer, frame, options, target)) {
        return false;
    }
    renderer->plan.lighting = lighting;
    stats->primitives = renderer->plan.primitive_count;
    stopwatch_lap(&stopwatch, stats, STEP_PREPARE);
    return true;
}

Worker *renderer_draw_tile_at(Renderer *renderer, int x, int y) {
    const Plan *plan = &renderer->plan;
    Worker *worker = renderer->workers[0];
    worker->out_of_memory = false;
    renderer->kernels->draw_tile(worker, plan,
                                 y / plan->tile_height * plan->tile_columns + x / TILE_WIDTH);
    return worker->out_of_memory ? NULL : worker;
}

static bool renderer_draw_target(Renderer *renderer, const Frame *frame, RenderOptions options,
                                 Target target) {
    Streaming streaming = streaming_begin(frame, renderer->pool);
    if (target.kind == OUTPUT_COLOR) {
        streaming_fetch_small(&streaming);
    }
    do {
        if (!renderer_prepare(renderer, frame, options, target) ||
            !dispatch_tiles(renderer, &renderer->stats)) {
            return false;
        }
    } while (streaming_fetch(&streaming));
    return !streaming.has_failed;
}

bool renderer_draw(Renderer *renderer, const Frame *frame, RenderOptions options, Pixel *pixels,
                   size_t stride) {
    const Target target = {OUTPUT_COLOR, .pixels = pixels, .stride = stride};
    return renderer_draw_target(renderer, frame, options, target);
}

bool renderer_draw_pass(Renderer *renderer, const Frame *frame, RenderOptions options, Pass pass,
                        float *values) {
    Target target = {OUTPUT_PASS, pass, .stride = (size_t)frame->width};
    target.values = values;
    return renderer_draw_target(renderer, frame, options, target);
}
