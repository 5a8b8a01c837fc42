// Text → formula, by recursive descent. Each parse function reads one rule and adds its nodes:
//
//     sum     = product { (+ | -) product }
//     product = signed { (* | / | %) signed }
//     signed  = (+ | -) signed | operand [ ^ signed ]
//     operand = number | name | name ( sum [, sum] ) | ( sum )
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/buffer.h"
#include "base/limits.h"
#include "base/number.h"
#include "base/spelling.h"
#include "base/word.h"
#include "math/vec.h"
#include "scene/formula/formula.h"
#include "scene/formula/tree.h"

typedef struct {
    const char *text, *at, *end;
    FormulaKind kind;
    Scope scope;
    int depth;
    Formula *formula;
    FormulaError *error;
} FormulaParser;

typedef struct {
    const char *name;
    FormulaNode node;
} NamedNode;

static const NamedNode VALUES[] = {
    {"t", {.kind = NODE_T}},
    {"u", {.kind = NODE_U}},
    {"v", {.kind = NODE_V}},
    {"time", {.kind = NODE_TIME}},
    {"pi", {NODE_NUMBER, .number = PI}},
    {"tau", {NODE_NUMBER, .number = 2 * PI}},
    {"e", {NODE_NUMBER, .number = 2.71828182845904523536}},
};

static bool parse_sum(FormulaParser *parser);

PRINTF_LIKE(3, 4)
static bool fail_at(FormulaParser *parser, const char *place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(parser->error->message, sizeof parser->error->message, format, arguments);
    va_end(arguments);
    parser->error->offset = (size_t)(place - parser->text);
    return false;
}

static bool starts_name(char c) {
    return ascii_is_letter(c) || c == '_';
}

static size_t blank_length(const FormulaParser *parser) {
    const Word rest = {parser->at, (size_t)(parser->end - parser->at)};
    return rest.length > 0 && *rest.start && strchr(" \t\n", *rest.start) ? 1
                                                                          : word_wide_space(rest);
}

// Skips blanks, and gives the next byte, or zero at the end.
static char peek(FormulaParser *parser) {
    for (size_t length; (length = blank_length(parser)) > 0;) {
        parser->at += length;
    }
    if (parser->at == parser->end) {
        return '\0';
    }
    return *parser->at;
}

static bool take(FormulaParser *parser, const char *symbol) {
    const size_t length = strlen(symbol);
    if (!peek(parser) || (size_t)(parser->end - parser->at) < length ||
        memcmp(parser->at, symbol, length) != 0) {
        return false;
    }
    parser->at += length;
    return true;
}

// Also the signs that come with text pasted from a page.
static bool take_minus(FormulaParser *parser) {
    return take(parser, "-") || take(parser, "−") || take(parser, "–");
}

static bool take_times(FormulaParser *parser) {
    return take(parser, "*") || take(parser, "×") || take(parser, "·");
}

static uint16_t last_node(const FormulaParser *parser) {
    return (uint16_t)(parser->formula->count - 1);
}

// Every node stands for at least one byte of the text, so there is always room.
static bool add_node(FormulaParser *parser, FormulaNode node) {
    parser->formula->nodes[parser->formula->count++] = node;
    return true;
}

static bool add_operator(FormulaParser *parser, FormulaNodeKind kind, uint16_t left) {
    return add_node(parser, (FormulaNode){.kind = kind, .left = left, .right = last_node(parser)});
}

// Says why what follows a whole sum is not the `expected` thing.
static bool fail_after_sum(FormulaParser *parser, const char *expected) {
    const char next = peek(parser);
    if (starts_name(next) || ascii_is_digit(next) || next == '(') {
        return fail_at(parser, parser->at, "expected an operator here; to multiply, write '*'");
    }
    if (next == ',' && ascii_is_digit(parser->at[-1]) && parser->at + 1 < parser->end &&
        ascii_is_digit(parser->at[1])) {
        return fail_at(parser, parser->at, "expected %s; write decimals with a point, as in 0.5",
                       expected);
    }
    return fail_at(parser, parser->at, "expected %s", expected);
}

static bool parse_closing_bracket(FormulaParser *parser) {
    return take(parser, ")") || fail_after_sum(parser, "an operator or ')'");
}

static bool parse_call(FormulaParser *parser, const FormulaFunction *function) {
    if (!take(parser, "(")) {
        return fail_at(parser, parser->at, "expected '(' after '%s'", function->name);
    }
    if (!parse_sum(parser)) {
        return false;
    }
    const uint16_t first = last_node(parser);
    const char next = peek(parser);
    if (next == (function->of_one ? ',' : ')')) {
        return fail_at(parser, parser->at, "'%s' takes %s", function->name,
                       function->of_one ? "one value" : "two values");
    }
    if (function->of_two && !((take(parser, ",") || fail_after_sum(parser, "an operator or ','")) &&
                              parse_sum(parser))) {
        return false;
    }
    return parse_closing_bracket(parser) &&
           add_node(parser,
                    (FormulaNode){NODE_CALL, first, last_node(parser), .function = function});
}

static bool node_suits(FormulaNode node, FormulaKind kind) {
    const bool is_of_surface = node.kind == NODE_U || node.kind == NODE_V;
    return node.kind == NODE_NUMBER ||
           (kind == FORMULA_CURVE ? !is_of_surface
                                  : kind == FORMULA_SURFACE && node.kind != NODE_T);
}

static bool fail_unknown_name(FormulaParser *parser, Word name) {
    static const char *const known[] = {
        [FORMULA_CURVE] = "a curve knows 't', 'time' and 'pi'",
        [FORMULA_SURFACE] = "a surface knows 'u', 'v', 'time' and 'pi'",
        [FORMULA_CONSTANT] = "a 'let' above this can name a number",
    };
    const bool is_call = peek(parser) == '(';
    Spelling spelling = {.word = name.start, .length = name.length};
    char nearest[32] = "";
    for (Scope scope = parser->scope; !is_call && scope.last > 0; scope = scope_outer(scope)) {
        const Word other = scope_last(scope)->name;
        char text[sizeof nearest] = "";
        snprintf(text, sizeof text, "%.*s", word_shown_length(other), other.start);
        spelling_offer(&spelling, text);
        spelling.nearest =
            spelling.nearest == text ? memcpy(nearest, text, sizeof text) : spelling.nearest;
    }
    for (size_t i = 0; !is_call && i < COUNT_OF(VALUES); i++) {
        if (node_suits(VALUES[i].node, parser->kind)) {
            spelling_offer(&spelling, VALUES[i].name);
        }
    }
    for (const FormulaFunction *each = FORMULA_FUNCTIONS; is_call && each->name; each++) {
        spelling_offer(&spelling, each->name);
    }
    const char *what = is_call ? "function" : "name";
    const int shown = name.length < sizeof nearest ? (int)name.length : (int)sizeof nearest;
    if (word_is(name, "time")) {
        return fail_at(
            parser, name.start,
            "only a curve or a surface knows 'time'; move things with 'spin' or 'animate'");
    }
    if (spelling.nearest && (is_call || name.length > 1)) {
        return fail_at(parser, name.start, "unknown %s '%.*s'; did you mean '%s'?", what, shown,
                       name.start, spelling.nearest);
    }
    return fail_at(parser, name.start, "unknown %s '%.*s'%s%s", what, shown, name.start,
                   is_call ? "" : "; ", is_call ? "" : known[parser->kind]);
}

// The formula's own variables come before the names in scope, and those before the constants.
static bool parse_name(FormulaParser *parser) {
    Word name = {parser->at, 0};
    while (parser->at < parser->end && (starts_name(*parser->at) || ascii_is_digit(*parser->at))) {
        name.length++;
        parser->at++;
    }
    const NumberBinding *binding = scope_find(parser->scope, name);
    for (const NamedNode *value = VALUES; value < VALUES + COUNT_OF(VALUES); value++) {
        if (word_is(name, value->name) && node_suits(value->node, parser->kind) &&
            !(binding && value->node.kind == NODE_NUMBER)) {
            return add_node(parser, value->node);
        }
    }
    if (binding && !(peek(parser) == '(' && formula_is_function(name))) {
        return add_node(parser, (FormulaNode){NODE_NUMBER, .number = binding->value});
    }
    for (const FormulaFunction *function = FORMULA_FUNCTIONS; function->name; function++) {
        if (word_is(name, function->name)) {
            return parse_call(parser, function);
        }
    }
    return fail_unknown_name(parser, name);
}

static bool parse_operand(FormulaParser *parser) {
    const char next = peek(parser);
    if (starts_name(next)) {
        return parse_name(parser);
    }
    if (take(parser, "π")) {
        return add_node(parser, (FormulaNode){NODE_NUMBER, .number = PI});
    }
    if (take(parser, "(")) {
        return parse_sum(parser) && parse_closing_bracket(parser);
    }
    double number = 0;
    const char *after =
        ascii_is_digit(next) || next == '.' ? number_parse(parser->at, parser->end, &number) : NULL;
    if (!after) {
        return fail_at(parser, parser->at, "expected a number, a name or '('");
    }
    if (!isfinite(number)) {
        return fail_at(parser, parser->at, "this number is too large");
    }
    parser->at = after;
    return add_node(parser, (FormulaNode){NODE_NUMBER, .number = number});
}

// As on paper, -2^2 is -4 and 2^3^2 is 2^9. Every kind of nesting passes through here.
static bool parse_signed(FormulaParser *parser) {
    if (parser->depth > LIMIT_FORMULA_DEPTH) {
        return fail_at(parser, parser->at, "the formula is nested past the limit of %d levels",
                       LIMIT_FORMULA_DEPTH);
    }
    parser->depth++;
    bool parsed;
    if (take_minus(parser)) {
        parsed = parse_signed(parser) && add_operator(parser, NODE_NEGATE, last_node(parser));
    } else if (take(parser, "+")) {
        parsed = parse_signed(parser);
    } else {
        parsed = parse_operand(parser);
        if (parsed && (take(parser, "^") || take(parser, "**"))) {
            const uint16_t base = last_node(parser);
            parsed = parse_signed(parser) && add_operator(parser, NODE_POWER, base);
        }
    }
    parser->depth--;
    return parsed;
}

static bool parse_product(FormulaParser *parser) {
    bool parsed = parse_signed(parser);
    while (parsed) {
        const uint16_t left = last_node(parser);
        if (take_times(parser)) {
            parsed = parse_signed(parser) && add_operator(parser, NODE_MULTIPLY, left);
        } else if (take(parser, "/")) {
            parsed = parse_signed(parser) && add_operator(parser, NODE_DIVIDE, left);
        } else if (take(parser, "%")) {
            parsed = parse_signed(parser) && add_operator(parser, NODE_MODULO, left);
        } else {
            break;
        }
    }
    return parsed;
}

static bool parse_sum(FormulaParser *parser) {
    bool parsed = parse_product(parser);
    while (parsed) {
        const uint16_t left = last_node(parser);
        if (take(parser, "+")) {
            parsed = parse_product(parser) && add_operator(parser, NODE_ADD, left);
        } else if (take_minus(parser)) {
            parsed = parse_product(parser) && add_operator(parser, NODE_SUBTRACT, left);
        } else {
            break;
        }
    }
    return parsed;
}

static bool parse_end(FormulaParser *parser) {
    if (peek(parser) == ')') {
        return fail_at(parser, parser->at, "this ')' has no '('");
    }
    return parser->at == parser->end ||
           fail_after_sum(parser, "an operator or the end of the formula");
}

Formula *formula_compile(const char *text, size_t length, FormulaKind kind, Scope scope,
                         FormulaError *error) {
    FormulaParser parser = {.text = text,
                            .at = text,
                            .end = text + length,
                            .kind = kind,
                            .scope = scope,
                            .error = error};
    if (length > LIMIT_FORMULA_BYTES) {
        fail_at(&parser, text, "the formula is longer than the limit of %d bytes",
                LIMIT_FORMULA_BYTES);
        return NULL;
    }
    parser.formula = calloc(1, sizeof(Formula) + length * sizeof(FormulaNode));
    if (!parser.formula) {
        fail_at(&parser, text, "out of memory");
        return NULL;
    }
    if (!parse_sum(&parser) || !parse_end(&parser)) {
        formula_destroy(parser.formula);
        return NULL;
    }
    return parser.formula;
}
