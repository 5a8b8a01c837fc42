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
// A small figure, such as a glyph.
void pen_strokes(Picture *picture, Pen pen, const Stroke *strokes, int count);
// `start` is the left end of the baseline, and `size` the height of a capital.
void pen_text(Picture *picture, Pen pen, Vec2 start, double size, const char *text);
