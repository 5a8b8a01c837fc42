// Draws one pixel's tile twice: for its colour, and then to gather every fragment at that pixel.
#include <stdlib.h>

#include "pipeline/driver/attributes.h"
#include "pipeline/driver/batch.h"
#include "pipeline/driver/renderer_state.h"
#include "pipeline/driver/streaming.h"
#include "pipeline/probe/shading.h"
#include "raster/4_interpolate.h"
#include "raster/tile/groups.h"

// One primitive over one of the pixel's samples.
typedef struct {
    int32_t id, order;
    int sample;
    float depth;
    size_t fragment;
} Coverage;

// Returns how many there are. `found` has room for one from each gathered span.
static size_t coverage_find(const Worker *worker, Cursor pixel, Coverage *found) {
    const Tile *tile = &worker->tile;
    size_t count = 0;
    for (int32_t i = 0; i < worker->layers->span_count; i++) {
        const Span span = worker->layers->spans[i];
        for (int sample = 0; sample < tile->pattern->count; sample++) {
            const float depth = span_depths_at(span, tile_index(tile, pixel.x, pixel.y, sample));
            if (!isnan(depth)) {
                found[count++] =
                    (Coverage){span.id, tile->primitives.orders[span.id], sample, depth, 0};
            }
        }
    }
    return count;
}

static int coverage_compare_order(const void *first, const void *second) {
    return ((const Coverage *)first)->order - ((const Coverage *)second)->order;
}

static int coverage_compare_depth(const void *first, const void *second) {
    const Coverage *a = first;
    const Coverage *b = second;
    if (a->sample != b->sample) {
        return a->sample - b->sample;
    }
    return a->depth != b->depth ? (a->depth > b->depth ? -1 : 1) : a->order - b->order;
}

// Each sample's fragments from front to back, as the layers have them. Ties are settled by a
// second, insertion sort, since "close" is no order that qsort could keep.
static void coverage_sort(const Tile *tile, Coverage *found, size_t count) {
    qsort(found, count, sizeof(Coverage), coverage_compare_depth);
    for (Coverage *next = found; next < found + count; next++) {
        const Coverage moved = *next;
        Coverage *at = next;
        for (; at > found && at[-1].sample == moved.sample &&
               fragments_are_in_front(depth_buffer(tile, true), moved.depth, moved.id, at[-1].depth,
                                      at[-1].id);
             at--) {
            *at = at[-1];
        }
        *at = moved;
    }
}

static void describe_place(ProbedFragment *fragment, const Drawing *drawing, const Pixels *pixels) {
    Batch batch;
    batch_find_vertices(&batch, drawing, pixels->slots.lane[0], 1);
    batch_find_weights(&batch, drawing);
    const WideVec3 pixel = {pixels->x, pixels->y, 1};
    const float w = 1 / wide3_dot(batch.weights.inverse_w, pixel);
    const bool is_point = drawing->draw->mesh->primitive == PRIMITIVE_POINTS;
    const bool is_face = drawing->draw->mesh->primitive == PRIMITIVE_TRIANGLES;
    const float second = is_point ? 0 : wide3_dot(batch.weights.second, pixel) * w;
    const float third = is_face ? wide3_dot(batch.weights.third, pixel) * w : 0;
    const CornerValues positions = batch_eye_positions(&batch, drawing);
    fragment->weights = (Vec3){1.0 - second - third, second, third};
    fragment->eye_depth = corners_combine(&positions, 1, second, third).z;
    const Mesh *mesh = drawing->draw->mesh;
    if (mesh->uvs && !fragment->is_textured) { // the renderer had no need to interpolate them
        const double weights[3] = {fragment->weights.x, second, third};
        for (uint32_t i = 0; i < 3 && i < primitive_corners(mesh->primitive); i++) {
            const Uv uv = mesh->uvs[mesh_corner(mesh, fragment->primitive, i)];
            fragment->uv.x += weights[i] * uv.u;
            fragment->uv.y += weights[i] * uv.v;
        }
    }
}

// Shades the primitive as if it had won the pixel.
static ProbedFragment describe_fragment(Worker *worker, const Plan *plan, Cursor pixel,
                                        int32_t id) {
    const PrimitiveTable *primitives = &worker->tile.primitives;
    Groups groups;
    groups.end = groups.items;
    groups.cell_count = 0;
    groups_add(&groups, &worker->tile, &worker->surfaces, id, 1, CENTROID_CENTRE, pixel);
    Fragment at = {.result = &groups.items->shaded, .pixels = &groups.items->pixels};
    Fragments fragments = {&at, &at + 1, worker->surfaces.styles[groups.items->style],
                           .lighting = &plan->lighting};
    interpolate(&fragments, &worker->surfaces, &worker->tile);
    ProbedFragment fragment = probe_shade(&fragments);

    const int32_t slot = at.pixels->slots.lane[0];
    const Drawing drawing = drawing_create(worker, plan, primitives->draws[slot]);
    fragment.draw = (size_t)drawing.number;
    fragment.primitive = (uint32_t)(primitives->orders[id] - drawing.placed->first_order);
    fragment.back_facing = primitives->corners[slot] & CORNERS_BACK_FACING;
    const bool culled = drawing.draw->mesh->primitive == PRIMITIVE_TRIANGLES &&
                        cull_removes(drawing.draw->material->cull, fragment.back_facing);
    fragment.result = culled ? FRAGMENT_CULLED : FRAGMENT_HIDDEN;
    describe_place(&fragment, &drawing, at.pixels);
    return fragment;
}

static bool coverage_is_tied(const Tile *tile, const Coverage *a, const Coverage *b) {
    const Mask close = depths_are_close(tile->ties->factor, tile->ties->offset, a->depth, b->depth);
    return ties_find(tile, close, a->depth == b->depth, a->id, b->id);
}

static void judge_fragments(ProbedPixel *result, const Tile *tile, const Coverage *found,
                            size_t count) {
    float transmittance = 1;
    const Coverage *opaque = NULL;
    for (const Coverage *at = found; at < found + count; at++) {
        if (at > found && at->sample != at[-1].sample) {
            transmittance = 1;
            opaque = NULL;
        }
        ProbedFragment *fragment = &result->fragments[at->fragment];
        if (fragment->result != FRAGMENT_CULLED && transmittance > LEAST_TRANSMITTANCE) {
            const float alpha = fragment->shaded.a;
            fragment->result = alpha == 0  ? FRAGMENT_CUTOUT
                               : alpha < 1 ? FRAGMENT_BLENDED
                                           : FRAGMENT_VISIBLE;
            fragment->won_samples |= alpha > 0 ? 1U << at->sample : 0;
            transmittance *= 1 - alpha;
            opaque = alpha < 1 ? NULL : at;
        } else if (opaque && !fragment->occluder) {
            fragment->occluder = &result->fragments[opaque->fragment];
            fragment->lost_tie = coverage_is_tied(tile, opaque, at);
        }
    }
}

static bool describe_fragments(ProbedPixel *result, Worker *worker, const Plan *plan,
                               Cursor pixel) {
    Coverage *found = calloc((size_t)worker->layers->span_count + 1, sizeof *found);
    const size_t count = found ? coverage_find(worker, pixel, found) : 0;
    result->fragments = found ? calloc(count + 1, sizeof(ProbedFragment)) : NULL;
    if (result->fragments) {
        qsort(found, count, sizeof *found, coverage_compare_order);
        for (size_t i = 0; i < count; i++) {
            if (i == 0 || found[i].id != found[i - 1].id) {
                result->fragments[result->count++] =
                    describe_fragment(worker, plan, pixel, found[i].id);
            }
            found[i].fragment = result->count - 1;
            result->fragments[found[i].fragment].covered_samples |= 1U << found[i].sample;
        }
        coverage_sort(&worker->tile, found, count);
        judge_fragments(result, &worker->tile, found, count);
    }
    free(found);
    return result->fragments != NULL;
}

static bool probe_once(Renderer *renderer, const Frame *frame, Breakage breakage, int x, int y,
                       ProbedPixel *result) {
    const RenderOptions options = {.breakage = breakage};
    const Cursor pixel = {.x = x % TILE_WIDTH, .y = y % tile_height_for(frame->samples)};
    Pixel *pixels = calloc((size_t)TILE_WIDTH * TILE_MAX_HEIGHT, sizeof *pixels);
    const Target colors = {OUTPUT_COLOR, .pixels = pixels, .stride = TILE_WIDTH,
                           .left = x - pixel.x, .top = y - pixel.y};
    Worker *worker = NULL;
    if (pixels && renderer_prepare(renderer, frame, options, colors) &&
        renderer_draw_tile_at(renderer, x, y) &&
        renderer_prepare(renderer, frame, options, (Target){.kind = OUTPUT_SPANS})) {
        result->color = pixels[pixel.y * TILE_WIDTH + pixel.x];
        worker = renderer_draw_tile_at(renderer, x, y);
    }
    free(pixels);
    return worker && describe_fragments(result, worker, &renderer->plan, pixel);
}

static void forget_fragments(ProbedPixel *result) {
    free(result->fragments);
    result->fragments = NULL;
    result->count = 0;
}

bool probe_pixel(Renderer *renderer, const Frame *frame, Breakage breakage, int x, int y,
                 ProbedPixel *result) {
    Streaming streaming = streaming_begin(frame, renderer->pool);
    bool complete = false;
    *result = (ProbedPixel){0};
    do {
        forget_fragments(result);
        complete = probe_once(renderer, frame, breakage, x, y, result);
    } while (complete && streaming_fetch(&streaming));
    if (streaming.has_failed) {
        forget_fragments(result);
    }
    return complete && !streaming.has_failed;
}
