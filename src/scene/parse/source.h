// The text of one scene file, and places in it for messages.
#pragma once

#include <sys/types.h>

#include "base/report.h"

typedef struct {
    char *name;
    Buffer text;
    bool is_file;   // and so has a device and an inode
    bool is_repeat; // the same file has been included before
    dev_t device;
    ino_t inode;
} Source;

// Past this many errors reading stops, and past this many warnings no more are given.
enum { SOURCE_ENOUGH_MESSAGES = 50 };

// The line and column of `at`, which points into the text. It counts them from the start.
Place source_place(const Source *source, const char *at);
void source_free(Source *source);
