// Clipping, by Sutherland and Hodgman's method: cuts a polygon in clip space.
// Lesson: docs/lessons/05-clipping.md
#include "lab.h"

// How far inside the plane a point is: z for NEAR, w - z for FAR, w + x for LEFT, and so on.
double clip_distance(Vec4 clip, Plane plane) {
    TODO(clip, plane);
}

// The part of a convex polygon that is inside the plane, with its corners in the same order.
// A corner on the plane is inside. A new corner needs its `weights` too. Either may have no
// corners.
Polygon clip_polygon(Polygon polygon, Plane plane) {
    TODO(polygon, plane);
}
