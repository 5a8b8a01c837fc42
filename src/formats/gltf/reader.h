// What the parts of the glTF reader share. Each file of this folder reads one kind of object.
// Functions that return bool have reported any failure.
#pragma once

#include "formats/gltf/draco.h"

enum { UV_SLOTS = 2 }; // Mesh.uvs and Mesh.second_uvs

typedef struct {
    bool is_read;
    Material material;
    uint64_t uv_sets[UV_SLOTS]; // the n of the TEXCOORD_n that each slot takes
    int uv_set_count;
} GltfMaterial;

typedef struct {
    bool is_read[2]; // both by TexelEncoding
    const Texture *textures[2];
} GltfImage;

// Each of its primitives that has something to draw becomes a part of the model.
typedef struct {
    bool is_used;
    size_t first_part, part_count;
    uint32_t target_count;
    uint32_t joints_needed;  // one more than the highest that a vertex follows
    JsonValue highest_joint; // the attribute that names it
} GltfMesh;

typedef struct {
    uint32_t parent;
    uint32_t number; // in the rig, where a parent comes first
    bool is_shown;
    Mat4 node_to_model;
    uint32_t first_weight, weight_count;
} GltfNode;

// Each table has an array beside it, with what has been made of its items.
typedef struct {
    GltfFile file;
    Model *model;
    DracoStream draco;
    JsonTable textures, samplers;
    JsonTable image_table, material_table, mesh_table, node_table, skin_table;
    GltfImage *images;
    GltfMaterial *materials;
    GltfMesh *meshes;
    GltfNode *nodes;
    IndexList node_order; // the inverse of GltfNode.number
    IndexList scratch;    // zeros
    Names warned;         // extensions
    uint64_t vertex_count, primitive_count;
    size_t dropped;
} GltfReader;

// One primitive's vertices.
typedef struct {
    GltfFile *file;
    JsonValue attributes;
    JsonValue draco_ids; // absent unless Draco packs them
    const DracoStream *draco;
    uint32_t count; // in each accessor
    Selection used;
} GltfVertices;

// extensions.c: refuses a file that requires one that we lack, and warns of any other such.
bool gltf_check_extensions(GltfReader *reader);
// The same warning for an object's own, which a file may have failed to declare.
void gltf_warn_of_extensions(GltfReader *reader, JsonValue object);

// texture.c: fills a map, but for its uv set, from the material's reference to a texture.
// Returns the n of the TEXCOORD_n that it uses.
uint64_t gltf_read_map(GltfReader *reader, JsonValue info, MapKind kind, TextureMap *map);
// material.c: NULL for an absent reference, or on failure.
const GltfMaterial *gltf_material(GltfReader *reader, JsonValue reference);

// topology.c: fills in the primitives of an empty mesh, and which vertices they use. The numbers of
// that selection, if any, are from malloc.
bool gltf_read_topology(GltfReader *reader, JsonValue primitive, GltfVertices *vertices,
                        Mesh *mesh);
// attributes.c: finds the data of an attribute or a morph target's. Free `owned` even on failure.
bool gltf_open_attribute(const GltfVertices *vertices, JsonValue reference, JsonValue draco_id,
                         Accessor *accessor);
// The used vertices' values, from malloc. NULL if the attribute is absent, or on failure.
float *gltf_read_attribute(const GltfVertices *vertices, const char *name, uint32_t width);
// Fills in the vertices that this material needs. It loses any map whose uvs are missing.
bool gltf_read_vertices(const GltfVertices *vertices, GltfMaterial *material, Mesh *mesh);
// deformer.c: the joints, weights and morph targets, if the primitive has any.
bool gltf_read_deformer(GltfReader *reader, JsonValue primitive, const GltfVertices *vertices,
                        GltfMesh *owner, Mesh *mesh);
// mesh.c: adds the parts of the meshes that are used. They still need their last steps.
bool gltf_read_meshes(GltfReader *reader);

// nodes.c: builds the rig's tree, and marks the nodes and meshes that the scene shows.
bool gltf_read_nodes(GltfReader *reader);
// skins.c
bool gltf_read_skins(GltfReader *reader);
// instances.c: places the parts.
bool gltf_read_instances(GltfReader *reader);
// animations.c
bool gltf_read_animations(GltfReader *reader);
// cameras.c
bool gltf_read_cameras(GltfReader *reader);
// lights.c
bool gltf_read_lights(GltfReader *reader);

static inline double gltf_number(JsonValue object, const char *key, double otherwise) {
    return json_as_number(json_member(object, key), otherwise);
}

// Red, green and blue in linear light.
static inline Color gltf_color(JsonValue object, const char *key, double otherwise) {
    double rgb[3] = {otherwise, otherwise, otherwise};
    json_as_numbers(json_member(object, key), rgb, 3);
    return (Color){(float)clamp(rgb[0], 0, 1e9), (float)clamp(rgb[1], 0, 1e9),
                   (float)clamp(rgb[2], 0, 1e9)};
}
