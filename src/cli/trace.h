// Finds the point, triangle or pixel that `trace` is asked about, and writes its trace out.
#pragma once

#include "cli/command.h"

// Appends what the command prints to `out`, or returns false after reporting an error: an unknown
// object, a number or pixel out of range, or no memory. With no object, a point is in world space.
bool trace_answer(const PosedInput *input, const Arguments *arguments, Buffer *out, Report *report);
