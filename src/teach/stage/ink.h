// Smooth strokes and lettering, laid over a finished picture. Positions are in its pixels.
#pragma once

#include <stddef.h>

#include "raster/shade/color.h"
#include "teach/stage/font.h"

typedef struct {
    Pixel *pixels;
    size_t stride;
    int width, height;
} Paper;

typedef struct {
    Pixel color;
    double opacity;
    double width;
} Pen;

void ink_stroke(const Paper *paper, Pen pen, Stroke stroke);
// `start` is the left end of the baseline, and `size` the height of a digit.
void ink_text(const Paper *paper, Pen pen, Vec2 start, double size, const char *text);
double ink_text_width(const char *text, double size);
