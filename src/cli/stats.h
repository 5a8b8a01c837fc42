// What --stats shows: counts and times, summed over one input's frames. All zeros is empty.
#pragma once

#include "cli/arguments.h"

typedef struct {
    int frames;
    RenderStats sum;
    double load_seconds, pose_seconds, draw_seconds, write_seconds; // on the clock
} Stats;

void stats_add(Stats *stats, const RenderStats *frame);
// On standard error, since the picture itself may be on standard output.
void stats_show(const Stats *stats, const char *name, Method method, RendererOptions options);

// Seconds since the last call with this `mark`, which it moves to now.
double clock_lap(double *mark);
