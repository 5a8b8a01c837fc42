// Assembly, one primitive at a time: lines, points, and triangles that need a cut.
#pragma once

#include "pipeline/driver/drawing.h"
#include "pipeline/driver/fill.h"
#include "pipeline/driver/polygon.h"

// The primitives of a cluster that cross a clip plane, counted from its first.
typedef struct {
    int32_t items[CLUSTER_PRIMITIVES + MAX_WIDTH];
    int32_t count;
} Crossers;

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
