// The sine and cosine of one angle, exact at quarter turns: no double equals π/2, so cos() alone
// would leave a cube turned by 90° a hair off its axes.
#pragma once

#include <float.h>

#include "math/vec.h"

// The point (cos, sin) of the unit circle.
static inline Vec2 unit_circle(double angle) {
    static const Vec2 quarter_turns[4] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    const double quarters = angle / (PI / 2);
    const double whole = round(quarters);
    if (fabs(whole) < 1e6 && fabs(quarters - whole) <= 4 * DBL_EPSILON * fabs(whole)) {
        return quarter_turns[(unsigned)(int)whole % 4];
    }
    return (Vec2){cos(angle), sin(angle)};
}
