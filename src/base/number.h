// Numbers to and from text, the same in every locale.
#pragma once

#include <stdint.h>

// Each reads the number that starts exactly at `at`, and returns where it stops, or NULL if none
// starts there. Nothing at or past `end` is read.

// Correctly rounded. Takes "+1", ".5", "5." and "1e-3". It also takes "nan", "inf", "infinity" and
// Windows' "1.#QNAN" and "1.#INF", and overflows to infinity, so check isfinite() where it matters.
const char *number_parse(const char *at, const char *end, double *value);
// An optional sign and digits. A value that does not fit becomes INT64_MAX or -INT64_MAX.
const char *number_parse_integer(const char *at, const char *end, int64_t *value);

// Returned by value, for use in place: printf("%s", number_text(x).text).
typedef struct {
    char text[48];
} NumberText;

// The fewest digits that read back as the same double: "0.1", "-3", "1e-09", "nan", "inf".
NumberText number_text(double value);
// As "%.*g" would in the C locale, for 1 to 17 significant digits, but never "-0".
NumberText number_text_digits(double value, int digits);
// As "%.*f" would, for 0 to 17 decimals, but never "-0.00". From 1e21 up, it is number_text.
NumberText number_text_fixed(double value, int decimals);
