// Spherical linear interpolation: the orientations between two others.
#include "lab.h"

// Turns from `from`, at t = 0, to `to`, at t = 1, the short way and at an even speed. Both have
// length 1, and they may be equal.
Quat slerp(Quat from, Quat to, double t) {
    const double cosine = from.s * to.s + dot(from.v, to.v);
    const double angle = acos(fmin(fabs(cosine), 1));
    // So small an arc is a straight line, and its sine is too small to divide by.
    const bool is_straight = angle < 1e-6;
    const double of_from = is_straight ? 1 - t : sin((1 - t) * angle) / sin(angle);
    double of_to = is_straight ? t : sin(t * angle) / sin(angle);
    if (cosine < 0) {
        of_to = -of_to; // -to is the same orientation, and nearer
    }
    return (Quat){of_from * from.s + of_to * to.s, add(scale(from.v, of_from), scale(to.v, of_to))};
}
