// A model while it is built from hither-import's records. A bad file may have corrupted that
// program's memory, so nothing in them is taken on trust.
// Functions that return bool have reported any failure.
#pragma once

#include "formats/assimp/process.h"
#include "formats/model_builder.h"

typedef struct {
    const char *path; // NULL for one that is missing or embedded
    Buffer bytes;     // of one that is embedded
} ReceivedImage;

// A mesh becomes a part for each kind of primitive that it has.
typedef struct {
    size_t first_part, part_count;
    uint32_t skin;      // or NO_INDEX
    Deformer *deformer; // may be NULL
} ReceivedMesh;

typedef struct {
    ModelBuilder builder; // it holds one mesh at a time, in linear colours
    double crease;
    ImportProcess process;
    struct {
        ReceivedImage *items;
        size_t count, capacity;
    } images;
    Names texture_keys; // in step with the textures
    struct {
        const Texture **items; // NULL for one that is left out
        size_t count, capacity;
    } textures;
    struct {
        ReceivedMesh *items;
        size_t count, capacity;
    } meshes;
    ReceivedMesh mesh; // the one in hand
    struct {
        Mat4 *items; // in step with the rig's nodes
        size_t count, capacity;
    } node_to_model;
    Channel channel; // whose keys come next
    size_t vertex_count, primitive_count, dropped;
} Import;

static inline bool import_allocated(const Import *import, bool succeeded) {
    return model_builder_allocated(&import->builder, succeeded);
}

// Passes `holds` on, having reported a broken record if it is false.
static inline bool import_require(const Import *import, bool holds) {
    return holds || import_process_refuse(&import->process);
}
