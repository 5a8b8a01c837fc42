// Turns a pass's numbers into a picture that can be looked at.
#pragma once

#include "pipeline/driver/renderer.h"

// Room for a pass's numbers, kept from one picture to the next. All zeros is empty; free `items`.
typedef struct {
    float *items;
    size_t count, capacity;
} PassValues;

// Both return false when memory runs out.
bool pass_values_draw(PassValues *values, Renderer *renderer, const Frame *frame,
                      RenderOptions options, Pass pass);
// Writes pixels as renderer_draw does.
bool pass_picture_draw(PassValues *values, Renderer *renderer, const Frame *frame,
                       RenderOptions options, Pass pass, Pixel *pixels, size_t stride);
