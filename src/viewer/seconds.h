// Deadlines are in seconds, on the clock of clock_seconds, which never jumps.
#pragma once

#include <math.h>

#include "platform/clock.h"

// The milliseconds until `deadline`, as poll() and SDL take them: -1 for an infinite one.
static inline int seconds_timeout(double deadline) {
    return deadline == INFINITY ? -1 : (int)ceil(fmax(deadline - clock_seconds(), 0) * 1000);
}
