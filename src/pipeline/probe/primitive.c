// Follows one primitive to its spans, through every tile that it touches.
#include <stdlib.h>

#include "pipeline/driver/assemble.h"
#include "pipeline/driver/renderer_state.h"
#include "pipeline/probe/probe.h"

typedef struct {
    Observer observer;
    ProbedPrimitive *result;
    size_t capacity;
    bool out_of_memory;
} SpanLog;

static void log_spans(Observer *observer, const Tile *tile, const Spans *spans) {
    SpanLog *log = (SpanLog *)observer;
    ProbedPrimitive *result = log->result;
    if (result->count + (size_t)spans->count > log->capacity) {
        const size_t capacity = 2 * (result->count + (size_t)spans->count);
        ProbedSpan *moved = realloc(result->spans, capacity * sizeof *moved);
        if (!moved) {
            log->out_of_memory = true;
            return;
        }
        result->spans = moved;
        log->capacity = capacity;
    }
    for (int32_t i = 0; i < spans->count; i++) {
        const int32_t row = (spans->starts[i] - tile_begin(tile)) / TILE_STRIDE;
        const int32_t left = tile->left + spans->starts[i] % TILE_STRIDE;
        result->spans[result->count++] =
            (ProbedSpan){tile->top + row / tile->pattern->count, row % tile->pattern->count, left,
                         left + spans->lengths[i]};
    }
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

static void describe_outline(ProbedPrimitive *result, const Drawing *drawing,
                             const Outline *outline) {
    const Tile *tile = &drawing->worker->tile;
    result->corner_count = outline->count;
    for (int i = 0; i < outline->count; i++) {
        result->snapped[i] = (Vec2){tile->left + (double)outline->corners[i].x / SUBPIXELS,
                                    tile->top + (double)outline->corners[i].y / SUBPIXELS};
    }
    if (outline->count > 0 && drawing->draw->mesh->primitive == PRIMITIVE_TRIANGLES) {
        result->back_facing = outline_is_clockwise(outline) != drawing->placed->mirrored;
        result->culled = cull_removes(drawing->draw->material->cull, result->back_facing);
    }
}

bool probe_primitive(Renderer *renderer, const Frame *frame, Breakage breakage, size_t draw,
                     uint32_t primitive, ProbedPrimitive *result) {
    *result = (ProbedPrimitive){0};
    Frame alone = *frame;
    alone.draws = &frame->draws[draw];
    alone.draw_count = 1;
    alone.light_count = 0;
    if (!renderer_prepare(renderer, &alone, (RenderOptions){breakage, false}, (Target){0})) {
        return false;
    }
    const Plan *plan = &renderer->plan;

    SpanLog log = {{log_spans}, result, 0, false};
    const Drawing drawing = drawing_create(renderer->workers[0], plan, 0);
    for (int32_t number = 0; number < plan->tile_count; number++) {
        worker_begin_tile(drawing.worker, plan, number);
        if (!extent_is_empty(drawing.worker->tile.scissor)) {
            worker_observe(drawing.worker, &log.observer);
            const Outliner outliner = outliner_create(plan, &drawing.worker->tile, 0);
            const Outline outline = outline_primitive(&outliner, primitive);
            describe_outline(result, &drawing, &outline);
            assemble_fan(&drawing, &outline, ID_NONE);
            fill_queue(drawing.worker, &breakage);
        }
    }
    spans_join(result);
    if (log.out_of_memory) {
        free(result->spans);
        *result = (ProbedPrimitive){0};
    }
    return !log.out_of_memory;
}
