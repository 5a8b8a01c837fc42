// Numbers, and the values made of them: angles, points and colours.
#include <string.h>

#include "base/array.h"
#include "base/number.h"
#include "math/coordinates.h"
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

bool values_number_is_next(const Values *values) {
    double number;
    Word unit;
    return values_remain(values) && values->token.kind == TOKEN_WORD &&
           split_number(values->token.word, &number, &unit);
}

static bool is_angle_unit(Word unit) {
    return word_is(unit, "rad") || word_is(unit, "deg") || word_is(unit, "\u00b0");
}

// `unit` is NULL where the number can have none.
static double read_measure(Values *values, const char *what, Word *unit) {
    const Word word = values->token.word;
    double number = 0;
    Word rest = {0};
    const bool is_number = !values->failed && values->token.kind == TOKEN_WORD &&
                           split_number(word, &number, &rest) && !isnan(number);
    if (is_number && rest.length > 0 && rest.start[0] == ',') {
        values_fail(values, rest.start,
                    "'%.*s' looks like a decimal comma: write a point, as in 0.5, or a space "
                    "between two numbers",
                    word_shown_length(word), word.start);
    } else if (!is_number || (rest.length > 0 && !(unit && is_angle_unit(rest)))) {
        values_expected(values, what);
    } else if (fabs(number) > LARGEST_NUMBER) {
        values_fail(values, word.start, "this number is too large: the limit is 1e30");
    }
    values_text(values, what);
    if (unit) {
        *unit = rest;
    }
    return values->failed ? 0 : number;
}

double values_number(Values *values, const char *what) {
    return read_measure(values, what, NULL);
}

double values_angle(Values *values) {
    Word unit;
    const double number = read_measure(values, "an angle in degrees", &unit);
    return word_is(unit, "rad") ? number : radians(number);
}

int values_integer(Values *values, const char *what, int low, int high) {
    const double number = values_number(values, what);
    const Word word = values->last;
    if (number != floor(number) || number < low) {
        values_fail(values, word.start, "expected %s, a whole number from %d, but found '%.*s'",
                    what, low, word_shown_length(word), word.start);
    } else if (number > high) {
        values_fail(values, word.start, "%.*s is too much for %s: the limit is %d",
                    word_shown_length(word), word.start, what, high);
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

Vec3 values_point(Values *values) {
    static const char *const systems[] = {"cylindrical", "spherical", "X Y Z"};
    if (values_number_is_next(values)) {
        return values_vector(values);
    }
    const bool is_spherical = values_choice(values, systems, COUNT_OF(systems)) == 1;
    const double radius = values_number(values, "a radius");
    const double theta = values_angle(values);
    if (is_spherical) {
        return spherical_to_cartesian((Spherical){radius, theta, values_angle(values)});
    }
    const double z = values_number(values, "a number for z");
    return cylindrical_to_cartesian((Cylindrical){radius, theta, z});
}

static Color read_hex_color(Values *values) {
    const Word word = values->token.word;
    bool is_good = word.length == 7;
    int channels[3] = {0};
    for (size_t i = 0; is_good && i < 6; i++) {
        const int digit = ascii_hex_value(word.start[1 + i]);
        is_good = digit >= 0;
        channels[i / 2] = channels[i / 2] * 16 + digit;
    }
    if (!is_good) {
        values_expected(values, "a colour with six hexadecimal digits, as in #cc4d33");
        return (Color){0, 0, 0};
    }
    values_text(values, "a colour");
    return color_from_srgb(channels[0] / 255.0, channels[1] / 255.0, channels[2] / 255.0);
}

Color values_color(Values *values) {
    const char *start = values->token.word.start;
    if (values_remain(values) && *start == '#') {
        return read_hex_color(values);
    }
    const double r = values_number(values, "a colour (R G B from 0 to 1, or #rrggbb)");
    const double g = values_number(values, "a number for green");
    const double b = values_number(values, "a number for blue");
    const double low = fmin(r, fmin(g, b));
    const double high = fmax(r, fmax(g, b));
    if (low >= 0 && high >= 2 && high <= 255) {
        values_fail(values, start,
                    "colours run from 0 to 1, not from 0 to 255: write %s %s %s or #%02x%02x%02x",
                    number_text_digits(r / 255, 3).text, number_text_digits(g / 255, 3).text,
                    number_text_digits(b / 255, 3).text, (unsigned)r, (unsigned)g, (unsigned)b);
    } else if (low < 0 || high > 1) {
        values_fail(values, start, "colours run from 0 to 1");
    }
    return values->failed ? (Color){0, 0, 0} : color_from_srgb(r, g, b);
}
