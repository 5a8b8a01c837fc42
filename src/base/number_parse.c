// Reading numbers. Most of the time spent on a text model is spent here.
#include "base/number.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/ascii.h"

enum {
    WHOLE_DIGITS = 19,     // always fit in 64 bits
    EXACT_POWER = 22,      // of ten, the last that a double holds exactly
    DECIDING_DIGITS = 770, // no double, or tie between two, has more
};

static const double POWERS_OF_TEN[EXACT_POWER + 1] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
};

// The value is `significand` × 10^`exponent`.
typedef struct {
    const char *start, *stop; // of the digits, with any point among them
    uint64_t significand;     // wrapped around, if there are more than WHOLE_DIGITS
    int64_t digit_count, exponent;
} Decimal;

static inline const char *read_digits(const char *at, const char *end, uint64_t *value) {
    uint64_t sum = *value;
    for (; at < end && ascii_is_digit(*at); at++) {
        sum = sum * 10 + (uint64_t)(*at - '0');
    }
    *value = sum;
    return at;
}

// Without a branch, since a model's signs are as good as random.
static inline const char *read_sign(const char *at, const char *end, bool *negative) {
    const int first = at < end ? *at : 0;
    *negative = first == '-';
    return at + ((first == '-') | (first == '+'));
}

const char *number_parse_integer(const char *at, const char *end, int64_t *value) {
    bool negative;
    const char *start = read_sign(at, end, &negative);
    uint64_t size = 0;
    const char *stop = read_digits(start, end, &size);
    if (stop == start) {
        return NULL;
    }
    while (stop - start > WHOLE_DIGITS && *start == '0') {
        start++;
    }
    const int64_t kept =
        stop - start > WHOLE_DIGITS || size > INT64_MAX ? INT64_MAX : (int64_t)size;
    *value = negative ? -kept : kept;
    return stop;
}

static const char *read_exponent(const char *at, const char *end, int64_t *exponent) {
    const int64_t far = INT64_MAX / 4; // beyond any double, and safe to add to
    int64_t written = 0;
    const char *stop = number_parse_integer(at + 1, end, &written);
    *exponent += written > far ? far : written < -far ? -far : written;
    return stop ? stop : at;
}

// strtod is exact but slow. Given no decimal point, it does not depend on the locale.
static double convert_by_strtod(Decimal decimal) {
    char text[DECIDING_DIGITS + 32] = "0";
    size_t length = 1;
    bool dropped_any = false;
    for (const char *at = decimal.start; at < decimal.stop; at++) {
        if (*at == '.' || (*at == '0' && length == 1)) {
            continue;
        }
        if (length <= DECIDING_DIGITS) {
            text[length++] = *at;
        } else {
            dropped_any = dropped_any || *at != '0';
            decimal.exponent++;
        }
    }
    snprintf(text + length, sizeof text - length, "%de%lld", dropped_any,
             (long long)decimal.exponent - 1);
    return strtod(text, NULL);
}

// For the 16 to 19 digits that programs print when they keep a whole double.
static double convert_long(Decimal decimal) {
#ifdef __SIZEOF_INT128__
    if (decimal.digit_count <= WHOLE_DIGITS && decimal.significand > 0 && decimal.exponent <= 0 &&
        decimal.exponent >= -WHOLE_DIGITS) {
        __extension__ typedef unsigned __int128 Wide;
        // Scaled so that the quotient has 63 or 64 bits. A remainder only has to break a tie.
        const uint64_t divisor = (uint64_t)POWERS_OF_TEN[-decimal.exponent];
        const int shift = 63 + __builtin_clzll(decimal.significand) - __builtin_clzll(divisor);
        const Wide scaled = (Wide)decimal.significand << shift;
        const uint64_t quotient = (uint64_t)(scaled / divisor);
        return ldexp((double)(quotient | ((Wide)quotient * divisor != scaled)), -shift);
    }
#endif
    return convert_by_strtod(decimal);
}

static inline double convert(Decimal decimal) {
    if (decimal.digit_count > WHOLE_DIGITS || decimal.significand > (uint64_t)1 << 53 ||
        decimal.exponent < -EXACT_POWER || decimal.exponent > EXACT_POWER) {
        return convert_long(decimal);
    }
    // Both operands are exact, so the one rounding is the right one (Clinger's fast path).
    const double significand = (double)(int64_t)decimal.significand;
    return decimal.exponent < 0 ? significand / POWERS_OF_TEN[-decimal.exponent]
                                : significand * POWERS_OF_TEN[decimal.exponent];
}

static const char *read_word(const char *at, const char *end, const char *lower_case) {
    for (; *lower_case; at++, lower_case++) {
        if (at == end || ascii_lower(*at) != *lower_case) {
            return NULL;
        }
    }
    return at;
}

static const char *read_non_finite(const char *at, const char *end, double *value) {
    static const struct {
        const char *word;
        double value;
    } names[] = {
        {"infinity", INFINITY}, {"inf", INFINITY}, {"nan(ind)", NAN}, {"nan", NAN},
        {"1.#inf", INFINITY},   {"1.#qnan", NAN},  {"1.#snan", NAN},  {"1.#ind", NAN},
    };
    for (size_t i = 0; i < sizeof names / sizeof names[0]; i++) {
        const char *stop = read_word(at, end, names[i].word);
        if (stop) {
            uint64_t padding = 0; // as in "1.#INF00"
            *value = names[i].value;
            return *at == '1' ? read_digits(stop, end, &padding) : stop;
        }
    }
    return NULL;
}

const char *number_parse(const char *at, const char *end, double *value) {
    static const double signs[] = {1, -1};
    bool negative;
    Decimal decimal = {.start = read_sign(at, end, &negative)};
    at = read_digits(decimal.start, end, &decimal.significand);
    decimal.digit_count = at - decimal.start;
    if (at < end && *at == '.') {
        const char *fraction = at + 1;
        at = read_digits(fraction, end, &decimal.significand);
        decimal.digit_count += at - fraction;
        decimal.exponent = fraction - at;
    }
    decimal.stop = at;
    if (decimal.digit_count == 0 || (at < end && *at == '#')) {
        double size = 0;
        const char *stop = read_non_finite(decimal.start, end, &size);
        if (stop) {
            *value = size * signs[negative];
        }
        if (stop || decimal.digit_count == 0) {
            return stop;
        }
    }
    if (at < end && (*at == 'e' || *at == 'E')) {
        at = read_exponent(at, end, &decimal.exponent);
    }
    *value = convert(decimal) * signs[negative];
    return at;
}
