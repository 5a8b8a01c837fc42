// One piece of a cubic Bézier spline through keys, for numbers and for rotations. The piece runs
// from keys[1] to keys[2]; keys[0] and keys[3] are their neighbours. The two controls beside a key
// are in line with it, so nothing jolts there.
#pragma once

#include "math/quat.h"

// The time from each key to the next. Where the spline ends, `before` or `after` is 0 and the
// missing neighbour repeats the end key.
typedef struct {
    double before, during, after;
} SplineSpans;

// `t` runs from 0 to 1.
double spline_number(const double keys[4], SplineSpans spans, double t);
Quat spline_rotation(const Quat keys[4], SplineSpans spans, double t);
