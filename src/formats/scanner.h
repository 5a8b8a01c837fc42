// Words and numbers from the lines of a text model. Functions that fail have reported why.
#pragma once

#include <stddef.h>

#include "base/number.h"
#include "base/text_stream.h"
#include "base/word.h"

typedef struct {
    const char *path;
    Report *report;
    TextStream *stream;
    TextLine line;
    const char *at; // in the line, and never on a blank
} Scanner;

// Close the scanner even if this fails.
bool scanner_open(Scanner *scanner, const char *path, Report *report);
void scanner_close(Scanner *scanner);

static inline bool is_blank(char byte) {
    return byte == ' ' || byte == '\t';
}

// Goes to `at`, and on past any blanks.
static inline void scanner_move(Scanner *scanner, const char *at) {
    while (is_blank(*at)) {
        at++;
    }
    scanner->at = at;
}

// False at the end of the file, and after a failure of the stream.
static inline bool scanner_next_line(Scanner *scanner) {
    if (!text_stream_line(scanner->stream, &scanner->line)) {
        return false;
    }
    scanner_move(scanner, scanner->line.start);
    return true;
}

// Whether the line has more than a comment left.
static inline bool scanner_has_more(const Scanner *scanner) {
    return scanner->at < scanner->line.end && *scanner->at != '#';
}

static inline bool scanner_ends_word(const Scanner *scanner, const char *at) {
    return is_blank(*at) || at == scanner->line.end || *at == '#';
}

// Empty at the end of the line.
static inline Word scanner_word(Scanner *scanner) {
    const char *start = scanner->at;
    const char *stop = start;
    while (!scanner_ends_word(scanner, stop)) {
        stop++;
    }
    scanner_move(scanner, stop);
    return (Word){start, (size_t)(stop - start)};
}

// Goes on to the next word, on whichever line. False if there is none.
static inline bool scanner_find_word(Scanner *scanner) {
    while (!scanner_has_more(scanner)) {
        if (!scanner_next_line(scanner)) {
            return false;
        }
    }
    return true;
}

// Skips the word if it is next.
bool scanner_accept(Scanner *scanner, const char *lower_case);

// The rest of the line, spaces and all, without quotes around it. "Material #2" is a name, so here
// only a # that stands alone starts a comment.
Word scanner_name(Scanner *scanner);

// The rare half of scanner_try_number.
bool scanner_try_decimal_comma(Scanner *scanner, double *value);

// Reads a number if one is next, and otherwise stays where it is without a report.
static inline bool scanner_try_number(Scanner *scanner, double *value) {
    const char *stop = number_parse(scanner->at, scanner->line.end, value);
    if (!stop || !scanner_ends_word(scanner, stop)) {
        return scanner_try_decimal_comma(scanner, value);
    }
    scanner_move(scanner, stop);
    return true;
}

// For a word that is about to be skipped as unknown: refuses it if it only looks like several.
bool scanner_check_spaces(const Scanner *scanner, Word word);
// Reports that `what`, such as "a number", should have come next. Returns false.
bool scanner_expected(const Scanner *scanner, const char *what);
// The same, in place of a word that has been read.
bool scanner_refuse(Scanner *scanner, Word word, const char *expected);
// The same at the end of the file, unless the stream has failed and said so.
bool scanner_cut_short(const Scanner *scanner, const char *missing);

static inline bool scanner_number(Scanner *scanner, double *value) {
    return scanner_try_number(scanner, value) || scanner_expected(scanner, "a number");
}

// With a caret under `at`.
Place scanner_place(const Scanner *scanner, const char *at);
// Without a caret, so it holds after the line has gone.
static inline Place scanner_line_place(const Scanner *scanner) {
    return (Place){.file = scanner->path, .line = scanner->line.number};
}
