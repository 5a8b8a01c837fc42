// Cuts scene text into tokens, one statement at a time.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/word.h"

typedef enum {
    TOKEN_WORD,            // a keyword, a name, a number, a formula or #rrggbb
    TOKEN_STRING,          // without its quotes
    TOKEN_UNCLOSED_STRING, // the line ended first
    // The rest end a statement.
    TOKEN_SEMICOLON,
    TOKEN_LINE_END,
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_TEXT_END,
} TokenKind;

typedef struct {
    TokenKind kind;
    Word word;
} Token;

// Only the statement so far tells a colour from a comment, so the lexer remembers a little of it.
typedef struct {
    const char *next; // in UTF-8 text that ends in a zero byte
    Word keyword, previous;
    size_t taken; // tokens of this statement
} Lexer;

Token lexer_next(Lexer *lexer);

static inline bool token_ends_statement(Token token) {
    return token.kind >= TOKEN_SEMICOLON;
}

// As word_is, but it takes "colour" for "color".
bool word_is_keyword(Word word, const char *keyword);
