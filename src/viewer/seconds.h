// The time, on a clock that never jumps.
#pragma once

#include <math.h>
#include <time.h>

static inline double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

// The milliseconds until `deadline`, as poll() and SDL take them: -1 for an infinite one.
static inline int seconds_timeout(double deadline) {
    return deadline == INFINITY ? -1 : (int)ceil(fmax(deadline - seconds_now(), 0) * 1000);
}
