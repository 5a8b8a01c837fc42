// The C library's side of the `python` table; views.py does the same work.
//
//     views MODEL         prints the seconds for one view's colour and depth, in the fastest turn
//     views MODEL rival   the same with llvmpipe, reading both back
#include <stdio.h>
#include <stdlib.h>

#include <hither/hither.h>

#include "llvmpipe/llvmpipe.h"
#include "platform/clock.h"
#include "scene/scene.h"

enum { SIDE = 512, VIEWS = 36, TURNS = 10, RIVAL_TURNS = 2 };
#define ELEVATION 20.0

static Pixel pixels[SIDE * SIDE];
static float depths[SIDE * SIDE];

// Both give NaN on failure.

static double time_library(const char *path) {
    hither_scene *scene = hither_scene_load(path, NULL, NULL);
    hither_renderer *renderer = hither_renderer_create(0, NULL);
    double fastest = INFINITY;
    bool drawn = true;
    for (int turn = 0; drawn && turn < TURNS; turn++) {
        const double start = clock_seconds();
        for (int view = 0; drawn && view < VIEWS; view++) {
            const double orbit[] = {360.0 * view / VIEWS, ELEVATION};
            const hither_picture_options options = {sizeof options, .width = SIDE, .height = SIDE,
                                                    .samples = 1, .orbit = orbit};
            drawn =
                hither_render(renderer, scene, &options, (uint8_t *)pixels, sizeof pixels, NULL) &&
                hither_render_pass(renderer, scene, &options, HITHER_PASS_DEPTH, depths,
                                   sizeof depths, NULL);
        }
        fastest = fmin(fastest, (clock_seconds() - start) / VIEWS);
    }
    hither_renderer_destroy(renderer);
    hither_scene_destroy(scene);
    return drawn ? fastest : NAN;
}

// Only drawing and reading count: not uploading, nor the first frame, which compiles the shaders.
static double time_rival_view(const Frame *frame, Report *report) {
    Llvmpipe *llvmpipe = frame ? llvmpipe_create(frame, LLVMPIPE_QUICK, report) : NULL;
    double fastest = NAN;
    for (int turn = 0; llvmpipe && turn <= RIVAL_TURNS; turn++) {
        const double start = clock_seconds();
        llvmpipe_draw(llvmpipe);
        llvmpipe_read(llvmpipe, pixels);
        llvmpipe_read_depth(llvmpipe, depths);
        fastest = fmin(fastest, clock_seconds() - start);
    }
    llvmpipe_destroy(llvmpipe);
    return fastest;
}

// Every third view, since each needs a context of its own.
static double time_rival(const char *path) {
    Report report = {0};
    Scene *scene = scene_load(path, (LoadOptions){0}, &report);
    double sum = scene ? 0 : NAN;
    for (int view = 0; scene && view < VIEWS; view += 3) {
        const PoseOptions pose = {.width = SIDE,
                                  .height = SIDE,
                                  .samples = 1,
                                  .has_orbit = true,
                                  .azimuth = 2 * PI * view / VIEWS,
                                  .elevation = radians(ELEVATION)};
        sum += 3 * time_rival_view(scene_pose(scene, pose, &report), &report);
    }
    fputs(report_text(&report), stderr);
    report_free(&report);
    scene_destroy(scene);
    return sum / VIEWS;
}

int main(int argc, char **argv) {
    if (argc != 2 && argc != 3) {
        fputs("usage: views MODEL [rival]\n", stderr);
        return 2;
    }
    const double seconds = argc == 3 ? time_rival(argv[1]) : time_library(argv[1]);
    printf("%.7f\n", seconds);
    return isnan(seconds);
}
