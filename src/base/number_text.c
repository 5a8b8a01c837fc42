// Printing numbers: printf finds the digits, and whatever the locale adds is taken out again.
#include "base/number.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

// A locale's decimal point may be several bytes long.
enum { PRINTED_SIZE = sizeof(NumberText) + 16 };

static NumberText without_locale(const char *printed) {
    NumberText result = {{0}};
    size_t length = 0;
    const bool is_zero = !strpbrk(printed, "123456789");
    for (const char *at = printed + (is_zero && *printed == '-');
         *at && length + 1 < sizeof result.text; at++) {
        if (strchr("0123456789+-e", *at)) {
            result.text[length++] = *at;
        } else if (length > 0 && result.text[length - 1] != '.') {
            result.text[length++] = '.';
        }
    }
    return result;
}

static int clamp_digits(int digits) {
    return digits < 0 ? 0 : digits > DBL_DECIMAL_DIG ? DBL_DECIMAL_DIG : digits;
}

NumberText number_text_digits(double value, int digits) {
    if (!isfinite(value)) {
        return isnan(value) ? (NumberText){"nan"}
               : value > 0  ? (NumberText){"inf"}
                            : (NumberText){"-inf"};
    }
    char printed[PRINTED_SIZE];
    snprintf(printed, sizeof printed, "%.*g", clamp_digits(digits), value);
    return without_locale(printed);
}

NumberText number_text(double value) {
    // %g drops trailing zeros, so DBL_DIG digits cover all shorter forms, subnormal numbers apart.
    for (int digits = isnormal(value) ? DBL_DIG : 1;; digits++) {
        const NumberText result = number_text_digits(value, digits);
        double read_back = 0;
        number_parse(result.text, result.text + strlen(result.text), &read_back);
        if (read_back == value || digits == DBL_DECIMAL_DIG) {
            return result;
        }
    }
}

NumberText number_text_fixed(double value, int decimals) {
    if (!(fabs(value) < 1e21)) {
        return number_text(value);
    }
    char printed[PRINTED_SIZE];
    snprintf(printed, sizeof printed, "%.*f", clamp_digits(decimals), value);
    return without_locale(printed);
}
