// The memory that one thread draws its tiles in.
#pragma once

#include "pipeline/driver/coplanar.h"
#include "pipeline/driver/stats.h"
#include "raster/tile/output.h"
#include "raster/tile/surfaces.h"
#include "raster/tile/visible.h"

// Which of WIDTH pixels a primitive's texture leaves solid, kept for their other samples.
enum { CUTOUT_WAYS = 8 };
typedef struct {
    // For each place: a number that no other primitive has had, and below it, that of the answer.
    uint64_t questions[TILE_MAX_HEIGHT * TILE_WIDTH * CUTOUT_WAYS];
    uint64_t first_number;        // of the primitives in the queue
    uint16_t answers[UINT16_MAX]; // a bit for each pixel
    int32_t answer_count;
} CutoutMemory;

typedef struct {
    WideTable vertices; // of the cluster in hand
    TriangleQueue queue;
    Spans spans;
    TileOutput output;
    Tile tile;
    Viewport viewport; // from the tile's corner
    Surfaces surfaces;
    Sightings *sightings;
    Layers *layers;
    CoplanarTest *coplanar;
    CutoutMemory *cutouts;
    int32_t first_queued_id;
    DrawKind kind;        // of the triangles in the queue
    bool queue_has_backs; // both sides of some mesh, so that many triangles may be hidden
    int32_t fruitless_tests, queues_to_skip; // see fill_drop_hidden
    bool counts_overdraw;
    bool cleared; // the tile's samples are cleared only when something is drawn in it
    bool out_of_memory;
    RenderStats stats;
    Stopwatch stopwatch;
} Worker;

// Returns NULL when memory runs out.
Worker *worker_create(void);
void worker_destroy(Worker *worker);
const Tile *worker_begin_tile(Worker *worker, const Plan *plan, int32_t number);

static inline void worker_lap(Worker *worker, PipelineStep step) {
    stopwatch_lap(&worker->stopwatch, &worker->stats, step);
}

static inline void worker_begin_output(Worker *worker, const Plan *plan) {
    const Tile *tile = &worker->tile;
    TileOutput *output = &worker->output;
    const bool has_sky = frame_shows_environment(&plan->frame);
    output->y = 0;
    output->picture = plan->target.pixels + target_offset(&plan->target, tile, 0, 0);
    output->stride = plan->target.stride;
    output->width = tile->width;
    output->height = tile->height;
    output->background = has_sky ? (ColorAlpha){.a = 1} : plan->frame.background;
    output->background_pixel = plan->background_pixel;
    output->sky_light = has_sky ? &plan->lighting : NULL;
    output->rays = eye_rays_moved(plan->lighting.rays, tile->left, tile->top);
    output_clear_row(output);
}

static inline void worker_end_tile(Worker *worker, const Plan *plan) {
    if (plan->target.kind == OUTPUT_COLOR) {
        output_move_to(&worker->output, worker->tile.height);
        wide_stream_end();
    }
    worker->stats.too_many_layers |= worker->layers->overflowed;
    worker_lap(worker, STEP_SHADE);
}
