#include "api/call.h"

#include <string.h>

enum { MOST_STRUCT_BYTES = 4096 };

Report *call_begin(Call *call, hither_report *report) {
    *call = (Call){0};
    fegetenv(&call->host_arithmetic);
    fesetenv(FE_DFL_ENV);
    if (!report) {
        return &call->spare;
    }
    report_free(&report->report);
    return &report->report;
}

void call_end(Call *call) {
    report_free(&call->spare);
    fesetenv(&call->host_arithmetic);
}

bool call_require(const void *pointer, const char *name, Report *report) {
    return pointer || report_error(report, (Place){0}, "'%s' is NULL", name);
}

bool call_read_struct(void *ours, size_t our_size, size_t first_size, const void *theirs,
                      Report *report) {
    memset(ours, 0, our_size);
    if (!theirs) {
        return true;
    }
    const size_t their_size = *(const size_t *)theirs;
    if (their_size < first_size || their_size > MOST_STRUCT_BYTES) {
        return report_error(report, (Place){0}, "struct_size is %zu; set it to the struct's sizeof",
                            their_size);
    }
    for (size_t i = our_size; i < their_size; i++) {
        if (((const unsigned char *)theirs)[i] != 0) {
            return report_error(report, (Place){0}, "an option is set that hither %s does not have",
                                hither_version());
        }
    }
    memcpy(ours, theirs, their_size < our_size ? their_size : our_size);
    return true;
}

static const char *picture_options_problem(const hither_picture_options *options) {
    if (!isfinite(options->time)) {
        return "the time is not a finite number";
    }
    if (options->width < 0 || options->height < 0 ||
        (options->width == 0) != (options->height == 0)) {
        return "the width and height must both be positive, or both zero";
    }
    if (options->samples != 0 && options->samples != 1 && options->samples != 4 &&
        options->samples != 16) {
        return "samples must be 1, 4 or 16";
    }
    return NULL;
}

const Frame *call_pose(hither_scene *scene, Renderer *renderer, const hither_picture_options *given,
                       hither_picture_options *options, Report *report) {
    if (!call_require(scene, "scene", report) ||
        !call_read_struct(options, sizeof *options, SIZE_THROUGH(hither_picture_options, stride),
                          given, report)) {
        return NULL;
    }
    const char *problem = picture_options_problem(options);
    if (problem) {
        report_error(report, (Place){0}, "%s", problem);
        return NULL;
    }
    const PoseOptions pose = {.time = options->time,
                              .width = options->width,
                              .height = options->height,
                              .samples = options->samples,
                              .camera = options->camera,
                              .renderer = renderer};
    return scene_pose(scene->scene, pose, report);
}
