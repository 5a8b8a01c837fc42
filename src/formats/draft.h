// A model while it is being read. All its geometry goes into one builder, so that a surface stays
// smooth where its material changes, and is dealt out to the materials at the end.
// Functions that return bool have reported any failure.
#pragma once

#include "base/limits.h"
#include "formats/model_file.h"
#include "formats/name_set.h"
#include "formats/scanner.h"
#include "mesh/builder.h"

typedef struct {
    Material material;
    Uv uv_scale, uv_offset; // of its texture
    bool is_given;          // all zeros stands for the default material
} DraftMaterial;

typedef struct {
    const char *path;
    Report *report;
    Model *model;
    MeshBuilder builder; // its colours are sRGB, from 0 to 1 or from 0 to 255
    struct {
        DraftMaterial *items;
        size_t count, capacity;
    } materials;              // a number past the last is the default material too
    uint32_t material;        // of the primitives that are being added
    IndexList material_of[3]; // by Primitive, up to the last change of material
    NameSet files;            // as in Model
    NameSet texture_keys;     // in step with the model's textures
    NameSet expected_keys;    // of the images that will be read
    uint64_t expected_texels, texels;
} Draft;

// Passes `succeeded` on, having reported that memory ran out if it is false.
static inline bool draft_allocated(const Draft *draft, bool succeeded) {
    return succeeded || report_out_of_memory(draft->report, draft->path);
}

static inline size_t draft_primitive_count(const Draft *draft) {
    const IndexList *indices = draft->builder.indices;
    return indices[PRIMITIVE_TRIANGLES].count / 3 + indices[PRIMITIVE_LINES].count / 2 +
           indices[PRIMITIVE_POINTS].count;
}

// Refuses counts that are past the limits, whether a header claims them or a file reaches them.
bool draft_check_counts(const Draft *draft, const Place *place, uint64_t vertices,
                        uint64_t primitives);

static inline bool draft_check_limits(const Draft *draft) {
    const size_t vertices = draft->builder.vertex_count;
    const size_t primitives = draft_primitive_count(draft);
    return (vertices <= LIMIT_MESH_VERTICES && primitives <= LIMIT_MESH_PRIMITIVES) ||
           draft_check_counts(draft, &(Place){.file = draft->path}, vertices, primitives);
}

// For the primitives that are added from now on.
bool draft_use_material(Draft *draft, uint32_t material);
// A file of vertices alone is a point cloud.
bool draft_add_point_cloud(Draft *draft);

// Of primitives with a NaN or infinite vertex, if there were any.
void draft_warn_of_dropped(const Draft *draft, size_t count);
// Makes the model's parts and instances.
bool draft_finish(Draft *draft, double crease);
// Hands the model its list of files, and frees the rest.
void draft_close(Draft *draft);
