#include "pipeline/driver/view.h"

#include "pipeline/2_view.h"

static void view_set_eye(View *view, const Camera *camera) {
    const double rows = camera->viewport.height;
    if (camera->projection == PROJECTION_PERSPECTIVE) {
        const double pixel_angle = 2 * tan(camera->fov / 2) / rows;
        view->eye_position = (Vec4){0, 0, 0, 1};
        view->pull_factor = (float)pixel_angle;
        view->pull_offset = (float)(pixel_angle * camera->near / (camera->far - camera->near));
    } else {
        const Vec3 back = vec3_unit(
            mat4_apply_direction(view->world_to_eye, vec3_sub(camera->eye, camera->target)));
        view->eye_position = (Vec4){back.x, back.y, back.z, 0};
        view->pull_offset = (float)(camera->height / rows);
    }
}

View view_from_frame(const Frame *frame) {
    const Camera *camera = &frame->camera;
    const Rect port = camera->viewport;
    const float half_width = (float)port.width / 2;
    const float half_height = (float)port.height / 2;
    View view = {
        .world_eye = camera->eye,
        .world_to_eye = view_world_to_eye(camera, CONVENTION_LEFT),
        .eye_to_clip = project_eye_to_reversed_clip(camera),
        .bounds = {project_reversed_range(camera), GUARD_BAND / half_width,
                   GUARD_BAND / half_height},
        .viewport = {(float)port.x + half_width, (float)port.y + half_height, half_width,
                     half_height},
        .extent =
            extent_overlap((Extent){port.x, port.y, port.x + port.width, port.y + port.height},
                           (Extent){0, 0, frame->width, frame->height}),
    };
    view_set_eye(&view, camera);
    return view;
}

Vec3 view_eye_point(const View *view, Vec2 pixel, double depth) {
    const Mat4 *m = &view->eye_to_clip;
    const Viewport port = view->viewport;
    const Vec2 ndc = {(pixel.x - port.centre_x) / port.half_width,
                      (port.centre_y - pixel.y) / port.half_height};
    const double z = (m->m[2][3] - depth * m->m[3][3]) / (depth * m->m[3][2] - m->m[2][2]);
    const double w = m->m[3][2] * z + m->m[3][3];
    return (Vec3){(ndc.x * w - m->m[0][2] * z - m->m[0][3]) / m->m[0][0],
                  (ndc.y * w - m->m[1][2] * z - m->m[1][3]) / m->m[1][1], z};
}

// Undoes the viewport and the projection, for points at eye z = 1, and turns the result around.
EyeRays view_eye_rays(const View *view) {
    const Mat4 *m = &view->eye_to_clip;
    const Viewport port = view->viewport;
    const double per_x = m->m[3][2] / (m->m[0][0] * port.half_width);
    const double per_y = -m->m[3][2] / (m->m[1][1] * port.half_height);
    return (EyeRays){(float)(per_x * port.centre_x + m->m[0][2] / m->m[0][0]),
                     (float)(per_y * port.centre_y + m->m[1][2] / m->m[1][1]), (float)-per_x,
                     (float)-per_y};
}
