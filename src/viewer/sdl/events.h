// Turns SDL's events into the viewer's actions.
#pragma once

#include "viewer/sdl/window.h"
#include "viewer/viewer.h"

// The keys and the mouse as of the event in hand. SDL's own record may be many events ahead.
typedef struct {
    Uint16 modifiers;
    bool is_repeating; // the last key to go down
    Vec2 pointer;
} Held;

void event_handle(const SDL_Event *event, Held *held, Viewer *viewer, Window *window);
