#include "api/pose.h"

#include <stdlib.h>
#include <string.h>

#include "api/camera.h"
#include "render/objects.h"

#define LARGEST 1e30

// What PoseOptions points to.
typedef struct {
    Camera camera;
    Light lights[FRAME_MAX_LIGHTS];
    ObjectTransform *transforms;
} PoseParts;

static bool are_within(const double *values, size_t count, double least, double most) {
    for (size_t i = 0; i < count; i++) {
        if (!(values[i] >= least && values[i] <= most)) {
            return false;
        }
    }
    return true;
}

static const char *view_problem(const hither_picture_options *options) {
    if (!isfinite(options->time)) {
        return "the time is not a finite number";
    }
    if (options->width < 0 || options->height < 0 ||
        (options->width == 0) != (options->height == 0)) {
        return "the width and height must both be positive, or both zero";
    }
    if (options->samples != 0 && options->samples != 1 && options->samples != 4 &&
        options->samples != 16) {
        return "samples must be 1, 4 or 16";
    }
    if (options->own_camera && (options->camera || options->orbit || options->ortho)) {
        return "a calibrated camera cannot go with a named camera, 'orbit' or 'ortho'";
    }
    return options->orbit && !are_within(options->orbit, 2, -LARGEST, LARGEST)
               ? "'orbit' is not finite"
               : NULL;
}

static const char *look_problem(const hither_picture_options *options) {
    if (options->background && !are_within(options->background, 4, 0, 1)) {
        return "'background' must be from 0 to 1";
    }
    if (!are_within(&options->exposure, 1, 0, LARGEST)) {
        return "'exposure' must be positive and finite";
    }
    if (!are_within(&options->ambient, 1, 0, LARGEST)) {
        return "'ambient' must be finite, and not negative";
    }
    if (!are_within(&options->environment_gain, 1, 0, LARGEST) ||
        !isfinite(options->environment_turn)) {
        return "'environment_gain' must be positive, and 'environment_turn' finite";
    }
    if (options->light_count > FRAME_MAX_LIGHTS) {
        return "'lights' is past the limit of 64";
    }
    return (unsigned)options->tone > HITHER_TONE_NEUTRAL ? "'tone' is not none or neutral" : NULL;
}

static Vec3 vec3_from_array(const double xyz[3]) {
    return (Vec3){xyz[0], xyz[1], xyz[2]};
}

static const char *light_problem(const hither_light *light) {
    if ((unsigned)light->kind > HITHER_LIGHT_SPOT) {
        return "'kind' is not directional, point or spot";
    }
    if (!are_within(light->position, 3, -LARGEST, LARGEST)) {
        return "'position' is not finite";
    }
    if (light->kind != HITHER_LIGHT_POINT &&
        (!are_within(light->direction, 3, -LARGEST, LARGEST) ||
         vec3_length(vec3_from_array(light->direction)) < 1 / LARGEST)) {
        return "'direction' must be finite, and not zero";
    }
    if (!are_within(light->color, 3, 0, 1)) {
        return "'color' must be from 0 to 1";
    }
    if (!are_within(light->cone, 2, 0, 90) || light->cone[0] > light->cone[1]) {
        return "'cone' must be two angles from 0 to 90, the inner one first";
    }
    return are_within(&light->intensity, 1, 0, LARGEST)
               ? NULL
               : "'intensity' must be finite, and not negative";
}

static bool read_lights(const hither_picture_options *options, Light *lights, Report *report) {
    for (size_t i = 0; i < options->light_count; i++) {
        hither_light light;
        if (!call_require(options->lights, "lights", report) ||
            !call_read_item(&light, sizeof light, SIZE_THROUGH(hither_light, cone), options->lights,
                            i, report)) {
            return false;
        }
        const char *problem = light_problem(&light);
        if (problem) {
            return report_error(report, (Place){0}, "lights[%zu]: %s", i, problem);
        }
        lights[i] =
            (Light){.kind = (LightKind)light.kind,
                    .world_position = vec3_from_array(light.position),
                    .color = color_from_srgb(light.color[0], light.color[1], light.color[2]),
                    .intensity = light.intensity,
                    .shadows = light.shadows,
                    .falls_off = light.falloff && light.kind != HITHER_LIGHT_DIRECTIONAL,
                    .inner_angle = radians(light.cone[0]),
                    .outer_angle = radians(light.cone[1])};
        if (light.kind != HITHER_LIGHT_POINT) {
            lights[i].world_direction = vec3_unit(vec3_from_array(light.direction));
        }
    }
    return true;
}

static bool read_transform(const Scene *scene, const hither_transform *array, size_t index,
                           ObjectTransform *transform, Report *report) {
    hither_transform given;
    size_t object = 0;
    if (!call_read_item(&given, sizeof given, SIZE_THROUGH(hither_transform, object_to_parent),
                        array, index, report) ||
        !call_require(given.object, "object", report) ||
        !object_by_name(scene, given.object, &object, report)) {
        return false;
    }
    transform->object = (uint32_t)object;
    memcpy(transform->object_to_parent.m, given.object_to_parent, sizeof(Mat4));
    bool is_valid = mat4_is_affine(&transform->object_to_parent);
    for (int row = 0; row < 3; row++) {
        is_valid = is_valid && are_within(given.object_to_parent[row], 4, -LARGEST, LARGEST);
    }
    return is_valid ||
           report_error(report, (Place){0},
                        "transforms: the matrix of '%s' must be finite, with a last row of 0 0 0 1",
                        given.object);
}

static bool read_transforms(const Scene *scene, const hither_picture_options *options,
                            PoseParts *parts, Report *report) {
    if (options->transform_count == 0) {
        return true;
    }
    parts->transforms = calloc(options->transform_count, sizeof *parts->transforms);
    bool ok = call_require(options->transforms, "transforms", report) &&
              (parts->transforms || report_out_of_memory(report, NULL));
    for (size_t i = 0; ok && parts->transforms && i < options->transform_count; i++) {
        ok = read_transform(scene, options->transforms, i, &parts->transforms[i], report);
    }
    return ok;
}

static bool read_camera(const Scene *scene, const hither_picture_options *options, Camera *camera,
                        Report *report) {
    const int width = options->width > 0 ? options->width : scene_width(scene);
    const int height = options->height > 0 ? options->height : scene_height(scene);
    return !options->own_camera ||
           camera_from_calibration(options->own_camera, width, height, camera, report);
}

static PoseOptions pose_from_options(const hither_picture_options *options,
                                     const PoseParts *parts) {
    PoseOptions pose = {.time = options->time,
                        .width = options->width,
                        .height = options->height,
                        .samples = options->samples,
                        .camera = options->camera,
                        .own_camera = options->own_camera ? &parts->camera : NULL,
                        .ortho = options->ortho,
                        .transforms = parts->transforms,
                        .transform_count = options->transform_count,
                        .lights =
                            options->light_count > 0 || options->ambient > 0 ? parts->lights : NULL,
                        .light_count = options->light_count,
                        .ambient = options->ambient,
                        .environment_gain = options->environment_gain,
                        .environment_turn = radians(options->environment_turn),
                        .exposure = options->exposure,
                        .has_tone = options->tone != HITHER_TONE_DEFAULT,
                        .tone = options->tone == HITHER_TONE_NEUTRAL ? TONE_NEUTRAL : TONE_NONE};
    if (options->orbit) {
        pose.has_orbit = true;
        pose.azimuth = radians(options->orbit[0]);
        pose.elevation = radians(options->orbit[1]);
    }
    if (options->background) {
        const double *srgb = options->background;
        const Color color = color_from_srgb(srgb[0], srgb[1], srgb[2]);
        pose.has_background = true;
        pose.background = (ColorAlpha){color.r, color.g, color.b, (float)srgb[3]};
    }
    return pose;
}

const Frame *pose_begin(Call *call, hither_scene *scene, Renderer *renderer,
                        const hither_picture_options *given, Report *report) {
    hither_picture_options options;
    if (!call_require(scene, "scene", report) ||
        !call_read_struct(&options, sizeof options, SIZE_THROUGH(hither_picture_options, stride),
                          given, report)) {
        return NULL;
    }
    const char *problem = view_problem(&options) ? view_problem(&options) : look_problem(&options);
    if (problem) {
        report_error(report, (Place){0}, "%s", problem);
        return NULL;
    }
    PoseParts parts = {0};
    const Frame *frame = NULL;
    if (call_confine(call, &scene->cap, options.cancel, report) &&
        read_camera(scene->scene, &options, &parts.camera, report) &&
        read_lights(&options, parts.lights, report) &&
        read_transforms(scene->scene, &options, &parts, report)) {
        PoseOptions pose = pose_from_options(&options, &parts);
        pose.renderer = renderer;
        const int64_t bytes_used = sandbox_bytes_used();
        frame = scene_pose(scene->scene, pose, report);
        sandbox_keep_since(bytes_used);
    }
    free(parts.transforms);
    return frame;
}
