#include "teach/stage/parts.h"

#include <stdlib.h>

#include "base/array.h"

// In primitives. Every copy that is painted takes memory of its own, so a huge scene cannot all be.
enum {
    MOST_PAINTED = 1000000, // past this, only draws that cross the view volume's sides are
    MOST_CUT = 3000000,     // past this, even those go whole to the side where their centre is
    MOST_TWO_SIDED = 20000, // in one draw; a larger mesh is taken to be closed
    MOST_DIVIDED = 40000,   // added where light varies across large faces
};

typedef struct {
    StagePartList *parts;
    StageSurvey *survey;
    Cutter cutter;
    bool is_huge, has_point_light;
    double spare_cuts, spare_triangles;
} PartMaker;

static Cutting maker_start_cutting(const PartMaker *maker, const Draw *draw) {
    const Material *material = draw->material;
    const bool is_lit =
        draw->mesh->primitive == PRIMITIVE_TRIANGLES && material->shading != SHADING_UNLIT;
    const bool light_varies =
        is_lit && (material->shading == SHADING_PBR ||
                   (material->shading == SHADING_PHONG && maker->has_point_light));
    const bool back_shows =
        material->cull == CULL_FRONT || (material->cull == CULL_NONE && !maker->is_huge &&
                                         draw->mesh->primitive_count <= MOST_TWO_SIDED);
    return (Cutting){.cutter = &maker->cutter,
                     .surface = surface_place(draw, &maker->survey->camera),
                     .two_sided = is_lit && back_shows,
                     .spare_triangles = light_varies ? maker->spare_triangles : 0};
}

// The light is in the vertex colours now, and each side of a two-sided face is a front.
static Material material_painted(const Cutting *cutting) {
    Material material = *cutting->surface.draw->material;
    if (material_transmits(&material)) { // only a lit surface transmits, so it is blended instead
        material.opacity *= 1 - 0.7F * material.physical.transmission;
    }
    if (!material.maps[MAP_EMISSION].texture) {
        material.emission = (Color){0, 0, 0};
    }
    material.shading = SHADING_UNLIT;
    material.color = (Color){1, 1, 1};
    material.cull = cutting->two_sided ? CULL_BACK : material.cull;
    return material;
}

// Empties the layers, whether or not it succeeds.
static bool maker_collect(PartMaker *maker, Cutting *cutting) {
    const Draw *draw = cutting->surface.draw;
    bool collected = true;
    for (Layer layer = 0; layer < LAYER_COUNT; layer++) {
        StagePart part = {.layer = layer,
                          .of_object = draw->object == maker->survey->object,
                          .placement = mat4_identity(),
                          .material = material_painted(cutting)};
        collected &= color_mesh_finish(&cutting->layers[layer], draw->mesh->primitive, &part.mesh);
        if (part.mesh.primitive_count == 0) {
            continue;
        }
        if (layer == LAYER_OBJECT) {
            part.placement = mat4_mul(survey_mesh_to_object(maker->survey, draw),
                                      mat4_translation(draw->mesh->origin));
        } else if (layer != LAYER_INSIDE) {
            for (uint32_t i = 0; i < part.mesh.vertex_count; i++) {
                kdop_include(&maker->survey->ghosts, mesh_object_position(&part.mesh, i));
            }
        }
        if (!ARRAY_PUSH(maker->parts, part)) {
            mesh_free(&part.mesh);
            collected = false;
        }
    }
    return collected;
}

static bool maker_borrow(PartMaker *maker, const Draw *draw, Layer layer, Mat4 placement) {
    const StagePart part = {.layer = layer,
                            .of_object = draw->object == maker->survey->object,
                            .borrowed = draw->mesh,
                            .placement = placement,
                            .material = *draw->material};
    return ARRAY_PUSH(maker->parts, part);
}

static bool box_crosses(Box box, const ClipVolume *volume) {
    Outcode any = 0;
    Outcode all = ~0U;
    for (int corner = 0; corner < BOX_CORNERS; corner++) {
        const Outcode outcode = clip_outcode(volume, vec4_point(box_corner(box, corner)));
        any |= outcode;
        all &= outcode;
    }
    return any && !all;
}

static bool maker_add_whole(PartMaker *maker, const Surface *surface, Box bounds) {
    const Vec4 centre = vec4_point(box_centre(bounds));
    const Layer layer = !clip_outcode(&maker->cutter.view, centre)     ? LAYER_INSIDE
                        : !clip_outcode(&maker->cutter.margin, centre) ? LAYER_MARGIN
                                                                       : LAYER_OUTSIDE;
    if (layer != LAYER_INSIDE) {
        if (clip_outcode(&maker->cutter.region, centre)) {
            return true;
        }
        kdop_include(&maker->survey->ghosts, bounds.min);
        kdop_include(&maker->survey->ghosts, bounds.max);
    }
    return maker_borrow(maker, surface->draw, layer, surface->object_to_relative);
}

static bool maker_add_to_scene(PartMaker *maker, const Draw *draw) {
    Cutting cutting = maker_start_cutting(maker, draw);
    const Box bounds = box_transform(cutting.surface.object_to_relative, draw->mesh->bounds);
    if (maker->is_huge && (draw->mesh->primitive_count > maker->spare_cuts ||
                           !box_crosses(bounds, &maker->cutter.view))) {
        return maker_add_whole(maker, &cutting.surface, bounds);
    }
    maker->spare_cuts -= draw->mesh->primitive_count;
    maker->spare_triangles -= cutting.spare_triangles;
    const bool split = cutting_split(&cutting);
    maker->spare_triangles += cutting.spare_triangles;
    return maker_collect(maker, &cutting) && split;
}

static bool maker_add_to_object(PartMaker *maker, const Draw *draw) {
    if (maker->is_huge) {
        return maker_borrow(maker, draw, LAYER_OBJECT, survey_mesh_to_object(maker->survey, draw));
    }
    Cutting cutting = maker_start_cutting(maker, draw);
    const bool copied = cutting_copy(&cutting);
    return maker_collect(maker, &cutting) && copied;
}

bool parts_make(StagePartList *parts, StageSurvey *survey, const Frame *frame) {
    PartMaker maker = {
        .parts = parts, .survey = survey, .spare_cuts = MOST_CUT, .spare_triangles = MOST_DIVIDED};
    cutter_make(&maker.cutter, survey, frame);
    uint64_t primitives = 0;
    for (size_t i = 0; i < frame->draw_count; i++) {
        primitives += frame->draws[i].mesh->primitive_count;
    }
    maker.is_huge = primitives > MOST_PAINTED;
    for (size_t i = 0; i < frame->light_count; i++) {
        maker.has_point_light |= frame->lights[i].kind != LIGHT_DIRECTIONAL;
    }
    for (size_t i = 0; i < frame->draw_count; i++) {
        const Draw *draw = &frame->draws[i];
        // A stage view has no shadows, so a surface that shows only those is left out.
        if (draw->mesh->primitive_count > 0 && draw->material->shading != SHADING_SHADOW &&
            (!maker_add_to_scene(&maker, draw) ||
             (draw->object == survey->object && !maker_add_to_object(&maker, draw)))) {
            return false;
        }
    }
    return true;
}

void parts_free(StagePartList *parts) {
    for (size_t i = 0; i < parts->count; i++) {
        mesh_free(&parts->items[i].mesh);
    }
    free(parts->items);
    *parts = (StagePartList){0};
}
