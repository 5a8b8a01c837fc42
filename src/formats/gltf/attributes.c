// A primitive's vertices, from accessors of any type to a mesh's floats.
#include <stdio.h>
#include <stdlib.h>

#include "formats/gltf/reader.h"
#include "mesh/face.h"

bool gltf_open_attribute(const GltfVertices *vertices, JsonValue reference, JsonValue draco_id,
                         Accessor *accessor) {
    if (!accessor_describe(accessor, vertices->file, reference)) {
        return false;
    }
    if (json_exists(draco_id) &&
        !draco_find(vertices->draco, (int64_t)json_as_count(draco_id, 0), accessor)) {
        return json_fail(draco_id, "the Draco data has no attribute with this number");
    }
    if (accessor->count != vertices->count) {
        return json_fail(reference, "it has %u elements, but the primitive has %u vertices",
                         accessor->count, vertices->count);
    }
    return json_exists(draco_id) ? json_ok(draco_id) : accessor_load(accessor, vertices->file);
}

static bool open_named(const GltfVertices *vertices, const char *name, Accessor *accessor) {
    return gltf_open_attribute(vertices, json_member(vertices->attributes, name),
                               json_member(vertices->draco_ids, name), accessor);
}

float *gltf_read_attribute(const GltfVertices *vertices, const char *name, uint32_t width) {
    Accessor accessor;
    float *values = open_named(vertices, name, &accessor) && accessor_check_width(&accessor, width)
                        ? accessor_floats(&accessor, vertices->file, vertices->used, width)
                        : NULL;
    free(accessor.owned);
    return values;
}

// Zero for one that has no direction.
static Float3 unit_direction(Float3 v) {
    const float square = v.x * v.x + v.y * v.y + v.z * v.z;
    if (fabsf(square - 1) < 1e-6F) {
        return v;
    }
    const Vec3 precise = vec3_from_float3(v);
    return vec3_is_finite(precise) ? float3_from_vec3(vec3_unit(precise)) : (Float3){0, 0, 0};
}

// A triangle's missing normals are made later. Lines and points are lit only if they lack none.
static void read_normals(const GltfVertices *vertices, Mesh *mesh) {
    mesh->normals = (Float3 *)gltf_read_attribute(vertices, "NORMAL", 3);
    for (uint32_t i = 0; mesh->normals && i < mesh->vertex_count; i++) {
        mesh->normals[i] = unit_direction(mesh->normals[i]);
        if (mesh->primitive != PRIMITIVE_TRIANGLES && normal_is_missing(mesh->normals[i])) {
            free(mesh->normals);
            mesh->normals = NULL;
        }
    }
}

// glTF's bitangent points up the image, which is the way that our v grows, so its sign stays.
static void read_tangents(const GltfVertices *vertices, Mesh *mesh) {
    mesh->tangents = (Tangent *)gltf_read_attribute(vertices, "TANGENT", 4);
    for (uint32_t i = 0; mesh->tangents && i < mesh->vertex_count; i++) {
        const Tangent given = mesh->tangents[i];
        mesh->tangents[i] =
            (Tangent){unit_direction(given.direction), given.handedness < 0 ? -1 : 1};
    }
}

static void read_colors(const GltfVertices *vertices, Mesh *mesh) {
    Accessor accessor;
    if (open_named(vertices, "COLOR_0", &accessor) &&
        (accessor.width == 3 || accessor_check_width(&accessor, 4))) {
        accessor.is_normalized = true;
        mesh->colors = (ColorAlpha *)accessor_floats(&accessor, vertices->file, vertices->used, 4);
    }
    free(accessor.owned);
    for (uint32_t i = 0; mesh->colors && i < mesh->vertex_count; i++) {
        const ColorAlpha given = mesh->colors[i];
        mesh->colors[i] = (ColorAlpha){(float)clamp(given.r, 0, 1), (float)clamp(given.g, 0, 1),
                                       (float)clamp(given.b, 0, 1),
                                       accessor.width == 3 ? 1 : (float)clamp(given.a, 0, 1)};
    }
}

// glTF counts v from the top of an image.
static Uv *read_uvs(const GltfVertices *vertices, GltfMaterial *material, int slot) {
    char name[32];
    snprintf(name, sizeof name, "TEXCOORD_%llu", (unsigned long long)material->uv_sets[slot]);
    Uv *uvs = (Uv *)gltf_read_attribute(vertices, name, 2);
    for (uint32_t i = 0; uvs && i < vertices->used.count; i++) {
        uvs[i] = isfinite(uvs[i].u + uvs[i].v) ? (Uv){uvs[i].u, 1 - uvs[i].v} : (Uv){0, 0};
    }
    if (!uvs && slot < material->uv_set_count) {
        json_warn(vertices->attributes, "there is no %s, so the textures that use it are left out",
                  name);
        for (MapKind kind = 0; kind < MAP_COUNT; kind++) {
            if (material->material.maps[kind].uses_second_uvs == (slot == 1)) {
                material->material.maps[kind] = (TextureMap){0};
            }
        }
    }
    return uvs;
}

bool gltf_read_vertices(const GltfVertices *vertices, GltfMaterial *material, Mesh *mesh) {
    mesh->vertex_count = vertices->used.count;
    mesh->positions = (Float3 *)gltf_read_attribute(vertices, "POSITION", 3);
    read_normals(vertices, mesh);
    read_colors(vertices, mesh);
    mesh->uvs = read_uvs(vertices, material, 0); // a scene may give it a texture
    mesh->second_uvs = material->uv_set_count > 1 ? read_uvs(vertices, material, 1) : NULL;
    const TextureMap *maps = material->material.maps;
    if (mesh->normals && (maps[MAP_NORMAL].texture || maps[MAP_CLEARCOAT_NORMAL].texture)) {
        read_tangents(vertices, mesh);
    }
    return json_ok(vertices->attributes);
}
