// What --stats shows: counts and times, summed over one input's frames.
#pragma once

#include "render/render.h"

// On standard error, since the picture itself may be on standard output.
void stats_show(const RenderContext *context, Method method, double load_seconds,
                double write_seconds);
