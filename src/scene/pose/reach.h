// How far the drawn vertices reach in six directions. Bounds and framing both come down to this.
#pragma once

#include "pipeline/frame/frame.h"

typedef enum { SIDE_RIGHT, SIDE_LEFT, SIDE_TOP, SIDE_BOTTOM, SIDE_BACK, SIDE_FRONT, SIDES } Side;

// For each side, the greatest dot product of its direction with vertex - origin.
typedef struct {
    double sides[SIDES];
} Reach;

// In world space. The directions may have any length.
typedef struct {
    Vec3 origin;
    Vec3 directions[SIDES];
} Gauge;

static inline Reach reach_nothing(void) {
    return (Reach){{-INFINITY, -INFINITY, -INFINITY, -INFINITY, -INFINITY, -INFINITY}};
}

static inline bool reach_is_nothing(const Reach *reach) {
    return reach->sides[SIDE_RIGHT] == -INFINITY;
}

// Stretches `reach` over the frame's vertices. What lies inside it already costs little.
void reach_include(Reach *reach, const Gauge *gauge, const Frame *frame);
