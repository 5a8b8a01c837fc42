#include "base/text.h"

#include "base/input.h"
#include "base/text_encoding.h"

static void unify_line_endings(Buffer *text) {
    size_t kept = 0;
    char previous = '\0';
    for (size_t i = 0; i < text->count; i++) {
        const char byte = text->items[i];
        if (byte != '\n' || previous != '\r') {
            text->items[kept++] = (char)(byte == '\r' ? '\n' : byte);
        }
        previous = byte;
    }
    text->count = kept;
    if (kept > 0) {
        text->items[kept] = '\0';
        buffer_append(text, "\n", text->items[kept - 1] == '\n' ? 0 : 1);
    }
}

bool text_read_memory(const char *name, const char *bytes, size_t length, size_t limit,
                      Buffer *text, Report *report) {
    if (length > limit) {
        return report_error(report, place_file(name), "larger than the limit of %zu bytes", limit);
    }
    if (length > 0) {
        const Encoding encoding = encoding_detect(bytes, length);
        const size_t rest = length - encoding.mark_length;
        if (encoding_convert(encoding, bytes + encoding.mark_length, rest, text) < rest) {
            return report_error(report, place_file(name),
                                "the text is cut short inside a character");
        }
        unify_line_endings(text);
    }
    return !text->failed || report_out_of_memory(report, name);
}

static bool text_read_and_close(Input *input, size_t limit, Buffer *text, Report *report) {
    Buffer saved = {0};
    const bool ok = input_read_all(input, limit, &saved, report) &&
                    text_read_memory(input->path, saved.items, saved.count, limit, text, report);
    buffer_free(&saved);
    input_close(input);
    return ok;
}

bool text_read_file(const char *path, size_t limit, Buffer *text, Report *report) {
    Input input;
    return input_open(&input, path, report) && text_read_and_close(&input, limit, text, report);
}

bool text_read_argument(const char *path, size_t limit, Buffer *text, Report *report) {
    Input input;
    return input_open_argument(&input, path, report) &&
           text_read_and_close(&input, limit, text, report);
}
