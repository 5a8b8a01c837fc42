// The slow, general way from a primitive to the screen, one at a time. Triangles that must be cut
// come this way, and so do lines and points, which become small rectangles.
#pragma once

#include "pipeline/vertex_stage.h"

// A convex polygon, in subpixels from a tile's corner.
typedef struct {
    ScreenVertex corners[CLIP_MAX_VERTICES];
    int count;
} Outline;

// A draw, as seen from one tile.
typedef struct {
    const Plan *plan;
    const Tile *tile;
    size_t draw;
    Mat4 object_to_clip; // in double, since a cut may be a tiny part of a huge triangle
} Outliner;

Outliner outliner_create(const Plan *plan, const Tile *tile, size_t draw);

// `count` is 0 if nothing is left.
Outline outline_primitive(const Outliner *outliner, uint32_t primitive);

// For lines and points whose ends need no cut. A point has the same vertex at both.
Outline outline_stroke(const View *view, const Material *material, ScreenVertex from,
                       ScreenVertex to);

// Twice the area of one triangle of the fan from corner 0: positive where it runs clockwise.
static inline int64_t outline_fan_area(const Outline *outline, int second) {
    const ScreenVertex *a = &outline->corners[0];
    const ScreenVertex *b = &outline->corners[second];
    const ScreenVertex *c = b + 1;
    return (int64_t)(b->x - a->x) * (c->y - a->y) - (int64_t)(c->x - a->x) * (b->y - a->y);
}

static inline bool outline_is_clockwise(const Outline *outline) {
    int64_t area = 0;
    for (int second = 1; second + 1 < outline->count; second++) {
        area += outline_fan_area(outline, second);
    }
    return area > 0;
}
