// Everything that the live window is, apart from the window: it takes saves, keys and drags, and
// keeps a canvas up to date. The files in sdl/ show that canvas.
//
//     reloader → shot → easel → picture ───┐
//                  └──→ stage view ────────┼─→ overlay → canvas
//                                panels ───┘
#pragma once

#include <stdio.h>

#include "viewer/easel.h"
#include "viewer/font.h"
#include "viewer/layout.h"
#include "viewer/observer.h"
#include "viewer/pick.h"
#include "viewer/playback.h"
#include "viewer/reloader.h"
#include "viewer/sheet.h"
#include "viewer/shot.h"

// One of the two pictures in the window.
typedef struct {
    Canvas canvas;
    Pacer pacer;
    bool is_stale, is_coarse;
} Pane;

// The full picture, being drawn out of sight while the coarse one shows.
typedef struct {
    Canvas canvas;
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

    Shot shot;
    Playback playback;
    Observer observer;
    Pick pick;
    Drag drag;
    Convention convention;
    bool uses_trackball, shows_help, shows_stats;
    Buffer notice; // a line that shows for a moment
    double notice_ends_at;

    Easel easel;
    Pane picture, stage;
    StageView *stage_view;
    size_t stage_object;    // that it shows in object space
    double stage_remake_at; // a slow one is not made again for every moving frame
    Refinement refinement;
    RenderStats stats;
    double draw_seconds;
    double next_frame_at, refine_at;

    Screen screen;
    Layout layout;
    Font *font;
    Sheet sheet; // each panel in turn
    Canvas canvas;
    bool canvas_is_stale;

    // For the window to act on.
    int scene_width, scene_height; // 0 until a scene has loaded
    Buffer clipboard;              // to be copied, if not empty
    bool wants_to_quit;
} Viewer;

// Starts loading the first operand. `alarm` is called from another thread when there is
// news to take. Returns NULL when memory runs out.
Viewer *viewer_create(const Arguments *arguments, void (*alarm)(void), FILE *out, FILE *err);
void viewer_destroy(Viewer *viewer);

void viewer_open(Viewer *viewer, const char *path);
void viewer_set_screen(Viewer *viewer, Screen screen);

// Takes in the last load, if there has been one.
void viewer_take_news(Viewer *viewer, double now);
// Does what is due, and returns whether the canvas has changed.
bool viewer_update(Viewer *viewer, double now);
// When viewer_update next has work of its own; infinite if never.
double viewer_deadline(const Viewer *viewer);

// To be called when what the picture shows has changed.
void viewer_touch(Viewer *viewer);
void viewer_notify(Viewer *viewer, const char *format, ...) PRINTF_LIKE(2, 3);
// Prints the report on the terminal.
void viewer_complain(const Viewer *viewer, const Report *report);

StageOptions viewer_stage_options(const Viewer *viewer);
// Where the picked point is in each space. False if nothing in this frame is picked.
bool viewer_trace_pick(const Viewer *viewer, PointTrace *trace);
