// The alpha test: a cutout is tested while it is filled, and is an opaque surface from then on.
#pragma once

#include "pipeline/driver/surfaces.h"
#include "raster/3_depth.h"
#include "raster/shade/paint.h"

static inline void cutouts_forget(CutoutMemory *memory) {
    memory->first_number += QUEUE_CAPACITY;
    memory->answer_count = 0;
}

// Gives the queued primitives the attributes that their alpha needs.
static inline void cutouts_prepare(Worker *worker, const Plan *plan) {
    PrimitiveTable *primitives = &worker->tile.primitives;
    primitives->slot_count = primitives->count;
    cutouts_forget(worker->cutouts);
    if (!surfaces_fill(worker, plan, worker->first_queued_id, NULL)) {
        worker->queue.count = 0;
    }
}

enum { CUTOUT_BATCH = 16, CUTOUT_STEPS = 256 };

// Sets of WIDTH pixels that wait for their alpha. They have one style.
typedef struct {
    Fragment fragments[CUTOUT_BATCH];
    Pixels pixels[CUTOUT_BATCH];
    Shaded results[CUTOUT_BATCH];
    int32_t count, style;
} CutoutBatch;

// As when it is shaded, alpha is that at each pixel's centre.
static inline void cutouts_answer(const Worker *worker, const Plan *plan, CutoutBatch *batch) {
    CutoutMemory *memory = worker->cutouts;
    Fragments fragments = {batch->fragments, batch->fragments + batch->count,
                           worker->surfaces.styles[batch->style], .lighting = &plan->lighting};
    interpolate(&fragments, &worker->surfaces, &worker->tile);
    paint_base(&fragments);
    paint_alpha(&fragments);
    for (int32_t i = 0; i < batch->count; i++) {
        const Mask hole = wide_less(batch->results[i].alpha, wide_float(SHADOW_LEAST_ALPHA));
        memory->answers[memory->answer_count++] = (uint16_t)mask_bits(mask_not(hole));
    }
    batch->count = 0;
}

// Returns the number that the answer has, or will have.
WIDE_INLINE uint16_t cutouts_ask(const Worker *worker, const Plan *plan, CutoutBatch *batch,
                                 int32_t id, int32_t at) {
    CutoutMemory *memory = worker->cutouts;
    const int32_t x = (int32_t)((uint32_t)at % TILE_STRIDE);
    const int32_t y = (int32_t)((uint32_t)at / TILE_STRIDE - 1) >>
                      first_bit((uint32_t)worker->tile.pattern->count);
    const int32_t slot = id - worker->surfaces.first_slot;
    const uint64_t number = memory->first_number + (uint64_t)slot;
    uint64_t *question =
        &memory->questions[(y * TILE_WIDTH + x) / WIDTH * CUTOUT_WAYS + (slot & (CUTOUT_WAYS - 1))];
    if (*question >> 16 != number) {
        const int32_t style = worker->surfaces.style_numbers[slot];
        if (batch->count == CUTOUT_BATCH || (batch->count > 0 && style != batch->style)) {
            cutouts_answer(worker, plan, batch);
        }
        const int32_t i = batch->count++;
        batch->style = style;
        batch->pixels[i].x = wide_from_int(wide_lane_numbers() + x) + 0.5F;
        batch->pixels[i].y = wide_float((float)y + 0.5F);
        batch->pixels[i].slots.lane[0] = slot;
        batch->pixels[i].one_slot = true;
        batch->fragments[i].pixels = &batch->pixels[i];
        batch->fragments[i].result = &batch->results[i];
        *question = number << 16 | (uint64_t)(memory->answer_count + i);
    }
    return (uint16_t)*question;
}

// WIDTH samples of one span.
typedef struct {
    int32_t span, at;
} CutoutStep;

static inline void cutouts_fill_steps(const Worker *worker, const Plan *plan,
                                      const CutoutStep *steps, int32_t count) {
    CutoutMemory *memory = worker->cutouts;
    if (memory->answer_count + count > UINT16_MAX) {
        cutouts_forget(memory);
    }
    CutoutBatch batch;
    batch.count = 0;
    uint16_t answers[CUTOUT_STEPS + TILE_WIDTH];
    for (int32_t i = 0; i < count; i++) {
        answers[i] =
            cutouts_ask(worker, plan, &batch, worker->spans.ids[steps[i].span], steps[i].at);
    }
    if (batch.count > 0) {
        cutouts_answer(worker, plan, &batch);
    }
    const DepthBuffer buffer = depth_buffer(&worker->tile, worker->tile.keeps_ids);
    const WideInt lane_bits = wide_int(1) << wide_lane_numbers();
    for (int32_t i = 0; i < count; i++) {
        const Span span = span_at(&worker->spans, steps[i].span);
        const WideFloat depths = span_depths_at(span, steps[i].at);
        const Mask solid =
            wide_int_less(wide_int(0), lane_bits & (int32_t)memory->answers[answers[i]]);
        depth_keep_nearer(buffer, (size_t)steps[i].at, wide_select(solid, depths, wide_float(NAN)),
                          depths * buffer.factor + buffer.offset, span.id);
    }
}

// Most of a tree's leaves are hidden, so only the steps that may show are tested.
static inline void cutouts_fill(const Worker *worker, const Plan *plan) {
    CutoutStep steps[CUTOUT_STEPS + TILE_WIDTH];
    int32_t count = 0;
    for (int32_t i = 0; i < worker->spans.count; i++) {
        const Span span = span_at(&worker->spans, i);
        for (int32_t at = span_first_step(span); at < span.start + span.length; at += WIDTH) {
            steps[count] = (CutoutStep){i, at};
            count += !depths_are_hidden(&worker->tile, span_depths_at(span, at), at);
        }
        if (count >= CUTOUT_STEPS || i + 1 == worker->spans.count) {
            cutouts_fill_steps(worker, plan, steps, count);
            count = 0;
        }
    }
}
