// Every way to write an orientation.
#include "base/array.h"
#include "math/repair.h"
#include "scene/parse/values.h"

static Orientation read_axis_angle(Values *values, Vec3 axis) {
    return (Orientation){FORM_AXIS_ANGLE, .axis_angle = {axis, values_angle(values)}};
}

static Orientation read_angles(Values *values, AnglesKind kind) {
    const char *orders[ORDER_COUNT];
    for (AxisOrder order = 0; order < ORDER_COUNT; order++) {
        orders[order] = axis_order_name(order);
    }
    Angles angles = {kind, (AxisOrder)values_choice(values, orders, ORDER_COUNT), {0}};
    for (int i = 0; i < 3; i++) {
        angles.turns[i] = values_angle(values);
    }
    return (Orientation){FORM_ANGLES, .angles = angles};
}

static Orientation read_quat(Values *values) {
    const char *start = values->token.word.start;
    const double s = values_number(values, "a number for s, the quaternion's scalar");
    const Quat quat = {s, values_vector(values)};
    if (quat_norm(quat) == 0) {
        values_fail(values, start, "a zero quaternion is no rotation; 1 0 0 0 means no turn");
    }
    return (Orientation){FORM_QUAT, .quat = quat};
}

static Orientation read_expmap(Values *values) {
    const double x = values_angle(values);
    const double y = values_angle(values);
    return (Orientation){FORM_EXPMAP, .expmap = {x, y, values_angle(values)}};
}

static Orientation read_matrix(Values *values) {
    const char *start = values->token.word.start;
    Mat3 matrix;
    for (int i = 0; i < 9; i++) {
        matrix.m[i / 3][i % 3] = values_number(values, "9 numbers, by rows");
    }
    if (rotation_drift(matrix) > REPAIRABLE_DRIFT) {
        values_fail(values, start,
                    "this matrix is not a rotation: its columns must be perpendicular and of "
                    "length 1");
    } else if (!rotation_is_repairable(matrix)) {
        values_fail(values, start, "this matrix is a mirror, not a rotation");
    }
    return (Orientation){FORM_MATRIX, .matrix = repair_by_gram_schmidt(matrix)};
}

static Orientation read_aim(Values *values) {
    const Vec3 direction = values_direction(values, "the aim");
    const Vec3 up = values_take(values, "up") ? values_direction(values, "up") : (Vec3){0, 1, 0};
    return (Orientation){FORM_MATRIX,
                         .matrix = values->failed ? mat3_identity() : rotation_aim(direction, up)};
}

static Orientation read_form(Values *values) {
    enum { X, Y, Z, AXIS, FIXED, EULER, QUAT, EXPMAP, MATRIX, AIM };
    static const char *const forms[] = {"x",     "y",    "z",      "axis",   "fixed",
                                        "euler", "quat", "expmap", "matrix", "aim"};
    if (values_number_is_next(values) && !ascii_is_letter(*values->token.word.start)) {
        values_expected(
            values,
            "an axis and an angle, as in 'y 45', or three angles, as in 'fixed xyz 10 45 90'");
    }
    const size_t form = values_choice(values, forms, COUNT_OF(forms));
    switch (form) {
    case AXIS:
        return read_axis_angle(values, values_direction(values, "the axis"));
    case FIXED:
        return read_angles(values, ANGLES_FIXED);
    case EULER:
        return read_angles(values, ANGLES_EULER);
    case QUAT:
        return read_quat(values);
    case EXPMAP:
        return read_expmap(values);
    case MATRIX:
        return read_matrix(values);
    case AIM:
        return read_aim(values);
    default:
        return read_axis_angle(values, axis_direction((Axis)form));
    }
}

Orientation values_orientation(Values *values) {
    const Orientation orientation = read_form(values);
    return values->failed ? (Orientation){.form = FORM_AXIS_ANGLE} : orientation;
}
