// Writing a file so that a failure leaves the old one whole: the bytes go under a temporary name,
// which is renamed at the end. A symbolic link and the old file's group and permissions are kept.
// Standard output ("-"), pipes and devices are written in place.
#pragma once

#include "base/report.h"
#include "platform/stream.h"

typedef struct {
    const char *path; // the caller's
    Stream stream;
    char *temporary, *target; // NULL when writing in place
} Output;

// After it succeeds, end with either output_finish or output_abandon.
bool output_open(Output *output, const char *path, Report *report);
// A full disk or a closed pipe is an error, never a signal.
bool output_write(Output *output, const void *bytes, size_t length, Report *report);
// Puts the new file in place. If that fails, it is abandoned.
bool output_finish(Output *output, Report *report);
void output_abandon(Output *output);

// All of the above, for bytes that are ready.
bool output_save(const char *path, const void *bytes, size_t length, Report *report);
