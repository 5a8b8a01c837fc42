// KHR_draco_mesh_compression. The decoder is large, and not made for hostile input, so it runs in
// hither-import, which reads the same file and sends what it unpacks.
#pragma once

#include "formats/assimp/process.h"
#include "formats/gltf/accessor.h"
#include "formats/gltf/draco_wire.h"

typedef struct {
    DracoHead head;
    Buffer items;
} DracoArray;

// All zeros is one that has not started.
typedef struct {
    ImportProcess process;
    struct {
        DracoArray *items;
        size_t count, capacity;
    } arrays; // of the last primitive
} DracoStream;

// The primitive's extension object. Absent too if it also has its vertices unpacked.
JsonValue draco_packing(const GltfFile *file, JsonValue primitive);

// Waits for that primitive's arrays, and skips those of earlier ones. Reports any failure.
bool draco_receive(DracoStream *stream, GltfFile *file, JsonValue packing);
// Points the accessor at one of them, and says whether there is such a one.
bool draco_find(const DracoStream *stream, int64_t id, Accessor *accessor);
void draco_stop(DracoStream *stream);
