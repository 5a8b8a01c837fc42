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

static inline bool source_is(const Source *source, FileIdentity file) {
    return source->is_file && file_is_same(source->identity, file);
}

// Past this many errors reading stops, and past this many warnings no more are given.
enum { SOURCE_ENOUGH_MESSAGES = 50 };

// What has been said so far. A statement in a `repeat` or a copy is read many times, and its
// mistake is told once. All zeros is empty.
typedef struct {
    struct {
        const char *file;
        ptrdiff_t offset;
        const char *warning; // its format; NULL for an error
    } said[3 * SOURCE_ENOUGH_MESSAGES];
    size_t count;
    size_t repeated_errors;
} Remarks;

// Notes the remark, if it is new.
bool remarks_is_new(Remarks *remarks, const Source *source, const char *at, const char *warning);

// The line and column of `at`, which points into the text. It counts them from the start.
Place source_place(const Source *source, const char *at);
void source_free(Source *source);
