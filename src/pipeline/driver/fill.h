// What happens around the scanline fill, and where its spans go.
#pragma once

#include "pipeline/cull/occlusion.h"
#include "pipeline/driver/breakage.h"
#include "pipeline/driver/cutouts.h"

// For the overdraw pass: counts, in place of ids, the spans that cover each sample.
static inline void fill_count(const Tile *tile, const Spans *spans) {
    for (int32_t i = 0; i < spans->count; i++) {
        for (int32_t along = 0; along < spans->lengths[i]; along++) {
            tile->nearest->ids[spans->starts[i] + along]++;
        }
    }
}

static __attribute__((noinline)) void fill_spans(Worker *worker, const Plan *plan) {
    if (worker->counts_overdraw) {
        fill_count(&worker->tile, &worker->spans);
    } else if (worker->kind == DRAW_OPAQUE && worker->tile.keeps_ids) {
        depth_test(depth_buffer(&worker->tile, true), &worker->spans);
    } else if (worker->kind == DRAW_OPAQUE) {
        depth_test(depth_buffer(&worker->tile, false), &worker->spans);
    } else if (worker->kind == DRAW_CUTOUT) {
        cutouts_fill(worker, plan);
    } else if (!layers_gather(worker->layers, &worker->tile, &worker->spans)) {
        worker->out_of_memory = true;
    }
    worker->stats.spans += (uint64_t)worker->spans.count;
}

// Where the test finds nothing to drop, it is made ever more seldom.
static inline void fill_drop_hidden(Worker *worker) {
    enum { LONGEST_REST = 7 };
    if (worker->queues_to_skip-- > 0) {
        return;
    }
    const int32_t count = worker->queue.count;
    queue_drop_hidden(&worker->queue, &worker->tile);
    worker->fruitless_tests = worker->queue.count < count ? 0 : worker->fruitless_tests + 1;
    worker->queues_to_skip = int_min(worker->fruitless_tests / 2, LONGEST_REST);
}

static inline void fill_begin(Worker *worker, const Plan *plan) {
    if (worker->cleared && worker->queue_has_backs && plan->culling.hidden) {
        fill_drop_hidden(worker);
    } else if (worker->queue.count > 0 && !worker->cleared) {
        tile_clear(&worker->tile);
        worker->cleared = true;
    }
    if (worker->kind == DRAW_CUTOUT && worker->queue.count > 0) {
        cutouts_prepare(worker, plan);
    }
    while (
        broken_scanline(&plan->options.breakage, &worker->queue, &worker->tile, &worker->spans)) {
        fill_spans(worker, plan);
    }
}

static inline void fill_end(Worker *worker) {
    worker->stats.triangles += (uint64_t)worker->queue.count;
    worker->queue.count = worker->queue.next = 0;
    worker->queue_has_backs = false;
    if (worker->tile.primitives.count >= PRIMITIVES_CROWDED) {
        if (worker->counts_overdraw || !worker->tile.keeps_ids) {
            worker->tile.primitives.count = ID_NONE + 1;
        } else if (worker->kind != DRAW_TRANSPARENT) {
            ties_settle(&worker->tile);
            visible_compact(&worker->tile, worker->layers, worker->sightings);
        }
    }
    worker->first_queued_id = worker->tile.primitives.count;
    worker_lap(worker, STEP_FILL);
}
