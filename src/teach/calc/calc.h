// The answer of `hither calc`: the value of an expression in numbers, vectors and quaternions.
#pragma once

#include "base/report.h"
#include "teach/calc/value.h"

// Returns false after reporting an error.
bool calc_evaluate(const char *expression, CalcValue *value, Report *report);

// The text reads back as the same value, to six decimals.
void calc_write_text(CalcValue value, Buffer *out);
void calc_write_json(CalcValue value, Buffer *out);
