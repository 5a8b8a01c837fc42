#include "math/quat.h"

Quat quat_mul(Quat a, Quat b) {
    const Vec3 scaled = vec3_add(vec3_scale(b.v, a.s), vec3_scale(a.v, b.s));
    return (Quat){a.s * b.s - vec3_dot(a.v, b.v), vec3_add(scaled, vec3_cross(a.v, b.v))};
}

double quat_norm(Quat q) {
    return hypot(hypot(q.s, q.v.x), hypot(q.v.y, q.v.z));
}

Quat quat_unit(Quat q) {
    const double norm = quat_norm(q);
    return norm > 0 ? (Quat){q.s / norm, {q.v.x / norm, q.v.y / norm, q.v.z / norm}}
                    : quat_identity();
}

Quat quat_inverse(Quat q) {
    const double square = quat_dot(q, q);
    return square > 0 ? quat_scale(quat_conjugate(q), 1 / square) : quat_identity();
}

Vec3 quat_rotate(Quat q, Vec3 v) {
    return quat_mul(quat_mul(q, (Quat){0, v}), quat_inverse(q)).v;
}

Quat quat_near(Quat q, Quat other) {
    return quat_dot(q, other) < 0 ? quat_scale(q, -1) : q;
}

double quat_angle_between(Quat a, Quat b) {
    const Quat difference = quat_mul(b, quat_conjugate(a));
    return 2 * atan2(vec3_length(difference.v), fabs(difference.s));
}

Mat3 quat_to_matrix(Quat q) {
    const double s = q.s, x = q.v.x, y = q.v.y, z = q.v.z;
    const double n = quat_dot(q, q); // 1 but for round-off; dividing makes quarter turns exact
    return (Mat3){{
        {1 - 2 * (y * y + z * z) / n, 2 * (x * y - s * z) / n, 2 * (x * z + s * y) / n},
        {2 * (x * y + s * z) / n, 1 - 2 * (x * x + z * z) / n, 2 * (y * z - s * x) / n},
        {2 * (x * z - s * y) / n, 2 * (y * z + s * x) / n, 1 - 2 * (x * x + y * y) / n},
    }};
}

// Sums and differences of the entries give 4s·q, 4x·q, 4y·q and 4z·q. Some of the four may
// vanish (the first does at 180°), but never all, so take the longest.
Quat quat_from_matrix(Mat3 rotation) {
    double(*m)[3] = rotation.m;
    const double sx = m[2][1] - m[1][2], sy = m[0][2] - m[2][0], sz = m[1][0] - m[0][1];
    const double xy = m[1][0] + m[0][1], xz = m[0][2] + m[2][0], yz = m[2][1] + m[1][2];
    const Quat multiples[4] = {
        {1 + m[0][0] + m[1][1] + m[2][2], {sx, sy, sz}},
        {sx, {1 + m[0][0] - m[1][1] - m[2][2], xy, xz}},
        {sy, {xy, 1 - m[0][0] + m[1][1] - m[2][2], yz}},
        {sz, {xz, yz, 1 - m[0][0] - m[1][1] + m[2][2]}},
    };
    Quat longest = multiples[0];
    for (int i = 1; i < 4; i++) {
        if (quat_dot(multiples[i], multiples[i]) > quat_dot(longest, longest)) {
            longest = multiples[i];
        }
    }
    return quat_near(quat_unit(longest), quat_identity());
}
