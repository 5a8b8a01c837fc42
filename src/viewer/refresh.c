#include "viewer/refresh.h"

#include <string.h>

#include "render/objects.h"
#include "viewer/seconds.h"

// Longer than the gaps in a slow drag or between a key's repeats.
static const double REST_SECONDS = 0.12;

// The same failure in frame after frame is printed once.
static void viewer_set_failure(Viewer *viewer, Report failure) {
    if (failure.errors == 0) {
        report_free(&failure); // its warnings came with the load
    }
    if (strcmp(report_text(&failure), report_text(&viewer->failure)) != 0) {
        viewer_complain(viewer, &failure);
    }
    report_free(&viewer->failure);
    viewer->failure = failure;
}

static void viewer_fail_to_draw(Viewer *viewer) {
    Report failure = {0};
    render_report_failure(viewer->viewpoint.frame, buffer_text(&viewer->path), &failure);
    viewer_set_failure(viewer, failure);
    viewer->picture.is_coarse = viewer->stage.is_coarse = false;
}

static const Frame *viewer_pose(Viewer *viewer) {
    viewpoint_set_size(&viewer->viewpoint, viewer->screen.width, viewer->screen.height);
    Report report = {0};
    const Frame *frame = viewpoint_pose(&viewer->viewpoint, &report);
    viewer_set_failure(viewer, report);
    return frame;
}

// The draws that --object names. False without that flag, or after reporting an error.
static bool viewer_find_named(const Viewer *viewer, const Frame *frame, Frame *named,
                              Report *report) {
    const char *argument = viewer->arguments->picture.object;
    return argument && object_draws_by_name(viewer->viewpoint.scene, frame, argument,
                                            viewer->render.name, named, report);
}

// Once after each load. A blank window, or the wrong object, would otherwise look like a fault.
static void viewer_warn_of_picture(Viewer *viewer, const Frame *frame) {
    if (!viewer->is_unseen) {
        return;
    }
    viewer->is_unseen = false;
    Report report = {0};
    viewer_find_named(viewer, frame, &(Frame){0}, &report);
    if (viewer->options.method == METHOD_RASTER && viewer->stats.spans == 0) {
        report_warning(&report, place_file(viewer->render.name), "nothing is in view");
        viewer_notify(viewer, "Nothing is in view; F frames everything");
    }
    render_warn_of_layers(&viewer->render, &report);
    viewer_complain(viewer, &report);
    report_free(&report);
}

static void viewer_record_stats(Viewer *viewer, double seconds) {
    viewer->stats = renderer_stats(viewer->render.renderer);
    viewer->draw_seconds = seconds;
}

// With a frame and a stage view at hand, only memory or a texture can fail.
// The totals are this picture's.
static bool viewer_render(Viewer *viewer, PictureOptions options, Picture *picture) {
    Report unheard = {0};
    viewer->shown_frame = viewer_shown_frame(viewer, viewer->viewpoint.frame);
    options.frame = options.has_stage ? viewer->viewpoint.frame : &viewer->shown_frame;
    options.time_steps = viewer->shows_stats;
    viewer->render.totals = (RenderTotals){0};
    const bool drawn = render_scene(&viewer->render, &options, picture, &unheard);
    report_free(&unheard);
    return drawn;
}

bool refresh_draw_picture(Viewer *viewer, Coarseness coarseness, Picture *picture) {
    PictureOptions options = viewer->options;
    options.coarseness = coarseness;
    return viewer_render(viewer, options, picture);
}

static bool picture_draw_moving(Viewer *viewer, const Frame *frame) {
    Pane *pane = &viewer->picture;
    pane->is_coarse = pane->pacer.level > 0;
    viewer->refinement.bands_done = 0;
    if (!refresh_draw_picture(viewer, pacer_coarseness(&pane->pacer), &pane->canvas)) {
        return false;
    }
    viewer_record_stats(viewer, viewer->render.totals.draw_seconds);
    viewer_warn_of_picture(viewer, frame);
    pacer_record_moving(&pane->pacer, viewer->draw_seconds);
    return true;
}

// Object space shows what was clicked, or else the largest of what --object names, or of all.
static size_t stage_choose_object(const Viewer *viewer, const Frame *frame) {
    if (pick_is_in(&viewer->pick, frame)) {
        return viewer->pick.object;
    }
    Frame named;
    Report unheard = {0}; // it was said when the scene was loaded
    const bool is_named = viewer_find_named(viewer, frame, &named, &unheard);
    report_free(&unheard);
    return stage_default_object(is_named ? &named : frame);
}

static bool stage_prepare(Viewer *viewer) {
    if (!viewer->render.stage_view) {
        const Frame *frame = viewer->viewpoint.frame;
        const double started_at = clock_seconds();
        viewer->stage_object = stage_choose_object(viewer, frame);
        render_keep_stage(&viewer->render, frame, viewer->stage_object);
        const double finished_at = clock_seconds();
        viewer->stage_remake_at = finished_at + pacer_respite(finished_at - started_at);
    }
    return viewer->render.stage_view != NULL;
}

bool refresh_draw_stage(Viewer *viewer, Coarseness coarseness, Picture *picture) {
    const PictureOptions options = {
        .has_stage = true, .stage = viewer_stage_options(viewer), .coarseness = coarseness};
    return stage_prepare(viewer) && viewer_render(viewer, options, picture);
}

static bool stage_draw_moving(Viewer *viewer) {
    Pane *pane = &viewer->stage;
    if (!viewer->render.stage_view && clock_seconds() < viewer->stage_remake_at) {
        pane->is_coarse = true; // the old picture stands in
        return true;
    }
    pane->is_coarse = pane->pacer.level > 0;
    const bool drawn = refresh_draw_stage(viewer, pacer_coarseness(&pane->pacer), &pane->canvas);
    pacer_record_moving(&pane->pacer, viewer->render.totals.draw_seconds);
    return drawn;
}

void refresh_moving(Viewer *viewer) {
    const Frame *frame = viewer_pose(viewer);
    const bool needs_picture = frame && viewer->picture.is_stale;
    const bool needs_stage = frame && viewer->stage.is_stale && viewer->observer.is_looking;
    viewer->picture.is_coarse = viewer->picture.is_coarse && frame;
    viewer->stage.is_coarse = viewer->stage.is_coarse && frame && viewer->observer.is_looking;
    viewer->picture.is_stale = viewer->stage.is_stale = false;
    if ((needs_picture && !picture_draw_moving(viewer, frame)) ||
        (needs_stage && !stage_draw_moving(viewer))) {
        viewer_fail_to_draw(viewer);
    }
    viewer->refine_at = clock_seconds() + REST_SECONDS;
    viewer->canvas_is_stale = true;
}

static void picture_show_refinement(Viewer *viewer) {
    Pane *pane = &viewer->picture;
    Refinement *refinement = &viewer->refinement;
    const Picture coarse = pane->canvas;
    pane->canvas = refinement->canvas;
    refinement->canvas = coarse;
    pane->is_coarse = false;
    pacer_record_full(&pane->pacer, refinement->seconds);
    viewer_record_stats(viewer, refinement->seconds);
    viewer->canvas_is_stale = true;
}

static bool picture_refine(Viewer *viewer) {
    Refinement *refinement = &viewer->refinement;
    if (refinement->bands_done == 0) {
        // The statistics must be those of one whole picture.
        refinement->band_count = viewer->shows_stats ? 1 : pacer_band_count(&viewer->picture.pacer);
        refinement->seconds = 0;
    }
    PictureOptions options = viewer->options;
    options.band = refinement->bands_done;
    options.band_count = refinement->band_count;
    if (!viewer_render(viewer, options, &refinement->canvas)) {
        return false;
    }
    refinement->seconds += viewer->render.totals.draw_seconds;
    if (++refinement->bands_done == refinement->band_count) {
        picture_show_refinement(viewer);
    }
    return true;
}

static bool stage_refine(Viewer *viewer) {
    if (!refresh_draw_stage(viewer, (Coarseness){0}, &viewer->stage.canvas)) {
        return false;
    }
    pacer_record_full(&viewer->stage.pacer, viewer->render.totals.draw_seconds);
    viewer->stage.is_coarse = false;
    viewer->canvas_is_stale = true;
    return true;
}

void refresh_finely(Viewer *viewer) {
    const bool has_memory = viewer->stage.is_coarse
                                ? stage_refine(viewer)
                                : !viewer->picture.is_coarse || picture_refine(viewer);
    if (!has_memory) {
        viewer_fail_to_draw(viewer);
        viewer->canvas_is_stale = true;
    }
}
