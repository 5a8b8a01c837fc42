// Opening and reading files that a scene or model names. Only a regular file will do: a folder, a
// pipe or an endless device is refused without waiting for it.
#pragma once

#include <stdint.h>

#include "base/report.h"
#include "platform/stream.h"

typedef struct {
    const char *path; // the caller's
    Stream stream;
    uint64_t size; // 0 for a pipe
} Input;

// Why the file cannot be read, such as "no such file", or NULL if it can. With this, a caller can
// put the message at the line that names the file.
const char *input_problem(const char *path);

bool input_open(Input *input, const char *path, Report *report);
// For a path that the user gave, which may also be a pipe, or "-" for standard input.
bool input_open_argument(Input *input, const char *path, Report *report);
void input_close(Input *input);

// `*length` is under `wanted` only at the end of the file.
bool input_read(Input *input, char *bytes, size_t wanted, size_t *length, Report *report);
// The same from any place in a regular file.
bool input_read_at(Input *input, uint64_t offset, char *bytes, size_t wanted, size_t *length,
                   Report *report);
// Fills an empty buffer. More than `limit` bytes is an error. Free the buffer even on failure.
bool input_read_all(Input *input, size_t limit, Buffer *bytes, Report *report);
