// The slow, general way from a primitive to the screen, one at a time. Triangles that must be cut
// come this way, and so do lines and points, which become small rectangles.
#pragma once

#include "pipeline/driver/plan.h"
#include "pipeline/vertex_stage.h"

// A convex polygon, in subpixels from a tile's corner.
typedef struct {
    ScreenVertex corners[CLIP_MAX_VERTICES];
    int count;
} ScreenPolygon;

// A draw, as seen from one tile.
typedef struct {
    const Plan *plan;
    Viewport viewport;
    size_t draw;
    DrawMatrices matrices; // in double, since a cut may be a tiny part of a huge triangle
} Clipper;

Clipper clipper_create(const Plan *plan, Viewport viewport, size_t draw);

// `count` is 0 if nothing is left.
ScreenPolygon polygon_from_primitive(const Clipper *clipper, uint32_t primitive);

// For lines and points whose ends need no cut. A point has the same vertex at both.
ScreenPolygon polygon_from_stroke(const View *view, const Material *material, ScreenVertex from,
                                  ScreenVertex to);

// Twice the area of one triangle of the fan from corner 0: positive where it runs clockwise.
static inline int64_t polygon_fan_area(const ScreenPolygon *polygon, int second) {
    const ScreenVertex *a = &polygon->corners[0];
    const ScreenVertex *b = &polygon->corners[second];
    const ScreenVertex *c = b + 1;
    return (int64_t)(b->x - a->x) * (c->y - a->y) - (int64_t)(c->x - a->x) * (b->y - a->y);
}

static inline bool polygon_is_clockwise(const ScreenPolygon *polygon) {
    int64_t area = 0;
    for (int second = 1; second + 1 < polygon->count; second++) {
        area += polygon_fan_area(polygon, second);
    }
    return area > 0;
}
