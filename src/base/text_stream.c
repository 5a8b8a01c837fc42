#include "base/text_stream.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/input.h"
#include "base/limits.h"
#include "base/text_encoding.h"

enum {
    BLOCK = 1 << 17, // read at a time, and small enough to stay in the cache until it is parsed
    PADDING = 8,     // newlines after the window, so that a scan needs no other test for its end
};

struct TextStream {
    Input input;
    Report *report;
    Encoding encoding; // its unit is 0 until the first line is asked for
    Buffer window;     // the part of the file in hand
    size_t position;   // in the window
    Buffer wide;       // UTF-16 or UTF-32 that is not yet in the window
    Buffer converted;  // the last line, if it was not plain ASCII
    uint64_t read_count;
    size_t line_number;
    bool after_return;  // the last line ended in CR, and an LF may belong to it
    bool has_line_feed; // one ended in LF, alone or not
    bool ended, failed;
};

static size_t held(const TextStream *stream) {
    return stream->window.count - stream->position;
}

static void drop_front(Buffer *buffer, size_t count) {
    if (count > 0) {
        buffer->count -= count;
        memmove(buffer->items, buffer->items + count, buffer->count);
    }
}

static bool fail_for_memory(TextStream *stream) {
    stream->failed = true;
    return report_out_of_memory(stream->report, stream->input.path);
}

static bool read_block(TextStream *stream, Buffer *into) {
    if (!ARRAY_RESERVE(into, BLOCK + PADDING)) {
        return fail_for_memory(stream);
    }
    size_t length = 0;
    stream->failed = !input_read_at(&stream->input, stream->read_count, into->items + into->count,
                                    BLOCK, &length, stream->report);
    into->count += length;
    stream->read_count += length;
    stream->ended = length < BLOCK;
    return !stream->failed;
}

static void convert_wide(TextStream *stream) {
    Buffer *wide = &stream->wide;
    drop_front(wide, encoding_convert(stream->encoding, wide->items, wide->count, &stream->window));
}

static bool pad_window(TextStream *stream) {
    if (stream->window.failed || stream->wide.failed || !ARRAY_RESERVE(&stream->window, PADDING)) {
        return fail_for_memory(stream);
    }
    memset(stream->window.items + stream->window.count, '\n', PADDING);
    return true;
}

// Reads on until the window holds `count` bytes. False if the file ends first, or on failure.
static bool hold(TextStream *stream, size_t count) {
    while (!stream->failed && !stream->ended && held(stream) < count) {
        drop_front(&stream->window, stream->position);
        stream->position = 0;
        const bool is_wide = stream->encoding.unit > 1;
        if (!read_block(stream, is_wide ? &stream->wide : &stream->window)) {
            return false;
        }
        if (is_wide) {
            convert_wide(stream);
        }
        pad_window(stream);
    }
    return !stream->failed && held(stream) >= count;
}

static void start_text(TextStream *stream) {
    hold(stream, 4);
    if (stream->failed) {
        return;
    }
    stream->encoding = encoding_detect(stream->window.items + stream->position, held(stream));
    stream->position += stream->encoding.mark_length;
    if (stream->encoding.unit > 1) {
        buffer_append(&stream->wide, stream->window.items + stream->position, held(stream));
        stream->window.count = stream->position = 0;
        convert_wide(stream);
        pad_window(stream);
    }
}

static void skip_line_feed(TextStream *stream) {
    if (hold(stream, 1) && stream->window.items[stream->position] == '\n') {
        stream->position++;
        stream->has_line_feed = true;
    }
}

// Finds the next byte that is at most CR, or is not ASCII, by testing eight at a time.
static const char *skip_plain(const char *at) {
    for (;; at += 8) {
        uint64_t bytes;
        memcpy(&bytes, at, sizeof bytes);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
        bytes = __builtin_bswap64(bytes);
#endif
        const uint64_t found = ((bytes - 0x0e0e0e0e0e0e0e0eU) | bytes) & 0x8080808080808080U;
        if (found) {
            return at + __builtin_ctzll(found) / 8;
        }
    }
}

// Brings the whole of the next line into the window, and returns its length.
static size_t measure_line(TextStream *stream, bool *is_ascii) {
    for (size_t length = 0;;) {
        const char *start = stream->window.items + stream->position;
        const char *stop = skip_plain(start + length);
        length = (size_t)(stop - start);
        if (*stop != '\n' && *stop != '\r') {
            *is_ascii = *is_ascii && (unsigned char)*stop < 0x80;
            length++;
        } else if (length < held(stream) || length > LIMIT_LINE_BYTES ||
                   !hold(stream, length + 1)) {
            return length;
        }
    }
}

static bool convert_line(TextStream *stream, TextLine *line) {
    Buffer *converted = &stream->converted;
    converted->count = 0;
    encoding_convert((Encoding){.unit = 1}, line->start, (size_t)(line->end - line->start),
                     converted);
    line->start = buffer_text(converted);
    line->end = line->start + converted->count;
    return !converted->failed || fail_for_memory(stream);
}

// Programs close a file with a C string's zero, or with DOS's Ctrl-Z, and some pad it to a whole
// block. Any more zeros than that stand where data was lost.
static size_t length_without_end_marks(const char *line, size_t length) {
    enum { MOST_PADDING = 4096 };
    size_t kept = length;
    while (kept > 0 && (line[kept - 1] == '\0' || line[kept - 1] == '\x1a')) {
        kept--;
    }
    return length - kept <= MOST_PADDING ? kept : length;
}

static void find_line_start(TextStream *stream) {
    if (stream->encoding.unit == 0) {
        start_text(stream);
    }
    if (stream->after_return) {
        skip_line_feed(stream);
        stream->after_return = false;
    }
}

bool text_stream_line(TextStream *stream, TextLine *line) {
    find_line_start(stream);
    if (stream->failed || (held(stream) == 0 && !hold(stream, 1))) {
        return false;
    }
    bool is_ascii = true;
    const size_t length = measure_line(stream, &is_ascii);
    stream->line_number++;
    if (length > LIMIT_LINE_BYTES) {
        stream->failed = true;
        report_error(stream->report,
                     (Place){.file = stream->input.path, .line = stream->line_number},
                     "the line is longer than the limit of %d bytes", LIMIT_LINE_BYTES);
    }
    if (stream->failed) {
        return false;
    }
    char *start = stream->window.items + stream->position;
    stream->after_return = start[length] == '\r';
    stream->has_line_feed |= !stream->after_return;
    stream->position += length < held(stream) ? length + 1 : length;
    char *end = start + length_without_end_marks(start, length);
    *end = '\0';
    *line = (TextLine){start, end, stream->line_number};
    return is_ascii || convert_line(stream, line);
}

const unsigned char *text_stream_peek(TextStream *stream, size_t count) {
    // After lines that end in CR alone, a newline is data.
    if (stream->after_return && stream->has_line_feed) {
        skip_line_feed(stream);
    }
    stream->after_return = false;
    if (stream->failed || count > text_stream_remaining(stream) || !hold(stream, count)) {
        return NULL;
    }
    return (const unsigned char *)stream->window.items + stream->position;
}

const unsigned char *text_stream_bytes(TextStream *stream, size_t count) {
    const unsigned char *bytes = text_stream_peek(stream, count);
    stream->position += bytes ? count : 0;
    return bytes;
}

size_t text_stream_copy(const TextStream *stream, uint64_t offset, char *bytes, size_t count) {
    size_t length = 0;
    stream_read_at(stream->input.stream, offset, bytes, count, &length);
    return length;
}

uint64_t text_stream_line_offset(TextStream *stream) {
    find_line_start(stream);
    return stream->encoding.unit == 1 ? stream->read_count - held(stream) : UINT64_MAX;
}

size_t text_stream_skip(TextStream *stream, size_t bytes, size_t lines) {
    const size_t in_hand = bytes < held(stream) ? bytes : held(stream);
    stream->position += in_hand;
    stream->read_count += bytes - in_hand;
    return stream->line_number += lines;
}

TextStream *text_stream_open(const char *path, Report *report) {
    TextStream *stream = calloc(1, sizeof *stream);
    if (!stream) {
        report_out_of_memory(report, path);
        return NULL;
    }
    stream->report = report;
    if (!input_open(&stream->input, path, report) || !pad_window(stream)) {
        text_stream_close(stream);
        return NULL;
    }
    return stream;
}

void text_stream_close(TextStream *stream) {
    if (stream) {
        input_close(&stream->input);
        buffer_free(&stream->window);
        buffer_free(&stream->wide);
        buffer_free(&stream->converted);
        free(stream);
    }
}

bool text_stream_failed(const TextStream *stream) {
    return stream->failed;
}

uint64_t text_stream_size(const TextStream *stream) {
    return stream->input.size;
}

uint64_t text_stream_remaining(const TextStream *stream) {
    const uint64_t size = stream->input.size;
    return (size > stream->read_count ? size - stream->read_count : 0) + held(stream);
}

Place text_line_place(const char *file, const TextLine *line, const char *at) {
    Place place = {file, line->number, 1, line->start, (size_t)(line->end - line->start)};
    for (const char *byte = line->start; byte < at && byte < line->end; place.column++) {
        utf8_next(&byte, line->end);
    }
    return place;
}
