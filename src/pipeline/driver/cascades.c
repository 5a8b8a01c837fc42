// Light space, here, has its origin at the frame's eye and its z along the light.
#include "pipeline/driver/cascades.h"

#include "pipeline/2_view.h"
#include "pipeline/3_project.h"
#include "pipeline/6_viewport.h"

typedef struct {
    const Frame *frame;
    Camera light;
    Mat4 world_to_light, world_to_eye;
} Fitting;

static Box draw_box(const Fitting *fitting, const Mat4 *world_to_space, const Draw *draw) {
    const Mat4 object_to_space =
        view_object_to_eye(world_to_space, fitting->frame->camera.eye, &draw->object_to_world);
    const Box box = box_transform(object_to_space, draw->mesh->bounds);
    return vec3_is_finite(box_size(box)) ? box : box_empty();
}

static double box_breadth(Box box) {
    const Vec3 size = box_size(box);
    return size.x >= 0 && size.y >= 0 ? fmax(size.x, size.y) : 0;
}

static Box box_overlap(Box a, Box b) {
    return (Box){{fmax(a.min.x, b.min.x), fmax(a.min.y, b.min.y), fmax(a.min.z, b.min.z)},
                 {fmin(a.max.x, b.max.x), fmin(a.max.y, b.max.y), fmin(a.max.z, b.max.z)}};
}

// Around the draws that cast shadows and are no broader than `broadest`.
static Box casters_box(const Fitting *fitting, double broadest) {
    Box all = box_empty();
    for (size_t i = 0; i < fitting->frame->draw_count; i++) {
        const Draw *draw = &fitting->frame->draws[i];
        if (draw_casts_shadow(draw)) {
            const Box box = draw_box(fitting, &fitting->world_to_light, draw);
            all = box_breadth(box) <= broadest ? box_union(all, box) : all;
        }
    }
    return all;
}

// Around the part of the view volume between two distances.
static Box view_slice_box(const Fitting *fitting, double near, double far) {
    const Camera *camera = &fitting->frame->camera;
    const Mat4 m = project_eye_to_clip(camera, CONVENTION_LEFT);
    const Mat3 eye_to_light = mat3_mul(mat4_linear(fitting->world_to_light),
                                       mat3_transpose(mat4_linear(fitting->world_to_eye)));
    Box box = box_empty();
    for (int corner = 0; corner < BOX_CORNERS; corner++) {
        const Vec3 at = box_corner((Box){{-1, -1, near}, {1, 1, far}}, corner);
        const double w = m.m[3][2] * at.z + m.m[3][3];
        const Vec3 eye = {(at.x * w - m.m[0][2] * at.z - m.m[0][3]) / m.m[0][0],
                          (at.y * w - m.m[1][2] * at.z - m.m[1][3]) / m.m[1][1], at.z};
        box = box_including(box, mat3_apply(eye_to_light, eye));
    }
    return box;
}

// A cascade is worth its cost only if it is much finer than the one before.
static void cascades_add(Cascades *cascades, const Fitting *fitting, Box region, Box casters) {
    const int size = fitting->light.viewport.width;
    const double height = box_breadth(region) * size / (size - 6 * SHADOW_MARGIN);
    if (height == 0 ||
        (cascades->count > 0 && height > cascades->cameras[cascades->count - 1].height / 2)) {
        return;
    }
    Camera *camera = &cascades->cameras[cascades->count++];
    *camera = fitting->light;
    camera->height = height;
    camera->shift = (Vec2){box_centre(region).x / height, box_centre(region).y / height};
    const double slack = 0.01 * (height + box_size(casters).z);
    camera->near = casters.min.z - slack;
    camera->far = casters.max.z + slack;
}

Cascades cascades_fit(const Frame *frame, Vec3 world_direction, int size) {
    const Camera *camera = &frame->camera;
    // A step as long as the eye's distance from the origin keeps all the direction's digits.
    const Vec3 step = vec3_scale(vec3_unit(world_direction), 1 + vec3_length(camera->eye));
    Fitting fitting = {frame,
                       {.eye = camera->eye,
                        .target = vec3_add(camera->eye, step),
                        .up = {0, 1, 0},
                        .projection = PROJECTION_PARALLEL,
                        .viewport = {0, 0, size, size}},
                       .world_to_eye = view_world_to_eye(camera, CONVENTION_LEFT)};
    fitting.world_to_light = view_world_to_eye(&fitting.light, CONVENTION_LEFT);

    // First all that is in view; then the same without a floor or walls, which often dwarf what
    // stands on them; then only what is close by.
    const Box casters = casters_box(&fitting, INFINITY);
    const Box in_view = view_slice_box(&fitting, camera->near, camera->far);
    const double close_by = 2 * vec3_length(vec3_sub(camera->target, camera->eye));
    const Box small = box_overlap(casters_box(&fitting, box_breadth(casters) / 2), in_view);
    Cascades cascades = {.count = 0};
    cascades_add(&cascades, &fitting, box_overlap(casters, in_view), casters);
    cascades_add(&cascades, &fitting, small, casters);
    cascades_add(&cascades, &fitting,
                 box_overlap(box_breadth(small) > 0 ? small : casters,
                             view_slice_box(&fitting, camera->near, fmin(close_by, camera->far))),
                 casters);
    return cascades;
}

Cascade cascade_from_camera(const Frame *frame, const Camera *light_camera) {
    // Both cameras stand at the same point, so one's eye space only has to turn into the other's.
    const Mat3 turn =
        mat3_mul(mat4_linear(view_world_to_eye(light_camera, CONVENTION_LEFT)),
                 mat3_transpose(mat4_linear(view_world_to_eye(&frame->camera, CONVENTION_LEFT))));
    const Mat4 light_to_map =
        mat4_mul(viewport_ndc_to_screen(light_camera->viewport, CONVENTION_LEFT),
                 project_eye_to_reversed_clip(light_camera));
    return (Cascade){mat4_to_float(mat4_mul(light_to_map, mat4_affine(turn, (Vec3){0, 0, 0}))),
                     (float)(light_camera->height / light_camera->viewport.height)};
}
