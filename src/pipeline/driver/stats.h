// What a frame cost: counts, and the time that each step of the pipeline took.
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

#include "platform/clock.h"

typedef enum {
    STEP_PREPARE, // matrices, bounds and order
    STEP_SHADOWS,
    STEP_CULL,   // whole clusters
    STEP_VERTEX, // object space to screen space
    STEP_SETUP,  // clipping, and dropping triangles that cover nothing
    STEP_FILL,   // spans and the depth test
    STEP_SHADE,
    STEP_COUNT,
} PipelineStep;

// Work is counted in each tile that does it. From STEP_CULL on, times are summed over the threads.
typedef struct {
    uint64_t primitives; // in the frame
    uint64_t clusters;   // that survived culling
    uint64_t vertices;
    uint64_t clipped;   // primitives that crossed a plane
    uint64_t triangles; // that reached the fill
    uint64_t spans;
    uint64_t prepared;          // for shading: the primitives that won, or in a simple tile all
    bool too_many_layers;       // transparent surfaces past RENDER_MAX_LAYERS were left out
    double seconds[STEP_COUNT]; // zero unless the options ask
} RenderStats;

typedef struct {
    bool running;
    double last;
    double cost; // of one reading, which is not the step's own time
} Stopwatch;

static inline Stopwatch stopwatch_start(void) {
    enum { READINGS = 8 };
    const double first = clock_seconds();
    double last = first;
    for (int i = 0; i < READINGS; i++) {
        last = clock_seconds();
    }
    return (Stopwatch){true, last, (last - first) / READINGS};
}

// Gives the time since the last lap to `step`.
static inline void stopwatch_lap(Stopwatch *stopwatch, RenderStats *stats, PipelineStep step) {
    if (stopwatch->running) {
        const double now = clock_seconds();
        stats->seconds[step] += fmax(now - stopwatch->last - stopwatch->cost, 0);
        stopwatch->last = now;
    }
}
