#include "scene/parse/value_text.h"

#include <string.h>

#include "base/limits.h"
#include "base/text.h"
#include "scene/parse/values.h"

// An argument is one statement without its keyword, whatever line ends and semicolons it holds.
static bool argument_read(const char *text, const char *name, Source *source, Report *report) {
    source->name = strdup(name ? name : "hither");
    if (!source->name) {
        return report_out_of_memory(report, name);
    }
    if (!text_read_memory(name, text, strlen(text), LIMIT_SCENE_BYTES, &source->text, report)) {
        return false;
    }
    for (size_t i = 0; i < source->text.count; i++) {
        if (source->text.items[i] == ';' || source->text.items[i] == '\n') {
            source->text.items[i] = ' ';
        }
    }
    return true;
}

static Values argument_open(const Source *source, const char *keyword, Report *report) {
    const char *text = buffer_text(&source->text);
    const Word implied = word_from_text(keyword);
    Values values = {source, report, .lexer = {text, implied, implied, 1}, .last = {text, 0}};
    values.token = lexer_next(&values.lexer);
    return values;
}

static bool argument_close(Values *values) {
    if (values->token.kind != TOKEN_TEXT_END) {
        const Word extra = values->token.word;
        values_fail(values, extra.start, "expected nothing more, but found '%.*s'",
                    word_shown_length(extra), extra.start);
    }
    return !values->failed;
}

bool orientation_from_text(const char *text, const char *name, Orientation *orientation,
                           Report *report) {
    Source source = {0};
    bool ok = argument_read(text, name, &source, report);
    if (ok) {
        Values values = argument_open(&source, "rotate", report);
        *orientation = values_orientation(&values);
        ok = argument_close(&values);
    }
    source_free(&source);
    return ok;
}

bool color_from_text(const char *text, const char *name, Color *color, Report *report) {
    Source source = {0};
    bool ok = argument_read(text, name, &source, report);
    if (ok) {
        Values values = argument_open(&source, "color", report);
        *color = values_color(&values);
        ok = argument_close(&values);
    }
    source_free(&source);
    return ok;
}

bool numbers_from_text(const char *text, const char *name, double *numbers, size_t count,
                       Report *report) {
    Source source = {0};
    bool ok = argument_read(text, name, &source, report);
    if (ok) {
        Values values = argument_open(&source, "matrix", report);
        for (size_t i = 0; i < count; i++) {
            numbers[i] = values_number(&values, "a number");
        }
        ok = argument_close(&values);
    }
    source_free(&source);
    return ok;
}
