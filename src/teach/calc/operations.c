// Each operator and function of `hither calc`, as a call into math/.
#include "math/axis_angle.h"
#include "math/blend.h"
#include "math/coordinates.h"
#include "math/geometry.h"
#include "math/repair.h"
#include "raster/shade/color.h"
#include "teach/calc/value.h"

#define NO_ANSWER calc_number(NAN)

// A number is a quaternion with no vector part, and a vector is one with no scalar part. So one
// sum, one dot product and one norm serve all three.
static Quat as_quat(CalcValue value) {
    return value.kind == CALC_NUMBER   ? (Quat){value.number, {0, 0, 0}}
           : value.kind == CALC_VECTOR ? (Quat){0, value.vector}
                                       : value.quat;
}

static CalcValue as_kind(CalcKind kind, Quat q) {
    return kind == CALC_NUMBER   ? calc_number(q.s)
           : kind == CALC_VECTOR ? calc_vector(q.v)
                                 : calc_quaternion(q);
}

static bool is_zero(CalcValue value) {
    return quat_norm(as_quat(value)) == 0;
}

static CalcValue add(const CalcValue *x) {
    return as_kind(x[0].kind, quat_add(as_quat(x[0]), as_quat(x[1])));
}

static CalcValue negate(const CalcValue *x) {
    return as_kind(x[0].kind, quat_scale(as_quat(x[0]), -1));
}

static CalcValue subtract(const CalcValue *x) {
    return add((CalcValue[]){x[0], negate(&x[1])});
}

static CalcValue multiply(const CalcValue *x) {
    const CalcKind kind = x[0].kind == CALC_NUMBER   ? x[1].kind
                          : x[1].kind == CALC_NUMBER ? x[0].kind
                                                     : CALC_QUATERNION;
    return as_kind(kind, quat_mul(as_quat(x[0]), as_quat(x[1])));
}

static CalcValue divide_by_number(const CalcValue *x) {
    const Quat q = as_quat(x[0]);
    const double by = x[1].number;
    return by == 0 ? NO_ANSWER
                   : as_kind(x[0].kind, (Quat){q.s / by, {q.v.x / by, q.v.y / by, q.v.z / by}});
}

static CalcValue power(const CalcValue *x) {
    return calc_number(pow(x[0].number, x[1].number));
}

static CalcValue dot(const CalcValue *x) {
    return calc_number(quat_dot(as_quat(x[0]), as_quat(x[1])));
}

static CalcValue cross(const CalcValue *x) {
    return calc_vector(vec3_cross(x[0].vector, x[1].vector));
}

static CalcValue norm(const CalcValue *x) {
    return calc_number(quat_norm(as_quat(x[0])));
}

static CalcValue unit(const CalcValue *x) {
    return divide_by_number((CalcValue[]){x[0], norm(x)});
}

static CalcValue angle(const CalcValue *x) {
    return is_zero(x[0]) || is_zero(x[1])
               ? NO_ANSWER
               : calc_number(geometry_angle_between(geometry_direction(x[0].vector),
                                                    geometry_direction(x[1].vector)));
}

static CalcValue conjugate(const CalcValue *x) {
    return calc_quaternion(quat_conjugate(x[0].quat));
}

// The conjugate over the square of the norm. The square itself might not fit in a double.
static CalcValue inverse(const CalcValue *x) {
    const CalcValue once = divide_by_number((CalcValue[]){conjugate(x), norm(x)});
    return divide_by_number((CalcValue[]){once, norm(x)});
}

static CalcValue quat(const CalcValue *x) {
    return is_zero(x[0])
               ? NO_ANSWER
               : calc_quaternion(axis_angle_to_quat((AxisAngle){x[0].vector, x[1].number}));
}

static CalcValue rotate(const CalcValue *x) {
    return is_zero(x[0]) ? NO_ANSWER : calc_vector(quat_rotate(quat_unit(x[0].quat), x[1].vector));
}

static CalcValue slerp(const CalcValue *x) {
    return is_zero(x[0]) || is_zero(x[1])
               ? NO_ANSWER
               : calc_quaternion(
                     blend_slerp(quat_unit(x[0].quat), quat_unit(x[1].quat), x[2].number));
}

static CalcValue project(const CalcValue *x) {
    return is_zero(x[1]) ? NO_ANSWER : calc_vector(geometry_project(x[0].vector, x[1].vector));
}

static CalcValue reflect(const CalcValue *x) {
    return is_zero(x[1]) ? NO_ANSWER : calc_vector(geometry_reflect(x[0].vector, x[1].vector));
}

static CalcValue barycentric(const CalcValue *x) {
    double weights[3];
    return geometry_barycentric(x[0].vector, (Vec3[]){x[1].vector, x[2].vector, x[3].vector},
                                weights)
               ? calc_vector((Vec3){weights[0], weights[1], weights[2]})
               : NO_ANSWER;
}

static CalcValue distance_to_line(const CalcValue *x) {
    return is_zero(x[2])
               ? NO_ANSWER
               : calc_number(geometry_distance_to_line(x[0].vector, x[1].vector, x[2].vector));
}

static CalcValue distance_to_plane(const CalcValue *x) {
    return is_zero(x[2])
               ? NO_ANSWER
               : calc_number(geometry_distance_to_plane(x[0].vector, x[1].vector, x[2].vector));
}

static CalcValue gram_schmidt(const CalcValue *x) {
    const Mat3 columns =
        mat3_from_columns(geometry_direction(x[0].vector), geometry_direction(x[1].vector),
                          geometry_direction(x[2].vector));
    return fabs(mat3_determinant(columns)) > 1e-12
               ? (CalcValue){CALC_BASIS, .basis = mat3_transpose(repair_by_gram_schmidt(columns))}
               : NO_ANSWER;
}

static CalcValue cylindrical(const CalcValue *x) {
    return calc_vector(
        cylindrical_to_cartesian((Cylindrical){x[0].number, x[1].number, x[2].number}));
}

static CalcValue spherical(const CalcValue *x) {
    return calc_vector(spherical_to_cartesian((Spherical){x[0].number, x[1].number, x[2].number}));
}

static CalcValue decode(const CalcValue *x) {
    return calc_number(srgb_to_linear(x[0].number));
}

static CalcValue encode(const CalcValue *x) {
    return calc_number(srgb_from_linear(x[0].number));
}

const CalcOperation CALC_OPERATIONS[] = {
    {"+", "nn", add, NULL},
    {"+", "vv", add, NULL},
    {"+", "qq", add, NULL},
    {"-", "nn", subtract, NULL},
    {"-", "vv", subtract, NULL},
    {"-", "qq", subtract, NULL},
    {"-", "n", negate, NULL},
    {"-", "v", negate, NULL},
    {"-", "q", negate, NULL},
    {"*", "nn", multiply, NULL},
    {"*", "nv", multiply, NULL},
    {"*", "vn", multiply, NULL},
    {"*", "nq", multiply, NULL},
    {"*", "qn", multiply, NULL},
    {"*", "qq", multiply, NULL},
    {"*", "qv", multiply, NULL},
    {"*", "vq", multiply, NULL},
    {"/", "nn", divide_by_number, "it divides by zero"},
    {"/", "vn", divide_by_number, "it divides by zero"},
    {"/", "qn", divide_by_number, "it divides by zero"},
    {"^", "nn", power, "a negative number has no such power"},
    {"dot", "vv", dot, NULL},
    {"dot", "qq", dot, NULL},
    {"cross", "vv", cross, NULL},
    {"norm", "v", norm, NULL},
    {"norm", "q", norm, NULL},
    {"unit", "v", unit, "a zero vector has no direction"},
    {"unit", "q", unit, "the quaternion is zero"},
    {"angle", "vv", angle, "a zero vector has no direction"},
    {"conjugate", "q", conjugate, NULL},
    {"inverse", "q", inverse, "the quaternion is zero"},
    {"quat", "vn", quat, "the axis is zero"},
    {"rotate", "qv", rotate, "the quaternion is zero"},
    {"slerp", "qqn", slerp, "a quaternion is zero"},
    {"project", "vv", project, "the direction is zero"},
    {"reflect", "vv", reflect, "the normal is zero"},
    {"barycentric", "vvvv", barycentric, "the triangle has no area"},
    {"distance_to_line", "vvv", distance_to_line, "the direction is zero"},
    {"distance_to_plane", "vvv", distance_to_plane, "the normal is zero"},
    {"gram_schmidt", "vvv", gram_schmidt, "the three vectors lie in one plane"},
    {"cylindrical", "nnn", cylindrical, NULL},
    {"spherical", "nnn", spherical, NULL},
    {"srgb_to_linear", "n", decode, NULL},
    {"srgb_from_linear", "n", encode, NULL},
    {NULL, NULL, NULL, NULL},
};
