// X11 counts in real pixels, and desktops tell their scale only through the `Xft.dpi` setting.
#pragma once

#include <SDL.h>

// 1 if it is not set, or the window is not X11's.
double x11_scale(SDL_Window *window);
