// Where the meshes are used: on which nodes, under which skins, and with which morph weights.
#include <stdlib.h>

#include "base/array.h"
#include "formats/gltf/reader.h"

enum { POSED_VERTEX_BYTES = 96 }; // about what a scene takes for its bent copy of one

// One node's use of its mesh.
typedef struct {
    JsonValue json;
    const GltfNode *node;
    const GltfMesh *mesh;
    uint32_t skin;
    size_t first_instance;
    bool is_animated; // the file is
} MeshUse;

// A node's own weights come before its mesh's, and any that neither gives are 0.
static bool read_weights(GltfReader *reader, const MeshUse *use, JsonValue mesh_json,
                         GltfNode *node) {
    Rig *rig = &reader->model->rig;
    node->first_weight = (uint32_t)rig->weights.count;
    node->weight_count = use->mesh->target_count;
    if (!gltf_file_spend(&reader->file, use->json, (uint64_t)node->weight_count * 64) ||
        !json_allocated(use->json, ARRAY_RESERVE(&rig->weights, node->weight_count))) {
        return false;
    }
    const JsonValue own = json_member(use->json, "weights");
    JsonValue weight = json_first(json_exists(own) ? own : json_member(mesh_json, "weights"));
    for (uint32_t i = 0; i < node->weight_count; i++, weight = json_next(weight)) {
        rig->weights.items[rig->weights.count++] =
            (float)clamp(json_as_number(weight, 0), -1e9, 1e9);
    }
    return json_ok(own);
}

static bool check_joints(const GltfReader *reader, const MeshUse *use) {
    const uint32_t count =
        use->skin == NO_INDEX ? UINT32_MAX : reader->model->rig.skins.items[use->skin].joint_count;
    return use->mesh->joints_needed <= count ||
           json_fail(use->mesh->highest_joint, "joint %u is out of range: skins[%u] has %u",
                     use->mesh->joints_needed - 1, use->skin, count);
}

static bool add_instances(GltfReader *reader, const MeshUse *use, Mat4 part_to_node) {
    Model *model = reader->model;
    for (size_t part = use->mesh->first_part; part < use->mesh->first_part + use->mesh->part_count;
         part++) {
        if (model->instances.count >= LIMIT_OBJECTS) {
            return json_fail(use->json, "more than the limit of %d objects", LIMIT_OBJECTS);
        }
        const Deformer *deformer = model->parts.items[part].mesh.deformer;
        const bool is_skinned = use->skin != NO_INDEX && deformer && deformer->set_count > 0;
        const Attachment attachment = {model->instances.count, use->node->number, part_to_node,
                                       is_skinned ? use->skin : NO_INDEX, use->node->first_weight};
        const ModelInstance instance = {
            .part = part,
            .part_to_model =
                is_skinned ? mat4_identity() : mat4_mul(use->node->node_to_model, part_to_node)};
        if (!mat4_is_finite(&instance.part_to_model)) {
            json_warn(use->json, "a node with an infinite transform is left out");
            return true;
        }
        if (!ARRAY_PUSH(&model->instances, instance) ||
            ((deformer || use->is_animated) && !ARRAY_PUSH(&model->rig.attachments, attachment))) {
            return json_allocated(use->json, false);
        }
        if (deformer &&
            model->instances.count <=
                use->first_instance + use->mesh->part_count && // copies share theirs
            !gltf_file_spend(&reader->file, use->json,
                             (uint64_t)deformer->vertex_count * POSED_VERTEX_BYTES)) {
            return false;
        }
    }
    return true;
}

// `*count` is 0 until some attribute gives it.
static float *read_copies(GltfReader *reader, JsonValue reference, uint32_t width,
                          uint32_t *count) {
    uint32_t own_count = 0;
    float *values = accessor_read(&reader->file, reference, width, &own_count);
    if (values && *count > 0 && own_count != *count) {
        json_fail(reference, "it has %u elements, but another attribute has %u", own_count, *count);
    }
    *count = values ? own_count : *count;
    return values;
}

static Vec3 vector_at(const float *values, size_t at) {
    return (Vec3){values[at], values[at + 1], values[at + 2]};
}

// EXT_mesh_gpu_instancing: many copies, each with a transform that acts before the node's.
static bool add_copies(GltfReader *reader, const MeshUse *use, JsonValue attributes) {
    uint32_t count = 0;
    float *rotations = read_copies(reader, json_member(attributes, "ROTATION"), 4, &count);
    float *translations = read_copies(reader, json_member(attributes, "TRANSLATION"), 3, &count);
    float *scales = read_copies(reader, json_member(attributes, "SCALE"), 3, &count);
    if (json_exists(json_member(attributes, "_COLOR_0"))) {
        json_warn(attributes, "the copies' own colours are left out");
    }
    bool ok = json_ok(attributes) &&
              (rotations || translations || scales || add_instances(reader, use, mat4_identity()));
    for (size_t i = 0; ok && i < count; i++) {
        const NodeTransform copy = {
            translations ? vector_at(translations, 3 * i) : (Vec3){0, 0, 0},
            rotations ? quat_unit((Quat){rotations[4 * i + 3], vector_at(rotations, 4 * i)})
                      : quat_identity(),
            scales ? vector_at(scales, 3 * i) : (Vec3){1, 1, 1}};
        ok = add_instances(reader, use, node_transform_to_matrix(&copy));
    }
    free(rotations);
    free(translations);
    free(scales);
    return ok;
}

bool gltf_read_instances(GltfReader *reader) {
    const bool is_animated = json_length(json_member(reader->file.root, "animations")) > 0;
    for (size_t i = 0; i < reader->node_order.count; i++) {
        GltfNode *node = &reader->nodes[reader->node_order.items[i]];
        const JsonValue json = reader->node_table.items[reader->node_order.items[i]];
        const uint32_t mesh = json_as_index(json_member(json, "mesh"), &reader->mesh_table);
        if (!node->is_shown || mesh == NO_INDEX) {
            continue;
        }
        const MeshUse use = {json,
                             node,
                             &reader->meshes[mesh],
                             json_as_index(json_member(json, "skin"), &reader->skin_table),
                             reader->model->instances.count,
                             is_animated};
        const JsonValue copies =
            json_required(gltf_extension(json, "EXT_mesh_gpu_instancing"), "attributes");
        if (json_exists(copies) && use.skin != NO_INDEX) {
            json_warn(copies,
                      "a skin places its mesh by itself, so all the copies are in one place");
        }
        if (!check_joints(reader, &use) ||
            !read_weights(reader, &use, reader->mesh_table.items[mesh], node) ||
            !add_copies(reader, &use, copies)) {
            return false;
        }
    }
    return json_ok(reader->file.root);
}
