#include "scene/parse/source.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"

enum { RUN = 128 };

// How many bytes equal `value` under `mask`. Runs of a fixed length let the compiler use SIMD.
static size_t count_bytes(const char *from, const char *to, uint8_t mask, uint8_t value) {
    size_t count = 0;
    for (; to - from >= RUN; from += RUN) {
        uint8_t in_run = 0;
        for (int i = 0; i < RUN; i++) {
            in_run = (uint8_t)(in_run + ((uint8_t)(from[i] & mask) == value));
        }
        count += in_run;
    }
    for (; from < to; from++) {
        count += (uint8_t)(*from & mask) == value;
    }
    return count;
}

bool remarks_is_new(Remarks *remarks, const Source *source, const char *at, const char *warning) {
    const ptrdiff_t offset = at - buffer_text(&source->text);
    for (size_t i = 0; i < remarks->count; i++) {
        if (remarks->said[i].offset == offset && remarks->said[i].warning == warning &&
            strcmp(remarks->said[i].file, source->name) == 0) {
            remarks->repeated_errors += !warning;
            return false;
        }
    }
    if (remarks->count < COUNT_OF(remarks->said)) {
        remarks->said[remarks->count].file = source->name;
        remarks->said[remarks->count].offset = offset;
        remarks->said[remarks->count++].warning = warning;
    }
    return true;
}

Place source_place(const Source *source, const char *at) {
    const char *text = buffer_text(&source->text);
    const char *line = at;
    while (line - text >= RUN && !memchr(line - RUN, '\n', RUN)) {
        line -= RUN;
    }
    while (line > text && line[-1] != '\n') {
        line--;
    }
    const size_t continuation_bytes = count_bytes(line, at, 0xc0, 0x80);
    return (Place){
        .file = source->name,
        .line = 1 + count_bytes(text, line, 0xff, '\n'),
        .column = 1 + (size_t)(at - line) - continuation_bytes,
        .line_text = line,
        .line_length = strcspn(line, "\n"),
    };
}

void source_free(Source *source) {
    free(source->name);
    buffer_free(&source->text);
}
