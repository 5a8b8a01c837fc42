// Draws and writes all the frames of one input, or its single picture.
#pragma once

#include "cli/guard.h"
#include "cli/progress.h"
#include "cli/schedule.h"

// What lasts for the whole of one `render` command.
typedef struct {
    const Arguments *arguments;
    Report *report;
    Schedule schedule;
    hither_renderer *renderer;
    Guard guard;
    Progress progress;
} Run;

// Returns false after reporting an error.
bool sequence_render(Run *run, const Job *job);
