// An SDL window that shows a canvas, pixel for pixel.
#pragma once

#include <SDL.h>

#include "base/report.h"
#include "viewer/layout.h"

typedef struct {
    SDL_Window *handle;
    SDL_Renderer *renderer;
    SDL_Texture *texture;
    int texture_width, texture_height;
    int asked_width, asked_height;
    double desktop_scale; // on top of the ratio of pixels to units
} Window;

// Starts SDL. Fails, pointing to `render`, unless there is a display that someone could see.
bool window_connect(Report *report);

// Sizes are in the desktop's units, and shrink to fit the screen.
//
// The window stays until the program ends. On X11, SDL wakes itself by messages to its own window,
// and one that arrives after the window is destroyed is a fatal error.
bool window_open(Window *window, int width, int height, Report *report);
// Asking for the same size again does nothing, so the user's own resizing stands.
void window_ask_size(Window *window, int width, int height);
void window_name_file(Window *window, const char *path);

Screen window_screen(const Window *window);
// From the units of mouse events to real pixels.
Vec2 window_pixel(const Window *window, int x, int y);
bool window_is_minimized(const Window *window);

bool window_show(Window *window, const Picture *canvas, Report *report);
