#include "pipeline/driver/dispatch.h"

#include <stdlib.h>

#include "platform/pages.h"
#include "platform/sandbox.h"

enum { DRAWS_PER_TASK = 128 };

typedef struct {
    PoolJob job;
    const Renderer *renderer;
} RenderJob;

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
    if (!sandbox_is_cancelled()) {
        renderer->kernels->draw_tile(renderer->workers[thread], &renderer->plan, number);
    }
}

bool dispatch_plan(Renderer *renderer, const Frame *frame, RenderOptions options, Target target) {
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

bool dispatch_tiles(Renderer *renderer, RenderStats *stats) {
    for (int i = 0; i < renderer->options.threads; i++) {
        renderer->workers[i]->stats = (RenderStats){0};
        renderer->workers[i]->out_of_memory = false;
    }
    pool_run(renderer->pool,
             &(RenderJob){{task_draw_tile, renderer->plan.tile_count}, renderer}.job);
    bool complete = !sandbox_is_cancelled();
    for (int i = 0; i < renderer->options.threads; i++) {
        stats_add(stats, &renderer->workers[i]->stats);
        complete = complete && !renderer->workers[i]->out_of_memory;
    }
    return complete;
}

// The map has the same margin on all sides of the viewport.
bool dispatch_depth_map(Renderer *renderer, const Frame *frame, const Camera *camera,
                        Target target) {
    const Rect port = camera->viewport;
    Frame seen = *frame;
    seen.camera = *camera;
    seen.width = port.width + 2 * port.x;
    seen.height = port.height + 2 * port.y;
    return dispatch_plan(renderer, &seen, (RenderOptions){0}, target) &&
           dispatch_tiles(renderer, &(RenderStats){0});
}

bool float_store_reserve(FloatStore *store, size_t count) {
    if (count > store->capacity) {
        // A moving frame's maps vary, and the spare pages cost nothing until they are touched.
        const size_t capacity = count + count / 2;
        free(store->items);
        store->items = pages_malloc(capacity * sizeof(float));
        store->capacity = store->items ? capacity : 0;
    }
    return count <= store->capacity;
}
