#include "viewer/actions.h"

#include "viewer/navigator.h"
#include "viewer/refresh.h"
#include "viewer/seconds.h"
#include "viewer/snapshot.h"

static const double KEY_ORBIT = PI / 36;
static const double KEY_TURN = PI / 90;
static const double KEY_SLIDE = 0.04; // of the view's height
static const double KEY_ZOOM = 1.15;

static void move_camera(Viewer *viewer, Action action) {
    Camera *camera = viewpoint_grab_camera(&viewer->viewpoint);
    if (!camera) {
        return;
    }
    if (action.kind == ACTION_ORBIT) {
        camera_orbit(camera, action.amount.x * KEY_ORBIT, action.amount.y * KEY_ORBIT);
    } else if (action.kind == ACTION_SLIDE) {
        camera_slide(camera, vec3_scale(action.amount, KEY_SLIDE));
    } else if (action.kind == ACTION_TURN) {
        camera_turn(camera, vec3_scale(action.amount, KEY_TURN));
    } else {
        camera_zoom(camera, pow(KEY_ZOOM, action.amount.x));
    }
    viewer_touch(viewer);
}

static void move_in_time(Viewer *viewer, Action action) {
    Playback *playback = &viewer->playback;
    if (!viewer->viewpoint.scene || !scene_is_animated(viewer->viewpoint.scene)) {
        viewer_notify(viewer, "Nothing in this scene moves");
        return;
    }
    if (action.kind == ACTION_PLAY) {
        playback_toggle(playback, clock_seconds());
    } else if (action.kind == ACTION_STEP) {
        playback_step(playback, action.amount.x, viewer->arguments->fps);
    } else {
        playback_seek(playback, action.kind == ACTION_SKIP ? playback->time + action.amount.x : 0);
    }
    viewer->viewpoint.options.time = playback->time; // the next key may come before the next frame
    viewer_touch(viewer);
}

static void open_stage(Viewer *viewer, Space space) {
    if (!viewer->observer.is_looking) {
        viewer_touch(viewer);
    }
    observer_go_to(&viewer->observer, space, clock_seconds());
}

static void close_stage(Viewer *viewer) {
    viewer->observer.is_looking = false;
    viewer_touch(viewer);
}

static void frame_everything(Viewer *viewer) {
    viewpoint_frame_everything(&viewer->viewpoint);
    viewer_touch(viewer);
}

static void reset(Viewer *viewer) {
    viewpoint_reset_camera(&viewer->viewpoint);
    observer_reset(&viewer->observer);
    viewer_touch(viewer);
}

static void next_camera(Viewer *viewer) {
    Viewpoint *viewpoint = &viewer->viewpoint;
    if (!viewpoint->scene || scene_camera_count(viewpoint->scene) < 2) {
        viewer_notify(viewer, "This scene has one camera");
        return;
    }
    viewpoint_next_camera(viewpoint);
    const char *name = scene_camera_name(viewpoint->scene, viewpoint->camera);
    viewer_notify(viewer, "Camera: %s", name[0] ? name : "the first");
    viewer_touch(viewer);
}

static void copy_view(Viewer *viewer) {
    buffer_free(&viewer->clipboard);
    if (viewpoint_write_camera(&viewer->viewpoint, &viewer->clipboard)) {
        fputs(buffer_text(&viewer->clipboard), viewer->out);
        fflush(viewer->out);
        viewer_notify(viewer, "The view is copied, and printed on the terminal");
    }
}

static void toggle_trackball(Viewer *viewer) {
    viewer->uses_trackball = !viewer->uses_trackball;
    viewer_notify(viewer, "Dragging: %s", viewer->uses_trackball ? "trackball" : "orbit");
}

static void toggle_wireframe(Viewer *viewer) {
    viewer->viewpoint.options.wireframe = !viewer->viewpoint.options.wireframe;
    viewer_notify(viewer, "Wireframe: %s", viewer->viewpoint.options.wireframe ? "on" : "off");
    viewer_touch(viewer);
}

// From the plainest to the richest, then back to each material's own.
static void next_shading(Viewer *viewer) {
    static const char *const NAMES[] = {[SHADING_UNLIT] = "unlit",
                                        [SHADING_FLAT] = "flat",
                                        [SHADING_GOURAUD] = "gouraud",
                                        [SHADING_PHONG] = "phong"};
    PoseOptions *options = &viewer->viewpoint.options;
    if (!options->has_shading) {
        options->has_shading = true;
        options->shading = SHADING_UNLIT;
    } else if (options->shading == SHADING_PHONG) {
        options->has_shading = false;
    } else {
        options->shading--;
    }
    viewer_notify(viewer, "Shading: %s",
                  options->has_shading ? NAMES[options->shading] : "as the scene says");
    viewer_touch(viewer);
}

static void next_samples(Viewer *viewer) {
    PoseOptions *options = &viewer->viewpoint.options;
    const Frame *frame = viewpoint_frame(&viewer->viewpoint);
    if (frame) {
        options->samples = frame->samples == 16 ? 1 : frame->samples * 4;
        viewer_notify(viewer, "Samples: %d", options->samples);
        viewer_touch(viewer);
    }
}

static void next_pass(Viewer *viewer) {
    static const char *const NAMES[] = {[PASS_DEPTH] = "depth",
                                        [PASS_NORMAL] = "normal",
                                        [PASS_ID] = "id",
                                        [PASS_OVERDRAW] = "overdraw"};
    PictureOptions *options = &viewer->options;
    if (!options->has_pass) {
        options->has_pass = true;
        options->pass = PASS_DEPTH;
    } else if (options->pass == PASS_OVERDRAW) {
        options->has_pass = false;
    } else {
        options->pass++;
    }
    viewer_notify(viewer, "Pass: %s", options->has_pass ? NAMES[options->pass] : "color");
    viewer_touch(viewer);
}

static void toggle_convention(Viewer *viewer) {
    viewer->convention =
        viewer->convention == CONVENTION_LEFT ? CONVENTION_OPENGL : CONVENTION_LEFT;
    viewer_notify(viewer, "Convention: %s", trace_convention_name(viewer->convention));
    viewer->stage.is_stale = true;
}

static void toggle_stats(Viewer *viewer) {
    viewer->shows_stats = !viewer->shows_stats;
    viewer_touch(viewer); // the steps are timed only while they are shown
}

static void toggle_help(Viewer *viewer) {
    viewer->shows_help = !viewer->shows_help;
}

static void save(Viewer *viewer) {
    if (!viewpoint_frame(&viewer->viewpoint)) {
        viewer_notify(viewer, "There is no picture to save");
        return;
    }
    Picture picture = {0};
    Buffer name = {0};
    Report report = {0};
    // Drawn afresh, since what is on the screen may be coarse.
    if (!(viewer->observer.is_looking ? refresh_draw_stage
                                      : refresh_draw_picture)(viewer, (Coarseness){0}, &picture)) {
        report_out_of_memory(&report, NULL);
    } else if (snapshot_save(&picture, buffer_text(&viewer->path), &name, &report)) {
        fprintf(viewer->out, "%s\n", buffer_text(&name));
        fflush(viewer->out);
        viewer_notify(viewer, "Saved %s", buffer_text(&name));
    }
    if (report.errors > 0) {
        viewer_complain(viewer, &report);
        viewer_notify(viewer, "%s", report_text(&report));
    }
    report_free(&report);
    buffer_free(&name);
    picture_free(&picture);
}

static void reload(Viewer *viewer) {
    reloader_refresh(viewer->reloader);
}

// Closes one thing, the frontmost.
static void dismiss(Viewer *viewer) {
    if (viewer->shows_help) {
        viewer->shows_help = false;
    } else if (viewer->warnings_end_at > 0) {
        viewer->warnings_end_at = 0;
    } else if (viewer->pick.primitive_count > 0) {
        viewer->pick = (Pick){0};
        viewer_touch(viewer);
    } else if (viewer->shows_stats) {
        viewer->shows_stats = false;
    } else if (viewer->observer.is_looking) {
        close_stage(viewer);
    }
}

static void quit(Viewer *viewer) {
    viewer->wants_to_quit = true;
}

static void (*const PLAIN_ACTIONS[ACTION_COUNT])(Viewer *viewer) = {
    [ACTION_FRAME_EVERYTHING] = frame_everything,
    [ACTION_RESET] = reset,
    [ACTION_NEXT_CAMERA] = next_camera,
    [ACTION_COPY_VIEW] = copy_view,
    [ACTION_TRACKBALL] = toggle_trackball,
    [ACTION_WIREFRAME] = toggle_wireframe,
    [ACTION_SHADING] = next_shading,
    [ACTION_SAMPLES] = next_samples,
    [ACTION_PASS] = next_pass,
    [ACTION_CONVENTION] = toggle_convention,
    [ACTION_CLOSE_STAGE] = close_stage,
    [ACTION_STATS] = toggle_stats,
    [ACTION_HELP] = toggle_help,
    [ACTION_SAVE] = save,
    [ACTION_RELOAD] = reload,
    [ACTION_DISMISS] = dismiss,
    [ACTION_QUIT] = quit,
};

void action_perform(Viewer *viewer, Action action) {
    switch (action.kind) {
    case ACTION_NONE:
        return;
    case ACTION_ORBIT:
    case ACTION_SLIDE:
    case ACTION_TURN:
    case ACTION_ZOOM:
        move_camera(viewer, action);
        break;
    case ACTION_STEP:
    case ACTION_SKIP:
    case ACTION_PLAY:
    case ACTION_REWIND:
        move_in_time(viewer, action);
        break;
    case ACTION_STAGE:
        open_stage(viewer, (Space)action.amount.x);
        break;
    default:
        PLAIN_ACTIONS[action.kind](viewer);
    }
    viewer->canvas_is_stale = true;
}
