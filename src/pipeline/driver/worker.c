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
    worker->visible = aligned_alloc(_Alignof(VisibleList), sizeof(VisibleList));
    worker->layers = aligned_alloc(_Alignof(Layers), sizeof(Layers));
    worker->pixels = aligned_alloc(_Alignof(TilePixels), sizeof(TilePixels));
    if (!worker->pixels || !worker->tile.nearest || !worker->visible || !worker->layers ||
        !entries_reserve(&worker->tile.entries, CLUSTER_PRIMITIVES)) {
        worker_destroy(worker);
        return NULL;
    }
    return worker;
}

void worker_destroy(Worker *worker) {
    if (worker) {
        entries_free(&worker->tile.entries);
        surfaces_free(&worker->surfaces);
        free(worker->tile.nearest);
        free(worker->visible);
        free(worker->layers);
        free(worker->pixels);
        free(worker);
    }
}

void worker_begin_tile(Worker *worker, const Plan *plan, int32_t number) {
    Tile *tile = &worker->tile;
    tile->left = number % plan->tile_columns * TILE_WIDTH;
    tile->top = number / plan->tile_columns * plan->tile_height;
    tile->width = int_min(TILE_WIDTH, plan->frame.width - tile->left);
    tile->height = int_min(plan->tile_height, plan->frame.height - tile->top);
    tile->scissor = extent_overlap(extent_moved(plan->view.extent, -tile->left, -tile->top),
                                   (Extent){0, 0, tile->width, tile->height});
    tile->pattern = sample_pattern(plan->frame.samples);
    tile->entries.count = tile->entries.fixed_count = ID_NONE + 1;

    const Breakage *breakage = &plan->options.breakage;
    const bool counts = plan->target.kind == OUTPUT_PASS && plan->target.pass == PASS_OVERDRAW;
    worker->fill = counts ? FILL_COUNT : FILL_NEAREST;
    worker->skips_hidden = !counts && !breakage->no_depth_test && !breakage->no_near_clip;
    worker->cleared = false;
    worker->stopwatch = plan->options.time_steps ? stopwatch_start() : (Stopwatch){0};
}
