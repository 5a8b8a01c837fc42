// Assembly: a cluster's screen vertices → triangles in the queue.
#pragma once

#include "pipeline/fill.h"
#include "pipeline/outline.h"

// One draw, on its way into one tile.
typedef struct {
    Worker *worker;
    const Plan *plan;
    int32_t number;
    const Draw *draw;
    const PlacedDraw *placed;
} Drawing;

// An entry's `corners` are the bytes of its Corners, plus these.
enum { ENTRY_BACK_FACING = 1 << 24, ENTRY_CUT = 1 << 25 };

// The primitives of a cluster that cross a clip plane, counted from its first.
typedef struct {
    int32_t items[CLUSTER_PRIMITIVES + MAX_WIDTH];
    int32_t count;
} Crossers;

typedef struct {
    WideTriangle triangle;
    WideInt any_outside, all_outside; // planes, as in an outcode
} Assembled;

static inline Drawing drawing_create(Worker *worker, const Plan *plan, int32_t number) {
    return (Drawing){worker, plan, number, &plan->frame.draws[number], &plan->placed[number]};
}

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

// A primitive that lies wholly outside one plane is gone. The others that are not inside need a
// cut.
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

static inline void corners_set(QueuedCorners *corners, int32_t at, ScreenVertex vertex) {
    corners->x[at] = vertex.x;
    corners->y[at] = vertex.y;
    corners->depths[at] = vertex.depth;
}

// Queues a polygon as a fan of triangles, which share one id.
static inline void assemble_fan(const Drawing *drawing, const Outline *outline, int32_t id) {
    TriangleQueue *queue = &drawing->worker->queue;
    if (queue->count + outline->count > QUEUE_CAPACITY) {
        worker_lap(drawing->worker, STEP_SETUP);
        fill_queue(drawing->worker, &drawing->plan->options.breakage);
    }
    for (int second = 1; second + 1 < outline->count; second++) {
        if (outline_fan_area(outline, second) != 0) {
            corners_set(&queue->a, queue->count, outline->corners[0]);
            corners_set(&queue->b, queue->count, outline->corners[second]);
            corners_set(&queue->c, queue->count, outline->corners[second + 1]);
            queue->ids[queue->count++] = id;
        }
    }
}

// `at` is the primitive's place among those of all the clusters.
static inline void assemble_outline(const Drawing *drawing, const Outline *outline, uint32_t at) {
    const bool is_face = drawing->draw->mesh->primitive == PRIMITIVE_TRIANGLES;
    const bool back_facing = is_face && outline_is_clockwise(outline) != drawing->placed->mirrored;
    if (outline->count < 3 || (is_face && cull_removes(drawing->placed->cull, back_facing))) {
        return;
    }
    const Clusters *clusters = drawing->draw->mesh->clusters;
    Entries *entries = &drawing->worker->tile.entries;
    const int32_t id = entries->count++;
    entries->orders[id] = drawing->placed->first_order + clusters->primitive_numbers[at];
    memcpy(&entries->corners[id], &clusters->corners[at], sizeof(Corners));
    entries->corners[id] |= (back_facing ? ENTRY_BACK_FACING : 0) | (is_face ? ENTRY_CUT : 0);
    assemble_fan(drawing, outline, id);
}

static inline bool stroke_misses(const Tile *tile, ScreenVertex from, ScreenVertex to,
                                 float width) {
    const int32_t reach = (int32_t)(width * SUBPIXELS) + 1;
    return int_max(from.x, to.x) < -reach || int_max(from.y, to.y) < -reach ||
           int_min(from.x, to.x) > tile->width * SUBPIXELS + reach ||
           int_min(from.y, to.y) > tile->height * SUBPIXELS + reach;
}

static inline void assemble_strokes(const Drawing *drawing, const Cluster *cluster,
                                    Crossers *crossers) {
    const Clusters *clusters = drawing->draw->mesh->clusters;
    const Material *material = drawing->draw->material;

    for (int32_t i = 0; i < cluster->primitive_count; i++) {
        const uint32_t at = cluster->first_primitive + (uint32_t)i;
        const ScreenVertex from = vertex_at(&drawing->worker->vertices, clusters->corners[at].a);
        const ScreenVertex to = vertex_at(&drawing->worker->vertices, clusters->corners[at].b);
        if (from.outcode | to.outcode) {
            crossers->items[crossers->count++] = i;
        } else if (!stroke_misses(&drawing->worker->tile, from, to, stroke_width(material))) {
            const Outline outline = outline_stroke(&drawing->plan->view, material, from, to);
            assemble_outline(drawing, &outline, at);
        }
    }
}

static inline void assemble_crossers(const Drawing *drawing, const Cluster *cluster,
                                     const Crossers *crossers) {
    const Outliner outliner =
        outliner_create(drawing->plan, &drawing->worker->tile, (size_t)drawing->number);
    for (int32_t i = 0; i < crossers->count; i++) {
        const uint32_t at = cluster->first_primitive + (uint32_t)crossers->items[i];
        const Outline outline = outline_primitive(
            &outliner, (uint32_t)drawing->draw->mesh->clusters->primitive_numbers[at]);
        assemble_outline(drawing, &outline, at);
    }
    drawing->worker->stats.clipped += (uint64_t)crossers->count;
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
