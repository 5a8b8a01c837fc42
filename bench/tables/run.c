#include "tables/run.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "scenes/scenes.h"

const char *run_scene(Run *run, const char *name) {
    for (size_t i = 0; i < run->scene_count; i++) {
        if (strcmp(run->scenes[i].name, name) == 0) {
            return buffer_text(&run->scenes[i].path);
        }
    }
    if (run->scene_count == RUN_MAX_SCENES) {
        run_fail("more than %d scenes", RUN_MAX_SCENES);
    }
    run->scenes[run->scene_count].name = name;
    Buffer *path = &run->scenes[run->scene_count++].path;
    buffer_print(path, "%s/bench/%s.scene", run->build, name);
    Report report = {0};
    if (!scenes_write(name, run->seed, buffer_text(path), &report)) {
        run_fail("%s", report_text(&report));
    }
    return buffer_text(path);
}

void run_free(Run *run) {
    for (size_t i = 0; i < run->scene_count; i++) {
        buffer_free(&run->scenes[i].path);
    }
}

void run_fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("\nbench: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(1);
}
