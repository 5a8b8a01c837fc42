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
    Camera *camera = shot_grab_camera(&viewer->shot);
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
    if (!viewer->shot.scene || !scene_is_animated(viewer->shot.scene)) {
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
    shot_frame_everything(&viewer->shot);
    viewer_touch(viewer);
}

static void reset(Viewer *viewer) {
    shot_reset_camera(&viewer->shot);
    observer_reset(&viewer->observer);
    viewer_touch(viewer);
}

static void next_camera(Viewer *viewer) {
    Shot *shot = &viewer->shot;
    if (!shot->scene || scene_camera_count(shot->scene) < 2) {
        viewer_notify(viewer, "This scene has one camera");
        return;
    }
    shot_next_camera(shot);
    const char *name = scene_camera_name(shot->scene, shot->camera);
    viewer_notify(viewer, "Camera: %s", name[0] ? name : "the first");
    viewer_touch(viewer);
}

static void copy_view(Viewer *viewer) {
    buffer_free(&viewer->clipboard);
    if (shot_write_camera(&viewer->shot, &viewer->clipboard)) {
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
    viewer->shot.options.wireframe = !viewer->shot.options.wireframe;
    viewer_notify(viewer, "Wireframe: %s", viewer->shot.options.wireframe ? "on" : "off");
    viewer_touch(viewer);
}

// From the plainest to the richest, then back to each material's own.
static void next_shading(Viewer *viewer) {
    static const char *const NAMES[] = {[SHADING_UNLIT] = "unlit",
                                        [SHADING_FLAT] = "flat",
                                        [SHADING_GOURAUD] = "gouraud",
                                        [SHADING_PHONG] = "phong"};
    PoseOptions *options = &viewer->shot.options;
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
    PoseOptions *options = &viewer->shot.options;
    const Frame *frame = shot_frame(&viewer->shot);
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
    Easel *easel = &viewer->easel;
    if (!easel->has_pass) {
        easel->has_pass = true;
        easel->pass = PASS_DEPTH;
    } else if (easel->pass == PASS_OVERDRAW) {
        easel->has_pass = false;
    } else {
        easel->pass++;
    }
    viewer_notify(viewer, "Pass: %s", easel->has_pass ? NAMES[easel->pass] : "color");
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

// Drawn afresh, since what is on the screen may be coarse.
static bool draw_for_saving(Viewer *viewer, const Frame *frame, Canvas *picture) {
    if (viewer->observer.is_looking) {
        return refresh_stage_view(viewer) &&
               easel_draw_stage(&viewer->easel, viewer->stage_view, viewer_stage_options(viewer),
                                (Coarseness){0}, picture);
    }
    return easel_draw(&viewer->easel, frame, (Coarseness){0}, picture);
}

static void save(Viewer *viewer) {
    const Frame *frame = shot_frame(&viewer->shot);
    if (!frame) {
        viewer_notify(viewer, "There is no picture to save");
        return;
    }
    Canvas picture = {0};
    Buffer name = {0};
    Report report = {0};
    if (!draw_for_saving(viewer, frame, &picture)) {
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
    canvas_free(&picture);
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
