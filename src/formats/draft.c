#include "formats/draft.h"

#include <stdlib.h>

#include "base/array.h"
#include "mesh/split.h"

enum { BYTE_VALUES = 256 };

bool draft_check_counts(const Draft *draft, const Place *place, uint64_t vertices,
                        uint64_t primitives) {
    if (vertices > LIMIT_MESH_VERTICES) {
        return report_error(draft->report, *place, "more than the limit of %d vertices",
                            LIMIT_MESH_VERTICES);
    }
    return primitives <= LIMIT_MESH_PRIMITIVES ||
           report_error(draft->report, *place,
                        "more than the limit of %d triangles, lines and points",
                        LIMIT_MESH_PRIMITIVES);
}

// Gives the current material to the primitives that have none yet, up to `count` in all.
static bool record_material(Draft *draft, Primitive primitive, size_t count) {
    IndexList *materials = &draft->material_of[primitive];
    if (!ARRAY_RESERVE(materials, count - materials->count)) {
        return false;
    }
    while (materials->count < count) {
        materials->items[materials->count++] = draft->material;
    }
    return true;
}

bool draft_use_material(Draft *draft, uint32_t material) {
    bool done = true;
    for (Primitive kind = 0; material != draft->material && kind < COUNT_OF(draft->material_of);
         kind++) {
        done = done && record_material(draft, kind, builder_count(&draft->builder, kind));
    }
    draft->material = material;
    return draft_allocated(draft, done);
}

bool draft_add_point_cloud(Draft *draft) {
    bool done = true;
    for (uint32_t vertex = 0; done && vertex < draft->builder.vertex_count; vertex++) {
        done = builder_add_point(&draft->builder, vertex);
    }
    return draft_allocated(draft, done);
}

// Nearly every colour was once a byte, and a table is many times faster than pow.
static float decode_channel(const float by_byte[BYTE_VALUES], float encoded) {
    const double scaled = clamp(encoded, 0, 1) * 255;
    const int byte = (int)(scaled + 0.5);
    return fabs(scaled - byte) < 1e-3 ? by_byte[byte] : (float)srgb_to_linear(scaled / 255);
}

static void decode_colors(ColorAlpha *colors, size_t count) {
    float by_byte[BYTE_VALUES];
    for (int byte = 0; byte < BYTE_VALUES; byte++) {
        by_byte[byte] = (float)srgb_to_linear(byte / 255.0);
    }
    bool are_bytes = false;
    bool are_alphas_bytes = false;
    bool has_alphas = false; // some programs write zeros there, and mean nothing by it
    for (size_t i = 0; i < count; i++) {
        are_bytes |= colors[i].r >= 2 || colors[i].g >= 2 || colors[i].b >= 2;
        are_alphas_bytes |= colors[i].a >= 2;
        has_alphas |= colors[i].a > 0;
    }
    const float most = are_bytes ? 255 : 1;
    const float most_alpha = are_alphas_bytes ? 255 : 1;
    for (size_t i = 0; i < count; i++) {
        const ColorAlpha read = colors[i];
        colors[i] = (ColorAlpha){decode_channel(by_byte, read.r / most),
                                 decode_channel(by_byte, read.g / most),
                                 decode_channel(by_byte, read.b / most),
                                 has_alphas ? (float)clamp(read.a / most_alpha, 0, 1) : 1};
    }
}

static void place_texture(Mesh *mesh, const DraftMaterial *material) {
    for (uint32_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        Uv *uv = &mesh->uvs[vertex];
        uv->u = uv->u * material->uv_scale.u + material->uv_offset.u;
        uv->v = uv->v * material->uv_scale.v + material->uv_offset.v;
    }
}

// Moves the mesh into the model, unless it is empty or memory runs out.
static bool add_part(Draft *draft, Mesh *mesh, size_t material) {
    if (mesh->primitive_count == 0) {
        return true;
    }
    ModelPart part = {.material = material_default()};
    if (material < draft->materials.count && draft->materials.items[material].is_given) {
        part.material = draft->materials.items[material].material;
        part.has_material = true;
    }
    if (!mesh->uvs) {
        part.material.maps[MAP_COLOR].texture = NULL;
    } else if (part.material.maps[MAP_COLOR].texture) {
        place_texture(mesh, &draft->materials.items[material]);
    }
    Model *model = draft->model;
    if (!ARRAY_RESERVE(&model->parts, 1) || !mesh_finish(mesh) ||
        !ARRAY_PUSH(&model->instances, (ModelInstance){model->parts.count, mat4_identity()})) {
        return false;
    }
    part.mesh = *mesh;
    *mesh = (Mesh){0};
    model->parts.items[model->parts.count++] = part;
    return true;
}

static bool add_part_for_each_material(Draft *draft, Mesh *whole) {
    const IndexList *materials = &draft->material_of[whole->primitive];
    if (!record_material(draft, whole->primitive, whole->primitive_count)) {
        return false;
    }
    size_t count = 1;
    for (size_t i = 0; i < materials->count; i++) {
        count = materials->items[i] < count ? count : materials->items[i] + 1;
    }
    Mesh *parts = calloc(count, sizeof *parts);
    bool done = parts && split_mesh(whole, materials->items, parts, count);
    mesh_free(whole);
    for (size_t material = 0; parts && material < count; material++) {
        done = done && add_part(draft, &parts[material], material);
        mesh_free(&parts[material]);
    }
    free(parts);
    return done;
}

void draft_warn_of_dropped(const Draft *draft, size_t count) {
    if (count > 0) {
        report_warning(draft->report, place_file(draft->path),
                       "left out %zu %s with a NaN or infinite vertex", count,
                       count == 1 ? "face, line or point" : "faces, lines or points");
    }
}

bool draft_finish(Draft *draft, double crease) {
    if (draft->builder.colors) {
        decode_colors(draft->builder.colors, draft->builder.vertex_count);
    }
    BuiltMeshes built;
    bool done = builder_assemble(&draft->builder, crease, &built);
    for (size_t kind = 0; kind < COUNT_OF(built.meshes); kind++) {
        Mesh *mesh = &built.meshes[kind];
        done =
            done && (draft->material_of[kind].count == 0 ? add_part(draft, mesh, draft->material)
                                                         : add_part_for_each_material(draft, mesh));
        mesh_free(mesh);
    }
    draft_warn_of_dropped(draft, built.dropped);
    return draft_allocated(draft, done);
}

void draft_close(Draft *draft) {
    draft->model->files = (PathList){draft->files.items, draft->files.count, draft->files.capacity};
    hash_table_free(&draft->files.table);
    name_set_free(&draft->texture_keys);
    name_set_free(&draft->expected_keys);
    builder_free(&draft->builder);
    free(draft->materials.items);
    for (size_t kind = 0; kind < COUNT_OF(draft->material_of); kind++) {
        free(draft->material_of[kind].items);
    }
}
