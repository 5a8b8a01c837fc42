// What `render` will write and where, settled before anything is loaded.
#pragma once

#include "cli/batch_names.h"
#include "cli/command.h"

typedef struct {
    OutputFormat format; // never FORMAT_BY_NAME
    bool is_sequence;    // if not, there is the one frame 0, at --time
    FrameRange frames;
    Job *jobs; // one for each input, in order
    size_t job_count;
} Schedule;

// Also makes the outputs' folder, for a batch or a sequence. Call schedule_free even on failure.
ExitStatus schedule_make(Schedule *schedule, const Arguments *arguments, Report *report);
void schedule_free(Schedule *schedule);

static inline int frame_range_count(FrameRange frames) {
    return (frames.last - frames.first) / frames.step + 1;
}

static inline int frame_range_at(FrameRange frames, int index) {
    return frames.first + index * frames.step;
}
