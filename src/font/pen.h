// Smooth strokes and lettering, laid over a finished picture. Positions are in its pixels.
#pragma once

#include "base/picture.h"
#include "font/font.h"

typedef struct {
    Pixel color;
    double opacity;
    double width;
} Pen;

void pen_stroke(Picture *picture, Pen pen, Stroke stroke);
// `start` is the left end of the baseline, and `size` the height of a digit.
void pen_text(Picture *picture, Pen pen, Vec2 start, double size, const char *text);
double font_text_width(const char *text, double size);
