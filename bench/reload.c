// Save-to-screen time: from the start of a save until the X server's own pixels have changed, in
// the real window under Xvfb. `make bench-reload`
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/array.h"
#include "viewer/display.h"
#include "viewer/seconds.h"

enum { WIDTH = 1280, HEIGHT = 720, SAVES = 40 };

#define BUNNY "/usr/share/glmark2/models/bunny.obj"

typedef struct {
    const char *name;
    const char *objects;
    bool saves_model; // so that the bunny is read again each time
} Workload;

static const Workload WORKLOADS[] = {
    {"three shapes",
     "object { mesh cube; translate -3 0 0 }; object { mesh sphere }\n"
     "object { mesh torus; translate 3 0 0 }\n",
     false},
    {"bunny, scene saved", "mesh bunny { file \"bunny.obj\" }; object { mesh bunny }\n", false},
    {"bunny, model saved too", "mesh bunny { file \"bunny.obj\" }; object { mesh bunny }\n", true},
};

static bool file_copy(const char *from, const char *folder, const char *name) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *source = fopen(from, "rb");
    FILE *copy = source ? fopen(path, "wb") : NULL;
    char block[1 << 16];
    for (size_t length; copy && (length = fread(block, 1, sizeof block, source)) > 0;) {
        fwrite(block, 1, length, copy);
    }
    if (source) {
        fclose(source);
    }
    return copy && fclose(copy) == 0;
}

// Each version has a background of its own, by which it is known on the screen.
static bool scene_save(const char *folder, const Workload *workload, int version) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/edited.scene", folder);
    FILE *file = fopen(path, "w");
    if (!file) {
        return false;
    }
    fprintf(file, "image { size %d %d; background #20%02x60 }\n%s", WIDTH, HEIGHT, version,
            workload->objects);
    return fclose(file) == 0;
}

// The last pixel is the last to be copied.
static bool screen_shows(const Display *display, int version) {
    for (const double since = clock_seconds(); patience_remains(since);) {
        const Pixel pixel = display_pixel(display, WIDTH - 1, HEIGHT - 1);
        if (pixel.r == 0x20 && pixel.g == version && pixel.b == 0x60) {
            return true;
        }
    }
    return false;
}

static int compare_seconds(const void *left, const void *right) {
    const double difference = *(const double *)left - *(const double *)right;
    return (difference > 0) - (difference < 0);
}

static bool workload_measure(const Display *display, const Workload *workload) {
    const char *folder = display->folder;
    const pid_t view =
        scene_save(folder, workload, 0) ? display_open_view(folder, "edited.scene") : -1;
    bool works = view > 0 && screen_shows(display, 0);
    double seconds[SAVES];
    for (int save = 0; works && save < SAVES; save++) {
        usleep(100000); // as a person would, let it fall asleep first
        const double started_at = clock_seconds();
        works = (!workload->saves_model || file_copy(BUNNY, folder, "bunny.obj")) &&
                scene_save(folder, workload, save + 1) && screen_shows(display, save + 1);
        seconds[save] = clock_seconds() - started_at;
    }
    display_close_view(view);
    if (works) {
        qsort(seconds, SAVES, sizeof *seconds, compare_seconds);
        printf("%-26s %9.1f %9.1f\n", workload->name, 1000 * seconds[SAVES / 2],
               1000 * seconds[SAVES - 1]);
    }
    return works;
}

int main(void) {
    Display display;
    bool works =
        display_start(&display, WIDTH, HEIGHT) && file_copy(BUNNY, display.folder, "bunny.obj");
    printf("Save to screen: %d saves, %dx%d, 4 samples\n", SAVES, WIDTH, HEIGHT);
    printf("%-26s %9s %9s\n", "", "median ms", "worst ms");
    for (size_t i = 0; works && i < COUNT_OF(WORKLOADS); i++) {
        works = workload_measure(&display, &WORKLOADS[i]);
    }
    display_stop(&display);
    if (!works) {
        fputs("bench-reload: no window, or no " BUNNY "; try `make setup bench`\n", stderr);
    }
    return works ? EXIT_SUCCESS : EXIT_FAILURE;
}
