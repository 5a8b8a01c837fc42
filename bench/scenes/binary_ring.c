#include "scenes/binary_ring.h"

#include "base/buffer.h"
#include "scenes/models.h"

enum { VERTEX_BYTES = 24, INFLUENCE_BYTES = 8 };

static void write_vertices(FILE *out, int triangles) {
    for (int i = 0; i < triangles / 2; i++) {
        const RingVertex vertex = models_ring_vertex(i, triangles);
        fwrite((Float3[]){float3_from_vec3(vertex.position), float3_from_vec3(vertex.normal)},
               VERTEX_BYTES, 1, out);
    }
}

// `prefix` goes before each triangle.
static void write_triangles(FILE *out, int triangles, const char *prefix) {
    for (int i = 0; i < triangles; i++) {
        int32_t corners[3];
        models_ring_triangle(i, triangles, corners);
        fputs(prefix, out);
        fwrite(corners, sizeof corners, 1, out);
    }
}

void binary_ring_write_ply(FILE *out, int triangles) {
    fprintf(out,
            "ply\nformat binary_little_endian 1.0\nelement vertex %d\n"
            "property float x\nproperty float y\nproperty float z\n"
            "property float nx\nproperty float ny\nproperty float nz\n"
            "element face %d\nproperty list uchar int vertex_indices\nend_header\n",
            triangles / 2, triangles);
    write_vertices(out, triangles);
    write_triangles(out, triangles, "\3");
}

// The JSON so far has ' for ", and ends inside the list of buffer views, before the ring's own.
static void write_glb_start(FILE *out, Buffer *json, int triangles, int more_bytes) {
    const uint32_t half = 12 * (uint32_t)triangles; // the vertices take as much as the indices
    const uint32_t length = 2 * half + (uint32_t)more_bytes;
    buffer_print(json, "], 'asset': {'version': '2.0'}, 'buffers': [{'byteLength': %u}]}", length);
    buffer_append(json, "   ", (4 - json->count % 4) % 4);
    const uint32_t json_length = (uint32_t)json->count;
    fputs("glTF", out);
    fwrite((uint32_t[]){2, 28 + json_length + length, json_length}, 4, 3, out);
    fputs("JSON", out);
    for (size_t i = 0; i < json->count; i++) {
        fputc(json->items[i] == '\'' ? '"' : json->items[i], out);
    }
    fwrite(&length, 4, 1, out);
    fwrite("BIN", 4, 1, out);
    write_vertices(out, triangles);
    write_triangles(out, triangles, "");
    buffer_free(json);
}

// Leaves the list of buffer views open.
static void print_ring(Buffer *json, int triangles, const char *attributes, const char *accessors) {
    buffer_print(
        json,
        "'meshes': [{'primitives': [{'indices': 2, 'attributes': {'POSITION': 0, 'NORMAL': "
        "1%s}}]}], 'accessors': ["
        "{'bufferView': 0, 'componentType': 5126, 'type': 'VEC3', 'count': %d}, "
        "{'bufferView': 0, 'componentType': 5126, 'type': 'VEC3', 'count': %d, 'byteOffset': 12}, "
        "{'bufferView': 1, 'componentType': 5125, 'type': 'SCALAR', 'count': %d}%s], "
        "'bufferViews': ["
        "{'buffer': 0, 'byteLength': %d, 'byteStride': %d}, {'buffer': 0, 'byteOffset': %d, "
        "'byteLength': %d}",
        attributes, triangles / 2, triangles / 2, 3 * triangles, accessors, 12 * triangles,
        VERTEX_BYTES, 12 * triangles, 12 * triangles);
}

void binary_ring_write_glb(FILE *out, int triangles) {
    Buffer json = {0};
    buffer_print(&json, "{'nodes': [{'mesh': 0}], ");
    print_ring(&json, triangles, "", "");
    write_glb_start(out, &json, triangles, 0);
}

// Each joint hangs from the one before, and all turn by the same keys.
static void print_skeleton(Buffer *json) {
    buffer_print(json, "{'nodes': [");
    for (int i = 0; i < BINARY_RING_JOINTS; i++) {
        buffer_print(json, "{'children': [%d]}, ", i + 1);
    }
    buffer_print(json, "{'mesh': 0, 'skin': 0}], 'skins': [{'joints': [0");
    for (int i = 1; i < BINARY_RING_JOINTS; i++) {
        buffer_print(json, ", %d", i);
    }
    buffer_print(json,
                 "]}], 'animations': [{'samplers': [{'input': 5, 'output': 6}], 'channels': [");
    for (int i = 0; i < BINARY_RING_JOINTS; i++) {
        buffer_print(json, "%s{'sampler': 0, 'target': {'node': %d, 'path': 'rotation'}}",
                     i ? ", " : "", i);
    }
    buffer_print(json, "]}], ");
}

void binary_ring_write_skinned_glb(FILE *out, int triangles) {
    static const float keys[] = {0, 4, 0, 0, 0, 1, 0.01F, 0, 0, 0.99995F}; // two times, two turns
    const int vertices = triangles / 2;
    Buffer json = {0};
    Buffer accessors = {0};
    buffer_print(
        &accessors,
        ", {'bufferView': 2, 'componentType': 5121, 'type': 'VEC4', 'count': %d}, "
        "{'bufferView': 2, 'componentType': 5121, 'type': 'VEC4', 'count': %d, 'byteOffset': 4, "
        "'normalized': true}, "
        "{'bufferView': 3, 'componentType': 5126, 'type': 'SCALAR', 'count': 2}, "
        "{'bufferView': 3, 'componentType': 5126, 'type': 'VEC4', 'count': 2, 'byteOffset': 8}",
        vertices, vertices);
    print_skeleton(&json);
    print_ring(&json, triangles, ", 'JOINTS_0': 3, 'WEIGHTS_0': 4", buffer_text(&accessors));
    buffer_free(&accessors);
    const int influence_bytes = INFLUENCE_BYTES * vertices;
    buffer_print(&json,
                 ", {'buffer': 0, 'byteOffset': %d, 'byteLength': %d, 'byteStride': %d}, "
                 "{'buffer': 0, 'byteOffset': %d, 'byteLength': %zu}",
                 24 * triangles, influence_bytes, INFLUENCE_BYTES, 24 * triangles + influence_bytes,
                 sizeof keys);
    write_glb_start(out, &json, triangles, influence_bytes + (int)sizeof keys);
    for (int i = 0; i < vertices; i++) {
        const double along = (double)i / vertices * (BINARY_RING_JOINTS - 3);
        const int joint = (int)along;
        const int late = (int)(85 * (along - joint));
        const int bytes[INFLUENCE_BYTES] = {joint,     joint + 1, joint + 2, joint + 3,
                                            85 - late, 85,        85,        late};
        for (int k = 0; k < INFLUENCE_BYTES; k++) {
            fputc(bytes[k], out);
        }
    }
    fwrite(keys, sizeof keys, 1, out);
}
