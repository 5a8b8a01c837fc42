// The text of one scene file, and places in it for messages.
#pragma once

#include "base/report.h"
#include "platform/file.h"

typedef struct {
    char *name;
    Buffer text;
    bool is_file;   // and so has an identity
    bool is_repeat; // the same file has been included before
    FileIdentity identity;
} Source;

// Past this many errors reading stops, and past this many warnings no more are given.
enum { SOURCE_ENOUGH_MESSAGES = 50 };

// The line and column of `at`, which points into the text. It counts them from the start.
Place source_place(const Source *source, const char *at);
void source_free(Source *source);
