// Where a frame's time goes on each SIMD path, by the renderer's own clocks.
#include <stdlib.h>

#include "base/array.h"
#include "pipeline/driver/renderer.h"
#include "scene/scene.h"
#include "tables/table.h"

typedef struct {
    double seconds[STEP_COUNT];
} StepTimes;

static StepTimes time_steps(const Frame *frame, Simd simd, int rounds) {
    Renderer *renderer = renderer_create((RendererOptions){.threads = 1, .simd = simd});
    Pixel *pixels = malloc((size_t)frame->width * (size_t)frame->height * sizeof *pixels);
    StepTimes best;
    for (int step = 0; step < STEP_COUNT; step++) {
        best.seconds[step] = INFINITY;
    }
    // The first frame allocates, so there is one round more.
    for (int round = 0; round <= rounds; round++) {
        if (!renderer || !pixels ||
            !renderer_draw(renderer, frame, (RenderOptions){.time_steps = true}, pixels,
                           (size_t)frame->width)) {
            run_fail("out of memory");
        }
        const RenderStats stats = renderer_stats(renderer);
        for (int step = 0; step < STEP_COUNT; step++) {
            best.seconds[step] = fmin(best.seconds[step], stats.seconds[step]);
        }
    }
    free(pixels);
    renderer_destroy(renderer);
    return best;
}

static void print_path(const char *scene, Simd simd, StepTimes times, StepTimes scalar) {
    static const PipelineStep shown[] = {STEP_PREPARE, STEP_CULL, STEP_VERTEX,
                                         STEP_SETUP,   STEP_FILL, STEP_SHADE};
    printf("| %s | %s |", scene, simd_name(simd));
    for (size_t i = 0; i < COUNT_OF(shown); i++) {
        printf(" %.2f |", 1e3 * times.seconds[shown[i]]);
    }
    printf(" %.1f× | %.1f× |\n", scalar.seconds[STEP_VERTEX] / times.seconds[STEP_VERTEX],
           scalar.seconds[STEP_FILL] / times.seconds[STEP_FILL]);
}

static void print_steps_row(Run *run, const Row *row) {
    Report report = {0};
    Scene *scene = scene_load(run_scene(run, row->name), (LoadOptions){0}, &report);
    const Frame *frame = scene ? scene_pose(scene, (PoseOptions){0}, &report) : NULL;
    if (!frame) {
        run_fail("%s", report_text(&report));
    }
    const StepTimes scalar = time_steps(frame, SIMD_SCALAR, run->rounds);
    print_path(row->name, SIMD_SCALAR, scalar, scalar);
    for (Simd simd = SIMD_SCALAR + 1; simd < SIMD_COUNT; simd++) {
        if (simd_available(simd)) {
            print_path(row->name, simd, time_steps(frame, simd, run->rounds), scalar);
        }
    }
    scene_destroy(scene);
    report_free(&report);
}

static const Row steps_rows[] = {
    {.name = "bunny"}, {.name = "bunny-aa"}, {.name = "crowd"}, {.name = "cubes"}, {.name = "room"},
};

const Table table_steps = {
    .name = "steps",
    .title = "Where the time goes, in ms on one thread, and the gain over the scalar path",
    .columns = "| Scene | Path | Prepare | Cull | Vertex | Setup | Fill | Shade "
               "| Vertex gain | Fill gain |",
    .print_row = print_steps_row,
    .rows = steps_rows,
    .row_count = COUNT_OF(steps_rows),
};
