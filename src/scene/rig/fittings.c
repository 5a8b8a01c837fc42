#include "scene/rig/fittings.h"

#include <stdio.h>
#include <strings.h>

static bool is_free_name(const Names *names, const char *name) {
    return name && name[strspn(name, "0123456789")] &&
           names_find(names, word_from_text(name)) == NO_INDEX;
}

bool fittings_name_cameras(Scene *scene, const Rig *rig) {
    Names *names = &scene->camera_names;
    scene->model_camera_count = rig->cameras.count;
    bool ok = rig->cameras.count == 0 || names_add(names, word_from_text(""));
    for (size_t i = 0; ok && i < rig->cameras.count; i++) {
        const RigCamera *camera = &rig->cameras.items[i];
        char number[24];
        snprintf(number, sizeof number, "%zu", i);
        ok = names_add(names,
                       word_from_text(is_free_name(names, camera->name)        ? camera->name
                                      : is_free_name(names, camera->node_name) ? camera->node_name
                                                                               : number));
    }
    return ok;
}

uint32_t fittings_find_camera_node(const Scene *scene, const char *name) {
    for (uint32_t i = 0; i < scene->model_camera_count; i++) {
        const char *own = scene->meshes.items[0].model->rig.cameras.items[i].node_name;
        if (own && strcasecmp(own, name) == 0) {
            return i + 1;
        }
    }
    return NO_INDEX;
}

static Setting fixed(Keyword keyword, Vec3 value) {
    return setting_constant(keyword, (Vec4){value.x, value.y, value.z, 0});
}

// A picture that is narrower than the camera's own shows more above and below, and crops nothing.
static Setting fitted_lens(const RigCamera *camera, const Frame *frame) {
    const double growth = fmax(1, camera->aspect * frame->height / frame->width);
    return camera->projection == PROJECTION_PARALLEL
               ? fixed(KEYWORD_ORTHO, (Vec3){camera->height * growth, 0, 0})
               : fixed(KEYWORD_FOV, (Vec3){2 * atan(tan(camera->fov / 2) * growth), 0, 0});
}

SceneCamera fittings_camera(const Scene *scene, size_t camera) {
    const RigPose *pose = &scene->meshes.items[0].moving->pose;
    const RigCamera *own = &pose->model->rig.cameras.items[camera - 1];
    const Mat4 to_world =
        own->node == NO_INDEX ? mat4_identity() : pose->nodes[own->node].node_to_model;
    const Vec3 eye = mat4_apply_point(to_world, (Vec3){0, 0, 0});
    const Vec3 forward = vec3_unit(mat4_apply_direction(to_world, (Vec3){0, 0, -1}));
    // Only the window cares how far off the target is, since it orbits that.
    const double distance = vec3_length(vec3_sub(scene->centre, eye));
    SceneCamera result = {
        .object = NO_INDEX,
        .stand = fixed(KEYWORD_EYE, eye),
        .lens = fitted_lens(own, &scene->pose.frame),
        .target = fixed(
            KEYWORD_TARGET,
            vec3_add(eye, vec3_scale(forward, distance > 1e-6 * vec3_length(eye) ? distance : 1))),
        .up = fixed(KEYWORD_UP, mat4_apply_direction(to_world, (Vec3){0, 1, 0})),
        .near = fixed(KEYWORD_NEAR, (Vec3){own->near, 0, 0}),
        .far = fixed(KEYWORD_FAR, (Vec3){own->far, 0, 0})};
    result.near.is_given = own->near > 0 || own->projection == PROJECTION_PARALLEL;
    result.far.is_given = own->far > own->near;
    return result;
}

// NULL if the object has no model with a rig.
static const RigPose *object_rig(const Scene *scene, size_t object) {
    const uint32_t mesh = scene->objects.items[object].mesh;
    const MovingModel *moving = mesh == NO_INDEX ? NULL : scene->meshes.items[mesh].moving;
    return moving ? &moving->pose : NULL;
}

void fittings_count_lights(Scene *scene, Report *report) {
    if (!scene->presentation.file_lights) {
        return;
    }
    uint64_t count = 0;
    for (size_t object = 0; object < scene->objects.count; object++) {
        const RigPose *pose = object_rig(scene, object);
        count += pose ? pose->model->rig.lights.count : 0;
    }
    scene->has_model_lights = count > 0;
    if (count + scene->lights.count == 0) {
        report_warning(report, place_file(scene->name),
                       "it has no lights, so the default ones are used");
    } else if (count + scene->lights.count > FRAME_MAX_LIGHTS) {
        report_warning(report, place_file(scene->name),
                       "only the first %d of its %llu lights are used", FRAME_MAX_LIGHTS,
                       (unsigned long long)count + scene->lights.count);
    }
}

void fittings_pose_lights(Scene *scene) {
    size_t *count = &scene->pose.frame.light_count;
    for (size_t object = 0; scene->has_model_lights && object < scene->objects.count; object++) {
        const RigPose *pose = object_rig(scene, object);
        for (size_t i = 0; pose && i < pose->model->rig.lights.count && *count < FRAME_MAX_LIGHTS;
             i++) {
            const RigLight *own = &pose->model->rig.lights.items[i];
            const Mat4 to_world =
                mat4_mul(scene->pose.object_to_world[object], pose->nodes[own->node].node_to_model);
            Light *light = &scene->pose.lights[*count];
            *light = own->light;
            light->world_position = mat4_apply_point(to_world, light->world_position);
            light->world_direction =
                vec3_unit(mat4_apply_direction(to_world, light->world_direction));
            *count += vec3_is_finite(light->world_position) &&
                      (light->kind == LIGHT_POINT || vec3_length(light->world_direction) > 0);
        }
    }
}
