// Perspective-correct interpolation: which point of a triangle a pixel shows.
#include "lab.h"

// Its sign says which way round the corners go.
static double area(Vec3 a, Vec3 b, Vec3 c) {
    return cross(sub(b, a), sub(c, a)).z / 2;
}

// The barycentric weights of a, b and c that give (x, y) on the screen. The corners come in any
// order; ignore z. Outside the triangle, a weight is negative.
Vec3 interpolate_weights(Vec3 a, Vec3 b, Vec3 c, double x, double y) {
    const Vec3 p = {x, y, 0};
    return scale((Vec3){area(p, b, c), area(a, p, c), area(a, b, p)}, 1 / area(a, b, c));
}

// The weights of that same point in the triangle before the divide, given each corner's clip w.
Vec3 interpolate_correct(Vec3 screen_weights, Vec3 corner_w) {
    const Vec3 over_w =
        multiply(screen_weights, (Vec3){1 / corner_w.x, 1 / corner_w.y, 1 / corner_w.z});
    return scale(over_w, 1 / (over_w.x + over_w.y + over_w.z));
}
