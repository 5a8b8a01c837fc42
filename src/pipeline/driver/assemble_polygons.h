// Primitive assembly, one primitive at a time: lines, points, and triangles that need a cut.
#pragma once

#include "pipeline/driver/drawing.h"
#include "pipeline/driver/polygon.h"

// The primitives of a cluster that cross a clip plane, counted from its first.
typedef struct {
    int32_t items[CLUSTER_PRIMITIVES + MAX_WIDTH];
    int32_t count;
} ClipList;

static inline void corners_set(QueuedCorners *corners, int32_t at, ScreenVertex vertex) {
    corners->x[at] = vertex.x;
    corners->y[at] = vertex.y;
    corners->depths[at] = vertex.depth;
}

// Queues a polygon as a fan of triangles, which share one id.
static inline void assemble_fan(const Drawing *drawing, const ScreenPolygon *polygon, int32_t id) {
    TriangleQueue *queue = &drawing->worker->queue;
    for (int second = 1; second + 1 < polygon->count; second++) {
        if (polygon_fan_area(polygon, second) != 0) {
            corners_set(&queue->a, queue->count, polygon->corners[0]);
            corners_set(&queue->b, queue->count, polygon->corners[second]);
            corners_set(&queue->c, queue->count, polygon->corners[second + 1]);
            queue->ids[queue->count++] = id;
        }
    }
}

// `at` is the primitive's place among those of all the clusters.
static inline void assemble_polygon(const Drawing *drawing, const ScreenPolygon *polygon,
                                    uint32_t at) {
    const bool is_face = drawing->draw->mesh->primitive == PRIMITIVE_TRIANGLES;
    const bool back_facing = is_face && polygon_is_clockwise(polygon) != drawing->placed->mirrored;
    if (polygon->count < 3 || (is_face && cull_removes(drawing->placed->cull, back_facing))) {
        return;
    }
    const Clusters *clusters = drawing->draw->mesh->clusters;
    PrimitiveTable *primitives = &drawing->worker->tile.primitives;
    const int32_t id = primitives->count++;
    primitives->orders[id] = drawing->placed->first_order + clusters->primitive_numbers[at];
    memcpy(&primitives->corners[id], &clusters->corners[at], sizeof(Corners));
    primitives->corners[id] |=
        (back_facing ? CORNERS_BACK_FACING : 0) | (is_face ? CORNERS_CLIPPED : 0);
    assemble_fan(drawing, polygon, id);
}

static inline bool stroke_misses(const Tile *tile, ScreenVertex from, ScreenVertex to,
                                 float width) {
    const int32_t reach = (int32_t)(width * SUBPIXELS) + 1;
    return int_max(from.x, to.x) < -reach || int_max(from.y, to.y) < -reach ||
           int_min(from.x, to.x) > tile->width * SUBPIXELS + reach ||
           int_min(from.y, to.y) > tile->height * SUBPIXELS + reach;
}

static inline void assemble_strokes(const Drawing *drawing, const Cluster *cluster,
                                    ClipList *to_clip) {
    const Clusters *clusters = drawing->draw->mesh->clusters;
    const Material *material = drawing->draw->material;
    for (int32_t i = 0; i < cluster->primitive_count; i++) {
        const uint32_t at = cluster->first_primitive + (uint32_t)i;
        const ScreenVertex from = vertex_at(&drawing->worker->vertices, clusters->corners[at].a);
        const ScreenVertex to = vertex_at(&drawing->worker->vertices, clusters->corners[at].b);
        if (from.outcode | to.outcode) {
            to_clip->items[to_clip->count++] = i;
        } else if (!stroke_misses(&drawing->worker->tile, from, to, stroke_width(material))) {
            const ScreenPolygon polygon =
                polygon_from_stroke(&drawing->plan->view, material, from, to);
            assemble_polygon(drawing, &polygon, at);
        }
    }
}

static inline void assemble_clipped(const Drawing *drawing, const Cluster *cluster,
                                    const ClipList *to_clip) {
    const Clipper clipper =
        clipper_create(drawing->plan, drawing->worker->viewport, (size_t)drawing->number);
    for (int32_t i = 0; i < to_clip->count; i++) {
        const uint32_t at = cluster->first_primitive + (uint32_t)to_clip->items[i];
        const ScreenPolygon polygon = polygon_from_primitive(
            &clipper, (uint32_t)drawing->draw->mesh->clusters->primitive_numbers[at]);
        assemble_polygon(drawing, &polygon, at);
    }
    drawing->worker->stats.clipped += (uint64_t)to_clip->count;
}
