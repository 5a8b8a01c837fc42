#include "cli/progress.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "platform/clock.h"
#include "platform/stream.h"

enum { BAR_WIDTH = 30 };

Progress progress_start(int64_t total) {
    const char *terminal = getenv("TERM");
    const bool is_dumb = terminal && strcmp(terminal, "dumb") == 0;
    return (Progress){.is_wanted = total > 1 && stream_is_terminal(STREAM_ERROR) && !is_dumb,
                      .total = total,
                      .start = clock_seconds()};
}

static void progress_show(Progress *progress, double elapsed) {
    char bar[BAR_WIDTH + 1] = "";
    for (int i = 0; i < BAR_WIDTH; i++) {
        bar[i] = i < BAR_WIDTH * progress->done / progress->total ? '#' : '-';
    }
    const double each = elapsed / (double)(progress->done - progress->skipped);
    const int64_t left = (int64_t)(each * (double)(progress->total - progress->done) + 0.5);
    fprintf(stderr, "\r[%s] %" PRId64 "/%" PRId64 "  %" PRId64 ":%02" PRId64 " left\033[K", bar,
            progress->done, progress->total, left / 60, left % 60);
    progress->is_on_screen = true;
}

void progress_advance(Progress *progress) {
    progress->done++;
    const double now = clock_seconds();
    if (progress->is_wanted && now - progress->last_shown >= 0.1) {
        progress->last_shown = now;
        progress_show(progress, now - progress->start);
    }
}

void progress_skip(Progress *progress, int64_t count) {
    progress->done += count;
    progress->skipped += count;
}

void progress_hide(Progress *progress) {
    if (progress->is_on_screen) {
        fputs("\r\033[K", stderr);
    }
    progress->is_on_screen = false;
}
