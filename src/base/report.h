// Errors and warnings, collected as text for the caller to show. All zeros is an empty report.
#pragma once

#include "base/buffer.h"

// Where a mistake is. Leave out what is not known.
typedef struct {
    const char *file;
    size_t line, column;   // from 1; the column counts characters
    const char *line_text; // UTF-8, shown with a caret under the column
    size_t line_length;
} Place;

typedef struct {
    Buffer text;
    size_t errors, warnings; // all are counted, but only the first few dozen are kept
    bool ran_out_of_memory;  // so the input may be blameless
} Report;

// Returns false, so that a function can fail with `return report_error(...)`.
bool report_error(Report *report, Place place, const char *format, ...) PRINTF_LIKE(3, 4);
bool report_out_of_memory(Report *report, const char *file);
void report_warning(Report *report, Place place, const char *format, ...) PRINTF_LIKE(3, 4);
// Adds all that another report says.
void report_append(Report *report, const Report *other);

// Whole lines such as "room.scene:3:9: error: ...". Never NULL.
const char *report_text(const Report *report);
void report_free(Report *report);

static inline Place place_file(const char *file) {
    return (Place){.file = file};
}
