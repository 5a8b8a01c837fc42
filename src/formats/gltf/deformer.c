// What bends a primitive: its joints and weights, and its morph targets.
#include <stdio.h>
#include <stdlib.h>

#include "formats/gltf/reader.h"
#include "mesh/vertices.h"

typedef struct {
    char text[24];
} AttributeName;

static AttributeName set_name(const char *kind, uint32_t set) {
    AttributeName name;
    snprintf(name.text, sizeof name.text, "%s_%u", kind, set);
    return name;
}

// Integer weights are fractions of their type's range, and sets may differ in type.
static float *read_weights(const GltfVertices *vertices, const char *name) {
    Accessor accessor;
    float *weights = NULL;
    if (gltf_open_attribute(vertices, json_required(vertices->attributes, name),
                            json_member(vertices->draco_ids, name), &accessor) &&
        accessor_check_width(&accessor, INFLUENCES_IN_SET)) {
        accessor.is_normalized = true;
        weights = accessor_floats(&accessor, vertices->file, vertices->used, INFLUENCES_IN_SET);
    }
    free(accessor.owned);
    if (weights) {
        accessor_check_finite(&accessor, weights, (size_t)vertices->used.count * INFLUENCES_IN_SET);
    }
    return weights;
}

static void read_set(const GltfVertices *vertices, uint32_t set, Influences *influences) {
    const AttributeName name = set_name("JOINTS", set);
    float *joints = gltf_read_attribute(vertices, name.text, INFLUENCES_IN_SET);
    float *weights = read_weights(vertices, set_name("WEIGHTS", set).text);
    for (size_t i = 0; joints && weights && i < (size_t)vertices->used.count * INFLUENCES_IN_SET;
         i++) {
        const bool is_whole = joints[i] >= 0 && joints[i] <= 1e9F && joints[i] == floorf(joints[i]);
        if (!is_whole && weights[i] > 0) {
            json_fail(json_member(vertices->attributes, name.text),
                      "a joint is not a whole number from 0 up");
            break;
        }
        influences[i / INFLUENCES_IN_SET].joints[i % INFLUENCES_IN_SET] =
            is_whole ? (int32_t)joints[i] : 0;
        influences[i / INFLUENCES_IN_SET].weights[i % INFLUENCES_IN_SET] = weights[i];
    }
    free(joints);
    free(weights);
}

// Exporters leave any number where the weight is 0. The rest wait to be checked against a skin.
static void note_joints(const GltfVertices *vertices, Deformer *deformer, GltfMesh *owner) {
    for (size_t at = 0; at < (size_t)deformer->vertex_count * deformer->set_count; at++) {
        Influences *influences = &deformer->influences[at];
        for (int i = 0; i < INFLUENCES_IN_SET; i++) {
            influences->joints[i] = influences->weights[i] > 0 ? influences->joints[i] : 0;
            if ((uint32_t)influences->joints[i] >= owner->joints_needed) {
                const uint32_t set = (uint32_t)(at / deformer->vertex_count);
                owner->joints_needed = (uint32_t)influences->joints[i] + 1;
                owner->highest_joint =
                    json_member(vertices->attributes, set_name("JOINTS", set).text);
            }
        }
    }
}

static bool read_influences(const GltfVertices *vertices, Deformer *deformer, GltfMesh *owner) {
    const size_t count = deformer->vertex_count;
    deformer->influences =
        gltf_file_allocate(vertices->file, vertices->attributes,
                           (uint64_t)count * deformer->set_count, sizeof(Influences));
    if (!deformer->influences) {
        return false;
    }
    for (uint32_t set = 0; set < deformer->set_count; set++) {
        read_set(vertices, set, deformer->influences + set * count);
    }
    if (!json_ok(vertices->attributes)) {
        return false;
    }
    deformer_normalize_weights(deformer);
    note_joints(vertices, deformer, owner);
    return true;
}

static Float3 *read_offsets(const GltfVertices *vertices, JsonValue target, const char *name) {
    GltfVertices offsets = *vertices;
    offsets.attributes = target;
    offsets.draco_ids.token = -1; // Draco never packs them
    float *values = gltf_read_attribute(&offsets, name, 3);
    if (values) {
        accessor_check_finite(&(Accessor){.reference = json_member(target, name), .width = 3},
                              values, (size_t)vertices->used.count * 3);
    }
    return (Float3 *)values;
}

static bool read_targets(const GltfVertices *vertices, JsonValue list, const Mesh *mesh,
                         Deformer *deformer) {
    deformer->targets =
        gltf_file_allocate(vertices->file, list, deformer->target_count, sizeof(MorphTarget));
    MorphTarget *target = deformer->targets;
    bool changes_more = false;
    for (JsonValue json = json_first(list); target && json_exists(json);
         json = json_next(json), target++) {
        target->positions = read_offsets(vertices, json, "POSITION");
        target->normals = mesh->normals ? read_offsets(vertices, json, "NORMAL") : NULL;
        target->tangents = mesh->tangents ? read_offsets(vertices, json, "TANGENT") : NULL;
        changes_more = changes_more || json_exists(json_member(json, "COLOR_0")) ||
                       json_exists(json_member(json, "TEXCOORD_0")) ||
                       json_exists(json_member(json, "TEXCOORD_1"));
    }
    if (changes_more) {
        json_warn(list, "their changes to colours and texture coordinates are left out");
    }
    return json_ok(list);
}

bool gltf_read_deformer(GltfReader *reader, JsonValue primitive, const GltfVertices *vertices,
                        GltfMesh *owner, Mesh *mesh) {
    const JsonValue targets = json_member(primitive, "targets");
    Deformer counts = {.vertex_count = mesh->vertex_count, .target_count = json_length(targets)};
    while (
        json_exists(json_member(vertices->attributes, set_name("JOINTS", counts.set_count).text))) {
        counts.set_count++;
    }
    if (counts.set_count == 0 && counts.target_count == 0) {
        return json_ok(primitive);
    }
    Deformer *deformer = rig_add_deformer(&reader->model->rig);
    if (!deformer || !vertices_number_sources(mesh, deformer)) {
        return json_allocated(primitive, false);
    }
    *deformer = counts;
    return (counts.set_count == 0 || read_influences(vertices, deformer, owner)) &&
           (counts.target_count == 0 || read_targets(vertices, targets, mesh, deformer));
}
