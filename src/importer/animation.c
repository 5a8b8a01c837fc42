#include "importer/animation.h"

#include <stdlib.h>

#include "base/array.h"
#include "formats/rig.h"
#include "importer/budget.h"
#include "importer/send.h"

// The keys of one channel, while they are collected.
typedef struct {
    const char *animation, *node;
    double start_ticks, ticks_per_second;
    struct {
        WireKey *items;
        size_t count, capacity;
    } keys;
} KeyList;

static void add_key(KeyList *list, double ticks, Vec4 value) {
    const WireKey key = {(float)((ticks - list->start_ticks) / list->ticks_per_second),
                         {(float)value.x, (float)value.y, (float)value.z, (float)value.w}};
    if (!isfinite(key.time + key.value[0] + key.value[1] + key.value[2] + key.value[3])) {
        send_error("animation \"%s\", node %s: key %zu is NaN or infinite", list->animation,
                   list->node, list->keys.count);
    }
    if (list->keys.count > 0 && key.time < list->keys.items[list->keys.count - 1].time) {
        send_error("animation \"%s\", node %s: key %zu is earlier than the one before it",
                   list->animation, list->node, list->keys.count);
    }
    budget_require(ARRAY_PUSH(&list->keys, key));
}

static void send_keys(KeyList *list, ChannelKind kind, uint32_t target) {
    if (list->keys.count > 0) {
        send_record(WIRE_CHANNEL, &(WireChannel){kind, target}, sizeof(WireChannel));
        send_record(WIRE_KEYS, list->keys.items, list->keys.count * sizeof(WireKey));
    }
    list->keys.count = 0;
}

// In a chain of pivots, assimp gives an axis with no curve the value `blank`. It should keep
// `rest`.
static void add_vector_keys(KeyList *list, const struct aiVectorKey *keys, unsigned count,
                            float blank, Vec3 rest) {
    bool has_x = false, has_y = false, has_z = false;
    for (unsigned i = 0; i < count; i++) {
        has_x = has_x || keys[i].mValue.x != blank;
        has_y = has_y || keys[i].mValue.y != blank;
        has_z = has_z || keys[i].mValue.z != blank;
    }
    for (unsigned i = 0; i < count; i++) {
        const struct aiVector3D value = keys[i].mValue;
        add_key(list, keys[i].mTime,
                (Vec4){has_x ? value.x : rest.x, has_y ? value.y : rest.y, has_z ? value.z : rest.z,
                       0});
    }
}

static uint32_t find_target(const Imported *imported, const KeyList *list) {
    const uint32_t node = imported_find_node(imported, list->node);
    if (node != NO_INDEX && imported->nodes.items[node].shares_name &&
        send_is_new("namesake channel")) {
        send_warning("several nodes are called %s, so animation \"%s\" may move the wrong one",
                     list->node, list->animation);
    }
    return node;
}

static void send_node_channels(const Imported *imported, const struct aiNodeAnim *moves,
                               KeyList *list) {
    list->node = moves->mNodeName.data;
    const uint32_t target = find_target(imported, list);
    if (target == NO_INDEX) {
        return;
    }
    const ImportedNode *node = &imported->nodes.items[target];
    const NodeTransform rest =
        rig_node_from_matrix(0, node->is_step ? node->node_to_parent : mat4_identity()).rest;
    add_vector_keys(list, moves->mPositionKeys, moves->mNumPositionKeys, 0, rest.translation);
    send_keys(list, CHANNEL_TRANSLATION, target);
    add_vector_keys(list, moves->mScalingKeys, moves->mNumScalingKeys, 1, rest.scale);
    send_keys(list, CHANNEL_SCALE, target);
    // For a folded chain, assimp's keys end with the post-rotation where its inverse belongs.
    const Quat post = quat_from_matrix(mat4_linear(node->post_rotation));
    for (unsigned i = 0; i < moves->mNumRotationKeys; i++) {
        const struct aiQuaternion given = moves->mRotationKeys[i].mValue;
        const Quat q = quat_mul((Quat){given.w, {given.x, given.y, given.z}}, quat_mul(post, post));
        add_key(list, moves->mRotationKeys[i].mTime, (Vec4){q.v.x, q.v.y, q.v.z, q.s});
    }
    send_keys(list, CHANNEL_ROTATION, target);
}

// Each of assimp's keys lists the channels that have one at that time.
static void add_weight_keys(KeyList *list, const struct aiMeshMorphAnim *morphs, uint32_t channel) {
    for (const struct aiMeshMorphKey *key = morphs->mKeys; key < morphs->mKeys + morphs->mNumKeys;
         key++) {
        for (unsigned i = 0; i < key->mNumValuesAndWeights; i++) {
            if (key->mValues[i] == channel) {
                add_key(list, key->mTime, (Vec4){key->mWeights[i], 0, 0, 0});
            }
        }
    }
}

// Their name is the node's, with "*0" after it.
static void send_morph_channels(const Imported *imported, const struct aiMeshMorphAnim *morphs,
                                KeyList *list) {
    struct aiString name = morphs->mName;
    char *star = strrchr(name.data, '*');
    *(star ? star : name.data) = '\0';
    list->node = name.data;
    const uint32_t target = find_target(imported, list);
    const ImportedNode *node = &imported->nodes.items[target == NO_INDEX ? 0 : target];
    uint32_t weight = node->first_weight;
    for (unsigned i = 0; node->node && !node->is_hidden && i < node->node->mNumMeshes; i++) {
        const ImportedMesh *mesh = &imported->meshes[node->node->mMeshes[i]];
        for (uint32_t k = 0; k < mesh->target_count; k++) {
            add_weight_keys(list, morphs, mesh->targets[k].channel);
            send_keys(list, CHANNEL_WEIGHTS, weight++);
        }
    }
    list->node = NULL;
}

// Where an FBX animation states no start and moves no node, assimp takes 1e10 for its start.
static void send_channels(const Imported *imported, const struct aiAnimation *animation) {
    KeyList list = {.animation = animation->mName.data,
                    .start_ticks = animation->mDuration < -1e10 ? -1e10 : 0,
                    .ticks_per_second =
                        animation->mTicksPerSecond > 0 ? animation->mTicksPerSecond : 1};
    for (unsigned i = 0; i < animation->mNumChannels; i++) {
        send_node_channels(imported, animation->mChannels[i], &list);
    }
    for (unsigned i = 0; i < animation->mNumMorphMeshChannels; i++) {
        send_morph_channels(imported, animation->mMorphMeshChannels[i], &list);
    }
    free(list.keys.items);
}

void animations_send(const Imported *imported) {
    const struct aiScene *scene = imported->scene;
    // With no clips, a COLLADA file's animations all play together.
    const bool are_one = imported->source.format == FORMAT_COLLADA &&
                         !strstr(buffer_text(&imported->source.bytes), "<animation_clip");
    for (unsigned i = 0; i < scene->mNumAnimations; i++) {
        if (i == 0 || !are_one) {
            send_text(WIRE_ANIMATION, are_one && scene->mNumAnimations > 1
                                          ? ""
                                          : scene->mAnimations[i]->mName.data);
        }
        send_channels(imported, scene->mAnimations[i]);
    }
}
