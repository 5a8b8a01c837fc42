#include "cli/stats.h"

#include <stdio.h>

static void show_steps(const RenderStats *sum, int frames) {
    const struct {
        const char *name, *counted;
        uint64_t count;
    } steps[STEP_COUNT] = {
        [STEP_PREPARE] = {"prepare", "primitives in the scene", sum->primitives},
        [STEP_SHADOWS] = {"shadows", NULL, 0},
        [STEP_CULL] = {"cull", "clusters kept", sum->clusters},
        [STEP_VERTEX] = {"vertex", "vertices", sum->vertices},
        [STEP_SETUP] = {"setup", "triangles kept", sum->triangles},
        [STEP_FILL] = {"fill", "spans", sum->spans},
        [STEP_SHADE] = {"shade", "primitives prepared", sum->prepared},
    };
    fprintf(stderr, "  each stage, for a frame, summed over threads and tiles:\n");
    for (int step = 0; step < STEP_COUNT; step++) {
        fprintf(stderr, "  %-8s %9.2f ms", steps[step].name, 1e3 * sum->seconds[step] / frames);
        if (steps[step].counted) {
            fprintf(stderr, " %11.0f %s", (double)steps[step].count / frames, steps[step].counted);
        }
        if (step == STEP_SETUP) {
            fprintf(stderr, ", %.0f clipped", (double)sum->clipped / frames);
        }
        fprintf(stderr, "\n");
    }
}

void stats_show(const RenderContext *context, Method method, double load_seconds,
                double write_seconds) {
    const RenderTotals *totals = &context->totals;
    const RendererOptions options = renderer_options(context->renderer);
    const int frames = totals->frames;
    fprintf(stderr, "%s: %s, %d thread%s, %d frame%s\n", context->name,
            method == METHOD_RAYCAST ? "raycast" : simd_name(options.simd), options.threads,
            options.threads == 1 ? "" : "s", frames, frames == 1 ? "" : "s");
    fprintf(stderr, "  load     %9.2f ms\n", 1e3 * load_seconds);
    fprintf(stderr, "  pose     %9.2f ms a frame\n", 1e3 * totals->pose_seconds / frames);
    fprintf(stderr, "  draw     %9.2f ms a frame\n", 1e3 * totals->draw_seconds / frames);
    fprintf(stderr, "  write    %9.2f ms a frame\n", 1e3 * write_seconds / frames);
    if (method == METHOD_RASTER) {
        show_steps(&totals->sum, frames);
    }
}
