// Buffer views packed by EXT_meshopt_compression or KHR_meshopt_compression. libmeshoptimizer
// unpacks them, and is loaded only when a file has one.
#pragma once

#include "formats/gltf/data_uri.h"

typedef enum { MESHOPT_ATTRIBUTES, MESHOPT_TRIANGLES, MESHOPT_INDICES } MeshoptMode;

typedef enum {
    MESHOPT_UNFILTERED,
    MESHOPT_OCTAHEDRAL,
    MESHOPT_QUATERNION,
    MESHOPT_EXPONENTIAL,
    MESHOPT_COLOR,
} MeshoptFilter;

typedef struct {
    uint64_t count;
    size_t stride;
    MeshoptMode mode;
    MeshoptFilter filter;
} MeshoptLayout;

// Why these bytes cannot be unpacked on this machine, or NULL if they can.
const char *meshopt_lack(ByteRange packed);
// From the extension's object. It is valid only if the JSON is still without error.
MeshoptLayout meshopt_layout(JsonValue packing);
// Fills count · stride bytes. False for damaged data.
bool meshopt_unpack(const MeshoptLayout *layout, ByteRange packed, unsigned char *unpacked);
