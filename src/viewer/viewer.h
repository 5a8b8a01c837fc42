// Everything that the live window is, apart from the window: it takes saves, keys and drags, and
// keeps a canvas up to date. The files in sdl/ show that canvas.
//
//     reloader → viewpoint → render_scene ─┬─→ picture ─────┐
//                                          └─→ stage view ──┼─→ overlay → canvas
//                                              panels ──────┘
#pragma once

#include "viewer/state.h"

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
