// Draws a scene with llvmpipe.
//
//     rival SCENE           prints the seconds that its fastest frame takes
//     rival SCENE W H       the same, at that size
//     rival SCENE OUT.png   writes its exact picture
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>

#include "formats/image/png.h"
#include "llvmpipe/llvmpipe.h"
#include "platform/clock.h"
#include "scene/scene.h"

enum { LEAST_FRAMES = 3 };
static const double LEAST_SECONDS = 1;

static bool print_fastest_frame(const Frame *frame, Report *report) {
    Llvmpipe *llvmpipe = llvmpipe_create(frame, LLVMPIPE_QUICK, report);
    if (!llvmpipe) {
        return false;
    }
    llvmpipe_draw(llvmpipe); // the first frame turns the shaders into machine code
    double fastest = INFINITY;
    const double end = clock_seconds() + LEAST_SECONDS;
    for (int count = 0; count < LEAST_FRAMES || clock_seconds() < end; count++) {
        const double start = clock_seconds();
        llvmpipe_draw(llvmpipe);
        fastest = fmin(fastest, clock_seconds() - start);
    }
    printf("%.6f\n", fastest);
    llvmpipe_destroy(llvmpipe);
    return true;
}

static bool write_picture(const Frame *frame, const char *path, Report *report) {
    Pixel *pixels = malloc((size_t)frame->width * (size_t)frame->height * sizeof *pixels);
    if (!pixels) {
        return report_out_of_memory(report, path);
    }
    Llvmpipe *llvmpipe = llvmpipe_create(frame, LLVMPIPE_EXACT, report);
    if (llvmpipe) {
        llvmpipe_draw(llvmpipe);
        llvmpipe_read(llvmpipe, pixels);
    }
    const bool written = llvmpipe && png_write(path, pixels, frame->width, frame->height, report);
    llvmpipe_destroy(llvmpipe);
    free(pixels);
    return written;
}

int main(int argc, char **argv) {
    if (argc < 2 || argc > 4) {
        fputs("usage: rival SCENE [OUT.png | WIDTH HEIGHT]\n", stderr);
        return 2;
    }
    // llvmpipe allocates in every frame, and should not have to fetch those pages anew each time.
    mallopt(M_TRIM_THRESHOLD, 1 << 30);
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    const PoseOptions options = {.width = argc == 4 ? (int)strtol(argv[2], NULL, 10) : 0,
                                 .height = argc == 4 ? (int)strtol(argv[3], NULL, 10) : 0};
    Report report = {0};
    Scene *scene = scene_load(argv[1], (LoadOptions){0}, &report);
    const Frame *frame = scene ? scene_pose(scene, options, &report) : NULL;
    const bool done = frame && (argc == 3 ? write_picture(frame, argv[2], &report)
                                          : print_fastest_frame(frame, &report));
    fputs(report_text(&report), stderr);
    report_free(&report);
    scene_destroy(scene);
    return done ? 0 : 1;
}
