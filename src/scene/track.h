// Keyframes. A track's value is a pure function of the time, so nothing accumulates.
// A track is a growing array (base/array.h) of at least one key, with strictly rising times.
// Outside the keys it holds its first or last value or, with `loop`, repeats from the first key
// to the last.
#pragma once

#include <stddef.h>

#include "math/orientation.h"

typedef enum {
    ROTATION_SLERP,
    ROTATION_BEZIER,
    ROTATION_NLERP,
    ROTATION_AXIS_ANGLE,
    ROTATION_EXPMAP,
    ROTATION_ANGLES,
    ROTATION_MATRIX,
    ROTATION_STEP,
} RotationMethod;

extern const char *const ROTATION_METHOD_NAMES[ROTATION_STEP + 1];

typedef struct {
    double time;
    Orientation value;
} RotationKey;

typedef struct {
    RotationKey *items;
    size_t count, capacity;
    RotationMethod method;
    bool loop;
} RotationTrack;

// A rotation, except by ROTATION_MATRIX, whose result may even be singular.
Mat3 rotation_track_at(const RotationTrack *track, double time);

// A Bézier spline may overshoot its keys, so clamp a value that has a range.
typedef enum { NUMBER_LINEAR, NUMBER_BEZIER, NUMBER_STEP } NumberMethod;

enum { TRACK_NUMBERS = 4 };

typedef struct {
    double time;
    double values[TRACK_NUMBERS]; // leave those that are not needed at 0
} NumberKey;

typedef struct {
    NumberKey *items;
    size_t count, capacity;
    NumberMethod method;
    bool loop;
} NumberTrack;

// The key that the track would have at this time.
NumberKey number_track_at(const NumberTrack *track, double time);
