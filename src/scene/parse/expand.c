// The statements that stand for other text: `include`, `repeat` and `let`.
#include <stdlib.h>

#include "base/array.h"
#include "base/limits.h"
#include "base/text.h"
#include "scene/formula/formula.h"
#include "scene/parse/named_file.h"
#include "scene/parse/parser.h"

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
    if (parser->parsing->tree->sources.count > LIMIT_INCLUDES) {
        return values_fail(values, at, "too many includes: the limit is %d, counting every repeat",
                           LIMIT_INCLUDES);
    }
    if (parser->parsing->tree->bytes + file.size > LIMIT_SCENE_BYTES) {
        return values_fail(values, at,
                           "too much text: the limit is %d MiB, counting every include each time",
                           LIMIT_SCENE_BYTES >> 20);
    }
    Parser included = *parser;
    included.includer = parser;
    included.include_depth++;
    Buffer text = {0};
    const bool ok = text_read_file(path, LIMIT_SCENE_BYTES, &text, parser->parsing->report) &&
                    parse_source(included, path, &text, depth);
    buffer_free(&text);
    return ok;
}

bool parse_include(Parser *parser, const char *start, int depth) {
    Values values = parser_values(parser, start);
    const Word name = values_text(&values, "a file name");
    values_close(&values);
    char *path = named_file_find(&values, name, parser->parsing->options->files);
    const bool ok = !path || include_file(parser, &values, path, depth);
    free(path);
    return ok;
}

static void check_name(Values *values, Word name) {
    if (!formula_is_name(name)) {
        values_fail(values, name.start,
                    "a number's name has only letters, digits and '_', and starts with a letter");
    } else if (word_is(name, "time")) {
        values_fail(values, name.start,
                    "'time' is taken: it is the scene's time, in a curve or surface");
    }
}

// Makes the name the last in scope.
static bool bind_name(Parser *parser, Values *values, Word name, double value) {
    Parsing *parsing = parser->parsing;
    Bindings *bindings = &parsing->tree->bindings;
    if (!ARRAY_RESERVE(bindings, 1) || !bindings->items) {
        return report_out_of_memory(parsing->report, parser_source(parser)->name);
    }
    const NumberBinding *outer = scope_last((Scope){bindings, parsing->scope});
    const NumberBinding binding = {name, value, parsing->scope, outer ? outer->counter : 0,
                                   outer ? outer->depth + 1 : 1};
    if (binding.depth > LIMIT_NAMED_NUMBERS || bindings->count >= LIMIT_STATEMENTS) {
        const bool is_deep = binding.depth > LIMIT_NAMED_NUMBERS;
        return values_fail(values, name.start, "too many named numbers%s: the limit is %d",
                           is_deep ? " in reach of one statement" : "",
                           is_deep ? LIMIT_NAMED_NUMBERS : LIMIT_STATEMENTS);
    }
    bindings->items[bindings->count++] = binding;
    parsing->scope = (uint32_t)bindings->count;
    return true;
}

// `let n 3`, `let n = 3` or `let n=3`. Leaves `values` at the number.
static Word read_let_name(Values *values) {
    const Word word = values_text(values, "a name");
    const char *equals = memchr(word.start, '=', word.length);
    const Word name = {word.start, equals ? (size_t)(equals - word.start) : word.length};
    if (!equals && values_remain(values) && *values->token.word.start == '=') {
        equals = values->token.word.start;
    }
    if (equals && !values->failed) {
        values->lexer = (Lexer){equals + 1, word_from_text("let"), name, 2};
        values->token = lexer_next(&values->lexer);
        values->last = (Word){equals, 1};
    }
    check_name(values, name);
    return name;
}

// The last that is given counts. A `let` that hides another, as in `let n n+1`, is left alone.
static double overridden(const Parsing *parsing, Scope scope, Word name, double value) {
    const Overrides *overrides = &parsing->options->presentation.overrides;
    for (size_t i = 0; i < overrides->count && !scope_find(scope, name); i++) {
        value = words_match(overrides->items[i].name, name) ? overrides->items[i].value : value;
    }
    return value;
}

bool parse_let(Parser *parser, const char *start) {
    Parsing *parsing = parser->parsing;
    Values values = parser_values(parser, start);
    const Word name = read_let_name(&values);
    const char *next = values.last.start + values.last.length;
    next += strspn(next, " ");
    if (*next == '#' ? ascii_hex_value(next[1]) >= 0
                     : values_color_is_named(&values) && !values_number_is_next(&values)) {
        values_fail(&values, next,
                    "'let' names a number; to name a colour, write: material %.*s { color ... }",
                    word_shown_length(name), name.start);
    }
    const double value = values_last_number(&values, "a number");
    parsing->is_unsound |= values.failed;
    bool is_new = false;
    if (parsing->options->presentation.overrides.count > 0 &&
        !names_note(&parsing->let_names, name, &is_new)) {
        return report_out_of_memory(parsing->report, parser_source(parser)->name);
    }
    return bind_name(parser, &values, name,
                     values.failed ? 1 : overridden(parsing, values.scope, name, value));
}

void parse_check_overrides(const Parsing *parsing, const char *name) {
    const Overrides *overrides = &parsing->options->presentation.overrides;
    for (size_t i = 0; i < overrides->count; i++) {
        const Word wanted = overrides->items[i].name;
        if (names_find(&parsing->let_names, wanted) == NO_INDEX) {
            const char *nearest = names_nearest(&parsing->let_names, wanted);
            report_error(parsing->report, place_file(name), "there is no 'let %.*s' to set%s%s%s",
                         word_shown_length(wanted), wanted.start, nearest ? "; did you mean '" : "",
                         nearest ? nearest : "", nearest ? "'?" : "");
        }
    }
}

// Passes the block that is next, and gives the length of its text.
static size_t skip_block(Parser *parser) {
    const char *start = parser->token.word.start;
    size_t depth = 0;
    do {
        depth += parser->token.kind == TOKEN_OPEN;
        depth -= parser->token.kind == TOKEN_CLOSE;
        const char *end = parser->lexer.next;
        parser_advance(parser);
        if (depth == 0) {
            return (size_t)(end - start);
        }
    } while (parser->token.kind != TOKEN_TEXT_END);
    report_error(parser->parsing->report, parser_place(parser, start),
                 "this '{' is never closed: expected '}' before the end of the file");
    parser->parsing->is_unsound = true;
    return 0;
}

// All the turns are counted before the first, so that a runaway stops at once.
static bool repeat_fits(Parsing *parsing, Values *values, const char *at, size_t count,
                        size_t bytes) {
    Statements *tree = parsing->tree;
    tree->turns += count;
    if (parsing->turns * (double)count > LIMIT_TURNS || tree->turns > LIMIT_TURNS) {
        return values_fail(values, at,
                           "too many turns: the limit is %d, for all the repeats together",
                           LIMIT_TURNS);
    }
    const uint64_t total = tree->bytes + (uint64_t)bytes * (count > 0 ? count - 1 : 0);
    tree->bytes = (size_t)total;
    return total <= LIMIT_SCENE_BYTES ||
           values_fail(values, at,
                       "too much text: the limit is %d MiB, counting every turn of a repeat",
                       LIMIT_SCENE_BYTES >> 20);
}

// With no `repeat` inside, every turn is like the first, which tells whether they will all fit.
static bool turns_fit(Values *values, size_t total, size_t each, int turns_left, int limit,
                      const char *what) {
    return total + (uint64_t)each * (uint64_t)turns_left <= (uint64_t)limit ||
           values_fail(values, values->last.start, "too many %s: the limit is %d", what, limit);
}

// Stops after a turn that has a mistake, which the others would only say again.
static bool take_turns(Parser body, Values *values, Word name, int count, int depth) {
    Parsing *parsing = body.parsing;
    Statements *tree = parsing->tree;
    const uint32_t outer_scope = parsing->scope;
    const size_t errors = parsing->report->errors;
    for (int turn = 0; turn < count && parsing->report->errors == errors; turn++) {
        const size_t statements = tree->count, bindings = tree->bindings.count;
        const size_t objects = tree->objects, turns = tree->turns;
        Parser parser = body;
        if (!bind_name(&parser, values, name, turn)) {
            return false;
        }
        tree->bindings.items[bindings].counter = parsing->scope;
        if (!parse_block(&parser, depth)) {
            return false;
        }
        const int left = tree->turns == turns ? count - 1 - turn : 0;
        if (!turns_fit(values, tree->objects, tree->objects - objects, left, LIMIT_OBJECTS,
                       "objects") ||
            !turns_fit(values, tree->count - 1, tree->count - statements, left, LIMIT_STATEMENTS,
                       "statements")) {
            return false;
        }
        parsing->scope = outer_scope;
        tree->bindings.count = tree->count == statements ? bindings : tree->bindings.count;
    }
    parsing->is_unsound |= parsing->report->errors > errors;
    return true;
}

bool parse_repeat(Parser *parser, const char *start, int depth) {
    Parsing *parsing = parser->parsing;
    Values values = parser_values(parser, start);
    if (values_count_remaining(&values) > 1 && !values_number_is_next(&values) &&
        !word_is(lexer_next(&(Lexer){.next = values.lexer.next}).word, "as")) {
        values_expected(&values, "the number of turns first, as in 'repeat 10 as i'");
    }
    const int count = values_integer(&values, "the number of turns", 0, LIMIT_TURNS);
    Word name = {start, 0};
    if (values_take(&values, "as")) {
        name = values_text(&values, "a name for the counter");
        check_name(&values, name);
    }
    const bool has_block = parser->token.kind == TOKEN_OPEN;
    if (values_remain(&values) || !has_block) {
        values_expected(&values, name.length > 0 ? "a { } block" : "'as NAME', or a { } block");
    }
    parsing->is_unsound |= values.failed;
    const Parser body = *parser;
    const size_t bytes = has_block ? skip_block(parser) : 0;
    if (values.failed || bytes == 0) {
        return true;
    }
    const double outer_turns = parsing->turns;
    if (!repeat_fits(parsing, &values, start, (size_t)count, bytes)) {
        return false;
    }
    parsing->turns *= count;
    const bool ok = take_turns(body, &values, name, count, depth);
    parsing->turns = outer_turns;
    return ok;
}
