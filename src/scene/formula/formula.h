// Formulas such as "exp(sin(t)) - 2*cos(4*t)": compiled once, then evaluated at many points.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "scene/formula/scope.h"

typedef struct Formula Formula;

typedef enum {
    FORMULA_CURVE,    // in t and time
    FORMULA_SURFACE,  // in u, v and time
    FORMULA_CONSTANT, // with no variable
} FormulaKind;

typedef struct {
    size_t offset;     // of the mistake in the text, in bytes
    char message[160]; // also when memory runs out
} FormulaError;

typedef struct {
    double t, u, v, time;
} FormulaInputs;

// `text` need not end in a zero byte. Returns NULL after filling `error`.
Formula *formula_compile(const char *text, size_t length, FormulaKind kind, Scope scope,
                         FormulaError *error);
Formula *formula_copy(const Formula *formula); // NULL when memory runs out
void formula_destroy(Formula *formula);        // accepts NULL

bool formula_is_function(Word name);
// Letters, digits and '_', but not starting with a digit.
bool formula_is_name(Word word);

// NaN or infinite where the formula has no value.
double formula_evaluate(const Formula *formula, FormulaInputs inputs);
// Only u changes along a row of a surface. This makes `row`, a copy of the formula, give the same
// values there with less work: each part without u is worked out once, and becomes a number.
void formula_fold_row(Formula *row, const Formula *formula, double v, double time);
bool formula_uses_time(const Formula *formula);
// Its numbers, variables, operators and calls.
size_t formula_count_terms(const Formula *formula);
