#include "viewer/sdl/window.h"

#include <string.h>

#include "base/path.h"
#include "viewer/sdl/x11_scale.h"

static bool variable_is_set(const char *name) {
    const char *value = SDL_getenv(name);
    return value && value[0];
}

static bool driver_is(const char *name) {
    return strcmp(SDL_GetCurrentVideoDriver(), name) == 0;
}

// Left to itself, SDL falls back on drivers that draw into nothing. It also prefers X11, where a
// Wayland desktop would blur the window to scale it.
static bool video_start(void) {
    if (variable_is_set("SDL_VIDEODRIVER")) {
        return SDL_VideoInit(NULL) == 0 && !driver_is("offscreen") && !driver_is("dummy") &&
               !driver_is("evdev");
    }
    return (variable_is_set("WAYLAND_DISPLAY") && SDL_VideoInit("wayland") == 0) ||
           (variable_is_set("DISPLAY") && SDL_VideoInit("x11") == 0);
}

bool window_connect(Report *report) {
    // SDL's defaults are a game's.
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    if (SDL_Init(SDL_INIT_EVENTS) != 0 || !video_start()) {
        return report_error(report, (Place){0},
                            "there is no display to open a window on; `hither render INPUT` "
                            "writes the picture to a PNG file without one");
    }
    // X11 takes pixels as they are, which is quicker than starting OpenGL. Wayland needs it.
    if (driver_is("x11")) {
        SDL_SetHint(SDL_HINT_RENDER_DRIVER, "software");
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    }
    return true;
}

static bool report_sdl_error(Report *report, const char *job) {
    return report_error(report, (Place){0}, "cannot %s: %s", job, SDL_GetError());
}

static Screen size_on_display(int display, int width, int height) {
    const Screen wanted = {width, height, 1};
    SDL_Rect room;
    const bool is_known = SDL_GetDisplayUsableBounds(display, &room) == 0 && room.w > 0;
    return is_known ? layout_fit_window(wanted, room.w, room.h) : wanted;
}

bool window_open(Window *window, int width, int height, Report *report) {
    const Screen size = size_on_display(0, width, height);
    *window = (Window){.asked_width = width, .asked_height = height};
    window->handle =
        SDL_CreateWindow("hither", SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED, size.width,
                         size.height, SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (window->handle) {
        window->renderer = SDL_CreateRenderer(window->handle, -1, 0);
        window->desktop_scale = x11_scale(window->handle);
    }
    SDL_StartTextInput(); // for the keys that are signs
    return window->renderer || report_sdl_error(report, "open a window");
}

void window_ask_size(Window *window, int width, int height) {
    if (width != window->asked_width || height != window->asked_height) {
        const Screen size =
            size_on_display(SDL_GetWindowDisplayIndex(window->handle), width, height);
        SDL_SetWindowSize(window->handle, size.width, size.height);
        window->asked_width = width;
        window->asked_height = height;
    }
}

void window_name_file(Window *window, const char *path) {
    Buffer title = {0};
    buffer_print(&title, "%s - hither (H for help)", path_name(path));
    SDL_SetWindowTitle(window->handle, buffer_text(&title));
    buffer_free(&title);
}

Screen window_screen(const Window *window) {
    Screen screen = {0};
    int width = 1;
    SDL_GetRendererOutputSize(window->renderer, &screen.width, &screen.height);
    SDL_GetWindowSize(window->handle, &width, NULL);
    // In steps, or rounding would give another scale at every size.
    screen.scale = window->desktop_scale * clamp(round(8.0 * screen.width / width) / 8, 1, 8);
    return screen;
}

Vec2 window_pixel(const Window *window, int x, int y) {
    int pixels = 1;
    int units = 1;
    SDL_GetRendererOutputSize(window->renderer, &pixels, NULL);
    SDL_GetWindowSize(window->handle, &units, NULL);
    const double density = (double)pixels / units;
    return (Vec2){(x + 0.5) * density, (y + 0.5) * density};
}

bool window_is_minimized(const Window *window) {
    return SDL_GetWindowFlags(window->handle) & SDL_WINDOW_MINIMIZED;
}

static bool window_fit_texture(Window *window, int width, int height) {
    if (window->texture && (width != window->texture_width || height != window->texture_height)) {
        SDL_DestroyTexture(window->texture);
        window->texture = NULL;
    }
    if (!window->texture) {
        window->texture = SDL_CreateTexture(window->renderer, SDL_PIXELFORMAT_RGB888,
                                            SDL_TEXTUREACCESS_STREAMING, width, height);
        window->texture_width = width;
        window->texture_height = height;
    }
    return window->texture != NULL;
}

// Into the display's own layout, so that SDL has only to copy.
static bool texture_fill(SDL_Texture *texture, const Picture *canvas) {
    void *memory;
    int pitch;
    if (SDL_LockTexture(texture, NULL, &memory, &pitch) != 0) {
        return false;
    }
    for (int y = 0; y < canvas->height; y++) {
        const Pixel *from = picture_row(canvas, y);
        uint32_t *to = (uint32_t *)((char *)memory + (size_t)y * (size_t)pitch);
        for (int x = 0, width = canvas->width; x < width; x++) {
            to[x] = (uint32_t)(from[x].r << 16 | from[x].g << 8 | from[x].b);
        }
    }
    SDL_UnlockTexture(texture);
    return true;
}

bool window_show(Window *window, const Picture *canvas, Report *report) {
    if (!window_fit_texture(window, canvas->width, canvas->height) ||
        !texture_fill(window->texture, canvas) ||
        SDL_RenderCopy(window->renderer, window->texture, NULL, NULL) != 0) {
        return report_sdl_error(report, "draw in the window");
    }
    SDL_RenderPresent(window->renderer);
    return true;
}
