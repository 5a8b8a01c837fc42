#include "math/axis_angle.h"

#include "math/geometry.h"
#include "math/trig.h"

// Rodrigues' formula: the part along the axis stays, and the rest turns in its own plane.
static Vec3 rodrigues(Vec3 v, Vec3 unit_axis, Vec2 circle) {
    const Vec3 along = vec3_scale(unit_axis, vec3_dot(v, unit_axis));
    const Vec3 across = vec3_sub(v, along);
    const Vec3 ahead = vec3_cross(unit_axis, v);
    return vec3_add(along, vec3_add(vec3_scale(across, circle.x), vec3_scale(ahead, circle.y)));
}

static AxisAngle with_unit_axis(AxisAngle turn) {
    const Vec3 axis = geometry_direction(turn.axis);
    return (AxisAngle){axis, vec3_dot(axis, axis) > 0 ? turn.angle : 0};
}

Mat3 axis_angle_to_matrix(AxisAngle turn) {
    turn = with_unit_axis(turn);
    const Vec2 circle = unit_circle(turn.angle);
    return mat3_from_columns(rodrigues(axis_direction(AXIS_X), turn.axis, circle),
                             rodrigues(axis_direction(AXIS_Y), turn.axis, circle),
                             rodrigues(axis_direction(AXIS_Z), turn.axis, circle));
}

Quat axis_angle_to_quat(AxisAngle turn) {
    turn = with_unit_axis(turn);
    const Vec2 half = unit_circle(turn.angle / 2);
    return (Quat){half.x, vec3_scale(turn.axis, half.y)};
}

AxisAngle axis_angle_from_quat(Quat q) {
    q = quat_near(q, quat_identity());
    const double sine = vec3_length(q.v);
    return (AxisAngle){sine > 0 ? vec3_unit(q.v) : axis_direction(AXIS_X), 2 * atan2(sine, q.s)};
}

AxisAngle axis_angle_between(Vec3 from, Vec3 to) {
    from = geometry_direction(from);
    to = geometry_direction(to);
    const Vec3 normal = vec3_cross(from, to);
    const bool in_line = vec3_length(normal) < 1e-12;
    return (AxisAngle){in_line ? geometry_perpendicular(from) : vec3_unit(normal),
                       geometry_angle_between(from, to)};
}

AxisAngle expmap_to_axis_angle(Vec3 expmap) {
    const Vec3 axis = geometry_direction(expmap);
    const double angle = vec3_dot(expmap, axis);
    return (AxisAngle){angle > 0 ? axis : axis_direction(AXIS_X), angle};
}

Vec3 expmap_from_axis_angle(AxisAngle turn) {
    return vec3_scale(geometry_direction(turn.axis), turn.angle);
}
