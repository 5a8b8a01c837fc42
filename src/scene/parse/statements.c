#include "scene/parse/statements.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/limits.h"
#include "base/text.h"
#include "scene/parse/named_file.h"

enum { FORMAT_VERSION = 1 };

// One file being read. Each function that takes it returns false when reading must stop.
typedef struct Parser {
    Statements *tree;
    PathList *files;
    Report *report;
    size_t error_limit;
    const struct Parser *includer;
    int include_depth;
    uint16_t source;
    Lexer lexer;
    Token token; // the next to be read
} Parser;

static bool parse_source(Parser parser, const char *name, Buffer *text, int depth);
static bool parse_statements(Parser *parser, int depth);

static Source *parser_source(const Parser *parser) {
    return parser->tree->sources.items[parser->source];
}

static Place parser_place(const Parser *parser, const char *at) {
    return source_place(parser_source(parser), at);
}

static void parser_advance(Parser *parser) {
    parser->token = lexer_next(&parser->lexer);
}

static bool source_is(const Source *source, FileIdentity file) {
    return source->is_file && file_is_same(source->identity, file);
}

static bool include_is_cycle(const Parser *parser, FileIdentity file) {
    return parser &&
           (source_is(parser_source(parser), file) || include_is_cycle(parser->includer, file));
}

static bool include_file(Parser *parser, Values *values, const char *path, int depth) {
    const char *at = values->last.start;
    const FileStatus file = file_status(path);
    if (file.kind != FILE_MISSING && include_is_cycle(parser, file.identity)) {
        values_fail(values, at, "'%s' is already being read: the includes form a cycle", path);
        return true;
    }
    if (parser->include_depth == LIMIT_INCLUDE_DEPTH) {
        return values_fail(values, at, "includes are nested too deeply: the limit is %d",
                           LIMIT_INCLUDE_DEPTH);
    }
    if (parser->tree->sources.count > LIMIT_INCLUDES) {
        return values_fail(values, at, "too many includes: the limit is %d, counting every repeat",
                           LIMIT_INCLUDES);
    }
    if (parser->tree->bytes + file.size > LIMIT_SCENE_BYTES) {
        return values_fail(values, at,
                           "too much text: the limit is %d MiB, counting every include each time",
                           LIMIT_SCENE_BYTES >> 20);
    }
    Parser included = *parser;
    included.includer = parser;
    included.include_depth++;
    Buffer text = {0};
    const bool ok = text_read_file(path, LIMIT_SCENE_BYTES, &text, parser->report) &&
                    parse_source(included, path, &text, depth);
    buffer_free(&text);
    return ok;
}

static bool parse_include(Parser *parser, const char *start, int depth) {
    Values values = values_open(parser_source(parser), start, parser->report);
    values_take(&values, "include");
    const Word name = values_text(&values, "a file name");
    values_close(&values);
    char *path = named_file_find(&values, name, parser->files);
    const bool ok = !path || include_file(parser, &values, path, depth);
    free(path);
    return ok;
}

// A later format may have any syntax, so nothing after its version is worth complaining of.
static bool parse_version(Parser *parser, const char *start) {
    Values values = values_open(parser_source(parser), start, parser->report);
    values_take(&values, "version");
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

static bool parse_block(Parser *parser, int depth) {
    const char *brace = parser->token.word.start;
    if (depth == LIMIT_NESTING) {
        return report_error(parser->report, parser_place(parser, brace),
                            "blocks are nested too deeply: the limit is %d", LIMIT_NESTING);
    }
    parser_advance(parser);
    if (!parse_statements(parser, depth + 1)) {
        return false;
    }
    if (parser->token.kind == TOKEN_CLOSE) {
        parser_advance(parser);
    } else {
        report_error(parser->report, parser_place(parser, brace),
                     "this '{' is never closed: expected '}' before the end of the file");
    }
    return true;
}

static bool parse_statement(Parser *parser, int depth) {
    const Token keyword = parser->token;
    while (!token_ends_statement(parser->token)) {
        parser_advance(parser);
    }
    while (parser->token.kind == TOKEN_LINE_END) {
        parser_advance(parser); // a block may open on a later line
    }
    if (word_is(keyword.word, "include")) {
        return parse_include(parser, keyword.word.start, depth);
    }
    if (word_is(keyword.word, "version")) {
        return parse_version(parser, keyword.word.start);
    }
    Statements *tree = parser->tree;
    const size_t index = tree->count;
    const bool has_block = parser->token.kind == TOKEN_OPEN;
    if (index > LIMIT_STATEMENTS) {
        return report_error(parser->report, parser_place(parser, keyword.word.start),
                            "too many statements: the limit is %d", LIMIT_STATEMENTS);
    }
    if (!ARRAY_PUSH(tree, (Statement){keyword.word.start, 1, parser->source, has_block})) {
        return report_out_of_memory(parser->report, parser_source(parser)->name);
    }
    const bool ok = !has_block || parse_block(parser, depth);
    tree->items[index].size = (uint32_t)(tree->count - index);
    return ok;
}

// What is in a block without a statement is read only to find the block's end.
static bool parse_stray_block(Parser *parser, int depth) {
    report_error(parser->report, parser_place(parser, parser->token.word.start),
                 "expected a statement that takes a block before this '{'");
    const size_t count = parser->tree->count;
    const bool ok = parse_block(parser, depth);
    parser->tree->count = count;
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
            report_error(parser->report, parser_place(parser, parser->token.word.start),
                         "expected a statement, but found text in quotes");
            while (!token_ends_statement(parser->token)) {
                parser_advance(parser);
            }
        }
        ok = ok && parser->report->errors < parser->error_limit;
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

static bool parse_source(Parser parser, const char *name, Buffer *text, int depth) {
    if (!add_source(parser.tree, name, text)) {
        return report_out_of_memory(parser.report, name);
    }
    parser.source = (uint16_t)(parser.tree->sources.count - 1);
    const Buffer *kept = &parser_source(&parser)->text;
    const char *start = buffer_text(kept);
    if (strlen(start) < kept->count) {
        return report_error(parser.report, parser_place(&parser, start + strlen(start)),
                            "expected a scene's text, but found a zero byte");
    }
    parser.lexer = (Lexer){.next = start};
    parser_advance(&parser);
    while (parse_statements(&parser, depth)) {
        if (parser.token.kind == TOKEN_TEXT_END) {
            return true;
        }
        report_error(parser.report, parser_place(&parser, parser.token.word.start),
                     "this '}' closes no block");
        parser_advance(&parser);
        if (parser.report->errors >= parser.error_limit) {
            break;
        }
    }
    return false;
}

bool statements_parse(Statements *tree, const char *name, Buffer *text, PathList *files,
                      Report *report) {
    if (!ARRAY_PUSH(tree, (Statement){.start = "", .has_block = true})) {
        return report_out_of_memory(report, name);
    }
    const Parser parser = {tree, files, report,
                           .error_limit = report->errors + SOURCE_ENOUGH_MESSAGES};
    const bool ok = parse_source(parser, name, text, 0);
    tree->items[0].size = (uint32_t)tree->count;
    return ok;
}

void statements_free(Statements *tree) {
    for (size_t i = 0; i < tree->sources.count; i++) {
        source_free(tree->sources.items[i]);
        free(tree->sources.items[i]);
    }
    free(tree->sources.items);
    free(tree->items);
    *tree = (Statements){0};
}

Values statement_values(const Statements *tree, const Statement *statement, Report *report) {
    return values_open(tree->sources.items[statement->source], statement->start, report);
}
