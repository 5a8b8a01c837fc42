#include "font/pen.h"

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

// A pixel takes as much ink as its distance from the nearest stroke allows.
static void ink_row(Picture *picture, Pen pen, const Stroke *strokes, int count, int y, double left,
                    double right) {
    const int end = (int)clamp(right + 1, 0, picture->width);
    for (int x = (int)clamp(left, 0, picture->width); x < end; x++) {
        double nearest = INFINITY;
        for (int i = 0; i < count; i++) {
            const double squared = stroke_distance_squared(strokes[i], (Vec2){x + 0.5, y + 0.5});
            nearest = squared < nearest ? squared : nearest;
        }
        const double share = pen.opacity * clamp(pen.width / 2 + 0.5 - sqrt(nearest), 0, 1);
        Pixel *pixel = &picture->pixels[(size_t)y * picture->stride + (size_t)x];
        pixel->r = byte_mix(pixel->r, pen.color.r, share);
        pixel->g = byte_mix(pixel->g, pen.color.g, share);
        pixel->b = byte_mix(pixel->b, pen.color.b, share);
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
        ink_row(picture, pen, &stroke, 1, y, fmin(a, b) - reach, fmax(a, b) + reach);
    }
}

static void ink_character(Picture *picture, Pen pen, Vec2 start, double size, char character) {
    Stroke strokes[FONT_MAX_STROKES];
    const int count = font_strokes(character, strokes);
    for (int i = 0; i < count; i++) {
        const Stroke unit = strokes[i];
        strokes[i] = (Stroke){{start.x + unit.from.x * size, start.y - unit.from.y * size},
                              {start.x + unit.to.x * size, start.y - unit.to.y * size}};
    }
    const double reach = pen.width / 2 + 1;
    const int end = (int)clamp(start.y + 0.35 * size + reach + 1, 0, picture->height);
    for (int y = (int)clamp(start.y - 1.1 * size - reach, 0, picture->height); y < end; y++) {
        ink_row(picture, pen, strokes, count, y, start.x - 0.1 * size - reach,
                start.x + font_text_width((char[]){character, '\0'}, size) + reach);
    }
}

void pen_text(Picture *picture, Pen pen, Vec2 start, double size, const char *text) {
    for (; *text; text++) {
        ink_character(picture, pen, start, size, *text);
        start.x += font_advance(*text) * size;
    }
}

double font_text_width(const char *text, double size) {
    double width = -0.24; // the gap after the last character
    for (; *text; text++) {
        width += font_advance(*text);
    }
    return width * size;
}
