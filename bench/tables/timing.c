#include "tables/timing.h"

#include "tables/process.h"

Timing timing_begin(const char *scene, int frames, RendererOptions options) {
    return (Timing){scene, frames, options, INFINITY, INFINITY, .flags = ""};
}

static Usage render_frames(const Timing *timing, const Run *run, int last_frame) {
    char threads[32] = "";
    if (timing->options.threads) {
        snprintf(threads, sizeof threads, " --threads %d", timing->options.threads);
    }
    return process_measure("%s/hither render %s --frames 0:%d --simd %s%s%s %s%s%s",
                           timing->build ? timing->build : run->build, timing->scene, last_frame,
                           simd_name(timing->options.simd), threads, timing->flags,
                           timing->writes_png ? "-o " : "--format raw -o -",
                           timing->writes_png ? run->build : "",
                           timing->writes_png ? "/bench/frame-%03d.png" : "");
}

void timing_add_round(Timing *timing, const Run *run) {
    const Usage one = render_frames(timing, run, 0);
    const Usage all = render_frames(timing, run, timing->frames);
    timing->one_seconds = fmin(timing->one_seconds, one.seconds);
    timing->all_seconds = fmin(timing->all_seconds, all.seconds);
    timing->peak_bytes = fmax(timing->peak_bytes, all.peak_bytes);
}

double timing_frame_seconds(const Timing *timing) {
    return (timing->all_seconds - timing->one_seconds) / timing->frames;
}
