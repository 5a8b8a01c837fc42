#include "viewer/session.h"

#include <stdlib.h>

#include "arguments/parser.h"
#include "support/check.h"
#include "support/scratch.h"
#include "viewer/display.h"
#include "viewer/pointer.h"
#include "viewer/seconds.h"

static void ignore_alarm(void) {
}

void session_settle(Session *session) {
    Viewer *viewer = session->viewer;
    viewer_take_news(viewer, clock_seconds() + session->skipped);
    for (int step = 0; step == 0 || viewer_deadline(viewer) < INFINITY; step++) {
        assert_true(step < 100);
        session->skipped += 10;
        viewer_update(viewer, clock_seconds() + session->skipped);
    }
}

Session *session_start(const char *const *words) {
    static char *argv[16] = {"hither", "view"};
    int argc = 2;
    for (; words[argc - 2]; argc++) {
        argv[argc] = (char *)words[argc - 2];
    }
    argv[argc] = NULL;
    Session *session = calloc(1, sizeof *session);
    assert_non_null(session);
    Report report = {0};
    assert_true(arguments_parse(argc, argv, &session->arguments, &report));
    FILE *terminal = fopen(scratch_path("terminal"), "w");
    Viewer *viewer = viewer_create(&session->arguments, ignore_alarm, terminal, terminal);
    assert_non_null(viewer);
    session->viewer = viewer;
    for (const double since = clock_seconds(); !viewer->has_heard;) {
        assert_true(patience_remains(since));
        viewer_take_news(viewer, clock_seconds());
    }
    const bool has_size = viewer->scene_width > 0;
    viewer_set_screen(viewer, has_size ? (Screen){viewer->scene_width, viewer->scene_height, 1}
                                       : (Screen){160, 120, 1});
    session_settle(session);
    return session;
}

void session_end(Session *session) {
    FILE *terminal = session->viewer->out;
    viewer_destroy(session->viewer);
    fclose(terminal);
    arguments_free(&session->arguments);
    free(session);
}

void session_press(Session *session, ActionKind kind, double amount) {
    action_perform(session->viewer, (Action){kind, {amount, 0, 0}});
    session_settle(session);
}

void session_drag(Session *session, Vec2 from, Vec2 to) {
    pointer_press(session->viewer, from, DRAG_ROTATE);
    pointer_move(session->viewer, to);
    pointer_release(session->viewer);
    session_settle(session);
}

const char *session_terminal(void) {
    return scratch_read(scratch_path("terminal")).bytes;
}

void session_await_message(Session *session, const char *part) {
    for (const double since = clock_seconds(); patience_remains(since);) {
        session_settle(session);
        if (strstr(report_text(&session->viewer->messages), part)) {
            return;
        }
    }
    assert_contains(report_text(&session->viewer->messages), part);
}

double picture_share_differing(const Picture *a, const Picture *b) {
    if (a->width != b->width || a->height != b->height) {
        return 1;
    }
    int count = 0;
    for (int i = 0; i < a->width * a->height; i++) {
        const Pixel p = a->pixels[i];
        const Pixel q = b->pixels[i];
        count += abs(p.r - q.r) + abs(p.g - q.g) + abs(p.b - q.b) > 6;
    }
    return (double)count / (a->width * a->height);
}

static Picture picture_from_scene(Renderer *renderer, const char *text, PoseOptions options) {
    Report report = {0};
    Scene *scene = scene_parse(text, strlen(text), "expected", (LoadOptions){0}, &report);
    const Frame *frame = scene ? scene_pose(scene, options, &report) : NULL;
    assert_string_equal(report.errors > 0 ? report_text(&report) : "", "");
    assert_non_null(frame);
    Picture canvas = {0};
    assert_true(picture_resize(&canvas, frame->width, frame->height));
    assert_true(
        renderer_draw(renderer, frame, (RenderOptions){0}, canvas.pixels, (size_t)frame->width));
    scene_destroy(scene);
    report_free(&report);
    return canvas;
}

void session_await_picture(Session *session, const char *text, PoseOptions options) {
    Viewer *viewer = session->viewer;
    Picture expected = picture_from_scene(viewer->render.renderer, text, options);
    session_settle(session);
    for (const double since = clock_seconds();
         picture_share_differing(&viewer->picture.canvas, &expected) > 0.001;) {
        if (!patience_remains(since)) {
            fail_msg("never showed:\n%s\n%s", text, report_text(&viewer->messages));
        }
        session_settle(session);
    }
    picture_free(&expected);
}
