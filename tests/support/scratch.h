// Files and commands for tests, in a folder that is removed when the test program ends.
// Any failure here fails the test. Returned text stays valid until the program ends.
#pragma once

#include <stddef.h>

#include "base/buffer.h"

typedef struct {
    const char *bytes; // followed by a zero byte
    size_t length;
} Contents;

typedef struct {
    int status; // 128 + the signal, if one ended it
    Contents out, err;
} Outcome;

// The absolute path of `name` in the scratch folder. Folders on the way are made.
const char *scratch_path(const char *name);
// Both return the file's path.
const char *scratch_write(const char *name, const char *text);
const char *scratch_write_bytes(const char *name, const void *bytes, size_t length);
Contents scratch_read(const char *path);

// Runs a shell command in the scratch folder. The built programs are first on its PATH, and
// $PROJECT is the project's root.
Outcome scratch_run(const char *format, ...) PRINTF_LIKE(1, 2);
