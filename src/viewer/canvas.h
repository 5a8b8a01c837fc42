// A rectangle of pixels, and the few flat shapes that the overlay is made of.
#pragma once

#include <stddef.h>

#include "pipeline/frame/camera.h"
#include "raster/shade/color.h"

// All zeros is empty. Whatever is drawn outside it is cut off.
typedef struct {
    Pixel *pixels; // the top row first
    int width, height;
    size_t capacity;
} Canvas;

// The pixels are left undefined. False when memory runs out; the canvas is then empty.
bool canvas_resize(Canvas *canvas, int width, int height);
void canvas_free(Canvas *canvas);

// `coverage` is from 0 to 255.
void canvas_blend(Canvas *canvas, int x, int y, Pixel color, int coverage);
void canvas_fill(Canvas *canvas, Rect area, Pixel color);
void canvas_fill_rounded(Canvas *canvas, Rect area, double radius, Pixel color);
void canvas_outline_rounded(Canvas *canvas, Rect area, double radius, int thickness, Pixel color);
// A triangle that points right.
void canvas_fill_arrowhead(Canvas *canvas, Rect area, Pixel color);
void canvas_draw_ring(Canvas *canvas, Vec2 centre, double radius, double thickness, Pixel color);

// Stretches `source` over `area`, with a chequerboard of this square size where it is see-through.
void canvas_place(Canvas *canvas, Rect area, const Canvas *source, int square);

static inline Pixel *canvas_row(const Canvas *canvas, int y) {
    return canvas->pixels + (size_t)y * (size_t)canvas->width;
}

static inline bool rect_contains(Rect rect, Vec2 point) {
    return point.x >= rect.x && point.x < rect.x + rect.width && point.y >= rect.y &&
           point.y < rect.y + rect.height;
}

static inline Rect rect_inset(Rect rect, int inset) {
    return (Rect){rect.x + inset, rect.y + inset, rect.width - 2 * inset, rect.height - 2 * inset};
}
