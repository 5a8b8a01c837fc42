// What the tables of one benchmark run share.
#pragma once

#include <stdint.h>

#include "base/buffer.h"

enum { RUN_MAX_SCENES = 32 };

typedef struct {
    const char *build;    // the folder of the built programs
    const char *baseline; // a built checkout of another version to compare with, or NULL
    uint64_t seed;
    int rounds;
    struct {
        const char *name;
        Buffer path;
    } scenes[RUN_MAX_SCENES];
    size_t scene_count;
} Run;

// The path of a scene from scenes/scenes.h, which is written the first time that it is wanted.
const char *run_scene(Run *run, const char *name);
void run_free(Run *run);

_Noreturn void run_fail(const char *format, ...) PRINTF_LIKE(1, 2);
