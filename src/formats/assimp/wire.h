// What hither-import writes to the library: records, each a head and then its body.
// Both sides come from one build, so structs travel as they lie in memory.
#pragma once

#include <stdint.h>

#include "math/mat.h"
#include "pipeline/frame/mesh.h"

enum {
    WIRE_VERSION = 0x68690001, // change it with anything in this file
    WIRE_NO_IMAGE = -1,
};

typedef enum {
    WIRE_FILE,       // the path of another file that was read or missed
    WIRE_WARNING,    // text
    WIRE_ERROR,      // text; the last record
    WIRE_IMAGE_NAME, // an image file, as the model names it. Images are numbered from 0
    WIRE_IMAGE,      // the bytes of an embedded image file
    WIRE_VERTICES,   // more WireVertex for the mesh in hand
    WIRE_ELEMENTS,   // more of its points, lines and faces: uint32_t count, then that many indices
    WIRE_MESH,       // a WireMaterial, which ends that mesh. Meshes are numbered from 0
    WIRE_INSTANCE,   // a WireInstance
    WIRE_END,        // the UpAxis, as uint32_t; the last record
    WIRE_DRACO,      // only for a glTF file: see formats/gltf/draco_wire.h
} WireKind;

typedef struct {
    uint32_t version, kind, length;
} WireHead;

typedef struct {
    Float3 position, normal;
    Uv uv;
    ColorAlpha color;
    uint16_t has_uv, has_color;
} WireVertex;

// The fields of Material, in types that any bytes are valid for.
typedef struct {
    uint32_t is_given;
    int32_t image;
    uint32_t shading, filter, wrap_u, wrap_v, cull, alpha_mode;
    Color color, specular;
    float shininess, opacity, cutout;
} WireMaterial;

typedef struct {
    uint64_t mesh;
    Mat4 mesh_to_model;
} WireInstance;

// What an import may use, for the size of the files that it has opened.
static inline double import_seconds_allowed(uint64_t file_bytes) {
    return 4 + 2 * (double)file_bytes / (1 << 20);
}

static inline uint64_t import_memory_allowed(uint64_t file_bytes) {
    return ((uint64_t)1 << 30) + 200 * file_bytes;
}
