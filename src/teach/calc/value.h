// What `hither calc` works with, and the table of all that it can do with them.
#pragma once

#include <stddef.h>

#include "math/quat.h"

// Each kind is the letter that stands for it in CalcOperation.takes.
typedef enum {
    CALC_NUMBER = 'n',
    CALC_VECTOR = 'v',
    CALC_QUATERNION = 'q',
    CALC_BASIS = 'b', // three vectors; only ever a result
} CalcKind;

typedef struct {
    CalcKind kind;
    union {
        double number;
        Vec3 vector;
        Quat quat;
        Mat3 basis; // a vector in each row
    };
} CalcValue;

enum { CALC_MAX_OPERANDS = 4 };

typedef struct {
    CalcValue items[CALC_MAX_OPERANDS];
    size_t count;
} CalcOperands;

// An operator or a function. One name has a row for each list of kinds that it takes.
typedef struct {
    const char *name;
    const char *takes;
    // Where there is no answer it gives NaN, and `fault` says why.
    CalcValue (*apply)(const CalcValue *operands);
    const char *fault;
} CalcOperation;

// Ends with a NULL name.
extern const CalcOperation CALC_OPERATIONS[];

static inline CalcValue calc_number(double number) {
    return (CalcValue){CALC_NUMBER, .number = number};
}

static inline CalcValue calc_vector(Vec3 vector) {
    return (CalcValue){CALC_VECTOR, .vector = vector};
}

static inline CalcValue calc_quaternion(Quat quat) {
    return (CalcValue){CALC_QUATERNION, .quat = quat};
}
