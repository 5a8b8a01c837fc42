// Spherical linear interpolation: the orientations between two others.
// Lesson: docs/lessons/10-interpolation.md
#include "lab.h"

// Turns from `from`, at t = 0, to `to`, at t = 1, the short way and at an even speed. Both have
// length 1, and they may be equal.
Quat slerp(Quat from, Quat to, double t) {
    TODO(from, to, t);
}
