// What hither-import writes to the library: records, each a head and then its body.
// Both sides come from one build, so structs travel as they lie in memory.
#pragma once

#include <stdint.h>

#include "math/mat.h"
#include "pipeline/frame/deformer.h"
#include "pipeline/frame/mesh.h"

enum { WIRE_VERSION = 0x68690002 }; // change it with anything in this file

typedef enum {
    WIRE_FILE,       // the path of another file that was read or missed
    WIRE_WARNING,    // text
    WIRE_ERROR,      // text; the last record
    WIRE_IMAGE_NAME, // an image file, as the model names it. Images are numbered from 0
    WIRE_IMAGE,      // the bytes of an embedded image file
    WIRE_NODE,       // a WireNode. Nodes are numbered from 0
    WIRE_VERTICES,   // more WireVertex for the mesh in hand
    WIRE_ELEMENTS,   // more of its points, lines and faces: uint32_t count, then that many indices
    WIRE_SKIN,       // its WireJoints
    WIRE_INFLUENCES, // one more set of Influences, for all its vertices
    WIRE_TARGET,     // one more morph target: a WireStep for each of its vertices
    WIRE_MESH,       // a WireMaterial, which ends that mesh. Meshes are numbered from 0
    WIRE_WEIGHT,     // a float, for one target of an instance. Weights are numbered from 0
    WIRE_INSTANCE,   // a WireInstance
    WIRE_ANIMATION,  // its name
    WIRE_CHANNEL,    // a WireChannel of that animation
    WIRE_KEYS,       // all the WireKeys of that channel
    WIRE_CAMERA,     // a WireCamera
    WIRE_LIGHT,      // a WireLight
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

typedef enum {
    WIRE_MAP_COLOR,
    WIRE_MAP_OPACITY,
    WIRE_MAP_EMISSION,
    WIRE_MAP_NORMAL,
    WIRE_MAP_COUNT
} WireMapKind;

// These hold the fields of the library's own structs, in types that any bytes are valid for.

typedef struct {
    uint32_t is_given, image, wrap_u, wrap_v;
    Uv scale, offset;
} WireMap;

typedef struct {
    uint32_t is_given, is_unlit;
    Color color, specular, emission;
    float shininess, opacity;
    WireMap maps[WIRE_MAP_COUNT];
} WireMaterial;

typedef struct {
    uint32_t parent;
    Mat4 node_to_parent;
} WireNode;

typedef struct {
    uint32_t node;
    Mat4 mesh_to_joint;
} WireJoint;

typedef struct {
    Float3 position, normal;
} WireStep;

typedef struct {
    uint32_t mesh, node, first_weight;
} WireInstance;

typedef struct {
    uint32_t kind, target;
} WireChannel;

typedef struct {
    float time, value[4];
} WireKey;

typedef struct {
    uint32_t node;
    Mat4 camera_to_node;
    double fov, aspect;
    char name[256];
} WireCamera;

typedef struct {
    uint32_t node, kind;
    Vec3 direction;
    Color color;
    double inner_angle, outer_angle;
} WireLight;

// What an import may use, for the size of the files that it has opened.
static inline double import_seconds_allowed(uint64_t file_bytes) {
    return 4 + 2 * (double)file_bytes / (1 << 20);
}

static inline uint64_t import_memory_allowed(uint64_t file_bytes) {
    return ((uint64_t)1 << 30) + 200 * file_bytes;
}
