// Scene + time → a frame to draw.
#include "scene/pose/adjustments.h"
#include "scene/pose/cameras.h"
#include "scene/pose/draws.h"
#include "scene/pose/labels.h"
#include "scene/pose/lights.h"
#include "scene/pose/materials.h"
#include "scene/pose/sweep.h"
#include "scene/rig/fittings.h"
#include "scene/studio.h"
#include "scene/surroundings.h"

static bool check_options(const Scene *scene, const PoseOptions *options, Report *report) {
    const Place place = place_file(scene->name);
    if (options->width < 0 || options->height < 0 || options->width > FRAME_MAX_SIDE ||
        options->height > FRAME_MAX_SIDE) {
        return report_error(report, place,
                            "cannot draw %d by %d pixels: the limit is %d on each side",
                            options->width, options->height, FRAME_MAX_SIDE);
    }
    const int samples = options->samples;
    if (samples != 0 && samples != 1 && samples != 4 && samples != 16) {
        return report_error(report, place, "expected 1, 4 or 16 samples, not %d", samples);
    }
    return fabs(options->time) <= 1e30 ||
           report_error(report, place, "the time is out of range: the limit is 1e30 seconds");
}

static void pose_picture(Scene *scene, const PoseOptions *options) {
    Frame *frame = &scene->pose.frame;
    frame->width = options->width > 0 ? options->width : scene->width;
    frame->height = options->height > 0 ? options->height : scene->height;
    frame->samples = options->samples > 0 ? options->samples : scene->samples;
    frame->background = options->has_background ? options->background : scene->background;
    scene->pose.has_own_background = options->has_background;
    const double exposure = setting_number_at(&scene->exposure, options->time, 1);
    frame->exposure = clamp(options->exposure > 0 ? options->exposure : exposure, 1e-30, 1e30);
    frame->tone = options->has_tone ? options->tone : scene->tone;
    frame->occlusion = scene->occlusion;
}

// `chosen` tells one measurement from another, and `source` is what to measure with.
static bool require_sweep(Scene *scene, const SceneCamera *chosen, const SceneCamera *source,
                          Report *report) {
    Sweep *sweep = &scene->pose.sweep;
    const int width = scene->pose.frame.width;
    const int height = scene->pose.frame.height;
    if (sweep->camera == chosen && sweep->width == width && sweep->height == height) {
        return true;
    }
    if (!sweep_measure(scene, source, width, height, report)) {
        return false;
    }
    sweep->camera = chosen;
    return true;
}

static bool pose_through_scene_camera(Scene *scene, const PoseOptions *options,
                                      const SceneCamera *chosen, Report *report) {
    const SceneCamera source = cameras_present(chosen, &scene->presentation);
    const bool needs_framing = cameras_need_framing(&source) || cameras_need_height(&source);
    if ((needs_framing && !require_sweep(scene, chosen, &source, report)) ||
        !draws_pose(scene, options->time, options->wireframe, report)) {
        return false;
    }
    Frame *frame = &scene->pose.frame;
    const Camera aimed = cameras_aim(scene, &source, options->time, frame->width, frame->height);
    labels_pose(scene, &aimed);
    const Camera camera =
        needs_framing ? sweep_camera(scene, &source, frame->width, frame->height) : aimed;
    frame->camera = cameras_set_depth(&source, frame, options->time, camera);
    scene->pose.depth_is_fitted = !source.near.is_given || !source.far.is_given;
    return true;
}

static bool pose_through_own_camera(Scene *scene, const PoseOptions *options, Report *report) {
    const Camera camera = *options->own_camera;
    if (!draws_pose(scene, options->time, options->wireframe, report)) {
        return false;
    }
    Frame *frame = &scene->pose.frame;
    labels_pose(scene, &camera);
    scene->pose.depth_is_fitted = camera.near == camera.far;
    frame->camera = scene->pose.depth_is_fitted ? framing_fit_depth(frame, camera) : camera;
    return true;
}

// A model's own camera rides on its nodes, so those are posed first. A named view replaces it.
static bool pose_through_camera(Scene *scene, const PoseOptions *options, size_t camera,
                                Report *report) {
    if (scene->cameras.count > 0) {
        return pose_through_scene_camera(scene, options, &scene->cameras.items[camera], report);
    }
    if (camera == 0 || scene->presentation.view != VIEW_DEFAULT) {
        return pose_through_scene_camera(scene, options, &scene->default_camera, report);
    }
    if (!draws_pose(scene, options->time, options->wireframe, report)) {
        return false;
    }
    const SceneCamera fitting = fittings_camera(scene, camera);
    return pose_through_scene_camera(scene, options, &fitting, report);
}

const Frame *scene_pose(Scene *scene, PoseOptions options, Report *report) {
    size_t camera = 0;
    if ((options.camera && !scene_find_camera(scene, options.camera, &camera, report)) ||
        !check_options(scene, &options, report)) {
        return NULL;
    }
    scene->pose.renderer = options.renderer;
    if (!adjustments_apply(scene, &options, report)) {
        return NULL;
    }
    pose_picture(scene, &options);
    if (options.own_camera ? !pose_through_own_camera(scene, &options, report)
                           : !pose_through_camera(scene, &options, camera, report)) {
        return NULL;
    }
    materials_pose(scene, &options);
    lights_pose(scene, options.time);
    if (options.lights) {
        lights_replace(scene, &options);
    }
    surroundings_pose(scene, &options);
    if (!studio_pose_ground(scene)) {
        report_out_of_memory(report, scene->name);
        return NULL;
    }
    return &scene->pose.frame;
}
