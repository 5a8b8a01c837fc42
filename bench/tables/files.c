// Whole processes on model files: to a PNG against F3D, loading, and playing a skin.
#include <math.h>
#include <stdlib.h>

#include "base/array.h"
#include "scenes/binary_ring.h"
#include "scenes/models.h"
#include "scenes/scenes.h"
#include "tables/process.h"
#include "tables/table.h"
#include "tables/timing.h"

enum { BYTES_PER_TRIANGLE_LIMIT = 100 };

// Xvfb names its display once it is ready, so its start is no part of F3D's time. Should the
// benchmark fail, it ends by itself ten seconds after its last client.
static Process start_display(void) {
    const Process server = process_start("Xvfb -displayfd 1 -nolisten tcp -terminate 10 "
                                         "-screen 0 1920x1080x24");
    char name[32];
    snprintf(name, sizeof name, ":%.0f", process_read_number(server));
    setenv("DISPLAY", name, 1);
    return server;
}

static void print_png_row(Run *run, const Row *row) {
    const Process display = start_display();
    double f3d_seconds = INFINITY;
    double seconds = INFINITY;
    // F3D's first run fills its shader cache, so there is one round more.
    for (int round = 0; round <= run->rounds; round++) {
        const Usage f3d = process_measure("f3d %s --resolution 1920,1080 --output %s/bench/f3d.png",
                                          BUNNY_FILE, run->build);
        const Usage hither =
            process_measure("%s/hither render %s --size 1920x1080 -o %s/bench/hither.png",
                            run->build, BUNNY_FILE, run->build);
        f3d_seconds = fmin(f3d_seconds, f3d.seconds);
        seconds = fmin(seconds, hither.seconds);
    }
    process_stop(display);
    printf("| %s | %.0f | %.1f |", row->name, 1e3 * f3d_seconds, 1e3 * seconds);
    table_print_least_ratio(f3d_seconds / seconds, row->target);
}

static const Row png_rows[] = {{"bunny.obj", .target = 15}};

const Table table_png = {
    .name = "png",
    .title = "From a model to a 1080p PNG, the whole process, with default settings",
    .columns = "| Model | F3D, ms | hither, ms | Ratio | Target |",
    .print_row = print_png_row,
    .rows = png_rows,
    .row_count = COUNT_OF(png_rows),
};

static void print_load_row(Run *run, const Row *row) {
    const char *scene = run_scene(run, row->scene);
    // One run of assimp is so long that noise evens out within it.
    const double assimp_seconds = process_measure("assimp info %s.obj -r", scene).seconds;
    double seconds = INFINITY;
    for (int round = 0; round < run->rounds; round++) {
        seconds =
            fmin(seconds, process_measure("%s/hither check %s.obj", run->build, scene).seconds);
    }
    printf("| Seconds to load | %.2f | %.2f |", assimp_seconds, seconds);
    table_print_least_ratio(assimp_seconds / seconds, row->target);

    const Usage render =
        process_measure("%s/hither render %s.obj -o %s.png", run->build, scene, scene);
    const double bytes = render.peak_bytes / SCENES_LARGE_RING_TRIANGLES;
    printf("| Peak bytes a triangle, to a PNG | | %.1f | | < %d%s |\n", bytes,
           BYTES_PER_TRIANGLE_LIMIT, table_verdict(bytes < BYTES_PER_TRIANGLE_LIMIT));
}

static const Row load_rows[] = {{"ring.obj", .target = 5, .scene = "ring-x10"}};

const Table table_load = {
    .name = "load",
    .title = "An OBJ of 5 million triangles",
    .columns = "| Measure | assimp | hither | Ratio | Target |",
    .print_row = print_load_row,
    .rows = load_rows,
    .row_count = COUNT_OF(load_rows),
};

static Buffer write_ring(const Run *run, const char *name, void (*write)(FILE *, int),
                         int triangles) {
    Buffer path = {0};
    buffer_print(&path, "%s/bench/%s", run->build, name);
    FILE *out = fopen(buffer_text(&path), "wb");
    if (out) {
        write(out, triangles);
    }
    if (!out || ferror(out) || fclose(out) != 0) {
        run_fail("cannot write %s", buffer_text(&path));
    }
    return path;
}

static void print_glb_row(Run *run, const Row *row) {
    const int triangles = SCENES_LARGE_RING_TRIANGLES;
    Buffer paths[] = {write_ring(run, "ring.ply", binary_ring_write_ply, triangles),
                      write_ring(run, row->name, binary_ring_write_glb, triangles)};
    double seconds[] = {INFINITY, INFINITY};
    double bytes[2];
    for (int turn = 0; turn < 2 * run->rounds; turn++) {
        const Usage check =
            process_measure("%s/hither check %s", run->build, paths[turn % 2].items);
        seconds[turn % 2] = fmin(seconds[turn % 2], check.seconds);
    }
    for (int i = 0; i < 2; i++) {
        const char *path = paths[i].items;
        bytes[i] =
            process_measure("%s/hither render %s -o %s.png", run->build, path, path).peak_bytes /
            triangles;
        buffer_free(&paths[i]);
    }
    printf("| Seconds to load | %.2f | %.2f |", seconds[0], seconds[1]);
    table_print_least_ratio(seconds[0] / seconds[1], row->target);
    printf("| Peak bytes a triangle, to a PNG | %.1f | %.1f | | < %d%s |\n", bytes[0], bytes[1],
           BYTES_PER_TRIANGLE_LIMIT, table_verdict(bytes[1] < BYTES_PER_TRIANGLE_LIMIT));
}

static const Row glb_rows[] = {{"ring.glb", .target = 1}};

const Table table_glb = {
    .name = "glb",
    .title = "The same 5 million triangles, with normals, in two binary files",
    .columns = "| Measure | PLY | GLB | Ratio | Target |",
    .print_row = print_glb_row,
    .rows = glb_rows,
    .row_count = COUNT_OF(glb_rows),
};

static void print_skin_row(Run *run, const Row *row) {
    Buffer path =
        write_ring(run, row->name, binary_ring_write_skinned_glb, SCENES_LARGE_RING_TRIANGLES / 10);
    Timing still = timing_begin(path.items, row->frames, (RendererOptions){0});
    Timing moving = still;
    still.flags = " --animation none";
    for (int round = 0; round < run->rounds; round++) {
        timing_add_round(&still, run);
        timing_add_round(&moving, run);
    }
    printf("| %s | %.2f | %.2f |\n", row->name, 1e3 * timing_frame_seconds(&still),
           1e3 * timing_frame_seconds(&moving));
    buffer_free(&path);
}

static const Row skin_rows[] = {{"skinned.glb", .frames = 100}};

const Table table_skin = {
    .name = "skin",
    .title = "One frame of half a million triangles under 64 joints, with default settings",
    .columns = "| Model | Still, ms | Moving, ms |",
    .print_row = print_skin_row,
    .rows = skin_rows,
    .row_count = COUNT_OF(skin_rows),
};
