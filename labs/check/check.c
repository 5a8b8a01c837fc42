// Compares a result with the expected one, and says how they differ.
#include "check.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "guard.h"

static Value last_result; // of a case that failed; it has no numbers after `wrong` alone

Value number(double value) {
    static const char *const names[] = {"The result"};
    return (Value){{value}, 1, names};
}

Value yes_or_no(bool value) {
    static const char *const names[] = {"The result (1 for true)"};
    return (Value){{value}, 1, names};
}

Value vec3(Vec3 value) {
    static const char *const names[] = {"x", "y", "z"};
    return (Value){{value.x, value.y, value.z}, 3, names};
}

Value quat(Quat value) {
    static const char *const names[] = {"s", "v.x", "v.y", "v.z"};
    return (Value){{value.s, value.v.x, value.v.y, value.v.z}, 4, names};
}

Value mat4(Mat4 value) {
    Value result = {.count = 16};
    memcpy(result.numbers, value.m, sizeof value.m);
    return result;
}

void calling(const char *format, ...) {
    if (verdict->result != RESULT_RIGHT) {
        guard_end(verdict->result);
    }
    guard_clear_output();
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(verdict->call, sizeof verdict->call, format, arguments);
    va_end(arguments);
}

_Noreturn void not_written(const char *function, ...) {
    snprintf(verdict->report, sizeof verdict->report, "%s", function);
    guard_end(RESULT_TO_DO);
}

void wrong(const char *format, ...) {
    const size_t used = strlen(verdict->report);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(verdict->report + used, sizeof verdict->report - used, format, arguments);
    va_end(arguments);
    verdict->result = RESULT_WRONG;
}

// Loose enough for code that works in floats.
static int first_difference(Value got, Value expected) {
    for (int i = 0; i < expected.count; i++) {
        const double wanted = expected.numbers[i];
        if (wanted != ANY && !(fabs(got.numbers[i] - wanted) <= 1e-5 * fmax(1, fabs(wanted)))) {
            return i;
        }
    }
    return -1;
}

bool values_agree(Value a, Value b) {
    return a.count == b.count && first_difference(a, b) < 0;
}

// Round-off about zero would only distract.
static double tidy(double value) {
    return fabs(value) < 1e-9 ? 0 : value;
}

static void show_tuple(const char *label, Value value) {
    wrong("  %-9s", label);
    for (int i = 0; i < value.count; i++) {
        wrong("%s%g", i == 0 ? "(" : ", ", tidy(value.numbers[i]));
    }
    wrong(")\n");
}

static void show_matrices(Value got, Value expected) {
    wrong("  %-42s  %s\n", "yours", "expected");
    for (int row = 0; row < 4; row++) {
        for (int side = 0; side < 2; side++) {
            const double *n = (side == 0 ? got : expected).numbers + 4 * row;
            wrong("  |%9.4g %9.4g %9.4g %9.4g |", tidy(n[0]), tidy(n[1]), tidy(n[2]), tidy(n[3]));
        }
        wrong("\n");
    }
}

static const char *guess_slip(Value got, Value expected) {
    Value transposed = expected;
    double along = 0, square = 0;
    for (int i = 0; i < expected.count; i++) {
        transposed.numbers[i] = expected.numbers[expected.count == 16 ? i % 4 * 4 + i / 4 : i];
        along += got.numbers[i] * expected.numbers[i];
        square += expected.numbers[i] * expected.numbers[i];
    }
    if (!isfinite(along)) {
        return "nan and inf come from dividing by zero, or from sqrt, acos or pow outside its "
               "range.";
    }
    if (values_agree(got, transposed)) {
        return "Your matrix is transposed. It is m[row][column], and points are columns.";
    }
    const double factor = along / square;
    Value multiple = expected;
    for (int i = 0; i < expected.count; i++) {
        multiple.numbers[i] *= factor;
    }
    return !values_agree(got, multiple) ? NULL
           : fabs(factor + 1) < 1e-5    ? "Only the sign is wrong."
           : factor > 0 && expected.count > 1
               ? "Your numbers are all off by the same factor. Is a unit() or a divide missing?"
               : NULL;
}

void expect(Value got, Value expected) {
    const int at = first_difference(got, expected);
    if (at < 0 || verdict->result != RESULT_RIGHT) {
        return;
    }
    if (expected.names) {
        wrong("%s", expected.names[at]);
    } else {
        wrong("m[%d][%d]", at / 4, at % 4);
    }
    wrong(" is %g, and should be %g.\n", tidy(got.numbers[at]), tidy(expected.numbers[at]));
    if (!expected.names) {
        show_matrices(got, expected);
    } else if (expected.count > 1) {
        show_tuple("yours", got);
        show_tuple("expected", expected);
    }
    last_result = got;
    verdict->guess = guess_slip(got, expected);
}

void slip_if(bool fits, const char *hint) {
    if (verdict->result == RESULT_WRONG && !verdict->hint && fits) {
        verdict->hint = hint;
    }
}

void slip(Value mistaken, const char *hint) {
    slip_if(values_agree(last_result, mistaken), hint);
}
