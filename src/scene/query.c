// Questions about a loaded scene.
#include "base/number.h"
#include "scene/rig/fittings.h"

bool scene_depth_is_fitted(const Scene *scene) {
    return scene->pose.depth_is_fitted;
}

size_t scene_object_count(const Scene *scene) {
    return scene->objects.count;
}

const char *scene_object_name(const Scene *scene, size_t object) {
    return names_text(&scene->object_names, object);
}

bool scene_find_object(const Scene *scene, const char *name, size_t *object, Report *report) {
    return names_look_up(&scene->object_names, name, "object", scene->name, object, report);
}

size_t scene_object_end(const Scene *scene, size_t object) {
    size_t end = object + 1;
    while (end < scene->objects.count && scene->objects.items[end].parent != NO_INDEX &&
           scene->objects.items[end].parent >= object) {
        end++;
    }
    return end;
}

Mat4 scene_object_to_world(const Scene *scene, size_t object) {
    return scene->pose.object_to_world[object];
}

size_t scene_camera_count(const Scene *scene) {
    return scene->model_camera_count > 0 ? 1 + scene->model_camera_count : scene->cameras.count;
}

size_t scene_file_camera_count(const Scene *scene) {
    return scene->model_camera_count + scene->cameras.count;
}

bool scene_find_camera(const Scene *scene, const char *name, size_t *camera, Report *report) {
    const size_t count = scene_file_camera_count(scene);
    const char *end = name + strlen(name);
    int64_t number = 0;
    if (names_find(&scene->camera_names, word_from_text(name)) == NO_INDEX) {
        if (number_parse_integer(name, end, &number) == end) {
            *camera = scene_camera_count(scene) - count + (size_t)number;
            return (uint64_t)number < count ||
                   report_error(report, place_file(scene->name),
                                "there is no camera %s; it has %zu, counted from 0", name, count);
        }
        *camera = fittings_find_camera_node(scene, name);
        if (*camera != NO_INDEX) {
            return true;
        }
    }
    return names_look_up(&scene->camera_names, name, "camera", scene->name, camera, report);
}

const char *scene_camera_name(const Scene *scene, size_t camera) {
    return names_text(&scene->camera_names, camera);
}

uint64_t scene_camera_fingerprint(const Scene *scene, size_t camera) {
    return camera < scene->cameras.count ? scene->cameras.items[camera].fingerprint : 0;
}

size_t scene_mesh_count(const Scene *scene) {
    return scene->meshes.count;
}

const Rig *scene_mesh_rig(const Scene *scene, size_t mesh) {
    return scene->meshes.items[mesh].model ? &scene->meshes.items[mesh].model->rig : NULL;
}

int scene_width(const Scene *scene) {
    return scene->width;
}

int scene_height(const Scene *scene) {
    return scene->height;
}

Vec3 scene_up(const Scene *scene) {
    return scene->up;
}

bool scene_is_animated(const Scene *scene) {
    return scene->timeline.changes;
}

double scene_duration(const Scene *scene) {
    const Timeline *timeline = &scene->timeline;
    return fmax(timeline->has_duration ? timeline->duration : timeline->last_key,
                fabs(scene->presentation.turntable));
}
