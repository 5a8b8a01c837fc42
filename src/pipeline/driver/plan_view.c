// The camera and the lights of a frame, in the forms that the kernels use.
#include "pipeline/2_view.h"
#include "pipeline/driver/plan.h"

static ClipVolume guard_volume(const View *view) {
    return (ClipVolume){{
        [CLIP_NEAR] = {0, 0, -1, view->depth.near},
        [CLIP_FAR] = {0, 0, 1, -view->depth.far},
        [CLIP_LEFT] = {1, 0, 0, view->guard_x},
        [CLIP_RIGHT] = {-1, 0, 0, view->guard_x},
        [CLIP_BOTTOM] = {0, 1, 0, view->guard_y},
        [CLIP_TOP] = {0, -1, 0, view->guard_y},
    }};
}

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
    View view = {
        .world_to_eye = view_world_to_eye(camera, CONVENTION_LEFT),
        .eye_to_clip = project_eye_to_reversed_clip(camera),
        .depth = project_reversed_range(camera),
        .half_width = (float)port.width / 2,
        .half_height = (float)port.height / 2,
        .extent =
            extent_overlap((Extent){port.x, port.y, port.x + port.width, port.y + port.height},
                           (Extent){0, 0, frame->width, frame->height}),
    };
    view.centre_x = (float)port.x + view.half_width;
    view.centre_y = (float)port.y + view.half_height;
    view.guard_x = GUARD_BAND / view.half_width;
    view.guard_y = GUARD_BAND / view.half_height;
    view.guard_volume = guard_volume(&view);
    view_set_eye(&view, camera);
    return view;
}

static PlacedLight light_from_light(const Light *light, const Frame *frame, const View *view) {
    const bool is_point = light->kind == LIGHT_POINT;
    const Vec3 from_eye = is_point ? vec3_sub(light->world_position, frame->camera.eye)
                                   : vec3_scale(vec3_unit(light->world_direction), -1);
    const float intensity = (float)light->intensity;
    return (PlacedLight){
        .is_point = is_point,
        .place = float3_from_vec3(mat4_apply_direction(view->world_to_eye, from_eye)),
        .power = {light->color.r * intensity, light->color.g * intensity,
                  light->color.b * intensity},
    };
}

// Undoes the viewport and the projection, for points at eye z = 1, and turns the result around.
static void lighting_set_rays(Lighting *lighting, const View *view) {
    const Mat4 *m = &view->eye_to_clip;
    const double per_x = m->m[3][2] / (m->m[0][0] * view->half_width);
    const double per_y = -m->m[3][2] / (m->m[1][1] * view->half_height);
    lighting->to_eye = (Float3){(float)(per_x * view->centre_x + m->m[0][2] / m->m[0][0]),
                                (float)(per_y * view->centre_y + m->m[1][2] / m->m[1][1]), -1};
    lighting->to_eye_per_x = (float)-per_x;
    lighting->to_eye_per_y = (float)-per_y;
}

Lighting lighting_from_frame(const Frame *frame, const View *view, PlacedLight *lights) {
    Lighting lighting = {
        .lights = lights, .light_count = (int)frame->light_count, .ambient = (float)frame->ambient};
    for (size_t i = 0; i < frame->light_count; i++) {
        lights[i] = light_from_light(&frame->lights[i], frame, view);
        lighting.needs_position |= lights[i].is_point || frame->lights[i].shadows;
    }
    lighting_set_rays(&lighting, view);
    return lighting;
}
