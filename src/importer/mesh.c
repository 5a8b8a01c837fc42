#include "importer/mesh.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/hash_table.h"
#include "base/limits.h"
#include "importer/budget.h"
#include "importer/material.h"
#include "importer/pose.h"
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
    const unsigned wanted = material->uv_set;
    const unsigned set =
        wanted < AI_MAX_NUMBER_OF_TEXTURECOORDS && mesh->mTextureCoords[wanted] ? wanted : 0;
    for (unsigned i = 0; mesh->mTextureCoords[set] && i < mesh->mNumVertices; i++) {
        const Vec3 uv =
            mat3_apply(material->uv_to_texture,
                       (Vec3){mesh->mTextureCoords[set][i].x, mesh->mTextureCoords[set][i].y, 1});
        vertices[i].uv = (Uv){(float)uv.x, (float)uv.y};
        vertices[i].has_uv = true;
    }
}

static void take_colors(const struct aiMesh *mesh, WireVertex *vertices) {
    const struct aiColor4D *colors = mesh->mColors[0];
    // Where the file has no alpha, assimp leaves it at zero.
    bool has_alpha = false;
    for (unsigned i = 0; colors && i < mesh->mNumVertices; i++) {
        has_alpha = has_alpha || colors[i].a != 0;
    }
    for (unsigned i = 0; colors && i < mesh->mNumVertices; i++) {
        const Color color = color_convert(colors[i]);
        const float alpha = has_alpha ? (float)clamp(colors[i].a, 0, 1) : 1;
        vertices[i].color = (ColorAlpha){color.r, color.g, color.b, alpha};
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

// For FBX and COLLADA, assimp makes a vertex for every corner of every face. This keeps one of
// each, fills in the new number of every old vertex, and returns how many are left.
static size_t merge_equal_vertices(WireVertex *vertices, size_t count, uint32_t *numbers) {
    HashTable kept = {0};
    if (!hash_table_reserve(&kept, count)) {
        budget_out_of_memory();
    }
    for (size_t i = 0; i < count; i++) {
        const uint32_t hash = hash_vertex(&vertices[i]);
        HashSlot *slot = hash_table_first(&kept, hash);
        while (slot->hash && !same_bytes(&vertices[slot->item], &vertices[i], sizeof *vertices)) {
            slot = hash_table_next(&kept, slot);
        }
        if (!slot->hash) {
            vertices[kept.count] = vertices[i];
            hash_table_fill(&kept, slot, hash, (uint32_t)kept.count);
        }
        numbers[i] = slot->item;
    }
    const size_t kept_count = kept.count;
    hash_table_free(&kept);
    return kept_count;
}

static void reverse_faces(const struct aiMesh *mesh) {
    for (unsigned f = 0; f < mesh->mNumFaces; f++) {
        const struct aiFace face = mesh->mFaces[f];
        for (unsigned i = 0; i < face.mNumIndices / 2; i++) {
            const unsigned swapped = face.mIndices[i];
            face.mIndices[i] = face.mIndices[face.mNumIndices - 1 - i];
            face.mIndices[face.mNumIndices - 1 - i] = swapped;
        }
    }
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
            batch.items[batch.count++] = numbers ? numbers[face.mIndices[i]] : face.mIndices[i];
        }
        if (batch.count >= BATCH || f + 1 == mesh->mNumFaces) {
            send_record(WIRE_ELEMENTS, batch.items, batch.count * sizeof *batch.items);
            batch.count = 0;
        }
    }
    free(batch.items);
}

static void send_geometry(SourceFormat format, const struct aiMesh *mesh, WireVertex *vertices) {
    size_t count = mesh->mNumVertices;
    uint32_t *numbers = NULL;
    if (format == FORMAT_FBX || format == FORMAT_COLLADA) {
        numbers = budget_allocate(count, sizeof *numbers);
        count = merge_equal_vertices(vertices, count, numbers);
    }
    for (size_t first = 0; first < count; first += BATCH) {
        const size_t batch = count - first < BATCH ? count - first : BATCH;
        send_record(WIRE_VERTICES, vertices + first, batch * sizeof *vertices);
    }
    send_elements(mesh, numbers);
    free(numbers);
}

bool mesh_send(Imported *imported, const struct aiMesh *mesh, Mat4 mesh_to_model) {
    check_mesh(mesh);
    const ImportedMaterial material = material_convert(imported, mesh);
    WireVertex *vertices = budget_allocate(mesh->mNumVertices, sizeof *vertices);
    take_shape(mesh, vertices);
    take_uvs(mesh, &material, vertices);
    take_colors(mesh, vertices);
    const bool has_skin = pose_has_skin(imported, mesh);
    if (has_skin && pose_skin(imported, mesh, mesh_to_model, vertices)) {
        reverse_faces(mesh);
    }
    send_geometry(imported->source.format, mesh, vertices);
    send_record(WIRE_MESH, &material.wire, sizeof material.wire);
    free(vertices);
    return has_skin;
}
