// What the parts of the viewer share.
#pragma once

#include <stdio.h>

#include "arguments/arguments.h"
#include "viewer/cell_font.h"
#include "viewer/layout.h"
#include "viewer/observer.h"
#include "viewer/pacer.h"
#include "viewer/pick.h"
#include "viewer/playback.h"
#include "viewer/reloader.h"
#include "viewer/text_grid.h"
#include "viewer/viewpoint.h"

// One of the two pictures in the window.
typedef struct {
    Picture canvas;
    Pacer pacer;
    bool is_stale, is_coarse;
} Pane;

// The full picture, being drawn out of sight while the coarse one shows.
typedef struct {
    Picture canvas;
    int bands_done, band_count;
    double seconds;
} Refinement;

typedef enum { DRAG_NONE, DRAG_ROTATE, DRAG_PAN, DRAG_TURN, DRAG_OBSERVE, DRAG_SCRUB } DragKind;

typedef struct {
    DragKind kind;
    Vec2 last;
    bool has_moved;   // far enough not to be a click
    double time_span; // of the timeline, which must not change under the pointer
} Drag;

typedef struct {
    const Arguments *arguments;
    FILE *out, *err; // the terminal
    Buffer path;
    Reloader *reloader;
    double load_seconds;
    Report messages; // of the last load
    Report failure;  // of the last drawing
    double warnings_end_at;
    bool has_heard; // from the reloader
    bool is_unseen; // the scene has not been drawn since it was loaded

    Viewpoint viewpoint;
    Playback playback;
    Observer observer;
    Pick pick;
    Drag drag;
    Convention convention;
    bool uses_trackball, shows_help, shows_stats;
    Buffer notice; // a line that shows for a moment
    double notice_ends_at;

    RenderContext render;
    PictureOptions options; // of the picture; the pose is the viewpoint's
    Frame shown_frame;      // of its last drawing
    Pane picture, stage;
    size_t stage_object;    // that the stage view shows in object space
    double stage_remake_at; // a slow one is not made again for every moving frame
    Refinement refinement;
    RenderStats stats;
    double draw_seconds;
    double next_frame_at, refine_at;

    Screen screen;
    Layout layout;
    CellFont font;
    TextGrid grid; // each panel in turn
    Picture canvas;
    bool canvas_is_stale;

    // For the window to act on.
    int scene_width, scene_height; // 0 until a scene has loaded
    Buffer clipboard;              // to be copied, if not empty
    bool wants_to_quit;
} Viewer;

// To be called when what the picture shows has changed.
void viewer_touch(Viewer *viewer);
void viewer_notify(Viewer *viewer, const char *format, ...) PRINTF_LIKE(2, 3);
// Prints the report on the terminal.
void viewer_complain(const Viewer *viewer, const Report *report);

// The scene is always posed at the window's size, so that no number changes when a stage view
// shrinks the picture. These give how much of that size is left, and a pose shrunk to it.
Vec2 viewer_picture_share(const Viewer *viewer);
Frame viewer_shown_frame(const Viewer *viewer, const Frame *posed);

StageOptions viewer_stage_options(const Viewer *viewer);
// Where the picked point is in each space. False if nothing in this frame is picked.
bool viewer_trace_pick(const Viewer *viewer, PointTrace *trace);
