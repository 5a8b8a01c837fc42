// The answer as JSON. Angles are in degrees.
#include "base/json.h"
#include "base/array.h"
#include "math/angles.h"
#include "math/coordinates.h"
#include "teach/rotation/rotation.h"

static void write_angles(Json *json, const char *key, Quat q, AnglesKind kind) {
    json_begin_object(json, key);
    for (AxisOrder order = 0; order < ORDER_COUNT; order++) {
        const Angles angles = angles_from_quat(q, kind, order);
        json_vec3(
            json, axis_order_name(order),
            (Vec3){degrees(angles.turns[0]), degrees(angles.turns[1]), degrees(angles.turns[2])});
    }
    json_end_object(json);
}

static void write_locks(Json *json, Quat q, AnglesKind kind) {
    for (AxisOrder order = 0; order < ORDER_COUNT; order++) {
        const Angles angles = angles_from_quat(q, kind, order);
        if (angles_are_locked(angles)) {
            json_string(json, NULL, angles_name(angles));
        }
    }
}

static void write_forms(Json *json, Mat3 rotation) {
    const Quat q = quat_from_matrix(rotation);
    const AxisAngle turn = axis_angle_from_quat(q);
    json_vec4(json, "quat", (Vec4){q.s, q.v.x, q.v.y, q.v.z});
    json_mat3(json, "matrix", rotation);
    json_vec3(json, "axis", turn.axis);
    json_number(json, "angle", degrees(turn.angle));
    json_vec3(json, "expmap", vec3_scale(turn.axis, degrees(turn.angle)));
    write_angles(json, "fixed", q, ANGLES_FIXED);
    write_angles(json, "euler", q, ANGLES_EULER);
    json_begin_list(json, "gimbal_lock");
    write_locks(json, q, ANGLES_FIXED);
    write_locks(json, q, ANGLES_EULER);
    json_end_list(json);
}

static void write_matrix_alone(Json *json, Mat3 matrix) {
    static const char *const others[] = {"quat",  "axis",  "angle",      "expmap",
                                         "fixed", "euler", "gimbal_lock"};
    json_mat3(json, "matrix", matrix);
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        json_null(json, others[i]);
    }
}

static void write_mirror(Json *json, const AffineParts *parts) {
    if (parts->is_mirrored) {
        json_vec3(json, "mirror", axis_direction(parts->mirror));
    } else {
        json_null(json, "mirror");
    }
}

static void write_parts(Json *json, const AffineParts *parts) {
    json_vec3(json, "translation", parts->translation);
    json_vec3(json, "scale", parts->scale);
    json_begin_object(json, "shear");
    json_number(json, "xy", parts->shear.xy);
    json_number(json, "xz", parts->shear.xz);
    json_number(json, "yz", parts->shear.yz);
    json_end_object(json);
    write_mirror(json, parts);
}

static void write_repairs(Json *json, const RotationAnswer *answer) {
    json_begin_object(json, "repair");
    json_number(json, "drift", answer->repair.drift);
    json_number(json, "scale", answer->repair.scale);
    json_mat3(json, "cross_products", answer->repair.by_cross_products);
    json_mat3(json, "gram_schmidt", answer->repair.by_gram_schmidt);
    json_end_object(json);
    write_mirror(json, &answer->parts);
}

static void write_blend(Json *json, const RotationAnswer *answer) {
    json_begin_object(json, "blend");
    json_string(json, "method", ROTATION_METHOD_NAMES[answer->blend.method]);
    json_number(json, "t", answer->blend.time);
    json_bool(json, "is_rotation", answer->has_rotation);
    json_number(json, "from_slerp", answer->has_rotation ? degrees(answer->blend.from_slerp) : NAN);
    json_end_object(json);
}

static void write_point(Json *json, const RotationAnswer *answer) {
    const Cylindrical around = cylindrical_from_cartesian(answer->image);
    const Spherical ball = spherical_from_cartesian(answer->image);
    json_begin_object(json, "point");
    json_vec3(json, "cartesian", answer->image);
    json_vec3(json, "cylindrical", (Vec3){around.r, degrees(around.theta), around.z});
    json_vec3(json, "spherical", (Vec3){ball.rho, degrees(ball.theta), degrees(ball.phi)});
    if (vec3_is_finite(answer->source)) {
        json_vec3(json, "in_frame", answer->source);
    } else {
        json_null(json, "in_frame");
    }
    json_end_object(json);
}

void rotation_write_json(const RotationAnswer *answer, Buffer *out) {
    Json json = {.text = out};
    json_begin_object(&json, NULL);
    (answer->has_rotation ? write_forms : write_matrix_alone)(&json, answer->rotation);
    if (answer->question == QUESTION_SPLIT) {
        write_parts(&json, &answer->parts);
    } else if (answer->question == QUESTION_REPAIR) {
        write_repairs(&json, answer);
    } else if (answer->question == QUESTION_BLEND) {
        write_blend(&json, answer);
    }
    if (answer->has_point) {
        write_point(&json, answer);
    }
    json_end_object(&json);
    buffer_print(out, "\n");
}
