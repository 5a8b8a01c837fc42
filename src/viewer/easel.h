// Draws a frame onto a canvas: whole, coarsely, or a band at a time.
#pragma once

#include "cli/arguments.h"
#include "cli/pass_picture.h"
#include "viewer/canvas.h"
#include "viewer/pacer.h"

typedef struct {
    Renderer *renderer;
    RenderOptions options;
    Method method;
    bool has_pass;
    Pass pass;
    PassValues values;
} Easel;

void easel_free(Easel *easel);

// All size the canvas to fit, and return false when memory runs out.
bool easel_draw(Easel *easel, const Frame *frame, Coarseness coarseness, Canvas *canvas);
// Fills one of `count` bands, from the top. A pass is drawn whole, since its shades depend on all.
bool easel_draw_band(Easel *easel, const Frame *frame, int band, int count, Canvas *canvas);
bool easel_draw_stage(Easel *easel, StageView *view, StageOptions options, Coarseness coarseness,
                      Canvas *canvas);
