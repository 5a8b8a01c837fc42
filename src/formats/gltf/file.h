// A glTF file's JSON, and the bytes that it refers to. A GLB holds both; a .gltf is the JSON alone.
// Buffers are read, and their views unpacked, when first asked for.
#pragma once

#include "formats/gltf/data_uri.h"
#include "formats/model_builder.h"

// A buffer, or a view of one.
typedef struct {
    ByteRange bytes; // `start` is NULL until they are asked for
    unsigned char *owned;
} GltfBytes;

typedef struct {
    ModelBuilder *builder; // for the path, the report and the list of files
    unsigned char *contents;
    Buffer text;
    ByteRange binary_chunk;
    JsonTree tree;
    JsonValue root;
    JsonTable buffers, views, accessors;
    GltfBytes *buffer_bytes, *view_bytes;
    bool is_version_1; // then opening fails with no error: the file is for assimp
    uint64_t bytes_read, bytes_unpacked;
} GltfFile;

// Functions that return bool have reported any failure. Close the file even then.
bool gltf_file_open(GltfFile *file, ModelBuilder *builder);
void gltf_file_close(GltfFile *file);

// The bytes of the buffer view that a value refers to.
bool gltf_file_view(GltfFile *file, JsonValue reference, ByteRange *bytes);

// A few bytes of JSON can ask for any amount of memory, so each such request is counted against
// what a file of this size may take.
bool gltf_file_spend(GltfFile *file, JsonValue place, uint64_t bytes);
// Cleared memory that is counted so. NULL after reporting an error, or if there has been one.
void *gltf_file_allocate(GltfFile *file, JsonValue place, uint64_t count, size_t item_size);

static inline JsonValue gltf_extension(JsonValue object, const char *name) {
    return json_member(json_member(object, "extensions"), name);
}
