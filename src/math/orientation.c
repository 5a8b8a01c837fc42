#include "math/orientation.h"

#include "math/geometry.h"

Mat3 orientation_to_matrix(Orientation orientation) {
    switch (orientation.form) {
    case FORM_AXIS_ANGLE:
        return axis_angle_to_matrix(orientation.axis_angle);
    case FORM_ANGLES:
        return angles_to_matrix(orientation.angles);
    case FORM_QUAT:
        return quat_to_matrix(quat_unit(orientation.quat));
    case FORM_EXPMAP:
        return axis_angle_to_matrix(expmap_to_axis_angle(orientation.expmap));
    case FORM_MATRIX:
        break;
    }
    return orientation.matrix;
}

Quat orientation_to_quat(Orientation orientation) {
    switch (orientation.form) {
    case FORM_AXIS_ANGLE:
        return axis_angle_to_quat(orientation.axis_angle);
    case FORM_QUAT:
        return quat_unit(orientation.quat);
    case FORM_EXPMAP:
        return axis_angle_to_quat(expmap_to_axis_angle(orientation.expmap));
    case FORM_ANGLES:
    case FORM_MATRIX:
        break;
    }
    return quat_from_matrix(orientation_to_matrix(orientation));
}

AxisAngle orientation_to_axis_angle(Orientation orientation) {
    if (orientation.form == FORM_EXPMAP) {
        return expmap_to_axis_angle(orientation.expmap);
    }
    if (orientation.form == FORM_AXIS_ANGLE && vec3_length(orientation.axis_angle.axis) > 0) {
        return (AxisAngle){geometry_direction(orientation.axis_angle.axis),
                           orientation.axis_angle.angle};
    }
    return axis_angle_from_quat(orientation_to_quat(orientation));
}

Vec3 orientation_to_expmap(Orientation orientation) {
    return expmap_from_axis_angle(orientation_to_axis_angle(orientation));
}

Angles orientation_to_angles(Orientation orientation, AnglesKind kind, AxisOrder order) {
    if (orientation.form == FORM_ANGLES && orientation.angles.kind == kind &&
        orientation.angles.order == order) {
        return orientation.angles;
    }
    // `y 270` is one of the three turns already.
    for (int place = 0; place < 3 && orientation.form == FORM_AXIS_ANGLE; place++) {
        const AxisAngle turn = orientation_to_axis_angle(orientation);
        const Vec3 axis = axis_direction(axis_order_axis(order, place));
        if (vec3_length(vec3_cross(turn.axis, axis)) == 0) {
            Angles angles = {.kind = kind, .order = order};
            angles.turns[place] = turn.angle * vec3_dot(turn.axis, axis);
            return angles;
        }
    }
    return angles_from_quat(orientation_to_quat(orientation), kind, order);
}

Mat3 rotation_aim(Vec3 direction, Vec3 up) {
    const Vec3 z = geometry_direction(direction);
    const Vec3 side = vec3_cross(geometry_direction(up), z);
    if (vec3_length(side) < 1e-12) {
        return axis_angle_to_matrix(axis_angle_between(axis_direction(AXIS_Z), z));
    }
    const Vec3 x = vec3_unit(geometry_reject(side, z)); // a short `side` is partly round-off
    return mat3_from_columns(x, vec3_cross(z, x), z);
}
