// The answer as a table. Each form is spelled as a scene would spell it, ready to paste.
#include "base/number.h"
#include "math/angles.h"
#include "math/coordinates.h"
#include "teach/rotation/rotation.h"

static void write_numbers(Buffer *out, const char *label, const double *numbers, size_t count) {
    buffer_print(out, "%-11s", label);
    for (size_t i = 0; i < count; i++) {
        buffer_print(out, " %11s", number_text_fixed(numbers[i], 6).text);
    }
}

static void write_row(Buffer *out, const char *label, const double *numbers, size_t count) {
    write_numbers(out, label, numbers, count);
    buffer_print(out, "\n");
}

static void write_vec3(Buffer *out, const char *label, Vec3 v) {
    write_row(out, label, (double[]){v.x, v.y, v.z}, 3);
}

static void write_matrix(Buffer *out, Mat3 matrix) {
    for (int row = 0; row < 3; row++) {
        write_row(out, row == 0 ? "matrix" : "", matrix.m[row], 3);
    }
}

static void write_single_turn(Buffer *out, const char *label, Quat q) {
    const AxisAngle turn = axis_angle_from_quat(q);
    write_row(out, label, (double[]){turn.axis.x, turn.axis.y, turn.axis.z, degrees(turn.angle)},
              4);
}

// Says whether any order is locked.
static bool write_angles(Buffer *out, Quat q, AnglesKind kind) {
    bool any_locked = false;
    buffer_print(out, "\n");
    for (AxisOrder order = 0; order < ORDER_COUNT; order++) {
        const Angles angles = angles_from_quat(q, kind, order);
        const double *turns = angles.turns;
        write_numbers(out, angles_name(angles),
                      (double[]){degrees(turns[0]), degrees(turns[1]), degrees(turns[2])}, 3);
        buffer_print(out, angles_are_locked(angles) ? "   # gimbal lock\n" : "\n");
        any_locked |= angles_are_locked(angles);
    }
    return any_locked;
}

static void write_forms(Buffer *out, Mat3 rotation) {
    const Quat q = quat_from_matrix(rotation);
    write_row(out, "quat", (double[]){q.s, q.v.x, q.v.y, q.v.z}, 4);
    write_single_turn(out, "axis", q);
    write_vec3(out, "expmap",
               vec3_scale(expmap_from_axis_angle(axis_angle_from_quat(q)), degrees(1)));
    write_matrix(out, rotation);
    write_angles(out, q, ANGLES_FIXED);
    if (write_angles(out, q, ANGLES_EULER)) {
        buffer_print(out, "\nIn gimbal lock the first and third axes line up, so only the sum or "
                          "the difference\nof those two angles counts, and many triples give this "
                          "same rotation.\n");
    }
}

static void write_parts(Buffer *out, const AffineParts *parts) {
    buffer_print(out, "The matrix is these steps, from top to bottom:\n");
    if (parts->is_mirrored) {
        write_vec3(out, "mirror", axis_direction(parts->mirror));
    } else {
        buffer_print(out, "# no mirror\n");
    }
    write_vec3(out, "scale", parts->scale);
    write_row(out, "shear xy", &parts->shear.xy, 1);
    write_row(out, "shear xz", &parts->shear.xz, 1);
    write_row(out, "shear yz", &parts->shear.yz, 1);
    write_single_turn(out, "rotate axis", quat_from_matrix(parts->rotation));
    write_vec3(out, "translate", parts->translation);
    buffer_print(out, "\nIts rotation:\n");
}

static void write_repairs(Buffer *out, const RotationAnswer *answer) {
    const Mat3 crossed = answer->repair.by_cross_products;
    const Mat3 projected = answer->repair.by_gram_schmidt;
    write_numbers(out, "drift", &answer->repair.drift, 1);
    buffer_print(out, "   # how far the columns' dot products are from 0 and 1\n");
    write_numbers(out, "scale", &answer->repair.scale, 1);
    buffer_print(out, "   # multiply a repair by this to keep the size\n");
    buffer_print(out, "\nBy cross products, which keep the direction of z:\n");
    write_matrix(out, crossed);
    buffer_print(out, "\nBy Gram-Schmidt, which keeps the direction of x:\n");
    write_matrix(out, projected);
    if (answer->parts.is_mirrored) {
        buffer_print(out, "\nThe columns are left-handed. Cross products make them right-handed, "
                          "by reversing x.\nGram-Schmidt keeps their hand: its result is this "
                          "mirror, and then the rotation below.\n");
        write_vec3(out, "mirror", axis_direction(answer->parts.mirror));
        buffer_print(out, "\n");
        return;
    }
    const double apart = quat_angle_between(quat_from_matrix(crossed), quat_from_matrix(projected));
    buffer_print(out, "\nThe two are %s degrees apart. The second in every form:\n",
                 number_text_digits(degrees(apart), 6).text);
}

static void write_blend(Buffer *out, const RotationAnswer *answer) {
    buffer_print(out, "By %s, at %s", ROTATION_METHOD_NAMES[answer->blend.method],
                 number_text_digits(answer->blend.time, 6).text);
    if (!answer->has_rotation) {
        buffer_print(out, ", there is no rotation: the matrix scales volumes by %s.\n",
                     number_text_fixed(mat3_determinant(answer->rotation), 6).text);
    } else if (answer->blend.method != ROTATION_SLERP) {
        buffer_print(out, ", which is %s degrees away from slerp:\n",
                     number_text_fixed(degrees(answer->blend.from_slerp), 3).text);
    } else {
        buffer_print(out, ":\n");
    }
}

static void write_point(Buffer *out, const RotationAnswer *answer) {
    const Cylindrical around = cylindrical_from_cartesian(answer->image);
    const Spherical ball = spherical_from_cartesian(answer->image);
    write_vec3(out, "The point", answer->point);
    write_vec3(out, "goes to", answer->image);
    write_vec3(out, "cylindrical", (Vec3){around.r, degrees(around.theta), around.z});
    write_vec3(out, "spherical", (Vec3){ball.rho, degrees(ball.theta), degrees(ball.phi)});
    if (answer->question != QUESTION_SPLIT && answer->has_rotation && !answer->parts.is_mirrored) {
        buffer_print(out, "\nIt moves on a circle about its projection onto the axis:\n");
        write_vec3(out, "centre", answer->centre);
        write_row(out, "radius", &answer->radius, 1);
    }
    if (vec3_is_finite(answer->source)) {
        buffer_print(out, "\nIf the point stays and the frame moves, its coordinates become\n");
        write_vec3(out, "", answer->source);
    }
    buffer_print(out, "\n");
}

void rotation_write_text(const RotationAnswer *answer, Buffer *out) {
    if (answer->has_point) {
        write_point(out, answer);
    }
    if (answer->question == QUESTION_SPLIT) {
        write_parts(out, &answer->parts);
    } else if (answer->question == QUESTION_REPAIR) {
        write_repairs(out, answer);
    } else if (answer->question == QUESTION_BLEND) {
        write_blend(out, answer);
    } else if (answer->has_point) {
        buffer_print(out, "The rotation:\n");
    }
    (answer->has_rotation ? write_forms : write_matrix)(out, answer->rotation);
}
