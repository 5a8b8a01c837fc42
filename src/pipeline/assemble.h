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

// The numbers, in the mesh, of the primitives that cross a clip plane.
typedef struct {
    int32_t numbers[CLUSTER_PRIMITIVES + MAX_WIDTH];
    int32_t count;
} Crossers;

typedef struct {
    WideTriangle triangle;
    WideInt any_outside, all_outside; // planes, as in an outcode
} Assembled;

static inline Drawing drawing_create(Worker *worker, const Plan *plan, int32_t number) {
    return (Drawing){worker, plan, number, &plan->frame.draws[number], &plan->placed[number]};
}

WIDE_INLINE WideVec4 vertices_gather(const ScreenVertex *vertices, const uint8_t *numbers) {
    const char *addresses[WIDTH];
#pragma GCC unroll 16
    for (int lane = 0; lane < WIDTH; lane++) {
        addresses[lane] = (const char *)&vertices[numbers[lane]];
    }
    return wide_read_quads(addresses);
}

WIDE_INLINE Assembled triangles_gather(const ScreenVertex *vertices, const Clusters *clusters,
                                       uint32_t at) {
    const WideVec4 a = vertices_gather(vertices, clusters->corners[0] + at);
    const WideVec4 b = vertices_gather(vertices, clusters->corners[1] + at);
    const WideVec4 c = vertices_gather(vertices, clusters->corners[2] + at);
    return (Assembled){{{wide_bits(a.x), wide_bits(a.y), a.z},
                        {wide_bits(b.x), wide_bits(b.y), b.z},
                        {wide_bits(c.x), wide_bits(c.y), c.z}},
                       wide_bits(a.w) | wide_bits(b.w) | wide_bits(c.w),
                       wide_bits(a.w) & wide_bits(b.w) & wide_bits(c.w)};
}

// Queues those of the chosen triangles that face the right way and may cover a sample.
WIDE_INLINE void assemble_whole(const Drawing *drawing, const WideTriangle *triangle,
                                WideInt numbers, Mask chosen) {
    Tile *tile = &drawing->worker->tile;
    const WideFloat facing = triangle_area(triangle) * (drawing->placed->mirrored ? -1.0F : 1.0F);
    const Packing packing = wide_packing(chosen & facing_is_drawn(facing, drawing->placed->cull) &
                                         triangle_may_cover(triangle, tile));
    Entries *entries = &tile->entries;
    const int32_t id = entries->count;
    wide_int_pack(entries->orders + id, packing, numbers + drawing->placed->first_order);
    wide_int_store(entries->draws + id, wide_int(drawing->number));
    wide_int_pack(entries->flags + id, packing,
                  wide_int_select(wide_less(wide_float(0), facing), wide_int(ENTRY_BACK_FACING),
                                  wide_int(0)));
    entries->count = id + packing.count;
    queue_push(&drawing->worker->queue, packing, triangle, wide_lane_numbers() + id);
}

// A primitive that lies wholly outside one plane is gone. The others that are not inside need a
// cut.
WIDE_INLINE void crossers_add(Crossers *crossers, const Plan *plan, WideInt numbers,
                              WideInt all_outside, Mask not_inside) {
    const int32_t enforced = plan->options.breakage.no_near_clip ? 0 : -1;
    const Packing packing =
        wide_packing(not_inside & wide_int_equal(all_outside & enforced, wide_int(0)));
    wide_int_pack(crossers->numbers + crossers->count, packing, numbers);
    crossers->count += packing.count;
}

static inline void assemble_triangles(const Drawing *drawing, const Cluster *cluster,
                                      Crossers *crossers) {
    const Clusters *clusters = drawing->draw->mesh->clusters;
    for (int32_t i = 0; i < cluster->primitive_count; i += WIDTH) {
        const uint32_t at = cluster->first_primitive + (uint32_t)i;
        const Assembled next = triangles_gather(drawing->worker->vertices, clusters, at);
        const WideInt numbers = wide_int_load(clusters->primitive_numbers + at);
        const Mask in_use = mask_first(cluster->primitive_count - i);
        const Mask inside = wide_int_equal(next.any_outside, wide_int(0));
        assemble_whole(drawing, &next.triangle, numbers, in_use & inside);
        if (mask_any(in_use & mask_not(inside))) {
            crossers_add(crossers, drawing->plan, numbers, next.all_outside,
                         in_use & mask_not(inside));
        }
    }
}

static inline void corners_set(QueuedCorners *corners, int32_t at, ScreenVertex vertex) {
    corners->x[at] = vertex.x;
    corners->y[at] = vertex.y;
    corners->depths[at] = vertex.depth;
}

// Queues a polygon as a fan of triangles, which share one id.
static inline void assemble_outline(const Drawing *drawing, const Outline *outline,
                                    int32_t number) {
    const bool is_face = drawing->draw->mesh->primitive == PRIMITIVE_TRIANGLES;
    const bool clockwise = is_face && outline_is_clockwise(outline);
    const bool back_facing = is_face && clockwise != drawing->placed->mirrored;
    if (outline->count < 3 || (is_face && cull_removes(drawing->placed->cull, back_facing))) {
        return;
    }
    TriangleQueue *queue = &drawing->worker->queue;
    if (queue->count + outline->count > QUEUE_CAPACITY) {
        worker_lap(drawing->worker, STEP_SETUP);
        fill_queue(drawing->worker, &drawing->plan->options.breakage);
    }
    Entries *entries = &drawing->worker->tile.entries;
    const int32_t id = entries->count++;
    entries->orders[id] = drawing->placed->first_order + number;
    entries->draws[id] = drawing->number;
    entries->flags[id] = (back_facing ? ENTRY_BACK_FACING : 0) | (is_face ? ENTRY_CUT : 0);
    for (int second = 1; second + 1 < outline->count; second++) {
        if (outline_fan_area(outline, second) != 0) {
            corners_set(&queue->a, queue->count, outline->corners[0]);
            corners_set(&queue->b, queue->count, outline->corners[second]);
            corners_set(&queue->c, queue->count, outline->corners[second + 1]);
            queue->ids[queue->count++] = id;
        }
    }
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
    const uint8_t *ends = clusters->corners[primitive_corners(drawing->draw->mesh->primitive) - 1];
    for (int32_t i = 0; i < cluster->primitive_count; i++) {
        const uint32_t at = cluster->first_primitive + (uint32_t)i;
        const ScreenVertex from = drawing->worker->vertices[clusters->corners[0][at]];
        const ScreenVertex to = drawing->worker->vertices[ends[at]];
        if (from.outcode | to.outcode) {
            crossers->numbers[crossers->count++] = clusters->primitive_numbers[at];
        } else if (!stroke_misses(&drawing->worker->tile, from, to, stroke_width(material))) {
            const Outline outline = outline_stroke(&drawing->plan->view, material, from, to);
            assemble_outline(drawing, &outline, clusters->primitive_numbers[at]);
        }
    }
}

static inline void assemble_crossers(const Drawing *drawing, const Crossers *crossers) {
    const Outliner outliner =
        outliner_create(drawing->plan, &drawing->worker->tile, (size_t)drawing->number);
    for (int32_t i = 0; i < crossers->count; i++) {
        const Outline outline = outline_primitive(&outliner, (uint32_t)crossers->numbers[i]);
        assemble_outline(drawing, &outline, crossers->numbers[i]);
    }
    drawing->worker->stats.clipped += (uint64_t)crossers->count;
}

// The worker holds the cluster's vertices, and has room for its primitives.
static inline void assemble_cluster(const Drawing *drawing, const Cluster *cluster) {
    Crossers crossers;
    crossers.count = 0;
    if (drawing->draw->mesh->primitive == PRIMITIVE_TRIANGLES) {
        assemble_triangles(drawing, cluster, &crossers);
    } else {
        assemble_strokes(drawing, cluster, &crossers);
    }
    if (crossers.count > 0) {
        assemble_crossers(drawing, &crossers);
    }
}
