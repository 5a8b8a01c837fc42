// A batch of visible primitives: finds their vertices again, and how their corners' weights vary
// over the tile.
#pragma once

#include "pipeline/assemble.h"
#include "pipeline/cull.h"
#include "pipeline/precise.h"

// WIDTH primitives of one draw. A line repeats its first vertex as the third, and a point as both.
typedef struct {
    Lanes primitives;
    Lanes a, b, c;         // vertex numbers
    CornerValues position; // in object space
    Mask back_facing;
    WeightPlanes weights;
    uint32_t cut;                 // a bit for each triangle that was cut
    PrecisePlanes precise[WIDTH]; // of those
} Batch;

WIDE_INLINE CornerValues batch_gather(const Batch *batch, const void *items, size_t item_size) {
    return (CornerValues){wide_gather(items, item_size, &batch->a),
                          wide_gather(items, item_size, &batch->b),
                          wide_gather(items, item_size, &batch->c)};
}

// Vectors have three numbers, but are read in fours. The fourth belongs to the next one.
WIDE_INLINE CornerValues batch_gather_vectors(const Batch *batch, const Float3 *vectors) {
    CornerValues values = batch_gather(batch, vectors, sizeof *vectors);
    values.a.w = values.b.w = values.c.w = wide_float(1);
    return values;
}

WIDE_INLINE void batch_find_vertices(Batch *batch, const Drawing *drawing, const Lanes *ids,
                                     Mask in_use) {
    const Entries *entries = &drawing->worker->tile.entries;
    const Mesh *mesh = drawing->draw->mesh;
    Lanes flags;
#pragma GCC unroll 16
    for (int lane = 0; lane < WIDTH; lane++) {
        batch->primitives.lane[lane] =
            entries->orders[ids->lane[lane]] - drawing->placed->first_order;
        flags.lane[lane] = entries->flags[ids->lane[lane]];
    }
    const uint32_t corners = primitive_corners(mesh->primitive);
    const WideVec4 vertices =
        wide_gather(mesh->indices, corners * sizeof(uint32_t), &batch->primitives);
    wide_split(&batch->a, wide_bits(vertices.x));
    wide_split(&batch->b, wide_bits(corners > 1 ? vertices.y : vertices.x));
    wide_split(&batch->c, wide_bits(corners > 2 ? vertices.z : vertices.x));
    batch->position = batch_gather_vectors(batch, mesh->positions);
    batch->back_facing = wide_int_less(wide_int(0), wide_int_load(flags.lane) & ENTRY_BACK_FACING);
    batch->cut =
        mask_bits(in_use & wide_int_less(wide_int(0), wide_int_load(flags.lane) & ENTRY_CUT));
}

WIDE_INLINE WideVec3 without_depth(WideVec4 v) {
    return (WideVec3){v.x, v.y, v.w};
}

// A line's values change only along it, so it gets a third corner straight out to the side. One
// that is under a pixel long, like a point, gets a second corner too.
WIDE_INLINE void stroke_widen(WideVec3 first, WideVec3 *to_second, WideVec3 *to_third) {
    const WideFloat w = first.z;
    const WideFloat zero = wide_float(0);
    const WideVec3 side = {first.y * to_second->z - w * to_second->y,
                           w * to_second->x - first.x * to_second->z, zero};
    const WideFloat one_pixel = w * (w + to_second->z);
    const Mask is_long = wide_less(one_pixel * one_pixel, wide3_dot(side, side));
    *to_third = wide3_select(is_long, side, (WideVec3){zero, w, zero});
    *to_second = wide3_select(is_long, *to_second, (WideVec3){w * 1e4F, zero, zero});
}

// The mistake of dividing first: with w forgotten, values blend straight across the screen.
WIDE_INLINE void corners_forget_w(WideVec3 *first, WideVec3 *to_second, WideVec3 *to_third) {
    const WideVec3 second = wide3_add(*first, *to_second);
    const WideVec3 third = wide3_add(*first, *to_third);
    *first = wide3_scale(*first, 1.0F / wide_abs(first->z));
    *to_second = wide3_sub(wide3_scale(second, 1.0F / wide_abs(second.z)), *first);
    *to_third = wide3_sub(wide3_scale(third, 1.0F / wide_abs(third.z)), *first);
}

static inline void batch_refine_weights(Batch *batch, const Drawing *drawing) {
    const Outliner outliner =
        outliner_create(drawing->plan, &drawing->worker->tile, (size_t)drawing->number);
    WeightPlanes *weights = &batch->weights;
    for (uint32_t bits = batch->cut; bits; bits &= bits - 1) {
        const int lane = first_bit(bits);
        PrecisePlanes *precise = &batch->precise[lane];
        if (!precise_planes(&outliner, (uint32_t)batch->primitives.lane[lane], precise)) {
            batch->cut &= ~(1U << lane);
            continue;
        }
        const Mask here = wide_int_equal(wide_lane_numbers(), wide_int(lane));
        weights->inverse_w = wide3_select(here, wide3(precise->inverse_w), weights->inverse_w);
        weights->second = wide3_select(here, wide3(precise->second), weights->second);
        weights->third = wide3_select(here, wide3(precise->third), weights->third);
    }
}

// Edges are formed in object space, where a tiny one is still exact.
WIDE_INLINE void batch_find_weights(Batch *batch, const Drawing *drawing) {
    const Tile *tile = &drawing->worker->tile;
    const Mat4Float to_pixels =
        pixel_matrix(&drawing->plan->view, drawing->placed, tile->left, tile->top);
    const CornerValues *p = &batch->position;
    WideVec3 first = without_depth(wide_mat4_apply_point(&to_pixels, wide4_xyz(p->a)));
    WideVec3 to_second =
        without_depth(wide_mat4_apply_direction(&to_pixels, wide4_xyz(wide4_sub(p->b, p->a))));
    WideVec3 to_third =
        without_depth(wide_mat4_apply_direction(&to_pixels, wide4_xyz(wide4_sub(p->c, p->a))));
    if (drawing->plan->options.breakage.no_perspective) {
        corners_forget_w(&first, &to_second, &to_third);
        batch->cut = 0;
    }
    if (drawing->draw->mesh->primitive != PRIMITIVE_TRIANGLES) {
        stroke_widen(first, &to_second, &to_third);
    }
    batch->weights = weight_planes(first, to_second, to_third);
    if (batch->cut) {
        batch_refine_weights(batch, drawing);
    }
}
