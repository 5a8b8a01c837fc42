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

Values values_open(Values values, const char *start) {
    values.lexer = (Lexer){.next = start};
    values.token.word.start = start;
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

PRINTF_LIKE(2, 0)
static Buffer compose(const Values *values, const char *format, va_list arguments) {
    Buffer message = {0};
    buffer_print_list(&message, format, arguments);
    if (scope_of_turn(values->scope).last > 0) {
        buffer_print(&message, " (with ");
        scope_print_counters(values->scope, &message);
        buffer_print(&message, ")");
    }
    return message;
}

bool values_fail(Values *values, const char *at, const char *format, ...) {
    const bool is_first = !values->failed;
    values->failed = true;
    if (!is_first ||
        (values->remarks && !remarks_is_new(values->remarks, values->source, at, NULL))) {
        return false;
    }
    va_list arguments;
    va_start(arguments, format);
    Buffer message = compose(values, format, arguments);
    va_end(arguments);
    report_error(values->report, source_place(values->source, at), "%s",
                 message.failed ? "out of memory" : buffer_text(&message));
    buffer_free(&message);
    return false;
}

void values_warn(Values *values, const char *at, const char *format, ...) {
    if (values->report->warnings >= SOURCE_ENOUGH_MESSAGES ||
        (values->remarks && !remarks_is_new(values->remarks, values->source, at, format))) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    Buffer message = compose(values, format, arguments);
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
    const bool is_operator = found.length == 1 && strchr("+-*/^%", *found.start);
    return values_fail(values, found.start, "expected %s, but found '%.*s'%s", what,
                       word_shown_length(found), found.start,
                       is_operator ? "; write a formula with no spaces, or in quotes" : "");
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
