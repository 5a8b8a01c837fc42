#include "pipeline/1_model.h"

Mat3 model_normal_matrix(const Mat4 *object_to_world) {
    // The inverse would divide the cofactors by the determinant, which may be zero. Normals are
    // made unit later, so only its sign matters; the size is set to suit a float.
    Mat3 normal_matrix = mat3_cofactors(mat4_linear(*object_to_world));
    double size = 0;
    for (int i = 0; i < 9; i++) {
        size += fabs(normal_matrix.m[i / 3][i % 3]);
    }
    const double sign = model_is_mirrored(object_to_world) ? -1 : 1;
    const double factor = size > 0 ? sign / size : 0;
    for (int i = 0; i < 9; i++) {
        normal_matrix.m[i / 3][i % 3] *= factor;
    }
    return normal_matrix;
}

bool model_is_mirrored(const Mat4 *object_to_world) {
    return mat3_determinant(mat4_linear(*object_to_world)) < 0;
}
