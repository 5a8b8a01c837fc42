// Empties a worker's queue: triangles → spans → samples.
#pragma once

#include "pipeline/driver/breakage.h"
#include "pipeline/driver/worker.h"

static inline void fill_clear_once(Worker *worker) {
    if (!worker->cleared) {
        depth_clear(&worker->tile);
        worker->cleared = true;
    }
}

static inline void fill_spans(Worker *worker) {
    switch (worker->fill) {
    case FILL_NEAREST:
        depth_fill(&worker->tile, &worker->spans);
        break;
    case FILL_NEXT_LAYER:
        layers_fill(worker->layers, &worker->tile, &worker->spans);
        break;
    case FILL_COUNT:
        depth_count(&worker->tile, &worker->spans);
        break;
    case FILL_OBSERVE:
        worker->observer->see(worker->observer, &worker->tile, &worker->spans);
        break;
    }
    worker->stats.spans += (uint64_t)worker->spans.count;
    worker->spans.count = 0;
}

static inline void fill_scan(Worker *worker) {
    const TriangleQueue *queue = &worker->queue;
    for (int32_t i = 0; i < queue->count; i += WIDTH) {
        const ScanTriangle triangles = scan_prepare(
            queue_load(queue, i), wide_int_load(queue->ids + i), mask_first(queue->count - i));
        for (int sample = 0; sample < worker->tile.pattern->count; sample++) {
            scan_rows(&triangles, &worker->tile, sample, &worker->spans);
            if (worker->spans.count >= SPANS_WAITING) {
                fill_spans(worker);
            }
        }
    }
}

static inline void fill_scan_without_rule(Worker *worker) {
    for (int32_t i = 0; i < worker->queue.count; i++) {
        for (int sample = 0; sample < worker->tile.pattern->count; sample++) {
            naive_scan_rows(&worker->queue, i, &worker->tile, sample, &worker->spans);
            fill_spans(worker);
        }
    }
}

static inline void fill_queue(Worker *worker, const Breakage *breakage) {
    if (worker->queue.count == 0) {
        return;
    }
    fill_clear_once(worker);
    if (breakage->no_depth_test) {
        naive_paint_in_order(&worker->queue, &worker->tile.entries);
    }
    if (breakage->no_fill_rule) {
        fill_scan_without_rule(worker);
    } else {
        fill_scan(worker);
    }
    fill_spans(worker);
    worker->stats.triangles += (uint64_t)worker->queue.count;
    worker->queue.count = 0;
    worker_lap(worker, STEP_FILL);
}
