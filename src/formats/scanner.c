#include "formats/scanner.h"

#include <string.h>

bool scanner_open(Scanner *scanner, const char *path, Report *report) {
    *scanner = (Scanner){.path = path, .report = report, .stream = text_stream_open(path, report)};
    return scanner->stream != NULL;
}

void scanner_close(Scanner *scanner) {
    text_stream_close(scanner->stream);
    scanner->stream = NULL;
}

bool scanner_accept(Scanner *scanner, const char *lower_case) {
    const Word word = scanner_word(scanner);
    const bool is_next = word_is(word, lower_case);
    scanner->at = is_next ? scanner->at : word.start;
    return is_next;
}

Word scanner_name(Scanner *scanner) {
    const char *start = scanner->at;
    const char *end = scanner->line.end;
    const char *stop = start;
    while (stop < end &&
           !(is_blank(stop[0]) && stop[1] == '#' && scanner_ends_word(scanner, stop + 2))) {
        stop++;
    }
    while (stop > start && is_blank(stop[-1])) {
        stop--;
    }
    scanner->at = end;
    const size_t length = (size_t)(stop - start);
    const bool is_quoted =
        length >= 2 && *start == '"' && memchr(start + 1, '"', length - 1) == stop - 1;
    return is_quoted ? (Word){start + 1, length - 2} : (Word){start, length};
}

static bool has_decimal_point(const TextLine *line) {
    for (const char *at = line->start; at < line->end && *at != '#'; at++) {
        if (at[0] == '.' && ascii_is_digit(at[1])) {
            return true;
        }
    }
    return false;
}

// Spaces part the numbers, so one comma among digits is a decimal comma. Beside a decimal point,
// it would more likely mark thousands.
bool scanner_try_decimal_comma(Scanner *scanner, double *value) {
    Scanner ahead = *scanner;
    const Word word = scanner_word(&ahead);
    const char *comma = memchr(word.start, ',', word.length);
    char text[64];
    if (!comma || !ascii_is_digit(comma[1]) || word.length > sizeof text ||
        has_decimal_point(&scanner->line)) {
        return false;
    }
    memcpy(text, word.start, word.length);
    text[comma - word.start] = '.';
    if (number_parse(text, text + word.length, value) != text + word.length) {
        return false;
    }
    *scanner = ahead;
    return true;
}

// Text pasted from a web page has these, and they look like any other space.
static bool has_no_break_space(Word word) {
    for (size_t i = 0; i + 1 < word.length; i++) {
        if (word.start[i] == '\xc2' && word.start[i + 1] == '\xa0') {
            return true;
        }
    }
    return false;
}

bool scanner_check_spaces(const Scanner *scanner, Word word) {
    return !has_no_break_space(word) ||
           report_error(scanner->report, scanner_place(scanner, word.start),
                        "\"%.*s\" holds a no-break space (U+00A0); use a plain one",
                        word_shown_length(word), word.start);
}

bool scanner_expected(const Scanner *scanner, const char *what) {
    const Place place = scanner_place(scanner, scanner->at);
    if (!scanner_has_more(scanner)) {
        const bool is_last = text_stream_remaining(scanner->stream) == 0;
        return report_error(scanner->report, place, "expected %s, but %s", what,
                            is_last ? "the file ends; it may be cut short" : "the line ends");
    }
    Scanner ahead = *scanner;
    const Word found = scanner_word(&ahead);
    if (!scanner_check_spaces(scanner, found)) {
        return false;
    }
    const bool has_comma = memchr(found.start, ',', found.length) != NULL;
    return report_error(scanner->report, place, "expected %s, but found \"%.*s\"%s", what,
                        word_shown_length(found), found.start,
                        has_comma ? "; numbers take spaces between them, and no thousands separator"
                                  : "");
}

bool scanner_refuse(Scanner *scanner, Word word, const char *expected) {
    scanner->at = word.start;
    return scanner_expected(scanner, expected);
}

bool scanner_cut_short(const Scanner *scanner, const char *missing) {
    return !text_stream_failed(scanner->stream) &&
           report_error(scanner->report, scanner_line_place(scanner),
                        "the file is cut short: it ends before %s", missing);
}

Place scanner_place(const Scanner *scanner, const char *at) {
    return text_line_place(scanner->path, &scanner->line, at);
}
