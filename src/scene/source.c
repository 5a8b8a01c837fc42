#include "scene/source.h"

#include <stdlib.h>
#include <string.h>

static size_t count_bytes(const char *from, const char *to, unsigned mask, unsigned value) {
    size_t count = 0;
    for (; from < to; from++) {
        count += ((unsigned char)*from & mask) == value;
    }
    return count;
}

Place source_place(const Source *source, const char *at) {
    const char *text = buffer_text(&source->text);
    const char *line = at;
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
