// Besides the plain spelling, this takes what people paste: (1, 2, 3), curly quotes, // comments.
#include "scene/parse/lexer.h"

#include <string.h>

#include "base/array.h"
#include "scene/parse/brackets.h"

// The length of whichever of the marks `text` starts with, or 0.
static size_t mark_length(const char *text, const char *const *marks, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (text[0] == marks[i][0] && strncmp(text, marks[i], strlen(marks[i])) == 0) {
            return strlen(marks[i]);
        }
    }
    return 0;
}

// Brackets and commas only separate values, so they count as spaces.
static inline size_t space_length(const char *text) {
    const char c = *text;
    if (c == ' ' || c == '\t' || c == '\f' || c == '\v' || c == ',' || c == '(' || c == ')' ||
        c == '[' || c == ']') {
        return 1;
    }
    return (unsigned char)c < 0x80 ? 0 : word_wide_space((Word){text, strnlen(text, 3)});
}

static size_t double_quote_length(const char *text) {
    static const char *const quotes[] = {"\"", "\u201c", "\u201d", "\u201e"};
    return mark_length(text, quotes, COUNT_OF(quotes));
}

static size_t single_quote_length(const char *text) {
    static const char *const quotes[] = {"'", "\u2018", "\u2019"};
    return mark_length(text, quotes, COUNT_OF(quotes));
}

static bool starts_comment(const char *text) {
    return text[0] == '#' || (text[0] == '/' && text[1] == '/');
}

static inline bool ends_word(const char *text) {
    const char c = *text;
    if (ascii_is_letter(c) || ascii_is_digit(c) || c == '.') {
        return false;
    }
    return c == '\0' || c == '\n' || c == ';' || c == '{' || c == '}' || space_length(text) > 0 ||
           starts_comment(text) || double_quote_length(text) > 0;
}

static const char *word_end(const char *text) {
    while (!ends_word(text)) {
        text++;
    }
    return text;
}

// "0,5" may be a half or two numbers. It stays one word, so that the reader can ask which. In
// "1,2,3", "0.5,1" and "(0,5)" the commas can only be separators.
static const char *decimal_comma_end(char before, const char *start, const char *comma) {
    if (*comma != ',' || !ascii_is_digit(comma[-1]) || !ascii_is_digit(comma[1]) || before == ',') {
        return comma;
    }
    const char *end = word_end(comma + 1);
    const bool continues = *end == ',' && !strchr(" \t\n", end[1]);
    const bool is_pair = (before == '(' && *end == ')') || (before == '[' && *end == ']');
    return continues || is_pair || memchr(start, '.', (size_t)(end - start)) ? comma : end;
}

static bool color_is_due(const Lexer *lexer) {
    if (lexer->taken == 1) {
        return word_is_keyword(lexer->keyword, "color") || word_is(lexer->keyword, "specular") ||
               word_is(lexer->keyword, "emission") || word_is(lexer->keyword, "background");
    }
    return (lexer->taken == 2 && word_is(lexer->keyword, "key")) ||
           (word_is(lexer->keyword, "vertex") && word_is_keyword(lexer->previous, "color"));
}

// A name may hold anything, so its brackets are never a formula's.
static bool formula_may_come(const Lexer *lexer) {
    static const char *const naming[] = {"object", "mesh",    "material", "camera",
                                         "within", "include", "file",     "texture"};
    return lexer->taken > 1 ||
           (lexer->taken == 1 &&
            word_find(lexer->keyword, naming, COUNT_OF(naming)) == COUNT_OF(naming));
}

// The rows of a matrix may have a line each.
static bool line_continues(const Lexer *lexer, const char *next_line) {
    const size_t row = word_is(lexer->keyword, "matrix")  ? 4
                       : word_is(lexer->keyword, "frame") ? 3
                                                          : 0;
    if (row == 0) {
        return false;
    }
    static const char *const signs[] = {"-", "+", ".", "\u2212", "\u2013"};
    while (space_length(next_line) > 0) {
        next_line += space_length(next_line);
    }
    const size_t numbers = lexer->taken - 1;
    const bool row_is_due = numbers % row == 0 && numbers < 4 * row;
    return ascii_is_digit(*next_line) || mark_length(next_line, signs, COUNT_OF(signs)) > 0 ||
           (row_is_due && (ascii_is_letter(*next_line) || *next_line == '"'));
}

static const char *formula_opening_end(const Lexer *lexer, const char *text) {
    return *text == '(' && formula_may_come(lexer) ? brackets_leading_end(text) : NULL;
}

static const char *skip_blanks(const Lexer *lexer) {
    for (const char *text = lexer->next;;) {
        const size_t space = space_length(text);
        if (space > 0 && !formula_opening_end(lexer, text)) {
            text += space;
        } else if (starts_comment(text) && !(*text == '#' && color_is_due(lexer))) {
            text += strcspn(text, "\n");
        } else if (*text == '\n' && lexer->taken > 0 && line_continues(lexer, text + 1)) {
            text++;
        } else {
            return text;
        }
    }
}

// There are no escapes, so a Windows path can be pasted as it is.
static Token lex_string(Lexer *lexer, const char *quote, size_t (*quote_length)(const char *)) {
    const char *start = quote + quote_length(quote);
    const char *end = start;
    while (*end != '\0' && *end != '\n' && quote_length(end) == 0) {
        end++;
    }
    lexer->next = end + quote_length(end);
    return (Token){lexer->next > end ? TOKEN_STRING : TOKEN_UNCLOSED_STRING,
                   {start, (size_t)(end - start)}};
}

static Token lex_mark(Lexer *lexer, const char *mark, TokenKind kind) {
    *lexer = (Lexer){.next = kind == TOKEN_TEXT_END ? mark : mark + 1};
    return (Token){kind, {mark, (size_t)(lexer->next - mark)}};
}

static Token lex_value(Lexer *lexer, const char *start) {
    if (!ascii_is_letter(*start) && !ascii_is_digit(*start)) {
        if (double_quote_length(start) > 0) {
            return lex_string(lexer, start, double_quote_length);
        }
        if (single_quote_length(start) > 0) {
            return lex_string(lexer, start, single_quote_length);
        }
    }
    const char *before = start > lexer->next ? start - 1 : " ";
    const char *opening_end = formula_opening_end(lexer, start);
    const char *end = word_end(opening_end ? opening_end : start + 1);
    while (*end == '(' && formula_may_come(lexer) && brackets_inner_end(start, end)) {
        end = word_end(brackets_inner_end(start, end));
    }
    lexer->next = decimal_comma_end(*before, start, end);
    return (Token){TOKEN_WORD, {start, (size_t)(lexer->next - start)}};
}

Token lexer_next(Lexer *lexer) {
    const char *start = skip_blanks(lexer);
    switch (*start) {
    case '\0':
        return lex_mark(lexer, start, TOKEN_TEXT_END);
    case '\n':
        return lex_mark(lexer, start, TOKEN_LINE_END);
    case ';':
        return lex_mark(lexer, start, TOKEN_SEMICOLON);
    case '{':
        return lex_mark(lexer, start, TOKEN_OPEN);
    case '}':
        return lex_mark(lexer, start, TOKEN_CLOSE);
    default:
        break;
    }
    const Token token = lex_value(lexer, start);
    if (lexer->taken++ == 0) {
        lexer->keyword = token.word;
    }
    lexer->previous = token.word;
    return token;
}

bool word_is_keyword(Word word, const char *keyword) {
    return word_is(word, keyword) || (word_is(word, "colour") && strcmp(keyword, "color") == 0);
}
