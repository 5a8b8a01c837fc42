// Text as people save it, turned into valid UTF-8 whose lines end in "\n".
// It may arrive with a byte-order mark, as UTF-16 or UTF-32, as Windows-1252 (which covers
// Latin-1), and with CRLF or CR. For files too large to hold, see base/text_stream.h.
#pragma once

#include "base/report.h"

// Each fills an empty buffer, which the caller frees even on failure. `limit` counts bytes as
// saved. Text that is not empty ends in a newline. Zero bytes are kept, so go by `text->count`.

// Reads a regular file: one that a scene or a model names.
bool text_read_file(const char *path, size_t limit, Buffer *text, Report *report);
// Reads what the user named, which may also be a pipe, or "-" for standard input.
bool text_read_argument(const char *path, size_t limit, Buffer *text, Report *report);
// `name` is for messages.
bool text_read_memory(const char *name, const char *bytes, size_t length, size_t limit,
                      Buffer *text, Report *report);
