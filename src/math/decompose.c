#include "math/decompose.h"

#include "math/repair.h"

static Mat3 with_column_negated(Mat3 matrix, Axis column) {
    for (int row = 0; row < 3; row++) {
        matrix.m[row][column] = -matrix.m[row][column];
    }
    return matrix;
}

static Axis most_reversed_axis(Mat3 basis) {
    const Axis axis = basis.m[1][1] < basis.m[0][0] ? AXIS_Y : AXIS_X;
    return basis.m[2][2] < basis.m[axis][axis] ? AXIS_Z : axis;
}

// A column that has some length, but none in a direction of its own.
static bool column_is_dependent(Mat3 upper, int column) {
    const Vec3 v = mat3_column(upper, column);
    const double largest = fmax(fabs(v.x), fmax(fabs(v.y), fabs(v.z)));
    return fabs(upper.m[column][column]) < 1e-12 * largest;
}

static double ratio(double part, double whole) {
    return whole > 0 ? part / whole : 0;
}

// Gram–Schmidt finds the rotation. Seen from the rotated axes, what is left is upper triangular,
// with the scales on its diagonal and the shears above.
bool affine_decompose(Mat4 affine, AffineParts *parts) {
    Mat3 linear = mat4_linear(affine);
    Mat3 rotation = repair_by_gram_schmidt(linear);
    *parts = (AffineParts){.translation = {affine.m[0][3], affine.m[1][3], affine.m[2][3]}};
    if (mat3_determinant(rotation) < 0) {
        parts->is_mirrored = true;
        parts->mirror = most_reversed_axis(rotation);
        linear = with_column_negated(linear, parts->mirror);
        rotation = with_column_negated(rotation, parts->mirror);
    }
    const Mat3 upper = mat3_mul(mat3_transpose(rotation), linear);
    parts->rotation = rotation;
    parts->scale = (Vec3){upper.m[0][0], upper.m[1][1], upper.m[2][2]};
    parts->shear.xy = ratio(upper.m[0][1], parts->scale.y);
    parts->shear.xz = ratio(upper.m[0][2], parts->scale.z);
    parts->shear.yz = ratio(upper.m[1][2], parts->scale.z);
    return !column_is_dependent(upper, 1) && !column_is_dependent(upper, 2);
}

Mat4 affine_compose(const AffineParts *parts) {
    const Mat3 shear = {
        {{1, parts->shear.xy, parts->shear.xz}, {0, 1, parts->shear.yz}, {0, 0, 1}}};
    const Mat3 scale = mat4_linear(mat4_scaling(parts->scale));
    const Mat3 linear = mat3_mul(parts->rotation, mat3_mul(shear, scale));
    return mat4_affine(parts->is_mirrored ? with_column_negated(linear, parts->mirror) : linear,
                       parts->translation);
}
