#include "base/report.h"

enum {
    MOST_KEPT = 40,
    CONTEXT = 80, // characters shown on each side of the caret
};

// Control characters from a user's file must not reach the terminal.
static void append_printable(Buffer *text, const char *bytes, size_t length) {
    for (size_t i = 0; i < length; i++) {
        const bool is_control = (unsigned char)bytes[i] < ' ' || bytes[i] == '\x7f';
        buffer_append(text, bytes[i] == '\t' ? " " : is_control ? "?" : &bytes[i], 1);
    }
}

// Where a character, counted from 0, starts in the line.
static size_t line_offset(Place place, size_t character) {
    size_t offset = 0;
    for (; offset < place.line_length; offset++) {
        const bool continues = ((unsigned char)place.line_text[offset] & 0xc0) == 0x80;
        if (!continues && character-- == 0) {
            break;
        }
    }
    return offset;
}

static void append_caret_lines(Buffer *text, Place place) {
    const size_t caret = place.column > 0 ? place.column - 1 : 0;
    const size_t first = caret > CONTEXT ? caret - CONTEXT : 0;
    const size_t start = line_offset(place, first);
    buffer_print(text, "  ");
    append_printable(text, place.line_text + start, line_offset(place, caret + CONTEXT) - start);
    buffer_print(text, "\n  %*s^\n", (int)(caret - first), "");
}

PRINTF_LIKE(4, 0)
static void append_message(Buffer *text, Place place, const char *severity, const char *format,
                           va_list arguments) {
    Buffer line = {0};
    buffer_print(&line, "%s", place.file ? place.file : "hither");
    if (place.line > 0) {
        buffer_print(&line, ":%zu", place.line);
    }
    if (place.line > 0 && place.column > 0) {
        buffer_print(&line, ":%zu", place.column);
    }
    buffer_print(&line, ": %s: ", severity);
    buffer_print_list(&line, format, arguments);
    append_printable(text, line.items, line.count);
    buffer_print(text, "\n");
    if (place.line_text) {
        append_caret_lines(text, place);
    }
    text->failed = text->failed || line.failed;
    buffer_free(&line);
}

// Counts a message, and says whether there is room to keep it.
static bool report_admit(Report *report, size_t *count, const char *severity) {
    if (++*count == MOST_KEPT + 1) {
        buffer_print(&report->text, "further %ss are not shown\n", severity);
    }
    return *count <= MOST_KEPT;
}

bool report_error(Report *report, Place place, const char *format, ...) {
    if (report_admit(report, &report->errors, "error")) {
        va_list arguments;
        va_start(arguments, format);
        append_message(&report->text, place, "error", format, arguments);
        va_end(arguments);
    }
    return false;
}

bool report_out_of_memory(Report *report, const char *file) {
    report->ran_out_of_memory = true;
    return report_error(report, place_file(file), "out of memory");
}

void report_warning(Report *report, Place place, const char *format, ...) {
    if (report_admit(report, &report->warnings, "warning")) {
        va_list arguments;
        va_start(arguments, format);
        append_message(&report->text, place, "warning", format, arguments);
        va_end(arguments);
    }
}

void report_append(Report *report, const Report *other) {
    buffer_append(&report->text, buffer_text(&other->text), other->text.count);
    report->text.failed = report->text.failed || other->text.failed;
    report->errors += other->errors;
    report->warnings += other->warnings;
    report->ran_out_of_memory = report->ran_out_of_memory || other->ran_out_of_memory;
}

const char *report_text(const Report *report) {
    if (report->text.failed) {
        return report->errors > 0 ? "hither: error: out of memory\n"
                                  : "hither: warning: out of memory for the warnings\n";
    }
    return buffer_text(&report->text);
}

void report_free(Report *report) {
    buffer_free(&report->text);
    *report = (Report){0};
}
