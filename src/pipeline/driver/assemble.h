// Assembly: a cluster's screen vertices → triangles in the queue.
#pragma once

#include "pipeline/driver/assemble_polygons.h"

typedef struct {
    WideTriangle triangle;
    WideInt any_outside, all_outside; // planes, as in an outcode
} Assembled;

WIDE_INLINE Assembled triangles_gather(const Table *vertices, WideInt corners) {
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

// Gives the packed triangles their entries, and returns their ids.
WIDE_INLINE WideInt entries_push(Entries *entries, Packing packing, WideInt orders, WideInt corners,
                                 WideFloat facing) {
    const WideInt back_facing =
        wide_int_select(wide_less(wide_float(0), facing), wide_int(ENTRY_BACK_FACING), wide_int(0));
    const int32_t id = entries->count;
    wide_int_pack(entries->orders + id, packing, orders);
    wide_int_pack(entries->corners + id, packing, corners | back_facing);
    entries->count = id + packing.count;
    return wide_lane_numbers() + id;
}

// Of the triangles that are not inside, one wholly outside a plane is gone. The others need a cut.
WIDE_INLINE void crossers_add(Crossers *crossers, const Plan *plan, int32_t first,
                              WideInt all_outside, Mask not_inside) {
    const int32_t enforced = plan->options.breakage.no_near_clip ? 0 : -1;
    const Packing packing =
        wide_packing(not_inside & wide_int_equal(all_outside & enforced, wide_int(0)));
    wide_int_pack(crossers->items + crossers->count, packing, wide_lane_numbers() + first);
    crossers->count += packing.count;
}

static inline void assemble_triangles(const Drawing *drawing, const Cluster *cluster,
                                      Crossers *crossers) {
    Worker *worker = drawing->worker;
    const Clusters *clusters = drawing->draw->mesh->clusters;
    const Corners *corners = clusters->corners + cluster->first_primitive;
    const int32_t *numbers = clusters->primitive_numbers + cluster->first_primitive;
    const int32_t count = cluster->primitive_count;
    const WideInt first_order = wide_int(drawing->placed->first_order);
    const Sieve sieve =
        sieve_create(&worker->tile, drawing->placed->cull, drawing->placed->mirrored);
    Entries entries = worker->tile.entries; // a copy can stay in registers
    for (int32_t i = 0; i < count; i += WIDTH) {
        const WideInt next_corners = wide_int_load((const int32_t *)(corners + i));
        const Assembled next = triangles_gather(&worker->vertices, next_corners);
        const Mask in_use = mask_first(count - i);
        const Mask inside = wide_int_equal(next.any_outside, wide_int(0));
        if (__builtin_expect(mask_any(in_use & mask_not(inside)), false)) {
            crossers_add(crossers, drawing->plan, i, next.all_outside, in_use & mask_not(inside));
        }
        const WideFloat facing = triangle_area(&next.triangle) * sieve.back_sign;
        const Packing packing =
            wide_packing(in_use & inside & triangle_passes(&sieve, &next.triangle, facing));
        const WideInt ids = entries_push(
            &entries, packing, wide_int_load(numbers + i) + first_order, next_corners, facing);
        queue_push(&worker->queue, packing, &next.triangle, ids);
    }
    worker->tile.entries.count = entries.count;
}

// The worker holds the cluster's vertices, and has room for its primitives.
static inline void assemble_cluster(const Drawing *drawing, const Cluster *cluster) {
    Entries *entries = &drawing->worker->tile.entries;
    const int32_t first_id = entries->count;
    Crossers crossers;
    crossers.count = 0;
    if (drawing->draw->mesh->primitive == PRIMITIVE_TRIANGLES) {
        assemble_triangles(drawing, cluster, &crossers);
    } else {
        assemble_strokes(drawing, cluster, &crossers);
    }
    if (crossers.count > 0) {
        assemble_crossers(drawing, cluster, &crossers);
    }
    for (int32_t id = first_id; id < entries->count; id += WIDTH) {
        wide_int_store(entries->draws + id, wide_int(drawing->number));
        wide_int_store(entries->first_vertices + id, wide_int((int32_t)cluster->first_vertex));
    }
}
