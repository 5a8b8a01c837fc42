// Linear blend skinning: a vertex that follows several joints.
// Lesson: docs/lessons/16-skinning.md
#include "lab.h"

// Where a vertex is in world space. It follows each of `count` joints by that joint's weight, and
// the weights add up to 1. `inverse_bind` takes `bind_position` into a joint's own space.
Vec3 skin_point(Vec3 bind_position, const Joint *joints, const double *weights, int count) {
    TODO(bind_position, joints, weights, count);
}
