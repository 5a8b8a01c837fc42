// A progress bar on standard error. It shows only on a terminal, and only for several pictures.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    bool is_wanted, is_on_screen;
    int64_t done, total;
    int64_t skipped;          // of those done; they say nothing of the time that the rest will take
    double start, last_shown; // by clock_seconds
} Progress;

Progress progress_start(int64_t total);
void progress_advance(Progress *progress);
void progress_skip(Progress *progress, int64_t count);
// Call before printing anything else.
void progress_hide(Progress *progress);
