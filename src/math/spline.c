// Both splines are the same construction. Numbers move on straight lines, rotations on arcs.
#include "math/spline.h"

#include "math/blend.h"

// How far a control lies from its key toward the key's heading: a third when the keys are evenly
// timed. A longer piece gets a longer reach, so that the speed is the same on both sides.
static double control_reach(double own_span, double other_span) {
    return 2.0 / 3 * own_span / (own_span + other_span);
}

static double line(double from, double to, double t) {
    return from + (to - from) * t;
}

// The heading lies midway between going straight on from `behind` and going to `ahead`.
static double number_control(double behind, double key, double ahead, double reach) {
    const double straight_on = 2 * key - behind;
    return line(key, (straight_on + ahead) / 2, reach);
}

static Quat rotation_control(Quat behind, Quat key, Quat ahead, double reach) {
    const Quat straight_on =
        quat_add(quat_scale(key, 2 * quat_dot(behind, key)), quat_scale(behind, -1));
    const Quat heading = quat_add(straight_on, ahead);
    // A half turn out and straight back cancels, and leaves a stop at the key.
    return quat_norm(heading) > 1e-9 ? blend_arc(key, quat_unit(heading), reach) : key;
}

double spline_number(const double keys[4], SplineSpans spans, double t) {
    double points[4] = {
        keys[1],
        number_control(keys[0], keys[1], keys[2], control_reach(spans.during, spans.before)),
        number_control(keys[3], keys[2], keys[1], control_reach(spans.during, spans.after)),
        keys[2],
    };
    // De Casteljau: blend each point with the next, until one is left.
    for (int count = 3; count > 0; count--) {
        for (int i = 0; i < count; i++) {
            points[i] = line(points[i], points[i + 1], t);
        }
    }
    return points[0];
}

Quat spline_rotation(const Quat keys[4], SplineSpans spans, double t) {
    const Quat start = keys[1];
    const Quat end = quat_near(keys[2], start);
    Quat points[4] = {
        start,
        rotation_control(quat_near(keys[0], start), start, end,
                         control_reach(spans.during, spans.before)),
        rotation_control(quat_near(keys[3], end), end, start,
                         control_reach(spans.during, spans.after)),
        end,
    };
    // The signs are settled above. Slerp would choose again midway, and jump.
    for (int count = 3; count > 0; count--) {
        for (int i = 0; i < count; i++) {
            points[i] = blend_arc(points[i], points[i + 1], t);
        }
    }
    return points[0];
}
