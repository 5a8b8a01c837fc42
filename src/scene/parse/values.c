#include "scene/parse/values.h"

#include "base/spelling.h"

static void values_advance(Values *values) {
    values->last = values->token.word;
    values->token = lexer_next(&values->lexer);
    if (values->token.kind == TOKEN_UNCLOSED_STRING) {
        const char *quote = values->token.word.start - 1;
        while ((*quote & 0xc0) == 0x80) {
            quote--;
        }
        values_fail(values, quote, "expected a closing quote before the end of the line");
    }
}

Values values_open(const Source *source, const char *start, Report *report) {
    Values values = {source, report, .lexer = {.next = start}, .token.word.start = start};
    values_advance(&values);
    return values;
}

bool values_close(Values *values) {
    if (values_remain(values)) {
        values_expected(values, "the end of the statement (a new line or ';')");
    }
    return !values->failed;
}

bool values_remain(const Values *values) {
    return !values->failed && !token_ends_statement(values->token);
}

size_t values_count_remaining(const Values *values) {
    Lexer lexer = values->lexer;
    size_t count = 0;
    for (Token token = values->token; !token_ends_statement(token); token = lexer_next(&lexer)) {
        count++;
    }
    return count;
}

bool values_fail(Values *values, const char *at, const char *format, ...) {
    if (values->failed) {
        return false;
    }
    values->failed = true;
    Buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_print_list(&message, format, arguments);
    va_end(arguments);
    report_error(values->report, source_place(values->source, at), "%s",
                 message.failed ? "out of memory" : buffer_text(&message));
    buffer_free(&message);
    return false;
}

void values_warn(Values *values, const char *at, const char *format, ...) {
    if (values->report->warnings >= SOURCE_ENOUGH_MESSAGES) {
        return;
    }
    Buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_print_list(&message, format, arguments);
    va_end(arguments);
    report_warning(values->report, source_place(values->source, at), "%s",
                   message.failed ? "out of memory" : buffer_text(&message));
    buffer_free(&message);
}

bool values_expected(Values *values, const char *what) {
    const Word found = values->token.word;
    if (token_ends_statement(values->token)) {
        return values_fail(values, values->last.start + values->last.length,
                           "expected %s, but the statement ends", what);
    }
    return values_fail(values, found.start, "expected %s, but found '%.*s'", what,
                       word_shown_length(found), found.start);
}

void values_require(Values *values, bool condition, const char *message) {
    if (!condition) {
        values_fail(values, values->last.start, "%s", message);
    }
}

bool values_take(Values *values, const char *keyword) {
    if (values->failed || values->token.kind != TOKEN_WORD ||
        !word_is_keyword(values->token.word, keyword)) {
        return false;
    }
    values_advance(values);
    return true;
}

static void fail_choice(Values *values, const char *const *words, size_t count) {
    const Word found = values->token.word;
    Spelling spelling = {.word = found.start, .length = found.length};
    Buffer list = {0};
    for (size_t i = 0; i < count; i++) {
        buffer_print(&list, "%s%s", i == 0 ? "" : i + 1 < count ? ", " : " or ", words[i]);
        spelling_offer(&spelling, words[i]);
    }
    if (list.failed) {
        values_fail(values, found.start, "out of memory");
    } else if (spelling.nearest && values_remain(values)) {
        values_fail(values, found.start, "expected %s, but found '%.*s'; did you mean '%s'?",
                    buffer_text(&list), word_shown_length(found), found.start, spelling.nearest);
    } else {
        values_expected(values, buffer_text(&list));
    }
    buffer_free(&list);
}

size_t values_choice(Values *values, const char *const *words, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (values_take(values, words[i])) {
            return i;
        }
    }
    if (!values->failed) {
        fail_choice(values, words, count);
    }
    return 0;
}

bool values_switch(Values *values) {
    static const char *const switches[] = {"on", "off"};
    return values_choice(values, switches, 2) == 0;
}

Word values_text(Values *values, const char *what) {
    if (!values_remain(values) || values->token.word.length == 0) {
        values_expected(values, what);
        return (Word){values->token.word.start, 0};
    }
    values_advance(values);
    return values->last;
}
