// Clipping, by Sutherland and Hodgman's method: cuts a polygon in clip space.
#include "lab.h"

// Always from the inside end, so that two triangles cut a shared edge at the very same point.
static Corner cut(Corner inside, Corner outside, Plane plane) {
    const double d = clip_distance(inside.clip, plane);
    const double t = d / (d - clip_distance(outside.clip, plane));
    return (Corner){lerp4(inside.clip, outside.clip, t), lerp(inside.weights, outside.weights, t)};
}

// How far inside the plane a point is: z for NEAR, w - z for FAR, w + x for LEFT, and so on.
double clip_distance(Vec4 clip, Plane plane) {
    const double distances[] = {
        [NEAR] = clip.z,           [FAR] = clip.w - clip.z,    [LEFT] = clip.w + clip.x,
        [RIGHT] = clip.w - clip.x, [BOTTOM] = clip.w + clip.y, [TOP] = clip.w - clip.y};
    return distances[plane];
}

// The part of a convex polygon that is inside the plane, with its corners in the same order.
// A corner on the plane is inside. A new corner needs its `weights` too. Either may have no
// corners.
Polygon clip_polygon(Polygon polygon, Plane plane) {
    Polygon kept = {.count = 0};
    for (int i = 0; i < polygon.count; i++) {
        const Corner from = polygon.corners[i], to = polygon.corners[(i + 1) % polygon.count];
        const bool starts_inside = clip_distance(from.clip, plane) >= 0;
        if (starts_inside) {
            kept.corners[kept.count++] = from;
        }
        if (starts_inside != (clip_distance(to.clip, plane) >= 0)) {
            kept.corners[kept.count++] =
                starts_inside ? cut(from, to, plane) : cut(to, from, plane);
        }
    }
    return kept;
}
