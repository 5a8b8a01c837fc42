// Culls and sorts the branches of one node of a mesh's tree, all at once.
#pragma once

#include "pipeline/cull/bounds.h"
#include "pipeline/driver/drawing.h"

// What is asked of every branch of one draw in one tile.
typedef struct {
    Culler culler;
    Float3 object_eye;
    float object_eye_w;
    float cone_sign; // 1 to drop clusters that face away, -1 those that face the eye, or 0
} BranchTest;

// The branches of one node that may show, and where.
typedef struct {
    uint32_t showing; // a bit for each
    int32_t lefts[BRANCHES], tops[BRANCHES], rights[BRANCHES], bottoms[BRANCHES];
    float nearest[BRANCHES];
} Branches;

static inline BranchTest branch_test_create(const Drawing *drawing) {
    const PlacedDraw *placed = drawing->placed;
    const bool uses_cones = placed->has_object_eye && placed->cull != CULL_NONE;
    return (BranchTest){
        culler_create(&drawing->plan->view, drawing->draw, drawing_object_to_pixels(drawing),
                      drawing->worker->tile.scissor, drawing->plan->culling.outside),
        placed->object_eye,
        (float)drawing->plan->view.eye_position.w,
        uses_cones ? (placed->cull == CULL_BACK ? 1.0F : -1.0F) : 0.0F,
    };
}

WIDE_INLINE WideVec3 branches_load(const float columns[3][BRANCHES], int32_t first) {
    return (WideVec3){wide_load(columns[0] + first), wide_load(columns[1] + first),
                      wide_load(columns[2] + first)};
}

static inline void branches_test(const BranchTest *test, const BoundsNode *node,
                                 Branches *branches) {
    branches->showing = 0;
    for (int32_t i = 0; i < BRANCHES; i += WIDTH) {
        const WideVec3 centre = branches_load(node->centre, i);
        const WideVec3 half_size = branches_load(node->half_size, i);
        const WideVec3 axis =
            wide3_scale(branches_load(node->cone_axis, i), wide_float(test->cone_sign));
        const WideScreenBounds box = cull_box(&test->culler, centre, half_size);
        const Mask culled = cone_faces_away(axis, wide_load(node->cone_sine + i), centre, half_size,
                                            test->object_eye, test->object_eye_w);
        branches->showing |= mask_bits(box.shows & mask_not(culled) & mask_first(node->count - i))
                             << i;
        wide_int_store(branches->lefts + i, box.left);
        wide_int_store(branches->tops + i, box.top);
        wide_int_store(branches->rights + i, box.right);
        wide_int_store(branches->bottoms + i, box.bottom);
        wide_store(branches->nearest + i, box.nearest);
    }
}

// Lists the branches that show, nearest first, and returns how many there are. A branch's place is
// the number of those that are nearer; its own number in the key's last bits settles ties.
static inline int branches_sort(const Branches *branches, int32_t order[BRANCHES]) {
    int32_t keys[BRANCHES];
    for (int32_t i = 0; i < BRANCHES; i += WIDTH) {
        const WideInt bits = wide_bits(wide_load(branches->nearest + i));
        const WideInt sortable = bits ^ (bits >> 31 & INT32_MAX);
        wide_int_store(keys + i, (sortable & -BRANCHES) | (wide_lane_numbers() + i));
    }
    for (uint32_t waiting = branches->showing; waiting; waiting &= waiting - 1) {
        const int branch = first_bit(waiting);
        uint32_t nearer = 0;
        for (int32_t i = 0; i < BRANCHES; i += WIDTH) {
            nearer |= mask_bits(wide_int_less(wide_int(keys[branch]), wide_int_load(keys + i)))
                      << i;
        }
        order[__builtin_popcount(nearer & branches->showing)] = branch;
    }
    return __builtin_popcount(branches->showing);
}
