// Where one input's pictures go: a file for each frame, or one file or stream for them all.
// Start with the first two fields set, and end with destination_finish or destination_abandon.
#pragma once

#include "base/output.h"
#include "cli/guard.h"
#include "cli/output_name.h"

typedef struct {
    const OutputName *name;
    Guard *guard;
    Buffer path;
    Output output; // stays open from frame to frame when the name has no number
    bool is_open;
} Destination;

// Whether an earlier run has left this frame's file.
bool destination_has(Destination *destination, int frame);

// Each returns false or NULL after reporting an error.

// The path for a frame, if it is safe to write there. It lasts until the next call.
const char *destination_path(Destination *destination, int frame, Report *report);
bool destination_write(Destination *destination, int frame, const void *bytes, size_t length,
                       Report *report);
bool destination_finish(Destination *destination, Report *report);

// Whole files stay. One that is still open goes, and leaves any older file as it was.
void destination_abandon(Destination *destination);
