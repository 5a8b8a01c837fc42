#include "viewer/pointer.h"

#include "viewer/actions.h"
#include "viewer/navigator.h"
#include "viewer/panels.h"

static const double CLICK_SLACK = 3; // pixels that a click may wander
static const double WHEEL_ZOOM = 1.15;

// From the window's pixels to those of the camera, which are smaller beside a stage view.
static Vec2 camera_pixels(const Viewer *viewer, Vec2 pixels) {
    const Vec2 share = viewer_picture_share(viewer);
    return (Vec2){pixels.x / share.x, pixels.y / share.y};
}

static Vec2 picture_position(const Viewer *viewer, Vec2 position) {
    return (Vec2){position.x - viewer->layout.picture.x, position.y - viewer->layout.picture.y};
}

static void scrub(Viewer *viewer, Vec2 position) {
    const Rect track = viewer->layout.track;
    const double share = clamp((position.x - track.x) / track.width, 0, 1);
    playback_seek(&viewer->playback, share * viewer->drag.time_span);
    viewer_touch(viewer);
}

void pointer_press(Viewer *viewer, Vec2 position, DragKind wanted) {
    const Layout *layout = &viewer->layout;
    viewer->drag = (Drag){.last = position, .time_span = playback_span(&viewer->playback)};
    if (rect_contains(layout->timeline, position)) {
        if (position.x < layout->timeline.x + layout->timeline.height) {
            action_perform(viewer, (Action){.kind = ACTION_PLAY});
            return;
        }
        viewer->drag.kind = DRAG_SCRUB;
        viewer->drag.has_moved = true;
        scrub(viewer, position);
    } else if (rect_contains(layout->stage, position)) {
        viewer->drag.kind = DRAG_OBSERVE;
    } else if (rect_contains(layout->picture, position)) {
        viewer->drag.kind = wanted;
    }
}

// A drag across the height of the window is half a turn.
static Vec2 drag_angles(const Viewer *viewer, Vec2 pixels) {
    const double per_pixel = PI / viewer->screen.height;
    return (Vec2){-pixels.x * per_pixel, pixels.y * per_pixel};
}

static void drag_camera(Viewer *viewer, Vec2 position, Vec2 pixels) {
    Camera *camera = viewpoint_grab_camera(&viewer->viewpoint);
    if (!camera) {
        return;
    }
    const Vec2 angles = drag_angles(viewer, pixels);
    if (viewer->drag.kind == DRAG_PAN) {
        camera_pan(camera, camera_pixels(viewer, pixels));
    } else if (viewer->drag.kind == DRAG_TURN) {
        camera_turn(camera, (Vec3){angles.x / 4, angles.y / 4, 0});
    } else if (viewer->uses_trackball) {
        camera_roll_ball(camera, camera_pixels(viewer, picture_position(viewer, viewer->drag.last)),
                         camera_pixels(viewer, picture_position(viewer, position)));
    } else {
        camera_orbit(camera, angles.x, angles.y);
    }
    viewer_touch(viewer);
}

void pointer_move(Viewer *viewer, Vec2 position) {
    Drag *drag = &viewer->drag;
    const Vec2 pixels = {position.x - drag->last.x, position.y - drag->last.y};
    if (drag->kind == DRAG_NONE ||
        (!drag->has_moved && hypot(pixels.x, pixels.y) <= CLICK_SLACK * viewer->screen.scale)) {
        return;
    }
    if (drag->kind == DRAG_SCRUB) {
        scrub(viewer, position);
    } else if (drag->kind == DRAG_OBSERVE) {
        const Vec2 angles = drag_angles(viewer, pixels);
        observer_orbit(&viewer->observer, angles.x, angles.y);
        viewer->stage.is_stale = true;
    } else {
        drag_camera(viewer, position, pixels);
    }
    drag->has_moved = true;
    drag->last = position;
}

static void pick_print(Viewer *viewer) {
    PointTrace trace;
    if (viewer_trace_pick(viewer, &trace)) {
        Buffer text = {0};
        grid_start(&viewer->grid, GRID_MAX_COLUMNS, GRID_MAX_ROWS);
        panel_write_pick(viewer, &trace, &viewer->grid);
        grid_to_text(&viewer->grid, &text);
        fputs(buffer_text(&text), viewer->out);
        fflush(viewer->out);
        buffer_free(&text);
    }
}

static void click(Viewer *viewer, Vec2 position) {
    const Frame *frame = viewpoint_frame(&viewer->viewpoint);
    if (!frame) {
        return;
    }
    const Vec2 pixel = picture_position(viewer, position);
    const Frame shown = viewer_shown_frame(viewer, frame);
    viewer->pick = pick_at(viewer->render.renderer, &shown, viewer->options.breakage, (int)pixel.x,
                           (int)pixel.y);
    pick_print(viewer);
    viewer->canvas_is_stale = true;
    if (viewer->observer.is_looking) {
        viewer_touch(viewer); // object space shows what was clicked
    }
}

void pointer_release(Viewer *viewer) {
    if (viewer->drag.kind == DRAG_ROTATE && !viewer->drag.has_moved) {
        click(viewer, viewer->drag.last);
    }
    viewer->drag.kind = DRAG_NONE;
}

void pointer_scroll(Viewer *viewer, Vec2 position, double notches) {
    const double factor = pow(WHEEL_ZOOM, notches);
    if (rect_contains(viewer->layout.stage, position)) {
        observer_zoom(&viewer->observer, factor);
        viewer->stage.is_stale = true;
        return;
    }
    Camera *camera = viewpoint_grab_camera(&viewer->viewpoint);
    if (camera) {
        camera_zoom(camera, factor);
        viewer_touch(viewer);
    }
}
