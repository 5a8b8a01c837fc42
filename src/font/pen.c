#include "font/pen.h"

#include <string.h>

#include "base/text_encoding.h"

static double stroke_distance_squared(Stroke stroke, Vec2 point) {
    const Vec2 along = {stroke.to.x - stroke.from.x, stroke.to.y - stroke.from.y};
    const Vec2 offset = {point.x - stroke.from.x, point.y - stroke.from.y};
    const double t = clamp(
        (offset.x * along.x + offset.y * along.y) / (along.x * along.x + along.y * along.y), 0, 1);
    const Vec2 gap = {offset.x - along.x * t, offset.y - along.y * t};
    return gap.x * gap.x + gap.y * gap.y;
}

static uint8_t byte_mix(uint8_t under, uint8_t over, double share) {
    return (uint8_t)(under + (over - under) * share + 0.5);
}

// The less there is under the pen, the more its own colour counts.
static void pixel_cover(Pixel *pixel, Pixel color, double coverage) {
    const double alpha = coverage + (1 - coverage) * pixel->a / 255;
    const double share = pixel->a < 255 && alpha > 0 ? coverage / alpha : coverage;
    *pixel = (Pixel){byte_mix(pixel->r, color.r, share), byte_mix(pixel->g, color.g, share),
                     byte_mix(pixel->b, color.b, share), byte_mix(pixel->a, 255, coverage)};
}

// A pixel's coverage follows from its distance to the nearest stroke.
static void pen_row(Picture *picture, Pen pen, const Stroke *strokes, int count, int y, double left,
                    double right) {
    const int end = (int)clamp(right + 1, 0, picture->width);
    for (int x = (int)clamp(left, 0, picture->width); x < end; x++) {
        double nearest = INFINITY;
        for (int i = 0; i < count; i++) {
            const double squared = stroke_distance_squared(strokes[i], (Vec2){x + 0.5, y + 0.5});
            nearest = squared < nearest ? squared : nearest;
        }
        const double share = pen.opacity * clamp(pen.width / 2 + 0.5 - sqrt(nearest), 0, 1);
        pixel_cover(&picture_row(picture, y)[x], pen.color, share);
    }
}

void pen_stroke(Picture *picture, Pen pen, Stroke stroke) {
    const Vec2 top = stroke.from.y < stroke.to.y ? stroke.from : stroke.to;
    const Vec2 bottom = stroke.from.y < stroke.to.y ? stroke.to : stroke.from;
    const double reach = pen.width / 2 + 1;
    const int end = (int)clamp(bottom.y + reach + 1, 0, picture->height);
    for (int y = (int)clamp(top.y - reach, 0, picture->height); y < end; y++) {
        // Only the part of the stroke within reach of this row can touch it.
        const double height = bottom.y - top.y + 1e-9;
        const double a = top.x + (bottom.x - top.x) * clamp((y - reach - top.y) / height, 0, 1);
        const double b = top.x + (bottom.x - top.x) * clamp((y + 1 + reach - top.y) / height, 0, 1);
        pen_row(picture, pen, &stroke, 1, y, fmin(a, b) - reach, fmax(a, b) + reach);
    }
}

// All at once, so that a pixel where strokes meet is not drawn twice.
void pen_strokes(Picture *picture, Pen pen, const Stroke *strokes, int count) {
    Vec2 low = {INFINITY, INFINITY};
    Vec2 high = {-INFINITY, -INFINITY};
    for (const Stroke *stroke = strokes; stroke < strokes + count; stroke++) {
        low.x = fmin(low.x, fmin(stroke->from.x, stroke->to.x));
        low.y = fmin(low.y, fmin(stroke->from.y, stroke->to.y));
        high.x = fmax(high.x, fmax(stroke->from.x, stroke->to.x));
        high.y = fmax(high.y, fmax(stroke->from.y, stroke->to.y));
    }
    const double reach = pen.width / 2 + 1;
    const int end = (int)clamp(high.y + reach + 1, 0, picture->height);
    for (int y = (int)clamp(low.y - reach, 0, picture->height); y < end; y++) {
        pen_row(picture, pen, strokes, count, y, low.x - reach, high.x + reach);
    }
}

void pen_text(Picture *picture, Pen pen, Vec2 start, double size, const char *text) {
    for (const char *end = text + strlen(text); text < end;) {
        Glyph glyph = font_glyph(utf8_next(&text, end));
        for (Stroke *stroke = glyph.strokes; stroke < glyph.strokes + glyph.count; stroke++) {
            *stroke = (Stroke){{start.x + stroke->from.x * size, start.y - stroke->from.y * size},
                               {start.x + stroke->to.x * size, start.y - stroke->to.y * size}};
        }
        pen_strokes(picture, pen, glyph.strokes, glyph.count);
        start.x += (glyph.width + FONT_LETTER_GAP) * size;
    }
}
