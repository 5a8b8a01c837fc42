#include "math/trackball.h"

#include "math/axis_angle.h"

Vec3 trackball_point(Vec2 pixel, Vec2 view_size) {
    const double radius = fmax(fmin(view_size.x, view_size.y), 1) / 2;
    const double x = (pixel.x - view_size.x / 2) / radius;
    const double y = (view_size.y / 2 - pixel.y) / radius;
    return vec3_unit((Vec3){x, y, sqrt(fmax(0, 1 - x * x - y * y))});
}

Quat trackball_turn(Vec3 from, Vec3 to) {
    return axis_angle_to_quat(axis_angle_between(from, to));
}
