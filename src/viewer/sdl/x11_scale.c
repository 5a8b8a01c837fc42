#include "viewer/sdl/x11_scale.h"

#include <SDL_syswm.h>

#include "math/vec.h"

enum { USUAL_DPI = 96 };

// SDL's own figure comes from the monitor's size in millimetres, which says nothing of what the
// user chose. SDL has loaded Xlib already, so this only borrows a function from it.
double x11_scale(SDL_Window *window) {
    double dpi = USUAL_DPI;
#ifdef SDL_VIDEO_DRIVER_X11
    SDL_SysWMinfo info = {0};
    SDL_VERSION(&info.version)
    if (!SDL_GetWindowWMInfo(window, &info) || info.subsystem != SDL_SYSWM_X11) {
        return 1;
    }
    void *xlib = SDL_LoadObject("libX11.so.6");
    const union {
        void *address;
        char *(*call)(Display *display, const char *program, const char *option);
    } get_default = {xlib ? SDL_LoadFunction(xlib, "XGetDefault") : NULL};
    const char *setting =
        get_default.call ? get_default.call(info.info.x11.display, "Xft", "dpi") : NULL;
    dpi = setting ? SDL_atof(setting) : dpi;
    SDL_UnloadObject(xlib);
#endif
    return clamp(dpi / USUAL_DPI, 1, 4);
}
