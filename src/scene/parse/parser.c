// Finds where each statement and block starts and ends.
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/limits.h"
#include "scene/parse/parser.h"

enum { FORMAT_VERSION = 1 };

static bool parse_statements(Parser *parser, int depth);

Place parser_place(const Parser *parser, const char *at) {
    return source_place(parser_source(parser), at);
}

Values parser_values(const Parser *parser, const char *start) {
    const Parsing *parsing = parser->parsing;
    const Statement statement = {start, .scope = parsing->scope, .source = parser->source};
    Values values = statement_values(parsing->tree, &statement, parsing->report);
    values_text(&values, "a statement");
    return values;
}

// A later format may have any syntax, so nothing after its version is worth complaining of.
static bool parse_version(Parser *parser, const char *start) {
    Values values = parser_values(parser, start);
    const double version = values_number(&values, "the format's version, 1");
    if (version > FORMAT_VERSION) {
        return values_fail(&values, values.last.start,
                           "this scene is in format version %.*s, and needs a newer hither; this "
                           "one reads version %d",
                           word_shown_length(values.last), values.last.start, FORMAT_VERSION);
    }
    values_require(&values, version == FORMAT_VERSION, "expected the format's version, 1");
    values_close(&values);
    return true;
}

bool parse_block(Parser *parser, int depth) {
    const char *brace = parser->token.word.start;
    if (depth == LIMIT_NESTING) {
        return report_error(parser->parsing->report, parser_place(parser, brace),
                            "blocks are nested too deeply: the limit is %d", LIMIT_NESTING);
    }
    const uint32_t outer_scope = parser->parsing->scope;
    parser_advance(parser);
    if (!parse_statements(parser, depth + 1)) {
        return false;
    }
    parser->parsing->scope = outer_scope;
    if (parser->token.kind == TOKEN_CLOSE) {
        parser_advance(parser);
    } else {
        report_error(parser->parsing->report, parser_place(parser, brace),
                     "this '{' is never closed: expected '}' before the end of the file");
    }
    return true;
}

static bool add_statement(Parser *parser, Keyword keyword, const char *start, int depth) {
    Statements *tree = parser->parsing->tree;
    const size_t index = tree->count;
    const bool has_block = parser->token.kind == TOKEN_OPEN;
    if (index > LIMIT_STATEMENTS) {
        return report_error(parser->parsing->report, parser_place(parser, start),
                            "too many statements: the limit is %d", LIMIT_STATEMENTS);
    }
    if (!ARRAY_PUSH(tree, (Statement){start, 1, parser->parsing->scope, keyword, parser->source,
                                      has_block})) {
        return report_out_of_memory(parser->parsing->report, parser_source(parser)->name);
    }
    tree->objects += keyword == KEYWORD_OBJECT;
    tree->has_copy |= keyword == KEYWORD_COPY;
    const bool ok = !has_block || parse_block(parser, depth);
    tree->items[index].size = (uint32_t)(tree->count - index);
    return ok;
}

static bool parse_statement(Parser *parser, int depth) {
    const Word word = parser->token.word;
    while (!token_ends_statement(parser->token)) {
        parser_advance(parser);
    }
    while (parser->token.kind == TOKEN_LINE_END) {
        parser_advance(parser); // a block may open on a later line
    }
    const Keyword keyword = grammar_find(word);
    switch (keyword) {
    case KEYWORD_INCLUDE:
        return parse_include(parser, word.start, depth);
    case KEYWORD_VERSION:
        return parse_version(parser, word.start);
    case KEYWORD_LET:
        return parse_let(parser, word.start);
    case KEYWORD_REPEAT:
        return parse_repeat(parser, word.start, depth);
    default:
        return add_statement(parser, keyword, word.start, depth);
    }
}

// What is in a block without a statement is read only to find the block's end.
static bool parse_stray_block(Parser *parser, int depth) {
    report_error(parser->parsing->report, parser_place(parser, parser->token.word.start),
                 "expected a statement that takes a block before this '{'");
    const size_t count = parser->parsing->tree->count;
    const bool ok = parse_block(parser, depth);
    parser->parsing->tree->count = count;
    return ok;
}

// Stops at a '}' or at the end of the text.
static bool parse_statements(Parser *parser, int depth) {
    bool ok = true;
    while (ok && parser->token.kind != TOKEN_CLOSE && parser->token.kind != TOKEN_TEXT_END) {
        if (parser->token.kind == TOKEN_WORD) {
            ok = parse_statement(parser, depth);
        } else if (parser->token.kind == TOKEN_OPEN) {
            ok = parse_stray_block(parser, depth);
        } else if (token_ends_statement(parser->token)) {
            parser_advance(parser);
        } else {
            report_error(parser->parsing->report, parser_place(parser, parser->token.word.start),
                         "expected a statement, but found text in quotes");
            while (!token_ends_statement(parser->token)) {
                parser_advance(parser);
            }
        }
        ok = ok && parser->parsing->report->errors < parser->parsing->error_limit;
    }
    return ok;
}

static bool add_source(Statements *tree, const char *name, Buffer *text) {
    Source *source = calloc(1, sizeof *source);
    if (!source || !ARRAY_PUSH(&tree->sources, source)) {
        free(source);
        return false;
    }
    *source = (Source){.name = strdup(name), .text = *text};
    *text = (Buffer){0};
    tree->bytes += source->text.count;
    const FileStatus file = file_status(name);
    if (file.kind != FILE_MISSING) {
        for (size_t i = 0; i < tree->sources.count && !source->is_repeat; i++) {
            source->is_repeat = source_is(tree->sources.items[i], file.identity);
        }
        source->is_file = true;
        source->identity = file.identity;
    }
    return source->name != NULL;
}

bool parse_source(Parser parser, const char *name, Buffer *text, int depth) {
    if (!add_source(parser.parsing->tree, name, text)) {
        return report_out_of_memory(parser.parsing->report, name);
    }
    parser.source = (uint16_t)(parser.parsing->tree->sources.count - 1);
    const Buffer *kept = &parser_source(&parser)->text;
    const char *start = buffer_text(kept);
    if (strlen(start) < kept->count) {
        return report_error(parser.parsing->report, parser_place(&parser, start + strlen(start)),
                            "expected a scene's text, but found a zero byte");
    }
    parser.lexer = (Lexer){.next = start};
    parser_advance(&parser);
    while (parse_statements(&parser, depth)) {
        if (parser.token.kind == TOKEN_TEXT_END) {
            return true;
        }
        report_error(parser.parsing->report, parser_place(&parser, parser.token.word.start),
                     "this '}' closes no block");
        parser_advance(&parser);
        if (parser.parsing->report->errors >= parser.parsing->error_limit) {
            break;
        }
    }
    return false;
}

bool statements_parse(Statements *tree, const char *name, Buffer *text, const LoadOptions *options,
                      Report *report) {
    if (!ARRAY_PUSH(tree, (Statement){.start = "", .keyword = KEYWORD_COUNT, .has_block = true})) {
        return report_out_of_memory(report, name);
    }
    Parsing parsing = {tree,       options,
                       report,     .error_limit = report->errors + SOURCE_ENOUGH_MESSAGES,
                       .turns = 1, .let_names.ignores_case = true};
    const bool ok =
        parse_source((Parser){.parsing = &parsing}, name, text, 0) && !parsing.is_unsound;
    tree->items[0].size = (uint32_t)tree->count;
    if (ok) {
        parse_check_overrides(&parsing, name);
    }
    names_free(&parsing.let_names);
    return ok;
}
