// Splits a thread's time among the steps of the pipeline.
#pragma once

#include "pipeline/driver/renderer.h"
#include "platform/clock.h"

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
