// Quaternions, scalar first. A unit one, (cos θ/2, axis·sin θ/2), turns by θ about its axis;
// q and -q are the same turn.
#pragma once

#include "math/mat.h"

typedef struct {
    double s;
    Vec3 v;
} Quat;

static inline Quat quat_identity(void) {
    return (Quat){1, {0, 0, 0}};
}

static inline Quat quat_add(Quat a, Quat b) {
    return (Quat){a.s + b.s, vec3_add(a.v, b.v)};
}

static inline Quat quat_scale(Quat q, double factor) {
    return (Quat){q.s * factor, vec3_scale(q.v, factor)};
}

static inline Quat quat_conjugate(Quat q) {
    return (Quat){q.s, vec3_scale(q.v, -1)};
}

static inline double quat_dot(Quat a, Quat b) {
    return a.s * b.s + vec3_dot(a.v, b.v);
}

// As with matrices, in a·b it is b that acts first.
Quat quat_mul(Quat a, Quat b);
double quat_norm(Quat q);
// Zero has no direction and no inverse; both give the identity for it.
Quat quat_unit(Quat q);
Quat quat_inverse(Quat q);
// q·v·q⁻¹
Vec3 quat_rotate(Quat q, Vec3 v);
// Of q and -q, the one nearer to `other`.
Quat quat_near(Quat q, Quat other);
// The smallest turn that takes one orientation to the other, from 0 to π.
double quat_angle_between(Quat a, Quat b);

// `q` is a unit quaternion.
Mat3 quat_to_matrix(Quat q);
// The result's scalar is not negative.
Quat quat_from_matrix(Mat3 rotation);
