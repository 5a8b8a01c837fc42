// Reads a file of any size a line at a time, as base/text.h would give it, or as raw bytes.
// A file may go from lines to bytes, as binary PLY does after its header.
#pragma once

#include <stdint.h>

#include "base/report.h"

typedef struct TextStream TextStream;

// Valid UTF-8, without its line ending; `*end` is a zero byte. It lasts until the next read.
typedef struct {
    const char *start, *end;
    size_t number; // from 1
} TextLine;

// Opens a regular file, or reports why not and returns NULL. Later failures (the disk, memory, a
// line past its limit) go to the same report. `path` and `report` must outlive the stream.
TextStream *text_stream_open(const char *path, Report *report);
void text_stream_close(TextStream *stream); // NULL is allowed

// False at the end of the file, and after a failure.
bool text_stream_line(TextStream *stream, TextLine *line);
// The next `count` bytes, unaligned, which last until the next read. NULL if the file has fewer
// (which is left for the caller to report), and after a failure.
const unsigned char *text_stream_bytes(TextStream *stream, size_t count);
// The same, but the bytes are still there for the next read.
const unsigned char *text_stream_peek(TextStream *stream, size_t count);

// For reading ahead on other threads. Copies up to `count` of the file's own bytes, and says how
// many. It leaves the stream alone, and any failure for the stream to find.
size_t text_stream_copy(const TextStream *stream, uint64_t offset, char *bytes, size_t count);
// Where in the file the next line starts. UINT64_MAX in UTF-16 and UTF-32, where that is not known.
uint64_t text_stream_line_offset(TextStream *stream);
// Passes over whole lines from there, which have been read ahead. Returns the number of the last.
size_t text_stream_skip(TextStream *stream, size_t bytes, size_t lines);

// Whether a read has failed, and been reported.
bool text_stream_failed(const TextStream *stream);
// The file's size, and how much of it is not yet handed out, in bytes.
uint64_t text_stream_size(const TextStream *stream);
uint64_t text_stream_remaining(const TextStream *stream);

// The place of `at`, a pointer into the line, for a message with a caret.
Place text_line_place(const char *file, const TextLine *line, const char *at);
