// Perspective-correct interpolation: which point of a triangle a pixel shows.
// Lesson: docs/lessons/08-depth.md
#include "lab.h"

// The barycentric weights of a, b and c that give (x, y) on the screen. The corners come in any
// order; ignore z. Outside the triangle, a weight is negative.
Vec3 interpolate_weights(Vec3 a, Vec3 b, Vec3 c, double x, double y) {
    TODO(a, b, c, x, y);
}

// The weights of that same point in the triangle before the divide, given each corner's clip w.
Vec3 interpolate_correct(Vec3 screen_weights, Vec3 corner_w) {
    TODO(screen_weights, corner_w);
}
