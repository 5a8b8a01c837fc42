// A viewer with no window, driven as the window would drive it.
#pragma once

#include "viewer/actions.h"

typedef struct {
    Arguments arguments;
    Viewer *viewer;
    double skipped; // seconds that the viewer believes to have passed
} Session;

// `words` follow `hither view` and end in NULL. Waits for the first load, at the scene's size.
Session *session_start(const char *const *words);
void session_end(Session *session);

// Runs the viewer until it has nothing left to do.
void session_settle(Session *session);
void session_press(Session *session, ActionKind kind, double amount);
void session_drag(Session *session, Vec2 from, Vec2 to);
// What the viewer has printed, on either stream.
const char *session_terminal(void);

// Both wait for the reloader as long as need be.
void session_await_message(Session *session, const char *part);
// Until the picture is that of this scene text, give or take a rounded camera.
void session_await_picture(Session *session, const char *text, PoseOptions options);

// Of pixels that differ by more than a little; all, if the sizes do.
double picture_share_differing(const Picture *a, const Picture *b);
