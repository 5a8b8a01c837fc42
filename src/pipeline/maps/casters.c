#include "pipeline/maps/casters.h"

#include "pipeline/2_view.h"

static bool mesh_is_flat(const Mesh *mesh) {
    const Vec3 size = box_size(mesh->bounds);
    return size.x == 0 || size.y == 0 || size.z == 0;
}

// A shadow takes two surfaces, since a flat one cannot shade itself. So one flat draw can be left
// out. The largest is often a floor that dwarfs all that stands on it.
CasterBoxes casters_measure(const Frame *frame, const Camera *camera) {
    const Mat4 world_to_eye = view_world_to_eye(camera, CONVENTION_LEFT);
    CasterBoxes boxes = {box_empty(), box_empty()};
    Box floor = box_empty();
    double floor_size = 0;
    for (size_t i = 0; i < frame->draw_count; i++) {
        const Draw *draw = &frame->draws[i];
        Box box =
            box_transform(view_object_to_eye(&world_to_eye, camera->eye, &draw->object_to_world),
                          draw->mesh->bounds);
        if (draw->mesh->primitive != PRIMITIVE_TRIANGLES || draw->mesh->primitive_count == 0 ||
            !vec3_is_finite(box_size(box))) {
            continue;
        }
        boxes.all = box_union(boxes.all, box);
        const double size =
            draw_catches_shadow(draw) ? INFINITY : vec3_dot(box_size(box), box_size(box));
        if (size > floor_size && mesh_is_flat(draw->mesh)) {
            const Box smaller = floor;
            floor = box;
            floor_size = size;
            box = smaller;
        }
        boxes.shadowed = box_union(boxes.shadowed, box);
    }
    return boxes;
}

Mat4 cameras_eye_to_eye(const Camera *from, const Camera *to) {
    const Mat3 world_to = mat4_linear(view_world_to_eye(to, CONVENTION_LEFT));
    const Mat3 turn =
        mat3_mul(world_to, mat3_transpose(mat4_linear(view_world_to_eye(from, CONVENTION_LEFT))));
    return mat4_affine(turn, mat3_apply(world_to, vec3_sub(from->eye, to->eye)));
}

Camera camera_looking_along(const Frame *frame, Vec3 world_direction) {
    // A step as long as the eye's distance from the origin keeps all the direction's digits.
    const Vec3 eye = frame->camera.eye;
    const Vec3 step = vec3_scale(vec3_unit(world_direction), 1 + vec3_length(eye));
    return (Camera){.eye = eye,
                    .target = vec3_add(eye, step),
                    .up = {0, 1, 0},
                    .projection = PROJECTION_PARALLEL};
}
