// Between the fill and shading: gives each listed primitive its style and attributes.
#pragma once

#include "pipeline/driver/attributes.h"

// Only this many of the latest styles are searched for a match. A miss costs speed alone.
enum { STYLES_SEARCHED = 16 };

static inline Style style_of(const Drawing *drawing) {
    const Material *material = drawing->draw->material;
    const Mesh *mesh = drawing->draw->mesh;
    const Plan *plan = drawing->plan;
    const bool lit = plan->target.kind == OUTPUT_COLOR && material->shading != SHADING_UNLIT &&
                     (mesh->normals || mesh->primitive == PRIMITIVE_TRIANGLES);
    return (Style){
        .material = material,
        .lit = lit,
        .glossy = material->specular.r + material->specular.g + material->specular.b > 0,
        .textured = material->maps[MAP_COLOR].texture != NULL,
        .tinted = mesh->colors != NULL,
        .transparent = drawing->placed->transparent,
        .lit_at_vertices = lit && material->shading != SHADING_PHONG,
        .needs_position =
            plan->target.kind == OUTPUT_PASS || (lit && plan->lighting.needs_position),
    };
}

static inline int32_t style_number(Surfaces *surfaces, Style style) {
    const int32_t oldest = int_max(surfaces->style_count - STYLES_SEARCHED, 0);
    for (int32_t i = surfaces->style_count - 1; i >= oldest; i--) {
        const Style *known = &surfaces->styles[i];
        if (known->material == style.material && known->lit == style.lit &&
            known->tinted == style.tinted && known->transparent == style.transparent) {
            return i;
        }
    }

    style.gloss = gloss_from_shininess(style.material->shininess);
    surfaces->styles[surfaces->style_count] = style;
    return surfaces->style_count++;
}

// Sends for the vertices of a later batch, if it belongs to the same draw.
WIDE_INLINE void winners_prefetch(const Drawing *drawing, int32_t slot) {
    const VisibleList *visible = drawing->worker->visible;
    const Clusters *clusters = drawing->draw->mesh->clusters;
    if (slot + WIDTH <= visible->count && visible->draws[slot + WIDTH - 1] == drawing->number &&
        clusters->normals) {
#pragma GCC unroll 16
        for (int32_t i = slot; i < slot + WIDTH; i++) {
            const int32_t vertex = visible->first_vertices[i] + (visible->corners[i] & 0xff);
            __builtin_prefetch(&clusters->vertices[vertex]);
            __builtin_prefetch(&clusters->normals[vertex]);
        }
    }
}

// Prepares the slots from `first` on that belong to one draw. Returns the slot after them.
static inline int32_t winners_prepare_draw(Worker *worker, const Plan *plan, int32_t first) {
    const VisibleList *visible = worker->visible;
    const Drawing drawing = drawing_create(worker, plan, visible->draws[first]);
    Surfaces *surfaces = &worker->surfaces;
    const int32_t style = style_number(surfaces, style_of(&drawing));
    int32_t end = first;
    for (int32_t count = WIDTH; count == WIDTH; end += count) {
        const Mask same =
            wide_int_equal(wide_int_load(visible->draws + end), wide_int(drawing.number));
        count = int_min(first_bit(~mask_bits(same)), visible->count - end);
        if (count > 0) {
            winners_prefetch(&drawing, end + 2 * MAX_WIDTH);
            wide_int_store(surfaces->style_numbers + end, wide_int(style));
            attributes_store(&drawing, &surfaces->styles[style], end, count);
        }
    }
    return end;
}

// Returns false when memory runs out.
static inline bool winners_prepare_listed(Worker *worker, const Plan *plan) {
    if (!surfaces_reserve(&worker->surfaces, worker->visible->count)) {
        worker->out_of_memory = true;
        return false;
    }
    worker->surfaces.style_count = 0;

    for (int32_t slot = 1; slot < worker->visible->count;) {
        slot = winners_prepare_draw(worker, plan, slot);
    }
    worker->stats.prepared += (uint64_t)worker->visible->count - 1;
    return true;
}

static inline bool winners_prepare(Worker *worker, const Plan *plan) {
    if (visible_search_pays(&worker->tile)) {
        visible_find(&worker->tile, worker->visible);
    } else {
        visible_take_all(&worker->tile, worker->visible);
    }
    return winners_prepare_listed(worker, plan);
}
