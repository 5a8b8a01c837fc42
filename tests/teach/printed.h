// Reads the numbers that a command printed.
#pragma once

#include <stdlib.h>

#include "base/array.h"
#include "support/check.h"

static inline const char *after(const char *text, const char *label) {
    assert_contains(text, label);
    const char *found = strstr(text, label);
    assert_non_null(found);
    return found + strlen(label);
}

static inline double take_number(const char **text) {
    char *end;
    const double number = strtod(*text + strcspn(*text, "-0123456789"), &end);
    *text = end;
    return number;
}

#define assert_numbers(text, ...)                                                                  \
    check_numbers(text, (double[]){__VA_ARGS__}, COUNT_OF(((double[]){__VA_ARGS__})))

static inline void check_numbers(const char *text, const double *expected, size_t count) {
    for (size_t i = 0; i < count; i++) {
        assert_near(take_number(&text), expected[i], 1.1e-6);
    }
}
