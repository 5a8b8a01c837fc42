// A model while it is being read. All its geometry goes into one mesh, so that a surface stays
// smooth where its material changes, and is dealt out to the materials at the end.
// Functions that return bool have reported any failure.
#pragma once

#include "base/limits.h"
#include "base/names.h"
#include "base/report.h"
#include "formats/model.h"
#include "formats/scanner.h"
#include "mesh/builder.h"

typedef struct {
    Material material;
    Uv uv_scale, uv_offset; // of its texture
    bool is_given;          // all zeros stands for the default material
} ModelMaterial;

typedef struct {
    const char *path;
    Report *report;
    Model *model;
    MeshBuilder mesh; // its colours are sRGB, from 0 to 1 or from 0 to 255
    struct {
        ModelMaterial *items;
        size_t count, capacity;
    } materials;              // a number past the last is the default material too
    uint32_t material;        // of the primitives that are being added
    IndexList material_of[3]; // by Primitive, up to the last change of material
    bool lacks_uvs;           // for a texture that some faces have
    Names files;              // in step with the model's files
    Names texture_keys;       // in step with linked_textures
    uint64_t texels;
    struct {
        const Texture **items; // NULL where an image was left out
        size_t count, capacity;
    } linked_textures;
} ModelBuilder;

// Passes `succeeded` on, having reported that memory ran out if it is false.
static inline bool model_builder_allocated(const ModelBuilder *builder, bool succeeded) {
    return succeeded || report_out_of_memory(builder->report, builder->path);
}

static inline size_t model_builder_primitive_count(const ModelBuilder *builder) {
    const IndexList *indices = builder->mesh.indices;
    return indices[PRIMITIVE_TRIANGLES].count / 3 + indices[PRIMITIVE_LINES].count / 2 +
           indices[PRIMITIVE_POINTS].count;
}

// Refuses counts that are past the limits, whether a header claims them or a file reaches them.
bool model_builder_check_counts(const ModelBuilder *builder, const Place *place, uint64_t vertices,
                                uint64_t primitives);

static inline bool model_builder_check_limits(const ModelBuilder *builder) {
    const size_t vertices = builder->mesh.vertex_count;
    const size_t primitives = model_builder_primitive_count(builder);
    return (vertices <= LIMIT_MESH_VERTICES && primitives <= LIMIT_MESH_PRIMITIVES) ||
           model_builder_check_counts(builder, &(Place){.file = builder->path}, vertices,
                                      primitives);
}

// For the primitives that are added from now on.
bool model_builder_use_material(ModelBuilder *builder, uint32_t material);
// A file of vertices alone is a point cloud.
bool model_builder_add_point_cloud(ModelBuilder *builder);

// Of primitives with a NaN or infinite vertex, if there were any.
void model_builder_warn_of_dropped(const ModelBuilder *builder, size_t count);
// Makes the model's parts and instances.
bool model_builder_finish(ModelBuilder *builder, double crease);
// Frees all but the model.
void model_builder_close(ModelBuilder *builder);
