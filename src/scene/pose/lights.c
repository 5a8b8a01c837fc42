#include "scene/pose/lights.h"

#include "base/array.h"
#include "pipeline/2_view.h"
#include "scene/pose/placement.h"
#include "scene/rig/fittings.h"

// A photographer's rig, fixed to the camera so that every view is lit alike. It adds up to about 1
// at its brightest, so that even white keeps its shape.
#define RIG_AMBIENT 0.18

static const struct {
    Vec3 eye_direction; // the way it travels: right, up, forward
    Color color;
    double intensity;
} RIG[] = {
    {{0.45, -0.55, 0.7}, {1, 0.97F, 0.92F}, 0.78}, // key, from above and to the left
    {{-0.7, 0.1, 0.7}, {0.88F, 0.94F, 1}, 0.24},   // fill, from the right
    {{-0.5, -0.5, -0.7}, {0.95F, 0.97F, 1}, 0.3},  // rim, from behind
};

static void pose_rig(Pose *pose) {
    const ViewAxes axes = view_axes(&pose->frame.camera);
    const Mat3 eye_to_world = mat3_from_columns(axes.right, axes.up, axes.forward);
    for (size_t i = 0; i < COUNT_OF(RIG); i++) {
        pose->lights[i] = (Light){
            .kind = LIGHT_DIRECTIONAL,
            .world_direction = mat3_apply(eye_to_world, vec3_unit(RIG[i].eye_direction)),
            .color = RIG[i].color,
            .intensity = RIG[i].intensity,
        };
    }
    pose->frame.light_count = COUNT_OF(RIG);
    pose->frame.ambient = RIG_AMBIENT;
}

// False for a light that keys or a collapsed object have left with no direction.
static bool pose_light(const Scene *scene, const SceneLight *source, double time, Light *light) {
    const Mat4 object_to_world =
        source->object == NO_INDEX ? mat4_identity() : scene->pose.object_to_world[source->object];
    const Vec3 position = setting_vector_at(&source->position, time, (Vec3){0, 0, 0});
    const Vec3 direction =
        setting_is(&source->direction, KEYWORD_TARGET)
            ? vec3_sub(placement_target(scene, &source->direction, source->object, time), position)
            : setting_vector_at(&source->direction, time, (Vec3){0, 0, 0});
    const Vec4 cone = setting_at(&source->cone, time, (Vec4){0, 0, 0, 0});
    *light = (Light){.kind = source->cone.is_given       ? LIGHT_SPOT
                             : source->position.is_given ? LIGHT_POINT
                                                         : LIGHT_DIRECTIONAL,
                     .color = setting_color(setting_at(&source->color, time, (Vec4){1, 1, 1, 0})),
                     .intensity = fmax(0, setting_number_at(&source->intensity, time, 1)),
                     .shadows = source->shadows,
                     .falls_off = source->falls_off,
                     .outer_angle = clamp(cone.y, 0, PI / 2)};
    light->inner_angle = clamp(cone.x, 0, light->outer_angle);
    if (light->kind != LIGHT_DIRECTIONAL) {
        light->world_position = mat4_apply_point(object_to_world, position);
    }
    if (light->kind != LIGHT_POINT) {
        light->world_direction = vec3_unit(mat4_apply_direction(object_to_world, direction));
    }
    return vec3_is_finite(light->world_position) &&
           (light->kind == LIGHT_POINT || vec3_length(light->world_direction) > 0);
}

void lights_pose(Scene *scene, double time) {
    Pose *pose = &scene->pose;
    pose->frame.lights = pose->lights;
    if (lights_are_default(scene)) {
        pose_rig(pose);
        return;
    }
    const bool has_own = !scene->presentation.studio; // a studio brings its own light
    pose->frame.ambient = has_own ? scene->ambient : 0;
    pose->frame.light_count = 0;
    for (size_t i = 0; has_own && i < scene->lights.count; i++) {
        pose->frame.light_count += pose_light(scene, &scene->lights.items[i], time,
                                              &pose->lights[pose->frame.light_count]);
    }
    fittings_pose_lights(scene);
}

void lights_replace(Scene *scene, const PoseOptions *options) {
    Pose *pose = &scene->pose;
    for (size_t i = 0; i < options->light_count; i++) {
        pose->lights[i] = options->lights[i];
    }
    pose->frame.light_count = options->light_count;
    pose->frame.ambient = options->ambient;
}
