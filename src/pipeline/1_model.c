#include "pipeline/1_model.h"

Mat4 model_object_to_world(const Draw *draw) {
    Mat4 object_to_world = draw->object_to_world;
    for (int row = 0; row < 4; row++) {
        object_to_world.m[row][3] =
            vec4_dot(mat4_row(&draw->object_to_world, row), vec4_point(draw->mesh->origin));
    }
    return object_to_world;
}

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
