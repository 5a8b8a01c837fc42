// Between the fill and shading: gives each primitive that won a sample its style and attributes.
#pragma once

#include "pipeline/attributes.h"

// Only this many of the latest styles are searched for a match. A miss costs speed alone.
enum { STYLES_SEARCHED = 16 };

static inline Style style_of(const Drawing *drawing) {
    const Material *material = drawing->draw->material;
    const Mesh *mesh = drawing->draw->mesh;
    const Plan *plan = drawing->plan;
    const bool lit = material->shading != SHADING_UNLIT &&
                     (mesh->normals || mesh->primitive == PRIMITIVE_TRIANGLES);
    return (Style){
        .material = material,
        .lit = lit,
        .glossy = material->specular.r + material->specular.g + material->specular.b > 0,
        .textured = material->texture != NULL,
        .tinted = mesh->colors != NULL,
        .see_through = drawing->placed->see_through,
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
            known->tinted == style.tinted && known->see_through == style.see_through) {
            return i;
        }
    }
    surfaces->has_texture |= style.textured;
    style.gloss = gloss_from_shininess(style.material->shininess);
    surfaces->styles[surfaces->style_count] = style;
    return surfaces->style_count++;
}

// Prepares the slots from `first` on that belong to one draw. Returns the slot after them.
static inline int32_t winners_prepare_draw(Worker *worker, const Plan *plan, int32_t first) {
    const VisibleList *visible = worker->visible;
    const int32_t *draws = worker->tile.entries.draws;
    const Drawing drawing = drawing_create(worker, plan, draws[visible->ids[first]]);
    Surfaces *surfaces = &worker->surfaces;
    const int32_t style = style_number(surfaces, style_of(&drawing));
    int32_t end = first;
    for (; end < visible->count && draws[visible->ids[end]] == drawing.number; end++) {
        surfaces->style_numbers[end] = style;
    }
    for (int32_t slot = first; slot < end; slot += WIDTH) {
        Lanes ids; // spare lanes repeat the first, and the next draw overwrites their slots
        wide_split(&ids, wide_int_select(mask_first(end - slot), wide_int_load(visible->ids + slot),
                                         wide_int(visible->ids[slot])));
        attributes_store(&drawing, &surfaces->styles[style], &ids, mask_first(end - slot), slot);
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
    worker->surfaces.has_texture = false;
    for (int32_t slot = 1; slot < worker->visible->count;) {
        slot = winners_prepare_draw(worker, plan, slot);
    }
    worker->stats.visible += (uint64_t)worker->visible->count - 1;
    return true;
}

static inline bool winners_prepare(Worker *worker, const Plan *plan) {
    visible_find(&worker->tile, worker->visible);
    return winners_prepare_listed(worker, plan);
}
