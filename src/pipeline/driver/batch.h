// A batch of visible primitives: finds their vertices again, and how their corners' weights vary
// over the tile.
#pragma once

#include "pipeline/driver/breakage.h"
#include "pipeline/driver/drawing.h"
#include "pipeline/driver/precise.h"
#include "raster/tile/planes.h"

// The three corners' places in an array of vertices.
typedef struct {
    Lanes a, b, c;
} CornerIndices;

// WIDTH primitives of one draw.
typedef struct {
    int32_t first_slot;
    CornerIndices in_clusters;
    // ClusterVertex: the position in object space, and the number in the mesh.
    CornerValues vertices;
    Mask back_facing;
    WeightPlanes weights;
    uint32_t cut;                 // a bit for each triangle that was cut
    PrecisePlanes precise[WIDTH]; // of those
} Batch;

WIDE_INLINE CornerValues corners_gather(const CornerIndices *at, const void *items,
                                        size_t item_size) {
    return (CornerValues){wide_gather(items, item_size, &at->a),
                          wide_gather(items, item_size, &at->b),
                          wide_gather(items, item_size, &at->c)};
}

// From one of the mesh's own arrays.
WIDE_INLINE CornerValues batch_gather(const Batch *batch, const void *items, size_t item_size) {
    CornerIndices in_mesh;
    wide_split(&in_mesh.a, wide_bits(batch->vertices.a.w));
    wide_split(&in_mesh.b, wide_bits(batch->vertices.b.w));
    wide_split(&in_mesh.c, wide_bits(batch->vertices.c.w));
    return corners_gather(&in_mesh, items, item_size);
}

// Takes the visible primitives from `slot` on. The lanes past `count` take vertex 0.
WIDE_INLINE void batch_find_vertices(Batch *batch, const Drawing *drawing, int32_t slot,
                                     int32_t count) {
    const PrimitiveTable *visible = &drawing->worker->tile.primitives;
    const Mask in_use = mask_first(count);
    const WideInt corners =
        wide_int_select(in_use, wide_int_load(visible->corners + slot), wide_int(0));
    const WideInt first =
        wide_int_select(in_use, wide_int_load(visible->first_vertices + slot), wide_int(0));
    wide_split(&batch->in_clusters.a, first + (corners & 0xff));
    wide_split(&batch->in_clusters.b, first + (corners >> 8 & 0xff));
    wide_split(&batch->in_clusters.c, first + (corners >> 16 & 0xff));
    batch->first_slot = slot;
    batch->vertices = corners_gather(&batch->in_clusters, drawing->draw->mesh->clusters->vertices,
                                     sizeof(ClusterVertex));
    batch->back_facing = wide_int_less(wide_int(0), corners & CORNERS_BACK_FACING);
    batch->cut = mask_bits(wide_int_less(wide_int(0), corners & CORNERS_CLIPPED));
}

// From the first corner, in object space, where even a tiny one is exact.
WIDE_INLINE WideVec3 batch_edge_to(const Batch *batch, WideVec4 vertex) {
    return wide3_sub(wide4_xyz(vertex), wide4_xyz(batch->vertices.a));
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

static inline void batch_refine_weights(Batch *batch, const Drawing *drawing) {
    const Clipper clipper =
        clipper_create(drawing->plan, drawing->worker->viewport, (size_t)drawing->number);
    WeightPlanes *weights = &batch->weights;
    for (uint32_t bits = batch->cut; bits; bits &= bits - 1) {
        const int lane = first_bit(bits);
        PrecisePlanes *precise = &batch->precise[lane];
        const PrimitiveTable *visible = &drawing->worker->tile.primitives;
        const int32_t order = visible->orders[primitives_id(visible, batch->first_slot + lane)];
        if (!precise_planes(&clipper, (uint32_t)(order - drawing->placed->first_order), precise)) {
            batch->cut &= ~(1U << lane);
            continue;
        }
        const Mask here = wide_int_equal(wide_lane_numbers(), wide_int(lane));
        weights->inverse_w = wide3_select(here, wide3(precise->inverse_w), weights->inverse_w);
        weights->second = wide3_select(here, wide3(precise->second), weights->second);
        weights->third = wide3_select(here, wide3(precise->third), weights->third);
    }
}

WIDE_INLINE void batch_find_weights(Batch *batch, const Drawing *drawing) {
    const Mat4Float to_pixels = drawing_object_to_pixels(drawing);
    const CornerValues *p = &batch->vertices;
    WideVec3 first = without_depth(wide_mat4_apply_point(&to_pixels, wide4_xyz(p->a)));
    WideVec3 to_second =
        without_depth(wide_mat4_apply_direction(&to_pixels, batch_edge_to(batch, p->b)));
    WideVec3 to_third =
        without_depth(wide_mat4_apply_direction(&to_pixels, batch_edge_to(batch, p->c)));
    if (broken_perspective(&drawing->plan->options.breakage, &first, &to_second, &to_third)) {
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
