// The memory that one thread draws its tiles in.
#pragma once

#include "pipeline/driver/stopwatch.h"
#include "pipeline/vertex_stage.h"
#include "raster/6_blend.h"
#include "raster/tile/visible.h"

// What becomes of spans.
typedef enum {
    FILL_NEAREST,
    FILL_NEXT_LAYER,
    FILL_COUNT,
    FILL_OBSERVE,
} FillMode;

typedef struct Observer Observer;
struct Observer {
    void (*see)(Observer *observer, const Tile *tile, const Spans *spans);
};

typedef struct {
    Table vertices; // of the cluster in hand
    TriangleQueue queue;
    Spans spans;
    Tile tile;
    Surfaces surfaces;
    VisibleList *visible;
    Layers *layers;
    TilePixels *pixels;

    FillMode fill;
    Observer *observer;
    bool cleared;      // the tile's samples are cleared only when something is drawn in it
    bool skips_hidden; // clusters behind what the tile already holds
    bool out_of_memory;
    RenderStats stats;
    Stopwatch stopwatch;
} Worker;

// Returns NULL when memory runs out.
Worker *worker_create(void);
void worker_destroy(Worker *worker);
void worker_begin_tile(Worker *worker, const Plan *plan, int32_t number);

static inline void worker_lap(Worker *worker, PipelineStep step) {
    stopwatch_lap(&worker->stopwatch, &worker->stats, step);
}

// For the tile just begun: shows all its spans to the observer, and fills nothing.
static inline void worker_observe(Worker *worker, Observer *observer) {
    worker->fill = FILL_OBSERVE;
    worker->observer = observer;
    worker->cleared = true;
    worker->skips_hidden = false;
}
