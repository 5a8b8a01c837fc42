// The two clocks: one for deadlines and timings, and one to compare with the times of files.
#pragma once

#include <stdint.h>
#include <time.h>

// It never jumps, and its zero means nothing.
static inline double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

// Nanoseconds since 1970.
typedef int64_t Timestamp;

// A file may claim any year, so the sum wraps round and does not overflow.
static inline Timestamp timestamp_from_timespec(struct timespec time) {
    return (Timestamp)((uint64_t)time.tv_sec * 1000000000U + (uint64_t)time.tv_nsec);
}

static inline Timestamp clock_timestamp(void) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return timestamp_from_timespec(now);
}
