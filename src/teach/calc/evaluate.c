// Text → value, by recursive descent. Each read function works out one rule as it reads it:
//
//     sum     = product { (+ | -) product }
//     product = signed { (* | /) signed }
//     signed  = (+ | -) signed | operand [ ^ signed ]
//     operand = number [°] | constant | function list | list
//     list    = ( sum { , sum } )
#include "base/limits.h"
#include "base/number.h"
#include "base/spelling.h"
#include "base/word.h"
#include "scene/formula/tree.h"
#include "teach/calc/calc.h"

typedef struct {
    const char *text, *at, *end;
    int depth;
    Report *report;
} Calculator;

static bool read_sum(Calculator *calc, CalcValue *value);

static Place place_of(const Calculator *calc, const char *at) {
    Place place = {"calc", 1, 1, calc->text, strcspn(calc->text, "\n")};
    for (const char *byte = calc->text; byte < at; byte++) {
        if (*byte == '\n') {
            place = (Place){"calc", place.line + 1, 1, byte + 1, strcspn(byte + 1, "\n")};
        } else {
            place.column += ((unsigned char)*byte & 0xc0) != 0x80;
        }
    }
    return place;
}

static const char *skip_blanks(Calculator *calc) {
    calc->at += strspn(calc->at, " \t\r\n");
    return calc->at;
}

static bool take(Calculator *calc, const char *symbol) {
    const bool found = strncmp(skip_blanks(calc), symbol, strlen(symbol)) == 0;
    calc->at += found ? strlen(symbol) : 0;
    return found;
}

// Also the sign that comes with text pasted from a page.
static bool take_minus(Calculator *calc) {
    return take(calc, "-") || take(calc, "−");
}

static void describe_kinds(Buffer *out, const char *kinds) {
    for (const char *kind = kinds; *kind; kind++) {
        buffer_print(out, "%s%s", kind == kinds ? "(" : ", ",
                     *kind == CALC_NUMBER       ? "number"
                     : *kind == CALC_VECTOR     ? "vector"
                     : *kind == CALC_QUATERNION ? "quaternion"
                                                : "basis");
    }
    buffer_print(out, ")");
}

static bool fail_kinds(const Calculator *calc, const char *at, Word name, const char *given) {
    Buffer message = {0};
    describe_kinds(&message, given);
    const char *joint = "; it takes ";
    for (const CalcOperation *row = CALC_OPERATIONS; row->name; row++) {
        if (word_is(name, row->name) && ascii_is_letter(*row->name)) {
            buffer_print(&message, "%s", joint);
            describe_kinds(&message, row->takes);
            joint = " or ";
        }
    }
    if (word_is(name, "*") && strcmp(given, "vv") == 0) {
        buffer_print(&message, "; write dot(a, b) or cross(a, b)");
    }
    if (message.failed) {
        report_out_of_memory(calc->report, "calc");
    } else {
        report_error(calc->report, place_of(calc, at), "'%.*s' does not take %s",
                     word_shown_length(name), name.start, buffer_text(&message));
    }
    buffer_free(&message);
    return false;
}

static bool value_is_finite(CalcValue value) {
    return value.kind == CALC_NUMBER       ? isfinite(value.number)
           : value.kind == CALC_VECTOR     ? vec3_is_finite(value.vector)
           : value.kind == CALC_QUATERNION ? isfinite(value.quat.s) && vec3_is_finite(value.quat.v)
                                           : true;
}

// `fault` may be NULL.
static bool check_answer(const Calculator *calc, const char *at, Word name, CalcValue answer,
                         const char *fault) {
    const bool is_undefined = fault && answer.kind == CALC_NUMBER && isnan(answer.number);
    return value_is_finite(answer) ||
           report_error(calc->report, place_of(calc, at), "'%.*s' has no answer here: %s",
                        word_shown_length(name), name.start,
                        is_undefined ? fault : "the result is too large");
}

static bool apply(const Calculator *calc, const char *at, Word name, CalcOperands operands,
                  CalcValue *value) {
    char kinds[CALC_MAX_OPERANDS + 1] = {0};
    for (size_t i = 0; i < operands.count; i++) {
        kinds[i] = (char)operands.items[i].kind;
    }
    for (const CalcOperation *row = CALC_OPERATIONS; row->name; row++) {
        if (word_is(name, row->name) && strcmp(kinds, row->takes) == 0) {
            *value = row->apply(operands.items);
            return check_answer(calc, at, name, *value, row->fault);
        }
    }
    // The functions of numbers are those of a scene's formulas.
    for (const FormulaFunction *function = FORMULA_FUNCTIONS; function->name; function++) {
        if (word_is(name, function->name) && strcmp(kinds, function->of_one ? "n" : "nn") == 0) {
            const CalcValue *x = operands.items;
            *value = calc_number(function->of_one ? function->of_one(x[0].number)
                                                  : function->of_two(x[0].number, x[1].number));
            return check_answer(calc, at, name, *value, "that is outside its domain");
        }
    }
    return fail_kinds(calc, at, name, kinds);
}

// Reads the right-hand side of the operator at `at`, and joins it to `value`.
static bool read_right(Calculator *calc, const char *at, const char *symbol,
                       bool (*read)(Calculator *, CalcValue *), CalcValue *value) {
    CalcOperands sides = {{*value}, 2};
    return read(calc, &sides.items[1]) && apply(calc, at, word_from_text(symbol), sides, value);
}

// What follows a '('.
static bool read_list(Calculator *calc, CalcOperands *list) {
    *list = (CalcOperands){0};
    do {
        if (list->count == CALC_MAX_OPERANDS) {
            return report_error(calc->report, place_of(calc, skip_blanks(calc)),
                                "brackets hold at most four values");
        }
        if (!read_sum(calc, &list->items[list->count++])) {
            return false;
        }
    } while (take(calc, ","));
    return take(calc, ")") ||
           report_error(calc->report, place_of(calc, calc->at), "expected an operator, ',' or ')'");
}

static bool read_tuple(Calculator *calc, const char *at, CalcValue *value) {
    CalcOperands list;
    if (!read_list(calc, &list)) {
        return false;
    }
    double n[CALC_MAX_OPERANDS] = {0};
    for (size_t i = 0; i < list.count && list.count > 1; i++) {
        if (list.items[i].kind != CALC_NUMBER) {
            return report_error(calc->report, place_of(calc, at),
                                "a vector or a quaternion holds only numbers");
        }
        n[i] = list.items[i].number;
    }
    *value = list.count == 1   ? list.items[0]
             : list.count == 4 ? calc_quaternion((Quat){n[0], {n[1], n[2], n[3]}})
                               : calc_vector((Vec3){n[0], n[1], n[2]});
    return true;
}

static const char *nearest_function(Word name) {
    Spelling spelling = {.word = name.start, .length = name.length};
    for (const CalcOperation *row = CALC_OPERATIONS; row->name; row++) {
        if (ascii_is_letter(*row->name)) {
            spelling_offer(&spelling, row->name);
        }
    }
    for (const FormulaFunction *function = FORMULA_FUNCTIONS; function->name; function++) {
        spelling_offer(&spelling, function->name);
    }
    return spelling.nearest;
}

static bool read_name(Calculator *calc, CalcValue *value) {
    const char *at = calc->at;
    while (ascii_is_letter(*calc->at) || ascii_is_digit(*calc->at) || *calc->at == '_') {
        calc->at++;
    }
    const Word name = {at, (size_t)(calc->at - at)};
    if (word_is(name, "pi") || word_is(name, "deg")) {
        *value = calc_number(word_is(name, "pi") ? PI : radians(1));
        return true;
    }
    const char *nearest = nearest_function(name);
    if (!nearest || !word_is(name, nearest)) {
        return report_error(calc->report, place_of(calc, at), "unknown name '%.*s'; %s%s%s",
                            word_shown_length(name), at,
                            nearest ? "did you mean '" : "'hither calc --help' lists the names",
                            nearest ? nearest : "", nearest ? "'?" : "");
    }
    if (!take(calc, "(")) {
        return report_error(calc->report, place_of(calc, calc->at), "expected '(' after '%s'",
                            nearest);
    }
    CalcOperands operands;
    return read_list(calc, &operands) && apply(calc, at, name, operands, value);
}

static bool read_operand(Calculator *calc, CalcValue *value) {
    const char *at = skip_blanks(calc);
    if (ascii_is_letter(*at)) {
        return read_name(calc, value);
    }
    if (take(calc, "(")) {
        return read_tuple(calc, at, value);
    }
    double number = 0;
    const char *after = number_parse(at, calc->end, &number);
    if (!after || !isfinite(number)) {
        return report_error(calc->report, place_of(calc, at), "%s",
                            after ? "this number is too large"
                                  : "expected a number, a name or '('");
    }
    calc->at = after;
    *value = calc_number(take(calc, "°") ? radians(number) : number);
    return true;
}

// As on paper, -2^2 is -4. Every kind of nesting passes through here.
static bool read_signed(Calculator *calc, CalcValue *value) {
    const char *at = skip_blanks(calc);
    if (calc->depth++ > LIMIT_FORMULA_DEPTH) {
        return report_error(calc->report, place_of(calc, at),
                            "the expression is nested past the limit of %d levels",
                            LIMIT_FORMULA_DEPTH);
    }
    bool read;
    if (take_minus(calc)) {
        read = read_signed(calc, value) &&
               apply(calc, at, word_from_text("-"), (CalcOperands){{*value}, 1}, value);
    } else if (take(calc, "+")) {
        read = read_signed(calc, value);
    } else {
        read = read_operand(calc, value) &&
               (!take(calc, "^") || read_right(calc, calc->at - 1, "^", read_signed, value));
    }
    calc->depth--;
    return read;
}

static bool read_product(Calculator *calc, CalcValue *value) {
    bool read = read_signed(calc, value);
    while (read) {
        const char *at = skip_blanks(calc);
        const char *symbol = take(calc, "*") ? "*" : take(calc, "/") ? "/" : NULL;
        if (!symbol) {
            break;
        }
        read = read_right(calc, at, symbol, read_signed, value);
    }
    return read;
}

static bool read_sum(Calculator *calc, CalcValue *value) {
    bool read = read_product(calc, value);
    while (read) {
        const char *at = skip_blanks(calc);
        const char *symbol = take(calc, "+") ? "+" : take_minus(calc) ? "-" : NULL;
        if (!symbol) {
            break;
        }
        read = read_right(calc, at, symbol, read_product, value);
    }
    return read;
}

bool calc_evaluate(const char *expression, CalcValue *value, Report *report) {
    Calculator calc = {expression, expression, expression + strlen(expression), 0, report};
    *value = calc_number(0);
    return read_sum(&calc, value) &&
           (skip_blanks(&calc) == calc.end ||
            report_error(report, place_of(&calc, calc.at), "%s",
                         *calc.at == ')' ? "this ')' has no '('"
                                         : "expected + - * / ^ or the end of the expression"));
}
