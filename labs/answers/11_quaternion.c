// Quaternions: a scalar s and a vector v.
#include "lab.h"

// The quaternion that turns by `angle` about `axis`, which has length 1.
Quat quat_from_axis(Vec3 axis, double angle) {
    return (Quat){cos(angle / 2), scale(axis, sin(angle / 2))};
}

// The product a·b, of quaternions of any length.
Quat quat_mul(Quat a, Quat b) {
    return (Quat){a.s * b.s - dot(a.v, b.v),
                  add(add(scale(b.v, a.s), scale(a.v, b.s)), cross(a.v, b.v))};
}

// Turns v by q, which has length 1.
Vec3 quat_rotate(Quat q, Vec3 v) {
    const Quat inverse = {q.s, scale(q.v, -1)}; // at length 1, the conjugate
    return quat_mul(quat_mul(q, (Quat){0, v}), inverse).v;
}
