#include "scene/surroundings.h"

#include <stdlib.h>

#include "pipeline/2_view.h"
#include "raster/shade/environment.h"
#include "scene/parse/named_file.h"
#include "scene/pose/lights.h"

static bool use_own(Scene *scene, Environment *environment) {
    environment_destroy(scene->surroundings.own);
    scene->surroundings.environment = scene->surroundings.own = environment;
    return environment != NULL;
}

bool surroundings_use_panorama(Scene *scene, const char *path, const AssetLoader *loader) {
    use_own(scene, NULL);
    scene->surroundings.environment = assets_panorama(loader, path);
    return scene->surroundings.environment != NULL;
}

bool surroundings_use_studio(Scene *scene) {
    return use_own(scene, environment_studio());
}

bool surroundings_use_color(Scene *scene, Color color) {
    return use_own(scene, environment_from_panorama(&color, 1, 1));
}

// Metal shows only what it mirrors, so the default lights would leave it nearly black.
static bool is_physical_model(const Scene *scene) {
    for (size_t i = 0; scene->is_bare_model && i < scene->materials.count; i++) {
        if (scene->materials.items[i].material.shading == SHADING_PBR) {
            return true;
        }
    }
    return false;
}

bool surroundings_present(Scene *scene, const AssetLoader *loader) {
    const Presentation *presentation = &scene->presentation;
    const char *path = presentation->environment;
    const bool is_physical = is_physical_model(scene);
    scene->tone = is_physical ? TONE_NEUTRAL : scene->tone;
    scene->shows_environment |= presentation->shows_environment;
    if (path && strcmp(path, "studio") != 0) {
        return files_note(loader->files, path) ? surroundings_use_panorama(scene, path, loader)
                                               : report_out_of_memory(loader->report, path);
    }
    if (path || presentation->studio || (is_physical && lights_are_default(scene))) {
        scene->surroundings.follows_camera = true;
        return surroundings_use_studio(scene) || report_out_of_memory(loader->report, scene->name);
    }
    return !scene->shows_environment || scene->surroundings.environment ||
           report_error(
               loader->report, place_file(scene->name),
               "there is no environment to show; add --environment FILE or --environment studio");
}

// A scene says that z is up through its camera.
Vec3 surroundings_up(const Scene *scene) {
    const bool has_own_view =
        scene->cameras.count > 0 && scene->presentation.view == VIEW_DEFAULT &&
        scene->presentation.up == UP_DEFAULT && scene->cameras.items[0].object == NO_INDEX;
    const Vec4 up = has_own_view ? scene->cameras.items[0].up.value : (Vec4){0};
    return up.x == 0 && up.y == 0 && up.z > 0 ? (Vec3){0, 0, 1} : scene->up;
}

void surroundings_pose(Scene *scene, const PoseOptions *options) {
    const SceneSurroundings *source = &scene->surroundings;
    Frame *frame = &scene->pose.frame;
    const Vec3 up = surroundings_up(scene);
    // The environment's own axes, in the world: y is up, and z is toward the front.
    const Vec3 toward_eye = vec3_cross(view_axes(&frame->camera).right, up);
    const bool follows = source->follows_camera && vec3_length(toward_eye) > 1e-6;
    const Vec3 front = follows ? vec3_unit(toward_eye) : vec3_cross((Vec3){1, 0, 0}, up);
    const AxisAngle turn = {up, setting_number_at(&source->angle, options->time, 0) +
                                    options->environment_turn};
    const double gain = options->environment_gain > 0 ? options->environment_gain : 1;
    const Mat3 environment_to_world =
        mat3_mul(axis_angle_to_matrix(turn), mat3_from_columns(vec3_cross(up, front), up, front));
    frame->surroundings = (Surroundings){
        .environment = source->environment,
        .intensity = gain * fmax(0, setting_number_at(&source->intensity, options->time, 1)),
        .world_to_environment = mat3_transpose(environment_to_world),
        .is_background = scene->shows_environment && !options->has_background,
    };
}

void surroundings_free(SceneSurroundings *surroundings) {
    environment_destroy(surroundings->own);
    free(surroundings->intensity.keys.items);
    free(surroundings->angle.keys.items);
    *surroundings = (SceneSurroundings){0};
}
