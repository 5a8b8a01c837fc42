#include "viewer/viewer.h"

#include <stdlib.h>
#include <string.h>

#include "viewer/overlay.h"
#include "viewer/refresh.h"
#include "viewer/seconds.h"

static const double WARNING_SECONDS = 8;
static const double FRAME_SECONDS = 1.0 / 60;

Viewer *viewer_create(const Arguments *arguments, void (*alarm)(void), FILE *out, FILE *err) {
    Viewer *viewer = calloc(1, sizeof *viewer);
    if (!viewer) {
        return NULL;
    }
    viewer->arguments = arguments;
    viewer->out = out;
    viewer->err = err;
    viewer->viewpoint.options = arguments->picture.pose;
    viewer->playback.time = arguments->picture.pose.time;
    viewer->convention = arguments->convention;
    viewer->shows_stats = arguments->stats;
    viewer->options = arguments->picture;
    viewer->options.has_stage = false; // that has a pane of its own
    viewer->render.renderer = renderer_create(arguments->renderer);
    viewer->viewpoint.options.renderer = viewer->render.renderer;
    viewer->reloader = reloader_create(arguments_load_options(arguments), alarm);
    if (!viewer->render.renderer || !viewer->reloader) {
        viewer_destroy(viewer);
        return NULL;
    }
    if (arguments->picture.pose.camera) {
        buffer_print(&viewer->viewpoint.camera_name, "%s", arguments->picture.pose.camera);
    }
    const StageOptions *stage = &arguments->picture.stage;
    if (arguments->picture.has_stage) {
        observer_go_to(&viewer->observer, (Space)stage->position, 0);
    }
    observer_orbit(&viewer->observer, stage->azimuth, stage->elevation);
    viewer_open(viewer, arguments->operands.items[0]);
    return viewer;
}

void viewer_destroy(Viewer *viewer) {
    if (!viewer) {
        return;
    }
    render_context_free(&viewer->render);
    reloader_destroy(viewer->reloader);
    renderer_destroy(viewer->render.renderer);
    viewpoint_free(&viewer->viewpoint);
    cell_font_free(&viewer->font);
    picture_free(&viewer->picture.canvas);
    picture_free(&viewer->stage.canvas);
    picture_free(&viewer->refinement.canvas);
    picture_free(&viewer->canvas);
    report_free(&viewer->messages);
    report_free(&viewer->failure);
    buffer_free(&viewer->path);
    buffer_free(&viewer->notice);
    buffer_free(&viewer->clipboard);
    free(viewer);
}

void viewer_open(Viewer *viewer, const char *path) {
    if (!reloader_open(viewer->reloader, path)) {
        viewer_notify(viewer, "Out of memory");
        return;
    }
    buffer_free(&viewer->path);
    buffer_print(&viewer->path, "%s", path);
    viewer->render.name = command_input_name(buffer_text(&viewer->path));
    viewer->has_heard = false;
    viewer->canvas_is_stale = true;
}

void viewer_set_screen(Viewer *viewer, Screen screen) {
    screen = layout_fit_window(screen, FRAME_MAX_SIDE, FRAME_MAX_SIDE);
    screen.scale = layout_fit_scale(screen);
    const Screen before = viewer->screen;
    if (screen.scale != before.scale) {
        cell_font_resize(&viewer->font, screen.scale); // without memory, there are no panels
    }
    if (screen.scale != before.scale || screen.width != before.width ||
        screen.height != before.height) {
        viewer->screen = screen;
        viewer_touch(viewer);
    }
}

// What the user did to one file does not carry over to another.
static void viewer_forget_file(Viewer *viewer) {
    viewer->viewpoint.is_moved = false;
    buffer_free(&viewer->viewpoint.camera_name);
    viewer->playback = (Playback){0};
    viewer->pick = (Pick){0};
    viewer->picture.pacer = viewer->stage.pacer = (Pacer){0};
}

static void viewer_take_scene(Viewer *viewer, Reload *news, double now) {
    if (news->is_first && viewer->viewpoint.scene) {
        viewer_forget_file(viewer);
    }
    viewer_touch(viewer);
    viewpoint_set_scene(&viewer->viewpoint, news->scene, &news->report);
    viewer->load_seconds = news->seconds;
    viewer->is_unseen = true;
    viewer->next_frame_at = now; // a save waits for no frame's turn
    const PoseOptions *flags = &viewer->arguments->picture.pose;
    viewer->scene_width = flags->width > 0 ? flags->width : news->width;
    viewer->scene_height = flags->height > 0 ? flags->height : news->height;

    Playback *playback = &viewer->playback;
    playback->duration = scene_duration(news->scene);
    playback->is_playing = playback->is_playing && scene_is_animated(news->scene);
    if (news->is_first && viewer->arguments->presentation.turntable > 0) {
        playback_toggle(playback, now);
    }
}

void viewer_take_news(Viewer *viewer, double now) {
    Reload news;
    if (!reloader_take(viewer->reloader, &news)) {
        return;
    }
    if (news.scene) {
        viewer_take_scene(viewer, &news, now);
    }
    if (strcmp(report_text(&news.report), report_text(&viewer->messages)) != 0) {
        viewer_complain(viewer, &news.report);
        viewer->warnings_end_at = news.report.warnings > 0 ? now + WARNING_SECONDS : 0;
    }
    if (viewer->messages.errors > 0 && news.report.errors == 0) {
        fputs("hither: no mistakes now\n", viewer->err);
        fflush(viewer->err);
    }
    report_free(&viewer->messages);
    viewer->messages = news.report;
    viewer->has_heard = viewer->canvas_is_stale = true;
}

static bool viewer_is_moving(const Viewer *viewer) {
    return viewer->playback.is_playing || observer_is_travelling(&viewer->observer) ||
           viewer->picture.is_stale || viewer->stage.is_stale;
}

static void viewer_advance(Viewer *viewer, double now) {
    playback_advance(&viewer->playback, now);
    if (viewer->viewpoint.options.time != viewer->playback.time) {
        viewer->viewpoint.options.time = viewer->playback.time;
        viewer_touch(viewer);
    }
    if (observer_is_travelling(&viewer->observer)) {
        observer_advance(&viewer->observer, now);
        viewer->stage.is_stale = true;
    }
}

// Whether `*end_at` has just passed. 0 stands for a moment that is long gone.
static bool moment_passes(double *end_at, double now) {
    const bool passes = *end_at > 0 && now >= *end_at;
    *end_at = passes ? 0 : *end_at;
    return passes;
}

bool viewer_update(Viewer *viewer, double now) {
    viewer->canvas_is_stale |= moment_passes(&viewer->notice_ends_at, now);
    viewer->canvas_is_stale |= moment_passes(&viewer->warnings_end_at, now);
    if (viewer_is_moving(viewer)) {
        if (now < viewer->next_frame_at) {
            return false;
        }
        viewer->next_frame_at = fmax(viewer->next_frame_at + FRAME_SECONDS, now);
        viewer_advance(viewer, now);
        viewer->layout = overlay_layout(viewer);
        refresh_moving(viewer);
    } else if (now >= viewer->refine_at) {
        refresh_finely(viewer);
    }
    if (!viewer->canvas_is_stale) {
        return false;
    }
    viewer->canvas_is_stale = false;
    return overlay_compose(viewer);
}

double viewer_deadline(const Viewer *viewer) {
    if (viewer_is_moving(viewer)) {
        return viewer->next_frame_at;
    }
    const bool is_coarse = viewer->picture.is_coarse || viewer->stage.is_coarse;
    return fmin(is_coarse ? viewer->refine_at : INFINITY,
                fmin(viewer->notice_ends_at > 0 ? viewer->notice_ends_at : INFINITY,
                     viewer->warnings_end_at > 0 ? viewer->warnings_end_at : INFINITY));
}
