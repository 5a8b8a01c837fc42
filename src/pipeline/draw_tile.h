// Draws one tile from start to finish. This is the task that the threads share out.
#pragma once

#include "pipeline/cull/traverse.h"
#include "pipeline/driver/passes.h"

static inline Shader tile_shader(const Worker *worker, const Plan *plan) {
    return (Shader){&worker->tile, &worker->surfaces, &plan->lighting};
}

static inline void tile_fill_opaque(Worker *worker, const Plan *plan) {
    traverse_draws(worker, plan, 0, plan->order.opaque_count);
}

static inline void tile_fill_transparent(Worker *worker, const Plan *plan) {
    traverse_draws(worker, plan, plan->order.opaque_count, plan->order.count);
}

static inline bool tile_has_transparent(const Tile *tile, const DrawOrder *order) {
    const Extent here = extent_moved(tile->scissor, tile->left, tile->top);
    for (int32_t i = order->opaque_count; i < order->count; i++) {

        if (!extent_is_empty(extent_overlap(here, order_extent(order, i)))) {
            return true;
        }
    }
    return false;
}

// The tile holds its opaque surfaces. Takes every surface in turn, from front to back.
static inline void tile_peel(Worker *worker, const Plan *plan) {
    Tile *tile = &worker->tile;
    const Shader shader = tile_shader(worker, plan);
    const int32_t opaque_entries = tile->entries.fixed_count = tile->entries.count;
    fill_clear_once(worker);
    layers_begin(worker->layers, tile);
    worker->fill = FILL_NEXT_LAYER;
    for (int layer = 0;; layer++) {
        tile_fill_transparent(worker, plan);
        const int32_t greatest_id = layers_accept(worker->layers, tile);
        if (greatest_id == ID_NONE || !winners_prepare(worker, plan)) {
            return;
        }
        if (layer == RENDER_MAX_LAYERS) {
            worker->stats.too_many_layers = true;
            return;
        }
        if (plan->target.kind == OUTPUT_COLOR) {
            layers_blend(worker->layers, &shader);
        } else {
            measure_layer(plan, &shader, worker->layers);
        }
        worker_lap(worker, STEP_SHADE);
        if (greatest_id < opaque_entries) {
            return; // the whole layer was opaque
        }
        visibility_copy(tile, tile->nearest, &worker->layers->opaque);
        tile->entries.count = opaque_entries;
    }
}

static inline void tile_draw_colors(Worker *worker, const Plan *plan) {
    const Tile *tile = &worker->tile;
    Canvas canvas = {.draft = worker->pixels,
                     .picture = plan->target.pixels + target_offset(&plan->target, tile, 0, 0),
                     .stride = plan->target.stride,
                     .width = tile->width,
                     .height = tile->height,
                     .background = plan->frame.background,
                     .background_pixel = plan->background_pixel};
    if (tile_has_transparent(tile, &plan->order)) {
        tile_peel(worker, plan);
        layers_resolve(worker->layers, tile, &canvas);
    } else if (!worker->cleared) {
        canvas_send_background(&canvas);
    } else if (winners_prepare(worker, plan)) {
        const Shader shader = tile_shader(worker, plan);
        resolve_opaque(&shader, &canvas);
    }
    wide_stream_end();
}

static inline void tile_draw_numbers(Worker *worker, const Plan *plan) {
    const Tile *tile = &worker->tile;
    fill_clear_once(worker);
    if (worker->fill == FILL_COUNT) {
        tile_fill_transparent(worker, plan);
        measure_copy_counts(&plan->target, tile);
    } else if (plan->target.kind == OUTPUT_SHADOW && !tile_has_transparent(tile, &plan->order)) {
        measure_copy_depths(&plan->target, tile);
    } else {
        measure_nothing(&plan->target, tile);
        tile_peel(worker, plan);
    }
}

static inline void draw_tile(Worker *worker, const Plan *plan, int32_t number) {
    worker_begin_tile(worker, plan, number);
    tile_fill_opaque(worker, plan);
    if (plan->target.kind == OUTPUT_COLOR) {
        tile_draw_colors(worker, plan);
    } else {
        tile_draw_numbers(worker, plan);
    }
    worker_lap(worker, STEP_SHADE);
}
