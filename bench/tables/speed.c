// Frame times: against llvmpipe, and on two threads against one.
#include "base/array.h"
#include "tables/process.h"
#include "tables/table.h"
#include "tables/timing.h"

// The widest path; and AVX2 as well, where that is not it, because most processors stop there.
static size_t list_timed_paths(Simd paths[2]) {
    paths[0] = simd_widest();
    paths[1] = SIMD_AVX2;
    return paths[0] == SIMD_AVX512 ? 2 : 1;
}

static double time_llvmpipe(const Run *run, const char *scene) {
    const Process rival = process_start("%s/bench/rival %s", run->build, scene);
    const double seconds = process_read_number(rival);
    process_wait(rival);
    return seconds;
}

static void print_llvmpipe_row(Run *run, const Row *row) {
    const char *scene = run_scene(run, row->name);
    Simd paths[2];
    const size_t path_count = list_timed_paths(paths);
    Timing timings[COUNT_OF(paths)];
    for (size_t i = 0; i < path_count; i++) {
        timings[i] = timing_begin(scene, row->frames, (RendererOptions){.simd = paths[i]});
    }
    double llvmpipe_seconds = INFINITY;
    for (int round = 0; round < run->rounds; round++) {
        llvmpipe_seconds = fmin(llvmpipe_seconds, time_llvmpipe(run, scene));
        for (size_t i = 0; i < path_count; i++) {
            timing_add_round(&timings[i], run);
        }
    }
    for (size_t i = 0; i < path_count; i++) {
        const double seconds = timing_frame_seconds(&timings[i]);
        printf("| %s | %s | %.1f | %.2f |", row->name, simd_name(paths[i]), 1e3 * llvmpipe_seconds,
               1e3 * seconds);
        table_print_least_ratio(llvmpipe_seconds / seconds, row->target);
    }
}

static const Row llvmpipe_rows[] = {
    {"bunny", .target = 8, .frames = 180},   {"bunny-aa", .target = 8, .frames = 120},
    {"crowd", .target = 25, .frames = 60},   {"cubes", .target = 8, .frames = 120},
    {"room", .target = 3, .frames = 90},     {"no-cull", .target = 1, .frames = 30},
    {"lights", .target = 1, .frames = 90},   {"thin", .target = 1, .frames = 30},
    {"shuffled", .target = 1, .frames = 30}, {"objects", .target = 1, .frames = 45},
    {"4k", .target = 1, .frames = 60},
};

const Table table_llvmpipe = {
    .name = "llvmpipe",
    .title = "Against llvmpipe, on every core",
    .columns = "| Scene | Path | llvmpipe, ms | hither, ms | Ratio | Target |",
    .print_row = print_llvmpipe_row,
    .rows = llvmpipe_rows,
    .row_count = COUNT_OF(llvmpipe_rows),
};

static void print_threads_row(Run *run, const Row *row) {
    const char *scene = run_scene(run, row->name);
    Timing one = timing_begin(scene, row->frames, (RendererOptions){.threads = 1});
    Timing two = timing_begin(scene, row->frames, (RendererOptions){.threads = 2});
    for (int round = 0; round < run->rounds; round++) {
        timing_add_round(&one, run);
        timing_add_round(&two, run);
    }
    const double one_seconds = timing_frame_seconds(&one);
    const double two_seconds = timing_frame_seconds(&two);
    printf("| %s | %.2f | %.2f |", row->name, 1e3 * one_seconds, 1e3 * two_seconds);
    table_print_least_ratio(one_seconds / two_seconds, row->target);
}

static const Row threads_rows[] = {
    {"bunny", .target = 1.8, .frames = 180}, {"bunny-aa", .target = 1.8, .frames = 120},
    {"crowd", .target = 1.8, .frames = 60},  {"cubes", .target = 1.8, .frames = 120},
    {"room", .target = 1.8, .frames = 90},
};

const Table table_threads = {
    .name = "threads",
    .title = "Two threads against one",
    .columns = "| Scene | One thread, ms | Two threads, ms | Ratio | Target |",
    .print_row = print_threads_row,
    .rows = threads_rows,
    .row_count = COUNT_OF(threads_rows),
};
