#include "viewer/state.h"

#include "viewer/seconds.h"

static const double NOTICE_SECONDS = 2;

void viewer_touch(Viewer *viewer) {
    viewpoint_touch(&viewer->viewpoint);
    render_drop_stage(&viewer->render);
    viewer->picture.is_stale = viewer->stage.is_stale = viewer->canvas_is_stale = true;
}

void viewer_notify(Viewer *viewer, const char *format, ...) {
    buffer_free(&viewer->notice);
    va_list arguments;
    va_start(arguments, format);
    buffer_print_list(&viewer->notice, format, arguments);
    va_end(arguments);
    viewer->notice_ends_at = clock_seconds() + NOTICE_SECONDS;
    viewer->canvas_is_stale = true;
}

void viewer_complain(const Viewer *viewer, const Report *report) {
    fputs(report_text(report), viewer->err);
    fflush(viewer->err);
}

Vec2 viewer_picture_share(const Viewer *viewer) {
    return (Vec2){(double)viewer->layout.picture.width / viewer->screen.width,
                  (double)viewer->layout.picture.height / viewer->screen.height};
}

Frame viewer_shown_frame(const Viewer *viewer, const Frame *posed) {
    const Vec2 share = viewer_picture_share(viewer);
    const Rect view = posed->camera.viewport;
    Frame shown = *posed;
    shown.width = viewer->layout.picture.width;
    shown.height = viewer->layout.picture.height;
    shown.camera.viewport = (Rect){(int)lround(view.x * share.x), (int)lround(view.y * share.y),
                                   (int)fmax(round(view.width * share.x), 1),
                                   (int)fmax(round(view.height * share.y), 1)};
    return shown;
}

StageOptions viewer_stage_options(const Viewer *viewer) {
    StageOptions options = observer_options(&viewer->observer);
    options.convention = viewer->convention;
    options.width = viewer->layout.stage.width;
    options.height = viewer->layout.stage.height;
    return options;
}

bool viewer_trace_pick(const Viewer *viewer, PointTrace *trace) {
    const Frame *frame = viewer->viewpoint.frame;
    if (!frame || !pick_is_in(&viewer->pick, frame)) {
        return false;
    }
    *trace = pick_trace(&viewer->pick, viewer->viewpoint.scene, frame, viewer->convention);
    return true;
}
