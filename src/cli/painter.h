// Draws a frame in the way that the flags ask, and notes what the user should hear about it.
#pragma once

#include "cli/command.h"
#include "cli/pass_picture.h"
#include "cli/stats.h"

// Pixels with no gaps between rows, reused from frame to frame. All zeros is empty; free `items`.
typedef struct {
    Pixel *items;
    size_t count;
    int width, height;
} Picture;

// Serves one input. Start with the first four fields set.
typedef struct {
    const Arguments *arguments;
    hither_renderer *renderer;
    const Scene *scene;
    const char *name;
    PassValues values;
    Stats stats;
    bool saw_something, left_out_lines;
} Painter;

// Both return false after reporting an error.
bool painter_draw(Painter *painter, const Frame *frame, Picture *picture, Report *report);
bool painter_draw_values(Painter *painter, const Frame *frame, Report *report); // of the pass

// Warns once about all the frames drawn.
void painter_warn(const Painter *painter, Report *report);
void painter_free(Painter *painter);
