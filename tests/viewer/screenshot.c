// Takes the manual's picture of the window: `make docs-window`.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "formats/image/png.h"
#include "viewer/display.h"
#include "viewer/seconds.h"

enum { WIDTH = 1120, HEIGHT = 600 };

static const double STILL_SECONDS = 1.5;

static Pixel pixels[HEIGHT][WIDTH];

// Returns whether anything has changed.
static bool screen_copy(const Display *display) {
    bool changed = false;
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            const Pixel pixel = display_pixel(display, x, y);
            changed = changed || memcmp(&pixel, &pixels[y][x], sizeof pixel) != 0;
            pixels[y][x] = pixel;
        }
    }
    return changed;
}

static bool screen_comes_to_rest(const Display *display) {
    const double since = clock_seconds();
    for (double changed_at = since; patience_remains(since);) {
        changed_at = screen_copy(display) ? clock_seconds() : changed_at;
        if (clock_seconds() > changed_at + STILL_SECONDS) {
            return true;
        }
    }
    return false;
}

int main(int argc, char **argv) {
    Display display;
    Report report = {0};
    bool done = false;
    if (display_start(&display, WIDTH, HEIGHT) && argc == 2) {
        const pid_t view = display_open_view(
            display.folder,
            "\"$PROJECT/scenes/gimbal-lock.scene\" --size 1120x600 --time 1 --stage eye");
        done = view > 0 && screen_comes_to_rest(&display) &&
               display_act("mousemove 922 112 click 1") && screen_comes_to_rest(&display) &&
               png_write(argv[1], pixels[0], WIDTH, HEIGHT, &report);
        display_close_view(view);
    }
    display_stop(&display);
    fprintf(stderr, "%s%s", report_text(&report), done ? "" : "the screenshot failed\n");
    report_free(&report);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
