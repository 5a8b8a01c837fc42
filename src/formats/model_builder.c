#include "formats/model_builder.h"

#include <stdlib.h>

#include "base/array.h"
#include "mesh/split.h"

enum { BYTE_VALUES = 256 };

bool model_builder_check_counts(const ModelBuilder *builder, const Place *place, uint64_t vertices,
                                uint64_t primitives) {
    if (vertices > LIMIT_MESH_VERTICES) {
        return report_error(builder->report, *place, "more than the limit of %d vertices",
                            LIMIT_MESH_VERTICES);
    }
    return primitives <= LIMIT_MESH_PRIMITIVES ||
           report_error(builder->report, *place,
                        "more than the limit of %d triangles, lines and points",
                        LIMIT_MESH_PRIMITIVES);
}

// Gives the current material to the primitives that have none yet, up to `count` in all.
static bool record_material(ModelBuilder *builder, Primitive primitive, size_t count) {
    IndexList *materials = &builder->material_of[primitive];
    if (!ARRAY_RESERVE(materials, count - materials->count)) {
        return false;
    }
    while (materials->count < count) {
        materials->items[materials->count++] = builder->material;
    }
    return true;
}

bool model_builder_use_material(ModelBuilder *builder, uint32_t material) {
    bool done = true;
    for (Primitive kind = 0; material != builder->material && kind < COUNT_OF(builder->material_of);
         kind++) {
        done = done && record_material(builder, kind, builder_count(&builder->mesh, kind));
    }
    builder->material = material;
    return model_builder_allocated(builder, done);
}

bool model_builder_add_point_cloud(ModelBuilder *builder) {
    bool done = true;
    for (uint32_t vertex = 0; done && vertex < builder->mesh.vertex_count; vertex++) {
        done = builder_add_point(&builder->mesh, vertex);
    }
    return model_builder_allocated(builder, done);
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

static void place_texture(Mesh *mesh, const ModelMaterial *material) {
    for (uint32_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        Uv *uv = &mesh->uvs[vertex];
        uv->u = uv->u * material->uv_scale.u + material->uv_offset.u;
        uv->v = uv->v * material->uv_scale.v + material->uv_offset.v;
    }
}

// For a mesh that has no coordinates to place them by.
static void drop_textures(ModelBuilder *builder, const Mesh *mesh, Material *material) {
    if (material->maps[MAP_EMISSION].texture) {
        material->emission = (Color){0, 0, 0};
    }
    for (MapKind kind = 0; kind < MAP_COUNT; kind++) {
        builder->lacks_uvs |=
            material->maps[kind].texture && mesh->primitive == PRIMITIVE_TRIANGLES;
        material->maps[kind].texture = NULL;
    }
}

// Moves the mesh into the model, unless it is empty or memory runs out.
static bool add_part(ModelBuilder *builder, Mesh *mesh, size_t material) {
    if (mesh->primitive_count == 0) {
        return true;
    }
    ModelPart part = {.material = material_default()};
    if (material < builder->materials.count && builder->materials.items[material].is_given) {
        part.material = builder->materials.items[material].material;
        part.has_material = true;
    }
    if (!mesh->uvs) {
        drop_textures(builder, mesh, &part.material);
    } else if (part.material.maps[MAP_COLOR].texture) {
        place_texture(mesh, &builder->materials.items[material]);
    }
    Model *model = builder->model;
    if (!ARRAY_RESERVE(&model->parts, 1) || !mesh_finish_on(mesh, model->threads) ||
        !ARRAY_PUSH(&model->instances, (ModelInstance){model->parts.count, mat4_identity()})) {
        return false;
    }
    part.mesh = *mesh;
    *mesh = (Mesh){0};
    model->parts.items[model->parts.count++] = part;
    return true;
}

static bool add_part_for_each_material(ModelBuilder *builder, Mesh *whole) {
    const IndexList *materials = &builder->material_of[whole->primitive];
    if (!record_material(builder, whole->primitive, whole->primitive_count)) {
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
        done = done && add_part(builder, &parts[material], material);
        mesh_free(&parts[material]);
    }
    free(parts);
    return done;
}

void model_builder_warn_of_dropped(const ModelBuilder *builder, size_t count) {
    if (count > 0) {
        report_warning(builder->report, place_file(builder->path),
                       "left out %zu %s with a NaN or infinite vertex", count,
                       count == 1 ? "face, line or point" : "faces, lines or points");
    }
}

bool model_builder_finish(ModelBuilder *builder, double crease) {
    if (builder->mesh.colors) {
        decode_colors(builder->mesh.colors, builder->mesh.vertex_count);
    }
    BuiltMeshes built;
    builder->mesh.threads = builder->model->threads;
    bool done = builder_assemble(&builder->mesh, crease, &built);
    for (size_t kind = 0; kind < COUNT_OF(built.meshes); kind++) {
        Mesh *mesh = &built.meshes[kind];
        done = done &&
               (builder->material_of[kind].count == 0 ? add_part(builder, mesh, builder->material)
                                                      : add_part_for_each_material(builder, mesh));
        mesh_free(mesh);
    }
    model_builder_warn_of_dropped(builder, built.dropped);
    if (builder->lacks_uvs) {
        report_warning(builder->report, place_file(builder->path),
                       "left out the textures, since the faces have no texture coordinates");
    }
    return model_builder_allocated(builder, done);
}

void model_builder_close(ModelBuilder *builder) {
    names_free(&builder->files);
    names_free(&builder->texture_keys);
    free(builder->linked_textures.items);
    builder_free(&builder->mesh);
    free(builder->materials.items);
    for (size_t kind = 0; kind < COUNT_OF(builder->material_of); kind++) {
        free(builder->material_of[kind].items);
    }
}
