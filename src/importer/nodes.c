#include "importer/nodes.h"

#include "base/array.h"
#include "base/limits.h"
#include "importer/budget.h"
#include "importer/mesh.h"
#include "importer/send.h"

typedef struct {
    UpAxis up;
    Mat4 root_to_model;
} Upright;

static int32_t metadata_integer(const struct aiMetadata *metadata, const char *key,
                                int32_t otherwise) {
    for (unsigned i = 0; metadata && i < metadata->mNumProperties; i++) {
        if (strcmp(metadata->mKeys[i].data, key) == 0 && metadata->mValues[i].mType == AI_INT32) {
            return *(const int32_t *)metadata->mValues[i].mData;
        }
    }
    return otherwise;
}

// Axes count from 0 for x. The file's coordinates are kept if y or z is up, and else turned.
static Upright stand_on_axis(int axis, int sign) {
    const double s = sign < 0 ? -1 : 1;
    if (axis == 0) {
        return (Upright){UP_Y, mat4_affine((Mat3){{{0, -s, 0}, {s, 0, 0}, {0, 0, 1}}}, (Vec3){0})};
    }
    return (Upright){axis == 2 ? UP_Z : UP_Y, mat4_scaling((Vec3){1, s, s})};
}

static int collada_up_axis(const char *text) {
    const char *element = strstr(text, "<up_axis>");
    const char *value = element ? element + strlen("<up_axis>") : "Y";
    return *value == 'X' ? 0 : *value == 'Z' ? 2 : 1;
}

static Upright find_upright(const Imported *imported) {
    const struct aiMetadata *metadata = imported->scene->mMetaData;
    switch (imported->source.format) {
    case FORMAT_FBX:
        return stand_on_axis(metadata_integer(metadata, "UpAxis", 1),
                             metadata_integer(metadata, "UpAxisSign", 1));
    case FORMAT_COLLADA:
        return stand_on_axis(collada_up_axis(buffer_text(&imported->source.bytes)), 1);
    case FORMAT_3DS:
    case FORMAT_DXF:
    case FORMAT_IFC: // assimp has turned these from z to y
        return (Upright){UP_Z, mat4_affine((Mat3){{{1, 0, 0}, {0, 0, -1}, {0, 1, 0}}}, (Vec3){0})};
    default:
        return stand_on_axis(imported->source.format == FORMAT_AMF ? 2 : 1, 1);
    }
}

static uint32_t add_node(Imported *imported, ImportedNode node, const char *name) {
    if (imported->nodes.count > LIMIT_OBJECTS) {
        send_error("there are more nodes than the limit of %d", LIMIT_OBJECTS);
    }
    const uint32_t namesake = *name ? imported_find_node(imported, name) : NO_INDEX;
    if (namesake != NO_INDEX) {
        imported->nodes.items[namesake].shares_name = true;
    }
    budget_require(
        ARRAY_PUSH(&imported->nodes, node) &&
        names_add(&imported->node_names, word_from_text(namesake == NO_INDEX ? name : "")));
    return (uint32_t)imported->nodes.count - 1;
}

static void add_tree(Imported *imported, const struct aiNode *node, uint32_t parent, int depth) {
    enum { MOST_STEPS = 18 }; // in one chain
    if (depth > LIMIT_NESTING * MOST_STEPS) {
        send_error("nodes are nested deeper than the limit of %d", LIMIT_NESTING);
    }
    const ImportedNode added = {.node = node,
                                .parent = parent,
                                .node_to_parent = mat4_from_assimp(node->mTransformation),
                                .is_step = strstr(node->mName.data, "_$AssimpFbx$_") != NULL,
                                .post_rotation = mat4_identity()};
    const uint32_t number = add_node(imported, added, node->mName.data);
    for (unsigned i = 0; i < node->mNumMeshes; i++) {
        if (node->mMeshes[i] >= imported->scene->mNumMeshes) {
            send_error("node %s: mesh %u is out of range", node->mName.data, node->mMeshes[i]);
        }
        uint32_t *first = &imported->meshes[node->mMeshes[i]].first_node;
        *first = *first ? *first : number;
    }
    for (unsigned i = 0; i < node->mNumChildren; i++) {
        add_tree(imported, node->mChildren[i], number, depth + (added.is_step ? 1 : MOST_STEPS));
    }
}

UpAxis nodes_gather(Imported *imported) {
    const Upright upright = find_upright(imported);
    imported->meshes = budget_allocate(imported->scene->mNumMeshes, sizeof *imported->meshes);
    add_node(imported, (ImportedNode){.parent = NO_INDEX, .node_to_parent = upright.root_to_model},
             "");
    add_tree(imported, imported->scene->mRootNode, 0, 0);
    // There the root's own matrix holds only assimp's change of axes and units.
    if (imported->source.format == FORMAT_FBX || imported->source.format == FORMAT_COLLADA) {
        imported->nodes.items[1].node_to_parent = mat4_identity();
    }
    return upright.up;
}

typedef struct {
    uint32_t meshes, weights;
} SentCounts;

static void send_instances(Imported *imported, uint32_t number, SentCounts *sent) {
    ImportedNode *node = &imported->nodes.items[number];
    node->first_weight = sent->weights;
    for (unsigned i = 0; i < node->node->mNumMeshes; i++) {
        ImportedMesh *mesh = &imported->meshes[node->node->mMeshes[i]];
        const WireInstance instance = {mesh->is_sent ? mesh->number : sent->meshes, number,
                                       sent->weights};
        for (uint32_t target = 0; target < mesh->target_count; target++, sent->weights++) {
            send_record(WIRE_WEIGHT, &mesh->targets[target].weight, sizeof(float));
        }
        if (mesh->is_skinned) {
            continue; // its skeleton places it, whichever node holds it
        }
        if (!mesh->is_sent) {
            mesh->is_sent = true;
            mesh->number = sent->meshes++;
            mesh_send(imported, node->node->mMeshes[i]);
        }
        send_record(WIRE_INSTANCE, &instance, sizeof instance);
    }
}

void nodes_send(Imported *imported) {
    for (size_t i = 0; i < imported->nodes.count; i++) {
        const WireNode node = {imported->nodes.items[i].parent,
                               imported->nodes.items[i].node_to_parent};
        send_record(WIRE_NODE, &node, sizeof node);
    }
    SentCounts sent = {0};
    for (uint32_t i = 1; i < imported->nodes.count; i++) {
        if (!imported->nodes.items[i].is_hidden) {
            send_instances(imported, i, &sent);
        }
    }
    if (sent.meshes == 0 && imported->scene->mNumMeshes > 0) {
        send_error("nothing to draw: the file's meshes are all hidden");
    }
}
