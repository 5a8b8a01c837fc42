// The state of statements_parse, which parser.c and expand.c share.
#pragma once

#include "base/names.h"
#include "scene/parse/statements.h"

// What runs on from a file into those that it includes, and back.
typedef struct {
    Statements *tree;
    const LoadOptions *options;
    Report *report;
    size_t error_limit;
    uint32_t scope;  // as Scope.last is
    double turns;    // the product of the counts of the repeats around this place
    bool is_unsound; // a `let` or `repeat` failed, so all that follows from it would mislead
    Names let_names; // kept only if the options override some
} Parsing;

// One file being read. Each function that takes it returns false when reading must stop.
typedef struct Parser {
    Parsing *parsing;
    const struct Parser *includer;
    int include_depth;
    uint16_t source;
    Lexer lexer;
    Token token; // the next to be read
} Parser;

// parser.c
Place parser_place(const Parser *parser, const char *at);
// The values after the keyword at `start`.
Values parser_values(const Parser *parser, const char *start);
// From the '{' that is next, to past its '}'.
bool parse_block(Parser *parser, int depth);
bool parse_source(Parser parser, const char *name, Buffer *text, int depth);

// expand.c. Each takes the statement at `start`, whose tokens have been passed.
bool parse_include(Parser *parser, const char *start, int depth);
bool parse_let(Parser *parser, const char *start);
bool parse_repeat(Parser *parser, const char *start, int depth);
// Reports each override that no `let` has taken.
void parse_check_overrides(const Parsing *parsing, const char *name);

static inline Source *parser_source(const Parser *parser) {
    return parser->parsing->tree->sources.items[parser->source];
}

static inline void parser_advance(Parser *parser) {
    parser->token = lexer_next(&parser->lexer);
}
