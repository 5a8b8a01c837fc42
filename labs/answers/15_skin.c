// Linear blend skinning: a vertex that follows several joints.
#include "lab.h"

// Where a vertex is in world space. It follows each of `count` joints by that joint's weight, and
// the weights add up to 1. `inverse_bind` takes `bind_position` into a joint's own space.
Vec3 skin_point(Vec3 bind_position, const Joint *joints, const double *weights, int count) {
    Vec3 world = {0, 0, 0};
    for (int i = 0; i < count; i++) {
        const Vec4 in_joint = mat4_apply(joints[i].inverse_bind, point(bind_position));
        world = add(world, scale(xyz(mat4_apply(joints[i].joint_to_world, in_joint)), weights[i]));
    }
    return world;
}
