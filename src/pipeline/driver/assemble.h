// Primitive assembly: a cluster's screen vertices → triangles in the queue.
#pragma once

#include "pipeline/driver/assemble_polygons.h"
#include "raster/1_setup.h"

WIDE_INLINE SetupTest setup_test_create(const Tile *tile, Cull cull, bool mirrored) {
    const Extent *scissor = &tile->scissor;
    return (SetupTest){
        .left = wide_int(scissor->left * SUBPIXELS),
        .top = wide_int(scissor->top * SUBPIXELS),
        .right = wide_int(scissor->right * SUBPIXELS - 1),
        .bottom = wide_int(scissor->bottom * SUBPIXELS - 1),
        .grid_start = wide_int(tile->pattern->grid_start),
        .grid_mask = wide_int(tile->pattern->grid_step - 1),
        .back_sign = wide_float(mirrored ? -1.0F : 1.0F),
        .front_limit = wide_float(cull == CULL_FRONT ? -INFINITY : 0),
        .back_limit = wide_float(cull == CULL_BACK ? INFINITY : 0),
    };
}

typedef struct {
    WideTriangle triangle;
    WideInt any_outside, all_outside; // planes, as in an outcode
} Assembled;

WIDE_INLINE Assembled triangles_gather(const WideTable *vertices, WideInt corners) {
    TableKeys keys;
    table_keys(&keys, corners);
    const WideVec4 a = table_read(vertices, &keys, offsetof(Corners, a));
    const WideVec4 b = table_read(vertices, &keys, offsetof(Corners, b));
    const WideVec4 c = table_read(vertices, &keys, offsetof(Corners, c));
    return (Assembled){{{wide_bits(a.x), wide_bits(a.y), a.z},
                        {wide_bits(b.x), wide_bits(b.y), b.z},
                        {wide_bits(c.x), wide_bits(c.y), c.z}},
                       wide_bits(a.w) | wide_bits(b.w) | wide_bits(c.w),
                       wide_bits(a.w) & wide_bits(b.w) & wide_bits(c.w)};
}

// Gives the packed triangles their places in the table, and returns their ids.
WIDE_INLINE WideInt primitives_push(PrimitiveTable *primitives, Packing packing, WideInt orders,
                                    WideInt corners, WideFloat facing) {
    const WideInt back_facing = wide_int_select(wide_less(wide_float(0), facing),
                                                wide_int(CORNERS_BACK_FACING), wide_int(0));
    const int32_t id = primitives->count;
    wide_int_pack(primitives->orders + id, packing, orders);
    wide_int_pack(primitives->corners + id, packing, corners | back_facing);
    primitives->count = id + packing.count;
    return wide_lane_numbers() + id;
}

// Of the triangles that are not inside, one wholly outside a plane is gone. The others need a cut.
WIDE_INLINE void clip_list_add(ClipList *to_clip, const Plan *plan, int32_t first,
                               WideInt all_outside, Mask not_inside) {
    const int32_t enforced = plan->culling.outside ? -1 : 0;
    const Packing packing =
        wide_packing(not_inside & wide_int_equal(all_outside & enforced, wide_int(0)));
    wide_int_pack(to_clip->items + to_clip->count, packing, wide_lane_numbers() + first);
    to_clip->count += packing.count;
}

static inline void assemble_triangles(const Drawing *drawing, const Cluster *cluster,
                                      ClipList *to_clip) {
    Worker *worker = drawing->worker;
    const Clusters *clusters = drawing->draw->mesh->clusters;
    const Corners *corners = clusters->corners + cluster->first_primitive;
    const int32_t *numbers = clusters->primitive_numbers + cluster->first_primitive;
    const int32_t count = cluster->primitive_count;
    const WideInt first_order = wide_int(drawing->placed->first_order);
    const SetupTest test =
        setup_test_create(&worker->tile, drawing->placed->cull, drawing->placed->mirrored);
    PrimitiveTable primitives = worker->tile.primitives; // a copy can stay in registers
    for (int32_t i = 0; i < count; i += WIDTH) {
        const WideInt next_corners = wide_int_load((const int32_t *)(corners + i));
        const Assembled next = triangles_gather(&worker->vertices, next_corners);
        const Mask in_use = mask_first(count - i);
        const Mask inside = wide_int_equal(next.any_outside, wide_int(0));
        if (__builtin_expect(mask_any(in_use & mask_not(inside)), false)) {
            clip_list_add(to_clip, drawing->plan, i, next.all_outside, in_use & mask_not(inside));
        }
        const WideFloat facing = triangle_area(&next.triangle) * test.back_sign;
        const Packing packing =
            wide_packing(in_use & inside & setup_keeps(&test, &next.triangle, facing));
        const WideInt ids = primitives_push(
            &primitives, packing, wide_int_load(numbers + i) + first_order, next_corners, facing);
        queue_push(&worker->queue, packing, &next.triangle, ids);
    }
    worker->tile.primitives.count = primitives.count;
}

_Static_assert(QUEUE_READY + CLUSTER_PRIMITIVES * (CLIP_MAX_VERTICES - 2) <= QUEUE_CAPACITY,
               "a cluster must fit the queue");

// The worker holds the cluster's screen vertices.
static inline void assemble(const Drawing *drawing, const Cluster *cluster) {
    Worker *worker = drawing->worker;
    PrimitiveTable *primitives = &worker->tile.primitives;
    worker_lap(worker, STEP_VERTEX);
    if (!primitives_reserve(primitives, CLUSTER_PRIMITIVES)) {
        worker->out_of_memory = true;
        return;
    }
    const int32_t first_id = primitives->count;
    ClipList to_clip;
    to_clip.count = 0;
    if (drawing->draw->mesh->primitive == PRIMITIVE_TRIANGLES) {
        assemble_triangles(drawing, cluster, &to_clip);
    } else {
        assemble_strokes(drawing, cluster, &to_clip);
    }
    if (to_clip.count > 0) {
        assemble_clipped(drawing, cluster, &to_clip);
    }
    for (int32_t id = first_id; id < primitives->count; id += WIDTH) {
        wide_int_store(primitives->draws + id, wide_int(drawing->number));
        wide_int_store(primitives->first_vertices + id, wide_int((int32_t)cluster->first_vertex));
    }
    worker->queue_has_backs |= drawing->placed->cull == CULL_NONE;
    worker->stats.clusters++;
    worker->stats.vertices += (uint64_t)cluster->vertex_count;
    worker_lap(worker, STEP_SETUP);
}
