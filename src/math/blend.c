#include "math/blend.h"

static Quat weighted_sum(Quat a, double a_weight, Quat b, double b_weight) {
    return quat_unit(quat_add(quat_scale(a, a_weight), quat_scale(b, b_weight)));
}

Quat blend_arc(Quat from, Quat to, double t) {
    // Unlike acos of the dot product, this keeps its digits when the two are close.
    const double angle =
        2 * atan2(quat_norm(quat_add(to, quat_scale(from, -1))), quat_norm(quat_add(to, from)));
    if (angle < 1e-8) {
        return weighted_sum(from, 1 - t, to, t);
    }
    return weighted_sum(from, sin((1 - t) * angle) / sin(angle), to, sin(t * angle) / sin(angle));
}

Quat blend_slerp(Quat from, Quat to, double t) {
    return blend_arc(from, quat_near(to, from), t);
}

Quat blend_nlerp(Quat from, Quat to, double t) {
    return weighted_sum(from, 1 - t, quat_near(to, from), t);
}

static bool has_axis(Orientation orientation, AxisAngle turn) {
    return orientation.form == FORM_AXIS_ANGLE || turn.angle != 0;
}

AxisAngle blend_axis_angle(Orientation from, Orientation to, double t) {
    AxisAngle start = orientation_to_axis_angle(from);
    AxisAngle end = orientation_to_axis_angle(to);
    start.axis = has_axis(from, start) ? start.axis : end.axis;
    end.axis = has_axis(to, end) ? end.axis : start.axis;
    if (vec3_length(vec3_add(start.axis, end.axis)) < 1e-9) {
        end = (AxisAngle){start.axis, -end.angle}; // the same turn, with no need to swing the axis
    }
    AxisAngle swing = axis_angle_between(start.axis, end.axis);
    swing.angle *= t;
    return (AxisAngle){mat3_apply(axis_angle_to_matrix(swing), start.axis),
                       start.angle + (end.angle - start.angle) * t};
}

Vec3 blend_expmap(Orientation from, Orientation to, double t) {
    return vec3_lerp(orientation_to_expmap(from), orientation_to_expmap(to), t);
}

Angles blend_angles(Orientation from, Orientation to, double t) {
    Angles result = {.kind = ANGLES_FIXED, .order = ORDER_XYZ};
    if (from.form == FORM_ANGLES || to.form == FORM_ANGLES) {
        result = from.form == FORM_ANGLES ? from.angles : to.angles;
    }
    const Angles start = orientation_to_angles(from, result.kind, result.order);
    const Angles end = orientation_to_angles(to, result.kind, result.order);
    for (int i = 0; i < 3; i++) {
        result.turns[i] = start.turns[i] + (end.turns[i] - start.turns[i]) * t;
    }
    return result;
}

Mat3 blend_matrix(Mat3 from, Mat3 to, double t) {
    return mat3_from_columns(vec3_lerp(mat3_column(from, 0), mat3_column(to, 0), t),
                             vec3_lerp(mat3_column(from, 1), mat3_column(to, 1), t),
                             vec3_lerp(mat3_column(from, 2), mat3_column(to, 2), t));
}
