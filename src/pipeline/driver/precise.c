#include "pipeline/driver/precise.h"

// (x·w, y·w, w), with x and y in pixels from the tile's corner.
static Vec3 object_to_pixels(const Clipper *clipper, Vec3 object) {
    const Viewport port = clipper->viewport;
    const Vec4 clip = mat4_apply(clipper->matrices.object_to_clip, vec4_point(object));
    return (Vec3){port.centre_x * clip.w + port.half_width * clip.x,
                  port.centre_y * clip.w - port.half_height * clip.y, clip.w};
}

static void quad_set(float quad[4], Vec3 v) {
    memcpy(quad, &(float[4]){(float)v.x, (float)v.y, (float)v.z, 0}, sizeof(float[4]));
}

bool precise_planes(const Clipper *clipper, uint32_t triangle, PrecisePlanes *planes) {
    const Mesh *mesh = clipper->plan->frame.draws[clipper->draw].mesh;
    Vec3 pixels[3];
    Vec3 eye[3];
    for (uint32_t i = 0; i < 3; i++) {
        const Vec3 object = vec3_from_float3(mesh->positions[mesh_corner(mesh, triangle, i)]);
        pixels[i] = object_to_pixels(clipper, object);
        eye[i] = mat4_apply_point(clipper->matrices.object_to_eye, object);
    }
    // This matrix takes the weights 1, second and third, over w, to (x, y, 1). The rows of its
    // inverse are their planes.
    const Mat3 to_pixel = mat3_from_columns(pixels[0], vec3_sub(pixels[1], pixels[0]),
                                            vec3_sub(pixels[2], pixels[0]));
    const double determinant = mat3_determinant(to_pixel);
    if (!isnormal(determinant)) {
        return false;
    }
    const Mat3 cofactors = mat3_cofactors(to_pixel);
    Vec3 rows[3];
    for (int i = 0; i < 3; i++) {
        rows[i] = vec3_scale(mat3_column(cofactors, i), 1 / determinant);
    }
    const Mat3 position =
        mat3_mul(mat3_from_columns(eye[0], vec3_sub(eye[1], eye[0]), vec3_sub(eye[2], eye[0])),
                 mat3_transpose(mat3_from_columns(rows[0], rows[1], rows[2])));
    planes->inverse_w = float3_from_vec3(rows[0]);
    planes->second = float3_from_vec3(rows[1]);
    planes->third = float3_from_vec3(rows[2]);
    quad_set(planes->eye_position.per_x, mat3_column(position, 0));
    quad_set(planes->eye_position.per_y, mat3_column(position, 1));
    quad_set(planes->eye_position.at_corner, mat3_column(position, 2));
    return true;
}
