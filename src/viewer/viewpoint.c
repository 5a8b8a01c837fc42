#include "viewer/viewpoint.h"

#include "scene/pose/framing.h"
#include "viewer/navigator.h"

void viewpoint_free(Viewpoint *viewpoint) {
    buffer_free(&viewpoint->camera_name);
}

void viewpoint_touch(Viewpoint *viewpoint) {
    viewpoint->frame = NULL;
}

static void viewpoint_use_camera(Viewpoint *viewpoint, size_t camera) {
    viewpoint->camera = camera;
    viewpoint->fingerprint = scene_camera_fingerprint(viewpoint->scene, camera);
    viewpoint->options.camera = camera > 0 ? scene_camera_name(viewpoint->scene, camera) : NULL;
    viewpoint->lens_is_stale = true;
    viewpoint_touch(viewpoint);
}

static size_t viewpoint_find_camera(const Viewpoint *viewpoint, Report *report) {
    const char *name = buffer_text(&viewpoint->camera_name);
    size_t camera = 0;
    Report unheard = {0};
    if (name[0] && !scene_find_camera(viewpoint->scene, name, &camera, &unheard)) {
        report_warning(report, (Place){0}, "no camera is named '%s'; using the first", name);
        camera = 0;
    }
    report_free(&unheard);
    return camera;
}

void viewpoint_set_scene(Viewpoint *viewpoint, Scene *scene, Report *report) {
    const uint64_t fingerprint = viewpoint->fingerprint;
    viewpoint->scene = scene;
    viewpoint_use_camera(viewpoint, viewpoint_find_camera(viewpoint, report));
    viewpoint->is_moved = viewpoint->is_moved && viewpoint->fingerprint == fingerprint;
}

void viewpoint_set_size(Viewpoint *viewpoint, int width, int height) {
    if (width != viewpoint->options.width || height != viewpoint->options.height) {
        viewpoint->options.width = width;
        viewpoint->options.height = height;
        viewpoint->lens_is_stale = true;
        viewpoint_touch(viewpoint);
    }
}

// Only the scene knows how its viewport and `hfov` follow the picture's size.
static bool viewpoint_refresh_lens(Viewpoint *viewpoint, Report *report) {
    const Frame *frame = scene_pose(viewpoint->scene, viewpoint->options, report);
    if (frame) {
        viewpoint->own_camera.viewport = frame->camera.viewport;
        viewpoint->own_camera.fov = frame->camera.fov;
        viewpoint->lens_is_stale = false;
    }
    return frame != NULL;
}

const Frame *viewpoint_pose(Viewpoint *viewpoint, Report *report) {
    if (viewpoint->frame || !viewpoint->scene) {
        return viewpoint->frame;
    }
    if (viewpoint->is_moved && viewpoint->lens_is_stale &&
        !viewpoint_refresh_lens(viewpoint, report)) {
        return NULL;
    }
    PoseOptions options = viewpoint->options;
    options.own_camera = viewpoint->is_moved ? &viewpoint->own_camera : NULL;
    viewpoint->frame = scene_pose(viewpoint->scene, options, report);
    return viewpoint->frame;
}

const Frame *viewpoint_frame(Viewpoint *viewpoint) {
    Report unheard = {0};
    const Frame *frame = viewpoint_pose(viewpoint, &unheard);
    report_free(&unheard);
    return frame;
}

// The scene's camera, with equal `near` and `far` if they are to be fitted.
static Camera viewpoint_scene_camera(const Viewpoint *viewpoint) {
    Camera camera = viewpoint->frame->camera;
    if (scene_depth_is_fitted(viewpoint->scene)) {
        camera.near = camera.far = 0;
    }
    return camera;
}

Camera *viewpoint_grab_camera(Viewpoint *viewpoint) {
    if ((!viewpoint->is_moved || viewpoint->lens_is_stale) && !viewpoint_frame(viewpoint)) {
        return NULL;
    }
    if (!viewpoint->is_moved) {
        viewpoint->own_camera = viewpoint_scene_camera(viewpoint);
        viewpoint->is_moved = true;
        viewpoint->lens_is_stale = false;
    }
    viewpoint_touch(viewpoint);
    return &viewpoint->own_camera;
}

void viewpoint_reset_camera(Viewpoint *viewpoint) {
    viewpoint->is_moved = false;
    viewpoint_touch(viewpoint);
}

void viewpoint_frame_everything(Viewpoint *viewpoint) {
    const Frame *frame = viewpoint_frame(viewpoint);
    if (!frame || box_is_empty(framing_world_bounds(frame))) {
        return;
    }
    viewpoint->own_camera = framing_fit_view(frame, frame->camera);
    viewpoint->own_camera.near = viewpoint->own_camera.far = 0;
    viewpoint->is_moved = true;
    viewpoint->lens_is_stale = false;
    viewpoint_touch(viewpoint);
}

void viewpoint_next_camera(Viewpoint *viewpoint) {
    if (!viewpoint->scene) {
        return;
    }
    const size_t count = scene_camera_count(viewpoint->scene);
    size_t next = viewpoint->camera + 1;
    while (next < count && !scene_camera_name(viewpoint->scene, next)[0]) {
        next++;
    }
    viewpoint_use_camera(viewpoint, next < count ? next : 0);
    buffer_free(&viewpoint->camera_name);
    buffer_print(&viewpoint->camera_name, "%s",
                 viewpoint->options.camera ? viewpoint->options.camera : "");
    viewpoint->is_moved = false;
}

bool viewpoint_write_camera(Viewpoint *viewpoint, Buffer *text) {
    const Frame *frame = viewpoint_frame(viewpoint);
    if (!frame) {
        return false;
    }
    const Camera camera =
        viewpoint->is_moved ? viewpoint->own_camera : viewpoint_scene_camera(viewpoint);
    camera_write(&camera, frame->width, frame->height, text);
    return !text->failed;
}
