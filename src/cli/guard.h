// Keeps an output from replacing any file that the run reads. All zeros guards nothing.
#pragma once

#include "platform/file.h"
#include "scene/scene.h"

typedef struct {
    struct {
        FileIdentity *items;
        size_t count, capacity;
    } files;
    // The inputs, if there are several. What they use is looked up only if a file is in the way.
    const char *const *batch;
    size_t batch_count;
    Presentation presentation; // that they are loaded with
    const char *root;
    bool knows_batch;
    bool failed; // memory ran out, so the list may be short
} Guard;

// "-" stands for the file, if any, behind standard input.
void guard_add(Guard *guard, const char *path);
void guard_add_all(Guard *guard, const PathList *paths);

// Returns false after reporting that `output` is one of the files.
bool guard_allows(Guard *guard, const char *output, Report *report);
void guard_free(Guard *guard);
