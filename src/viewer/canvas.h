// The few flat shapes that the overlay is made of. Whatever falls outside the canvas is cut off.
#pragma once

#include "base/picture.h"
#include "pipeline/frame/camera.h"

// `coverage` is from 0 to 255.
void canvas_blend(Picture *canvas, int x, int y, Pixel color, int coverage);
void canvas_fill(Picture *canvas, Rect area, Pixel color);
void canvas_fill_rounded(Picture *canvas, Rect area, double radius, Pixel color);
void canvas_outline_rounded(Picture *canvas, Rect area, double radius, int thickness, Pixel color);
// A triangle that points right.
void canvas_fill_arrowhead(Picture *canvas, Rect area, Pixel color);
void canvas_draw_ring(Picture *canvas, Vec2 centre, double radius, double thickness, Pixel color);

// Stretches `source` over `area`, with a chequerboard of this square size where it is transparent.
void canvas_place(Picture *canvas, Rect area, const Picture *source, int square);

static inline bool rect_contains(Rect rect, Vec2 point) {
    return point.x >= rect.x && point.x < rect.x + rect.width && point.y >= rect.y &&
           point.y < rect.y + rect.height;
}

static inline Rect rect_inset(Rect rect, int inset) {
    return (Rect){rect.x + inset, rect.y + inset, rect.width - 2 * inset, rect.height - 2 * inset};
}
