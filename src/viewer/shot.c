#include "viewer/shot.h"

#include <strings.h>

#include "scene/pose/framing.h"
#include "viewer/navigator.h"

void shot_free(Shot *shot) {
    buffer_free(&shot->camera_name);
}

void shot_touch(Shot *shot) {
    shot->frame = NULL;
}

static void shot_use_camera(Shot *shot, size_t camera) {
    shot->camera = camera;
    shot->fingerprint = scene_camera_fingerprint(shot->scene, camera);
    shot->options.camera = camera > 0 ? scene_camera_name(shot->scene, camera) : NULL;
    shot->lens_is_stale = true;
    shot_touch(shot);
}

static size_t shot_find_camera(const Shot *shot, Report *report) {
    const char *name = buffer_text(&shot->camera_name);
    for (size_t i = 0; name[0] && i < scene_camera_count(shot->scene); i++) {
        if (strcasecmp(scene_camera_name(shot->scene, i), name) == 0) {
            return i;
        }
    }
    if (name[0]) {
        report_warning(report, (Place){0}, "no camera is named '%s'; using the first", name);
    }
    return 0;
}

void shot_set_scene(Shot *shot, Scene *scene, Report *report) {
    const uint64_t fingerprint = shot->fingerprint;
    shot->scene = scene;
    shot_use_camera(shot, shot_find_camera(shot, report));
    shot->is_moved = shot->is_moved && shot->fingerprint == fingerprint;
}

void shot_set_size(Shot *shot, int width, int height) {
    if (width != shot->options.width || height != shot->options.height) {
        shot->options.width = width;
        shot->options.height = height;
        shot->lens_is_stale = true;
        shot_touch(shot);
    }
}

// Only the scene knows how its viewport and `hfov` follow the picture's size.
static bool shot_refresh_lens(Shot *shot, Report *report) {
    const Frame *frame = scene_pose(shot->scene, shot->options, report);
    if (frame) {
        shot->own_camera.viewport = frame->camera.viewport;
        shot->own_camera.fov = frame->camera.fov;
        shot->lens_is_stale = false;
    }
    return frame != NULL;
}

const Frame *shot_pose(Shot *shot, Report *report) {
    if (shot->frame || !shot->scene) {
        return shot->frame;
    }
    if (shot->is_moved && shot->lens_is_stale && !shot_refresh_lens(shot, report)) {
        return NULL;
    }
    PoseOptions options = shot->options;
    options.own_camera = shot->is_moved ? &shot->own_camera : NULL;
    shot->frame = scene_pose(shot->scene, options, report);
    return shot->frame;
}

const Frame *shot_frame(Shot *shot) {
    Report unheard = {0};
    const Frame *frame = shot_pose(shot, &unheard);
    report_free(&unheard);
    return frame;
}

// The scene's camera, with equal `near` and `far` if they are to be fitted.
static Camera shot_scene_camera(const Shot *shot) {
    Camera camera = shot->frame->camera;
    if (scene_depth_is_fitted(shot->scene)) {
        camera.near = camera.far = 0;
    }
    return camera;
}

Camera *shot_grab_camera(Shot *shot) {
    if ((!shot->is_moved || shot->lens_is_stale) && !shot_frame(shot)) {
        return NULL;
    }
    if (!shot->is_moved) {
        shot->own_camera = shot_scene_camera(shot);
        shot->is_moved = true;
        shot->lens_is_stale = false;
    }
    shot_touch(shot);
    return &shot->own_camera;
}

void shot_reset_camera(Shot *shot) {
    shot->is_moved = false;
    shot_touch(shot);
}

void shot_frame_everything(Shot *shot) {
    const Frame *frame = shot_frame(shot);
    if (!frame || box_is_empty(framing_world_bounds(frame))) {
        return;
    }
    shot->own_camera = framing_fit_view(frame, frame->camera);
    shot->own_camera.near = shot->own_camera.far = 0;
    shot->is_moved = true;
    shot->lens_is_stale = false;
    shot_touch(shot);
}

void shot_next_camera(Shot *shot) {
    if (!shot->scene) {
        return;
    }
    const size_t count = scene_camera_count(shot->scene);
    size_t next = shot->camera + 1;
    while (next < count && !scene_camera_name(shot->scene, next)[0]) {
        next++;
    }
    shot_use_camera(shot, next < count ? next : 0);
    buffer_free(&shot->camera_name);
    buffer_print(&shot->camera_name, "%s", shot->options.camera ? shot->options.camera : "");
    shot->is_moved = false;
}

bool shot_write_camera(Shot *shot, Buffer *text) {
    const Frame *frame = shot_frame(shot);
    if (!frame) {
        return false;
    }
    const Camera camera = shot->is_moved ? shot->own_camera : shot_scene_camera(shot);
    camera_write(&camera, frame->width, frame->height, text);
    return !text->failed;
}
