#include "importer/mesh.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/hash_table.h"
#include "base/limits.h"
#include "importer/budget.h"
#include "importer/deform.h"
#include "importer/material.h"
#include "importer/send.h"

enum { BATCH = 4096 }; // vertices or indices in a record

static void check_mesh(const struct aiMesh *mesh) {
    if (mesh->mNumVertices > LIMIT_MESH_VERTICES || mesh->mNumFaces > LIMIT_MESH_PRIMITIVES) {
        send_error("mesh %s is past the limit of %d vertices or %d faces", mesh->mName.data,
                   LIMIT_MESH_VERTICES, LIMIT_MESH_PRIMITIVES);
    }
    for (unsigned f = 0; f < mesh->mNumFaces; f++) {
        for (unsigned i = 0; i < mesh->mFaces[f].mNumIndices; i++) {
            if (mesh->mFaces[f].mIndices[i] >= mesh->mNumVertices) {
                send_error("mesh %s, face %u: index %u is out of range; there are %u vertices",
                           mesh->mName.data, f, mesh->mFaces[f].mIndices[i], mesh->mNumVertices);
            }
        }
    }
}

// They are sent for an untextured mesh too, since a scene may give it a texture.
static void take_uvs(const struct aiMesh *mesh, const ImportedMaterial *material,
                     WireVertex *vertices) {
    const UvMapping mapping = material->mapping;
    const bool has_set =
        mapping.uv_set < AI_MAX_NUMBER_OF_TEXTURECOORDS && mesh->mTextureCoords[mapping.uv_set];
    const struct aiVector3D *uvs = mesh->mTextureCoords[has_set ? mapping.uv_set : 0];
    if (!uvs && material->wire.maps[WIRE_MAP_COLOR].is_given && send_is_new("no coordinates")) {
        send_warning("mesh %s has a texture but no coordinates for it, so it is drawn without",
                     mesh->mName.data);
    }
    for (unsigned i = 0; uvs && i < mesh->mNumVertices; i++) {
        vertices[i].uv = (Uv){(float)uvs[i].x * mapping.scale.u + mapping.offset.u,
                              (float)uvs[i].y * mapping.scale.v + mapping.offset.v};
        vertices[i].has_uv = true;
    }
}

static void take_colors(const struct aiMesh *mesh, WireVertex *vertices) {
    const struct aiColor4D *colors = mesh->mColors[0];
    // Where the file has no alpha, or no colour at all, assimp leaves zeros.
    bool has_alpha = false, has_color = false;
    for (unsigned i = 0; colors && i < mesh->mNumVertices; i++) {
        has_alpha = has_alpha || colors[i].a != 0;
        has_color = has_color || has_alpha || colors[i].r + colors[i].g + colors[i].b != 0;
    }
    for (unsigned i = 0; has_color && i < mesh->mNumVertices; i++) {
        const Color color = color_from_srgb(colors[i].r, colors[i].g, colors[i].b);
        vertices[i].color =
            (ColorAlpha){color.r, color.g, color.b, has_alpha ? (float)colors[i].a : 1};
        vertices[i].has_color = true;
    }
}

static void take_shape(const struct aiMesh *mesh, WireVertex *vertices) {
    for (unsigned i = 0; i < mesh->mNumVertices; i++) {
        vertices[i].position = float3_from_vec3(vec3_from_assimp(mesh->mVertices[i]));
        if (mesh->mNormals) {
            vertices[i].normal = float3_from_vec3(vec3_from_assimp(mesh->mNormals[i]));
        }
    }
}

static uint32_t hash_vertex(const WireVertex *vertex) {
    uint32_t words[sizeof *vertex / sizeof(uint32_t)];
    memcpy(words, vertex, sizeof words);
    uint64_t hash = 0;
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        hash = hash_mix(hash, words[i]);
    }
    return hash_finish(hash);
}

static bool same_bytes(const void *a, const void *b, size_t size) {
    return memcmp(a, b, size) == 0;
}

// For most formats, assimp makes a vertex for every corner of every face. This keeps one of each,
// gives every old vertex its new number and every new one its old, and returns how many are left.
static size_t merge_equal_vertices(WireVertex *vertices, const Deformation *deformation,
                                   uint32_t *numbers, uint32_t *kept) {
    const uint32_t count = deformation->mesh->mNumVertices;
    uint64_t *bends = budget_allocate(count, sizeof *bends);
    HashTable table = {0};
    budget_require(hash_table_reserve(&table, count));
    for (uint32_t i = 0; i < count; i++) {
        const uint64_t bend = deformation_hash(deformation, i);
        const uint32_t hash = hash_finish(hash_mix(bend, hash_vertex(&vertices[i])));
        HashSlot *slot = hash_table_first(&table, hash);
        while (slot->hash && !(bends[slot->item] == bend &&
                               same_bytes(&vertices[slot->item], &vertices[i], sizeof *vertices))) {
            slot = hash_table_next(&table, slot);
        }
        if (!slot->hash) {
            vertices[table.count] = vertices[i];
            bends[table.count] = bend;
            kept[table.count] = i;
            hash_table_fill(&table, slot, hash, (uint32_t)table.count);
        }
        numbers[i] = slot->item;
    }
    const size_t kept_count = table.count;
    hash_table_free(&table);
    free(bends);
    return kept_count;
}

static void send_elements(const struct aiMesh *mesh, const uint32_t *numbers) {
    struct {
        uint32_t *items;
        size_t count, capacity;
    } batch = {0};
    for (unsigned f = 0; f < mesh->mNumFaces; f++) {
        const struct aiFace face = mesh->mFaces[f];
        if (!ARRAY_RESERVE(&batch, (size_t)face.mNumIndices + 1) || !batch.items) {
            budget_out_of_memory();
        }
        batch.items[batch.count++] = face.mNumIndices;
        for (unsigned i = 0; i < face.mNumIndices; i++) {
            batch.items[batch.count++] = numbers[face.mIndices[i]];
        }
        if (batch.count >= BATCH || f + 1 == mesh->mNumFaces) {
            send_record(WIRE_ELEMENTS, batch.items, batch.count * sizeof *batch.items);
            batch.count = 0;
        }
    }
    free(batch.items);
}

static void send_geometry(const struct aiMesh *mesh, WireVertex *vertices,
                          Deformation *deformation) {
    uint32_t *numbers = budget_allocate(mesh->mNumVertices, sizeof *numbers);
    uint32_t *kept = budget_allocate(mesh->mNumVertices, sizeof *kept);
    const size_t count = merge_equal_vertices(vertices, deformation, numbers, kept);
    for (size_t first = 0; first < count; first += BATCH) {
        const size_t batch = count - first < BATCH ? count - first : BATCH;
        send_record(WIRE_VERTICES, vertices + first, batch * sizeof *vertices);
    }
    send_elements(mesh, numbers);
    deformation_send(deformation, kept, count);
    free(numbers);
    free(kept);
}

void mesh_send(Imported *imported, unsigned number) {
    const struct aiMesh *mesh = imported->scene->mMeshes[number];
    check_mesh(mesh);
    const ImportedMaterial material = material_convert(imported, number);
    WireVertex *vertices = budget_allocate(mesh->mNumVertices, sizeof *vertices);
    take_shape(mesh, vertices);
    take_uvs(mesh, &material, vertices);
    take_colors(mesh, vertices);
    Deformation deformation = deformation_gather(imported, number);
    imported->meshes[number].is_skinned = deformation.set_count > 0;
    send_geometry(mesh, vertices, &deformation);
    send_record(WIRE_MESH, &material.wire, sizeof material.wire);
    free(vertices);
}
