// Frame times of scenes with shadows, cutouts, glass, physical materials and skins: against
// llvmpipe where it can draw them, and against another version if BASELINE names a built checkout
// of one.
#include "base/array.h"
#include "tables/process.h"
#include "tables/table.h"
#include "tables/timing.h"

#define EXAMPLE_WIDTH "1920"
#define EXAMPLE_HEIGHT "1080"

static double time_llvmpipe(const Run *run, const Row *row, const char *scene) {
    const Process rival =
        process_start("%s/bench/rival %s%s", run->build, scene,
                      row->is_example ? " " EXAMPLE_WIDTH " " EXAMPLE_HEIGHT : "");
    const double seconds = process_read_number(rival);
    process_wait(rival);
    return seconds;
}

static void print_rival(double rival_seconds, double seconds) {
    if (isfinite(rival_seconds)) {
        printf(" %.1f | %.2f× |", 1e3 * rival_seconds, rival_seconds / seconds);
    } else {
        printf(" | |");
    }
}

static void print_real_row(Run *run, const Row *row) {
    const char *scene =
        row->is_example ? row->scene : run_scene(run, row->scene ? row->scene : row->name);
    Timing timing = timing_begin(scene, row->frames, (RendererOptions){0});
    timing.flags =
        row->is_example ? " --size " EXAMPLE_WIDTH "x" EXAMPLE_HEIGHT " --turntable 12" : "";
    timing.writes_png = row->writes_png;

    // Each version draws its own copy of an example.
    const bool has_baseline = run->baseline && row->target > 0;
    Buffer build = {0};
    Buffer example = {0};
    buffer_print(&build, "%s/build", has_baseline ? run->baseline : "");
    buffer_print(&example, "%s/%s", has_baseline ? run->baseline : "", scene);
    Timing baseline = timing;
    baseline.build = buffer_text(&build);
    baseline.scene = row->is_example ? buffer_text(&example) : scene;
    baseline.frames = (int)ceil(row->frames / fmax(row->target, 1));

    double llvmpipe_seconds = INFINITY;
    for (int round = 0; round < run->rounds; round++) {
        if (!row->lacks_rival) {
            llvmpipe_seconds = fmin(llvmpipe_seconds, time_llvmpipe(run, row, scene));
        }
        if (has_baseline) {
            timing_add_round(&baseline, run);
        }
        timing_add_round(&timing, run);
    }
    const double seconds = timing_frame_seconds(&timing);
    printf("| %s | %.2f |", row->name, 1e3 * seconds);
    print_rival(llvmpipe_seconds, seconds);
    print_rival(has_baseline ? timing_frame_seconds(&baseline) : INFINITY, seconds);
    putchar('\n');
    buffer_free(&build);
    buffer_free(&example);
}

// A target is the gain over the baseline that is looked for; a row without one is not compared.
static const Row real_rows[] = {
    {"still-life", 2, 24, "scenes/still-life.scene", .is_example = true},
    {"knot", 2, 40, "scenes/knot.scene", .is_example = true},
    {"leaves", .target = 6, .frames = 12},
    {"leaves-x5", .target = 6, .frames = 6},
    {"leaves-solid", .target = 1, .frames = 12},
    {"sheets", .target = 1, .frames = 12},
    {"bunny-png", 2, 90, "bunny", .writes_png = true, .lacks_rival = true},
    {"physical", .frames = 40, .lacks_rival = true},
};

const Table table_real = {
    .name = "real",
    .title = "Real scenes, on every core",
    .columns = "| Scene | hither, ms | llvmpipe, ms | Ratio | Baseline, ms | Ratio |",
    .print_row = print_real_row,
    .rows = real_rows,
    .row_count = COUNT_OF(real_rows),
};
