// Between the fill and shading: gives each visible primitive its style and attributes.
#pragma once

#include "pipeline/driver/attributes.h"
#include "pipeline/driver/passes.h"
#include "raster/tile/squares.h"

// Only this many of the latest styles are searched for a match. A miss costs speed alone.
enum { STYLES_SEARCHED = 16 };

static inline int32_t style_number(Surfaces *surfaces, const Drawing *drawing,
                                   const Lighting *lighting) {
    const Mesh *mesh = drawing->draw->mesh;
    const Material *material = drawing->draw->material;
    const bool lit = lighting && material->shading != SHADING_UNLIT &&
                     (mesh->normals || mesh->primitive == PRIMITIVE_TRIANGLES);
    const bool tinted = mesh->colors != NULL;
    const bool transparent =
        drawing->placed->kind == DRAW_TRANSPARENT ||
        (drawing->placed->kind == DRAW_CUTOUT && drawing->plan->target.kind == OUTPUT_SPANS);
    const int32_t oldest = int_max(surfaces->style_count - STYLES_SEARCHED, 0);
    for (int32_t i = surfaces->style_count - 1; i >= oldest; i--) {
        const Style *known = &surfaces->styles[i];
        if (known->material == material && known->lit == lit && known->tinted == tinted &&
            known->tint_is_srgb == mesh->blends_in_srgb && known->transparent == transparent) {
            return i;
        }
    }
    Style *style = &surfaces->styles[surfaces->style_count];
    *style = style_create(material, tinted, lit, lighting);
    style->transparent = transparent;
    style->tint_is_srgb = mesh->blends_in_srgb;
    // Without colours, a texture counts only for its holes.
    const bool tests_alpha = drawing->worker->kind == DRAW_CUTOUT ||
                             (transparent && material->alpha_mode != ALPHA_IGNORE);
    style->maps = lighting || tests_alpha ? style->maps : 0;
    style->needs_position |= drawing->plan->target.kind == OUTPUT_PASS;
    return surfaces->style_count++;
}

// Sends for the vertices of a later batch, if it belongs to the same draw.
WIDE_INLINE void surfaces_prefetch(const Drawing *drawing, int32_t slot) {
    const PrimitiveTable *visible = &drawing->worker->tile.primitives;
    const Clusters *clusters = drawing->draw->mesh->clusters;
    if (slot + WIDTH <= visible->slot_count &&
        visible->draws[slot + WIDTH - 1] == drawing->number && clusters->normals) {
#pragma GCC unroll 16
        for (int32_t i = slot; i < slot + WIDTH; i++) {
            const int32_t vertex = visible->first_vertices[i] + (visible->corners[i] & 0xff);
            __builtin_prefetch(&clusters->vertices[vertex]);
            __builtin_prefetch(&clusters->normals[vertex]);
        }
    }
}

// Prepares the slots from `first` on that belong to one draw. Returns the slot after them.
static inline int32_t surfaces_prepare_draw(Worker *worker, const Plan *plan, int32_t first,
                                            const Lighting *lighting) {
    const PrimitiveTable *visible = &worker->tile.primitives;
    const Drawing drawing = drawing_create(worker, plan, visible->draws[first]);
    Surfaces *surfaces = &worker->surfaces;
    const int32_t style = style_number(surfaces, &drawing, lighting);
    int32_t end = first;
    for (int32_t count = WIDTH; count == WIDTH; end += count) {
        const Mask same =
            wide_int_equal(wide_int_load(visible->draws + end), wide_int(drawing.number));
        count = int_min(first_bit(~mask_bits(same)), visible->slot_count - end);
        if (count > 0) {
            surfaces_prefetch(&drawing, end + 2 * MAX_WIDTH);
            wide_int_store(surfaces->style_numbers + end - surfaces->first_slot, wide_int(style));
            attributes_store(&drawing, &surfaces->styles[style], end, count);
        }
    }
    IdRange *range = &surfaces->style_ranges[style];
    const bool goes_on = first > surfaces->first_slot + 1 &&
                         surfaces->style_numbers[first - 1 - surfaces->first_slot] == style;
    range->first = goes_on ? range->first : primitives_id(visible, first);
    range->count = primitives_id(visible, end - 1) + 1 - range->first;
    return end;
}

// For the slots from `first` on. `lighting` is NULL where only alpha matters. Returns false when
// memory runs out.
static inline bool surfaces_fill(Worker *worker, const Plan *plan, int32_t first,
                                 const Lighting *lighting) {
    const int32_t end = worker->tile.primitives.slot_count;
    worker->out_of_memory |= !surfaces_reserve(&worker->surfaces, end - first + 1);
    worker->surfaces.first_slot = first - 1;
    worker->surfaces.style_count = 0;
    for (int32_t slot = first; slot < end && !worker->out_of_memory;) {
        slot = surfaces_prepare_draw(worker, plan, slot, lighting);
    }
    return !worker->out_of_memory;
}

// Returns where shading starts: past the tile's end, if there is none to do.
static inline Cursor surfaces_prepare(Worker *worker, const Plan *plan) {
    Tile *tile = &worker->tile;
    const Cursor end = {.y = tile->height};
    if (plan->target.kind == OUTPUT_COLOR) {
        worker_begin_output(worker, plan);
    }
    if (worker->out_of_memory || pass_begin(worker, plan) == PASS_IS_WRITTEN || !worker->cleared) {
        return end;
    }
    visible_find(tile, worker->layers, worker->sightings);
    if (!surfaces_fill(worker, plan, ID_NONE + 1,
                       target_is_lit(&plan->target) ? &plan->lighting : NULL)) {
        return end;
    }
    worker->stats.prepared += (uint64_t)tile->primitives.slot_count - 1;
    if (plan->lighting.has_shadows && plan->target.kind == OUTPUT_COLOR) {
        squares_find(tile, &worker->surfaces, &plan->lighting);
    }
    layers_sort_spans(worker->layers, tile);
    return plan->target.kind == OUTPUT_SPANS ? end : (Cursor){0};
}
