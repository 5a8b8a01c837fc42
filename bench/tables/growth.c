// How time and memory follow the size of a scene.
#include "base/array.h"
#include "tables/table.h"
#include "tables/timing.h"

static void print_growth_row(Run *run, const Row *row) {
    const RendererOptions defaults = {0};
    Timing small = timing_begin(run_scene(run, row->scene), row->frames, defaults);
    Timing large = timing_begin(run_scene(run, row->larger_scene), row->frames, defaults);
    for (int round = 0; round < run->rounds; round++) {
        timing_add_round(&small, run);
        timing_add_round(&large, run);
    }
    const double small_seconds = timing_frame_seconds(&small);
    const double large_seconds = timing_frame_seconds(&large);
    const double time_ratio = large_seconds / small_seconds;
    const double memory_ratio = large.peak_bytes / small.peak_bytes;
    printf("| %s | %.2f → %.2f | %.1f× | %.0f → %.0f | %.1f× | ≤ %g×%s |\n", row->name,
           1e3 * small_seconds, 1e3 * large_seconds, time_ratio, small.peak_bytes / MEBIBYTE,
           large.peak_bytes / MEBIBYTE, memory_ratio, row->target,
           table_verdict(fmax(time_ratio, memory_ratio) <= row->target));
}

static const Row growth_rows[] = {
    {"more-triangles", .target = 10, .frames = 90, .scene = "ring", .larger_scene = "ring-x10"},
    {"more-objects", .target = 10, .frames = 45, .scene = "cubes", .larger_scene = "cubes-x10"},
    {"more-pixels", .target = 10, .frames = 30, .scene = "room", .larger_scene = "room-x10"},
    {"more-sheets", .target = 13, .frames = 6, .scene = "sheets", .larger_scene = "sheets-x10"},
};

const Table table_growth = {
    .name = "growth",
    .title = "At ten times the size: from 500,000 triangles, 3,000 objects, 1080p and 10 sheets",
    .columns = "| Change | Frame, ms | Ratio | Peak, MiB | Ratio | Target |",
    .print_row = print_growth_row,
    .rows = growth_rows,
    .row_count = COUNT_OF(growth_rows),
};

static void print_memory_row(Run *run, const Row *row) {
    Timing timing = timing_begin(run_scene(run, row->name), row->frames, (RendererOptions){0});
    timing_add_round(&timing, run);
    const double peak = timing.peak_bytes / MEBIBYTE;
    printf("| %s | %.1f | < %g%s |\n", row->name, peak, row->target,
           table_verdict(peak < row->target));
}

static const Row memory_rows[] = {{"crowd", .target = 100, .frames = 30}};

const Table table_memory = {
    .name = "memory",
    .title = "Peak memory",
    .columns = "| Scene | MiB | Target |",
    .print_row = print_memory_row,
    .rows = memory_rows,
    .row_count = COUNT_OF(memory_rows),
};
