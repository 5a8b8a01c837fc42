// Reads the values of one statement, from left to right.
// Only a statement's first mistake is reported. After it, every read gives zeros.
#pragma once

#include "math/orientation.h"
#include "raster/shade/color.h"
#include "scene/formula/scope.h"
#include "scene/parse/lexer.h"
#include "scene/parse/source.h"

typedef struct {
    const Source *source;
    Report *report;
    Remarks *remarks; // may be NULL
    Scope scope;
    Lexer lexer;
    Token token; // the next to be read
    Word last;   // the one just read
    bool failed;
} Values;

// Give it the first four fields.
Values values_open(Values values, const char *start);
// Complains of anything left over. True if the whole statement was good.
bool values_close(Values *values);

bool values_remain(const Values *values);
size_t values_count_remaining(const Values *values);
bool values_number_is_next(const Values *values);

// `at` points into the statement. These return false.
bool values_fail(Values *values, const char *at, const char *format, ...) PRINTF_LIKE(3, 4);
bool values_expected(Values *values, const char *what); // in place of the next token
// Fails at the value just read, unless the condition holds.
void values_require(Values *values, bool condition, const char *message);
void values_warn(Values *values, const char *at, const char *format, ...) PRINTF_LIKE(3, 4);

// Reads the keyword if it comes next.
bool values_take(Values *values, const char *keyword);
// The index of the next word among `words`, or 0 after a mistake.
size_t values_choice(Values *values, const char *const *words, size_t count);
bool values_switch(Values *values); // `on` or `off`
// A name, a path or a formula, with or without quotes. `what` is like "a file name".
Word values_text(Values *values, const char *what);

// value_number.c. A formula may stand for any number.
double values_number(Values *values, const char *what);
double values_angle(Values *values);   // gives radians
double values_radians(Values *values); // a number, or an angle with its unit
// All the rest of the statement, as one formula that may have spaces.
double values_last_number(Values *values, const char *what);
// A whole number from `low` to `high`.
int values_integer(Values *values, const char *what, int low, int high);
Vec3 values_vector(Values *values);
Vec3 values_direction(Values *values, const char *what); // a vector that is not zero
Vec3 values_divide_by_w(Values *values, Vec3 xyz);       // which comes next
Vec3 values_point(Values *values);

// value_color.c
bool values_color_is_named(const Values *values); // the next is a CSS name, or #rrggbb
Color values_color(Values *values);

// value_orientation.c
Orientation values_orientation(Values *values);
