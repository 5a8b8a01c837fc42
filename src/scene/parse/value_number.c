// Numbers, and the values made of them: angles and points.
#include <string.h>

#include "base/number.h"
#include "math/coordinates.h"
#include "scene/formula/formula.h"
#include "scene/parse/values.h"

// Leaves room to multiply a few numbers together, and fits in a float.
#define LARGEST_NUMBER 1e30

// Gives the rest of the word, such as "rad", in `unit`. False if no number starts the word.
static bool split_number(Word word, double *number, Word *unit) {
    const bool has_wide_minus = word.length > 3 && (memcmp(word.start, "\u2212", 3) == 0 ||
                                                    memcmp(word.start, "\u2013", 3) == 0);
    const char *start = word.start + (has_wide_minus ? 3 : 0);
    const char *end = word.start + word.length;
    const char *stop = number_parse(start, end, number);
    if (!stop) {
        return false;
    }
    const bool has_wide_exponent =
        end - stop > 4 && ascii_lower(*stop) == 'e' && memcmp(stop + 1, "\u2212", 3) == 0;
    char plain[64];
    if (has_wide_exponent && word.length < sizeof plain) {
        const size_t mantissa = (size_t)(stop + 1 - start);
        const size_t exponent = (size_t)(end - stop - 4);
        memcpy(plain, start, mantissa);
        plain[mantissa] = '-';
        memcpy(plain + mantissa + 1, stop + 4, exponent);
        const char *plain_end = plain + mantissa + 1 + exponent;
        stop = end - (plain_end - number_parse(plain, plain_end, number));
    }
    *number = has_wide_minus ? -*number : *number;
    *unit = (Word){stop, (size_t)(end - stop)};
    return true;
}

static bool is_constant(Word name) {
    return word_is(name, "pi") || word_is(name, "tau") || word_is(name, "e");
}

// A lone word is a number only if it names one. Anything else is taken for a formula.
bool values_number_is_next(const Values *values) {
    const Word word = values->token.word;
    return values_remain(values) &&
           (!formula_is_name(word) || scope_find(values->scope, word) || is_constant(word));
}

static bool is_angle_unit(Word unit) {
    return word_is(unit, "rad") || word_is(unit, "deg") || word_is(unit, "\u00b0");
}

// Cuts the unit off "i*30deg" or "(pi/2)rad".
static Word cut_unit(Word *formula) {
    for (size_t length = 2; length <= 3 && length < formula->length; length++) {
        const Word unit = {formula->start + formula->length - length, length};
        if (is_angle_unit(unit) &&
            (ascii_is_digit(unit.start[-1]) || strchr(") ", unit.start[-1]))) {
            formula->length -= length;
            return unit;
        }
    }
    return (Word){0};
}

static double evaluate(Values *values, Word text, const char *what) {
    // The lexer cuts a call short only if the function is unknown.
    const bool is_call = formula_is_name(text) && text.start[text.length] == '(' &&
                         !scope_find(values->scope, text) && !is_constant(text);
    FormulaError error;
    Formula *formula =
        formula_compile(text.start, text.length + is_call, FORMULA_CONSTANT, values->scope, &error);
    if (!formula && (text.length == 1 && !formula_is_name(text))) {
        return values_expected(values, what);
    }
    if (!formula) {
        return values_fail(values, text.start + error.offset, "expected %s, but found '%.*s': %s",
                           what, word_shown_length(text), text.start, error.message);
    }
    const double number = formula_evaluate(formula, (FormulaInputs){0});
    formula_destroy(formula);
    if (!isfinite(number)) {
        values_fail(values, text.start, "'%.*s' has no value: it %s", word_shown_length(text),
                    text.start,
                    isnan(number) ? "is not a real number" : "divides by zero, or overflows");
    }
    return number;
}

static double within_limit(Values *values, double number, const char *at) {
    if (fabs(number) > LARGEST_NUMBER) {
        values_fail(values, at, "this number is too large: the limit is 1e30");
    }
    return values->failed ? 0 : number;
}

// `unit` is NULL where the number can have none.
static double read_measure(Values *values, const char *what, Word *unit) {
    Word word = values->token.word;
    double number = 0;
    Word rest = {0};
    const bool is_plain = values_remain(values) && !ascii_is_letter(*word.start) &&
                          split_number(word, &number, &rest) && !isnan(number);
    if (!values_remain(values) || word.length == 0) {
        values_expected(values, what);
    } else if (is_plain && rest.length > 0 && rest.start[0] == ',') {
        values_fail(values, rest.start,
                    "'%.*s' looks like a decimal comma: write a point, as in 0.5, or a space "
                    "between two numbers",
                    word_shown_length(word), word.start);
    } else if (is_plain && !unit && word_is(rest, "%")) {
        number /= 100;
    } else if (!is_plain || (rest.length > 0 && !(unit && is_angle_unit(rest)))) {
        rest = unit ? cut_unit(&word) : (Word){0};
        number = evaluate(values, word, what);
    }
    number = within_limit(values, number, word.start);
    values_text(values, what);
    if (unit && rest.length == 0 && values_remain(values) && is_angle_unit(values->token.word) &&
        !scope_find(values->scope, values->token.word)) {
        rest = values_text(values, "a unit");
    }
    if (unit) {
        *unit = rest;
    }
    return values->failed ? 0 : number;
}

double values_number(Values *values, const char *what) {
    return read_measure(values, what, NULL);
}

double values_last_number(Values *values, const char *what) {
    if (values->failed || values_count_remaining(values) < 2) {
        return values_number(values, what);
    }
    // The brackets that the lexer takes for spaces count here.
    const char *start = values->token.word.start;
    while (start[-1] == '(' || start[-1] == ' ') {
        start--;
    }
    start += strspn(start, " ");
    while (values_remain(values)) {
        values_text(values, what);
    }
    const char *end = values->last.start + values->last.length;
    const Word text = {start, (size_t)(end - start) + strspn(end, " )")};
    return within_limit(values, evaluate(values, text, what), start);
}

// As in pi/2, but not 180/pi or sin(pi/4).
static bool is_multiple_of_pi(Word text) {
    bool has_pi = false;
    for (const char *at = text.start; at + 1 < text.start + text.length; at++) {
        const bool starts_name = at == text.start || !ascii_is_letter(at[-1]);
        const bool is_pi = starts_name && word_is((Word){at, 2}, "pi") && !ascii_is_letter(at[2]);
        if (*at == '(' || (is_pi && at > text.start && at[-1] == '/')) {
            return false;
        }
        has_pi |= is_pi;
    }
    return has_pi;
}

double values_angle(Values *values) {
    Word unit;
    const double number = read_measure(values, "an angle in degrees", &unit);
    const Word text = values->last;
    if (!values->failed && unit.length == 0 && is_multiple_of_pi(text)) {
        values_warn(values, text.start, "this is %s degrees; for radians, write (%.*s)rad",
                    number_text_digits(number, 3).text, word_shown_length(text), text.start);
    }
    return word_is(unit, "rad") ? number : radians(number);
}

double values_radians(Values *values) {
    Word unit;
    const double number = read_measure(values, "a number, or a constant such as 2*pi", &unit);
    return unit.length == 0 || word_is(unit, "rad") ? number : radians(number);
}

int values_integer(Values *values, const char *what, int low, int high) {
    const double exact = values_number(values, what);
    const double number = round(exact); // a formula such as 0.1*30 may be a little off
    if (fabs(exact - number) > 1e-9 || number < low) {
        values_fail(values, values->last.start,
                    "expected %s, a whole number from %d, but found '%s'", what, low,
                    number_text_digits(exact, 12).text);
    } else if (number > high) {
        values_fail(values, values->last.start, "%s is too much for %s: the limit is %d",
                    number_text_digits(exact, 12).text, what, high);
    }
    return values->failed ? 0 : (int)number;
}

Vec3 values_vector(Values *values) {
    const double x = values_number(values, "a number for x");
    const double y = values_number(values, "a number for y");
    return (Vec3){x, y, values_number(values, "a number for z")};
}

Vec3 values_direction(Values *values, const char *what) {
    const char *start = values->token.word.start;
    const Vec3 direction = values_vector(values);
    if (vec3_length(direction) == 0) {
        values_fail(values, start, "%s cannot be zero: it has no direction", what);
    }
    return direction;
}

Vec3 values_divide_by_w(Values *values, Vec3 xyz) {
    const double w = values_number(values, "a number for w");
    values_require(values, w != 0, "with w = 0 this is a direction, not a point");
    const Vec3 point = {xyz.x / w, xyz.y / w, xyz.z / w};
    within_limit(values, vec3_length(point), values->last.start);
    return values->failed ? (Vec3){0, 0, 0} : point;
}

Vec3 values_point(Values *values) {
    enum { CYLINDRICAL, SPHERICAL, POLAR, HOMOGENEOUS, CARTESIAN, FORMS };
    static const char *const forms[FORMS] = {"cylindrical", "spherical", "polar", "homogeneous",
                                             "cartesian"};
    // An unknown word with no room for three numbers after it is a misspelt number, not a form.
    const bool has_form =
        values_remain(values) && !values_number_is_next(values) &&
        (word_find(values->token.word, forms, FORMS) < FORMS || values_count_remaining(values) > 3);
    const size_t form = has_form ? values_choice(values, forms, FORMS) : CARTESIAN;
    if (form >= HOMOGENEOUS) {
        const Vec3 xyz = values_vector(values);
        return form == CARTESIAN ? xyz : values_divide_by_w(values, xyz);
    }
    const double radius = values_number(values, "a radius");
    const double theta = values_angle(values);
    if (form == SPHERICAL) {
        return spherical_to_cartesian((Spherical){radius, theta, values_angle(values)});
    }
    const double z = form == POLAR ? 0 : values_number(values, "a number for z");
    return cylindrical_to_cartesian((Cylindrical){radius, theta, z});
}
