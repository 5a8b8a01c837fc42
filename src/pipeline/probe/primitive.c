// Draws one primitive alone, and gathers its spans from every tile.
#include <stdlib.h>

#include "pipeline/driver/polygon.h"
#include "pipeline/driver/renderer_state.h"
#include "pipeline/probe/probe.h"

static bool spans_add(ProbedPrimitive *result, const Tile *tile, const Layers *layers) {
    const size_t count = result->count + (size_t)layers->span_count;
    ProbedSpan *moved = realloc(result->spans, (count + 1) * sizeof *moved);
    result->spans = moved ? moved : result->spans;
    for (int32_t i = 0; moved && i < layers->span_count; i++) {
        const Span span = layers->spans[i];
        const int32_t row = (span.start - tile_begin(tile)) / TILE_STRIDE;
        const int32_t left = tile->left + span.start % TILE_STRIDE;
        moved[result->count++] = (ProbedSpan){tile->top + row / tile->pattern->count,
                                              row % tile->pattern->count, left, left + span.length};
    }
    return moved != NULL;
}

static int span_compare(const void *first, const void *second) {
    const ProbedSpan *a = first;
    const ProbedSpan *b = second;
    return a->row != b->row         ? a->row - b->row
           : a->sample != b->sample ? a->sample - b->sample
                                    : a->left - b->left;
}

// Tiles, and the triangles of a cut polygon, each found their own piece of a row.
static void spans_join(ProbedPrimitive *result) {
    if (result->count == 0) {
        return;
    }
    qsort(result->spans, result->count, sizeof *result->spans, span_compare);
    ProbedSpan *last = result->spans;
    for (size_t i = 1; i < result->count; i++) {
        const ProbedSpan next = result->spans[i];
        if (next.row == last->row && next.sample == last->sample && next.left <= last->right) {
            last->right = int_max(last->right, next.right);
        } else {
            *++last = next;
        }
    }
    result->count = (size_t)(last - result->spans) + 1;
}

static void describe_polygon(ProbedPrimitive *result, const Plan *plan) {
    const Draw *draw = plan->frame.draws;
    const Clipper clipper = clipper_create(plan, plan->view.viewport, 0);
    const ScreenPolygon polygon = polygon_from_primitive(&clipper, 0);
    result->corner_count = polygon.count;
    for (int i = 0; i < polygon.count; i++) {
        result->snapped[i] = (Vec2){(double)polygon.corners[i].x / SUBPIXELS,
                                    (double)polygon.corners[i].y / SUBPIXELS};
    }
    if (polygon.count > 0 && draw->mesh->primitive == PRIMITIVE_TRIANGLES) {
        result->back_facing = polygon_is_clockwise(&polygon) != plan->placed->mirrored;
        result->culled = cull_removes(draw->material->cull, result->back_facing);
    }
}

// The frame has one draw, of one primitive.
static bool probe_alone(Renderer *renderer, const Frame *frame, Breakage breakage,
                        ProbedPrimitive *result) {
    if (!renderer_prepare(renderer, frame, (RenderOptions){.breakage = breakage},
                          (Target){.kind = OUTPUT_SPANS})) {
        return false;
    }
    describe_polygon(result, &renderer->plan);
    for (int y = 0; y < frame->height; y += renderer->plan.tile_height) {
        for (int x = 0; x < frame->width; x += TILE_WIDTH) {
            const Worker *worker = renderer_draw_tile_at(renderer, x, y);
            if (!worker || !spans_add(result, &worker->tile, worker->layers)) {
                return false;
            }
        }
    }
    spans_join(result);
    return true;
}

bool probe_primitive(Renderer *renderer, const Frame *frame, Breakage breakage, size_t draw,
                     uint32_t primitive, ProbedPrimitive *result) {
    *result = (ProbedPrimitive){0};
    const Mesh *whole = frame->draws[draw].mesh;
    const uint32_t corners = primitive_corners(whole->primitive);
    Float3 positions[3];
    for (uint32_t i = 0; i < corners; i++) {
        positions[i] = whole->positions[mesh_corner(whole, primitive, i)];
    }
    Mesh mesh = {whole->primitive, whole->origin,        corners,
                 positions,        .primitive_count = 1, .indices = (uint32_t[]){0, 1, 2}};
    Material material = *frame->draws[draw].material;
    material.opacity = 1; // an invisible one has spans too
    Frame alone = *frame;
    alone.draws = &(Draw){&mesh, &material, .object_to_world = frame->draws[draw].object_to_world};
    alone.draw_count = 1;
    alone.light_count = 0;
    const bool complete = mesh_finish(&mesh) && probe_alone(renderer, &alone, breakage, result);
    clusters_destroy(mesh.clusters);
    if (!complete) {
        free(result->spans);
        *result = (ProbedPrimitive){0};
    }
    return complete;
}
