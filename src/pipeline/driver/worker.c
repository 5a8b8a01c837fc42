#include "pipeline/driver/worker.h"

#include <stdlib.h>

Worker *worker_create(void) {
    Worker *worker = aligned_alloc(_Alignof(Worker), sizeof *worker);
    if (!worker) {
        return NULL;
    }
    memset(worker, 0, sizeof *worker);
    // Left untouched, these take no real memory until a frame needs them.
    worker->tile.nearest = aligned_alloc(_Alignof(Visibility), sizeof(Visibility));
    worker->sightings = aligned_alloc(_Alignof(Sightings), sizeof(Sightings));
    worker->layers = layers_create();
    worker->coplanar = malloc(sizeof(CoplanarTest));
    worker->cutouts = calloc(1, sizeof(CutoutMemory));
    if (!worker->tile.nearest || !worker->coplanar || !worker->cutouts || !worker->sightings ||
        !worker->layers || !primitives_reserve(&worker->tile.primitives, MAX_WIDTH)) {
        worker_destroy(worker);
        return NULL;
    }
    return worker;
}

void worker_destroy(Worker *worker) {
    if (worker) {
        primitives_free(&worker->tile.primitives);
        surfaces_free(&worker->surfaces);
        free(worker->tile.nearest);
        free(worker->sightings);
        free(worker->coplanar);
        free(worker->cutouts);
        layers_destroy(worker->layers);
        free(worker);
    }
}

const Tile *worker_begin_tile(Worker *worker, const Plan *plan, int32_t number) {
    Tile *tile = &worker->tile;
    tile->left = number % plan->tile_columns * TILE_WIDTH;
    tile->top = number / plan->tile_columns * plan->tile_height;
    tile->width = int_min(TILE_WIDTH, plan->frame.width - tile->left);
    tile->height = int_min(plan->tile_height, plan->frame.height - tile->top);
    tile->scissor = extent_overlap(extent_moved(plan->view.extent, -tile->left, -tile->top),
                                   (Extent){0, 0, tile->width, tile->height});
    tile->pattern = sample_pattern(plan->frame.samples);
    tile->primitives.count = worker->first_queued_id = ID_NONE + 1;
    tile->primitives.slots_are_ids = true;
    worker->fruitless_tests = worker->queues_to_skip = 0;
    tile->keeps_ids = !target_is_depth_map(&plan->target);
    tile->ties = &worker->coplanar->ties;
    coplanar_begin_tile(worker->coplanar, plan, &tile->primitives);

    worker->viewport = view_viewport_from(&plan->view, tile->left, tile->top);
    worker->layers->span_count = 0;
    worker->layers->is_tinted = plan->has_glass;
    worker->layers->overflowed = false;
    worker->counts_overdraw = target_counts_overdraw(&plan->target);
    worker->cleared = false;
    worker->stopwatch = plan->options.time_steps ? stopwatch_start() : (Stopwatch){0};
    return tile;
}
