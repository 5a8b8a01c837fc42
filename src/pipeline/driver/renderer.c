// A frame takes three steps: draw the shadow maps, make a plan, and draw the tiles.
#include "pipeline/driver/renderer.h"

#include <stdlib.h>

#include "pipeline/driver/cascades.h"
#include "pipeline/driver/renderer_state.h"
#include "pipeline/driver/streaming.h"
#include "platform/cores.h"
#include "platform/pages.h"

enum {
    DRAWS_PER_TASK = 128,
    SHADOW_SIZE = 2048,
    FULL_SIZE_SHADOWS = 4, // with more lights than this, all maps are half as wide
};

typedef struct {
    PoolJob job;
    const Renderer *renderer;
} RenderJob;

// NULL if the path is not available.
static const Kernels *kernels_for(Simd simd) {
    static const Kernels *const built[SIMD_COUNT] = {
        [SIMD_SCALAR] = &kernels_scalar,
#if defined(__x86_64__)
        [SIMD_SSE2] = &kernels_sse2,
        [SIMD_AVX2] = &kernels_avx2,
        [SIMD_AVX512] = &kernels_avx512,
#elif defined(__aarch64__)
        [SIMD_NEON] = &kernels_neon,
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
        free(renderer->shadows[i].depths);
    }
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

static void task_place(const PoolJob *job, int thread __attribute__((unused)), int number) {
    const Plan *plan = &((const RenderJob *)job)->renderer->plan;
    const size_t first = (size_t)number * DRAWS_PER_TASK;
    for (size_t draw = first; draw < first + DRAWS_PER_TASK && draw < plan->frame.draw_count;
         draw++) {
        plan_place(plan, draw);
    }
}

static void task_draw_tile(const PoolJob *job, int thread, int number) {
    const Renderer *renderer = ((const RenderJob *)job)->renderer;
    renderer->kernels->draw_tile(renderer->workers[thread], &renderer->plan, number);
}

static bool renderer_plan(Renderer *renderer, const Frame *frame, RenderOptions options,
                          Target target) {
    if (!plan_begin(&renderer->plan, frame, options, target)) {
        return false;
    }
    const int tasks = (int)((frame->draw_count + DRAWS_PER_TASK - 1) / DRAWS_PER_TASK);
    pool_run(renderer->pool, &(RenderJob){{task_place, tasks}, renderer}.job);
    plan_finish(&renderer->plan);
    return true;
}

static void stats_add(RenderStats *sum, const RenderStats *part) {
    sum->clusters += part->clusters;
    sum->vertices += part->vertices;
    sum->clipped += part->clipped;
    sum->triangles += part->triangles;
    sum->spans += part->spans;
    sum->prepared += part->prepared;
    sum->too_many_layers |= part->too_many_layers;
    for (int step = 0; step < STEP_COUNT; step++) {
        sum->seconds[step] += part->seconds[step];
    }
}

static bool renderer_draw_tiles(Renderer *renderer, RenderStats *stats) {
    for (int i = 0; i < renderer->options.threads; i++) {
        renderer->workers[i]->stats = (RenderStats){0};
        renderer->workers[i]->out_of_memory = false;
    }
    pool_run(renderer->pool,
             &(RenderJob){{task_draw_tile, renderer->plan.tile_count}, renderer}.job);
    bool complete = true;
    for (int i = 0; i < renderer->options.threads; i++) {
        stats_add(stats, &renderer->workers[i]->stats);
        complete = complete && !renderer->workers[i]->out_of_memory;
    }
    return complete;
}

static bool shadow_reserve(ShadowStore *store, size_t texels) {
    if (texels > store->capacity) {
        free(store->depths);
        store->depths = pages_malloc(texels * sizeof(float));
        store->capacity = store->depths ? texels : 0;
    }
    return texels <= store->capacity;
}

// A shadow map is the same frame, drawn from the light, with only its depths kept.
static bool renderer_draw_shadow(Renderer *renderer, const Frame *frame, size_t light, int size) {
    const Cascades cascades = cascades_fit(frame, frame->lights[light].world_direction, size);
    const size_t texels = (size_t)size * (size_t)size;
    ShadowStore *store = &renderer->shadows[light];
    if (!shadow_reserve(store, texels * (size_t)cascades.count)) {
        return false;
    }
    store->map =
        (ShadowMap){.depths = store->depths, .size = size, .cascade_count = cascades.count};
    renderer->light_store.lights[light].casts_shadows = cascades.count > 0;
    renderer->light_store.lights[light].shadow_map = cascades.count > 0 ? &store->map : NULL;
    for (int i = 0; i < cascades.count; i++) {
        Frame from_light = *frame;
        from_light.width = from_light.height = size;
        from_light.camera = cascades.cameras[i];
        const Target target = {OUTPUT_SHADOW, .values = store->depths + (size_t)i * texels,
                               .stride = (size_t)size};
        if (!renderer_plan(renderer, &from_light, (RenderOptions){0}, target) ||
            !renderer_draw_tiles(renderer, &(RenderStats){0})) {
            return false;
        }
        store->map.cascades[i] = cascade_from_camera(frame, &from_light.camera);
    }
    return true;
}

static bool renderer_draw_shadows(Renderer *renderer, const Frame *frame) {
    int maps = 0;
    for (size_t i = 0; i < frame->light_count; i++) {
        maps += renderer->light_store.lights[i].casts_shadows;
    }
    const int size = maps <= FULL_SIZE_SHADOWS ? SHADOW_SIZE : SHADOW_SIZE / 2;
    for (size_t i = 0; i < frame->light_count; i++) {
        if (renderer->light_store.lights[i].casts_shadows &&
            !renderer_draw_shadow(renderer, frame, i, size)) {
            return false;
        }
    }
    return true;
}

bool renderer_prepare(Renderer *renderer, const Frame *frame, RenderOptions options,
                      Target target) {
    RenderStats *stats = &renderer->stats;
    *stats = (RenderStats){0};
    Stopwatch stopwatch = options.time_steps ? stopwatch_start() : (Stopwatch){0};
    const View view = view_from_frame(frame);
    Lighting lighting =
        lighting_place(frame, mat4_linear(view.world_to_eye), &renderer->light_store);
    lighting.rays = view_eye_rays(&view);
    if (target_is_lit(&target) && !renderer_draw_shadows(renderer, frame)) {
        return false;
    }
    stopwatch_lap(&stopwatch, stats, STEP_SHADOWS);
    if (!renderer_plan(renderer, frame, options, target)) {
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
            !renderer_draw_tiles(renderer, &renderer->stats)) {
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
