// hither's time for one frame, taken from outside: a run of many frames, less a run of one.
#pragma once

#include "pipeline/driver/renderer.h"
#include "tables/run.h"

typedef struct {
    const char *scene; // its path
    int frames;        // beyond the first
    RendererOptions options;
    double one_seconds, all_seconds; // the best so far
    double peak_bytes;               // the worst so far

    // These may be changed after timing_begin.
    const char *build; // the folder of another build to time, or NULL
    const char *flags; // each after a space
    bool writes_png;
} Timing;

Timing timing_begin(const char *scene, int frames, RendererOptions options);
void timing_add_round(Timing *timing, const Run *run);
double timing_frame_seconds(const Timing *timing);
