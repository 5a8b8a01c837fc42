#include "importer/fbx.h"

#include <assimp/version.h>
#include <stdlib.h>

#include "base/limits.h"
#include "importer/budget.h"
#include "importer/send.h"

void fbx_check_version(const SourceFile *source) {
    const int version = fbx_version(source);
    if (version > 0 && version < 7100) {
        send_error("this is FBX %d.%d, and assimp reads only 7.1 and later; export it again as "
                   "FBX 2011 or later, or as glTF",
                   version / 1000, version / 100 % 10);
    }
}

// assimp lists the nodes in the order of the file's connections, so their names need not differ.
// Returns the next node to be matched.
static size_t match_children(Imported *imported, const FbxObject *parent, size_t next, int depth) {
    for (const FbxLink *link = NULL; (link = fbx_next_link(parent, "model", link));) {
        while (next < imported->nodes.count && imported->nodes.items[next].is_step) {
            next++;
        }
        if (link->property.length == 0 && next < imported->nodes.count && depth < LIMIT_NESTING) {
            imported->nodes.items[next].object = link->source;
            next = match_children(imported, link->source, next + 1, depth + 1);
        }
    }
    return next;
}

static bool is_coarser_level(const FbxObject *parent, const FbxObject *object) {
    return parent && object && word_is(parent->subclass, "lodgroup") &&
           fbx_source(parent, "model") != object;
}

static bool *find_hidden_layers(const FbxFile *file) {
    bool *is_hidden = budget_allocate(file->object_count, sizeof *is_hidden);
    for (const FbxObject *layer = file->objects; layer < file->objects + file->object_count;
         layer++) {
        if (word_is(layer->subclass, "displaylayer") && fbx_number(file, layer, "show", 1) == 0) {
            for (const FbxLink *link = layer->links; link; link = link->next) {
                is_hidden[link->source - file->objects] = true;
            }
        }
    }
    return is_hidden;
}

// What a node hands down to its children.
typedef struct {
    const FbxObject *object; // its own, or for a step that of the node above the chain
    bool is_invisible, is_coarse;
} Inherited;

// In Blender a hidden parent, such as an armature, does not hide its children.
static void hide_nodes(Imported *imported) {
    const FbxFile *file = &imported->fbx;
    const bool passes_down = !fbx_is_from(file, "blender");
    bool *is_in_hidden_layer = find_hidden_layers(file);
    Inherited *inherited = budget_allocate(imported->nodes.count, sizeof *inherited);
    for (size_t i = 1; i < imported->nodes.count; i++) {
        ImportedNode *node = &imported->nodes.items[i];
        const FbxObject *object = node->object;
        Inherited own = inherited[node->parent];
        if (object) {
            const bool inherits =
                passes_down && fbx_number(file, object, "visibility inheritance", 1) != 0;
            own = (Inherited){object,
                              (own.is_invisible && inherits) ||
                                  fbx_number(file, object, "visibility", 1) == 0 ||
                                  is_in_hidden_layer[object - file->objects],
                              own.is_coarse || is_coarser_level(own.object, object)};
        }
        inherited[i] = own;
        node->is_hidden =
            own.is_invisible || own.is_coarse || fbx_number(file, object, "show", 1) == 0;
    }
    free(inherited);
    free(is_in_hidden_layer);
}

// By assimp's version and the mesh's materials, a target has either name, or both with a dot.
static bool is_target_of(const char *name, const FbxObject *channel, const FbxObject *shape) {
    const size_t length = channel->name.length;
    return fbx_is_called(channel, name) || fbx_is_called(shape, name) ||
           (strlen(name) > length && memcmp(name, channel->name.start, length) == 0 &&
            name[length] == '.' && fbx_is_called(shape, name + length + 1));
}

static double percent_of(const FbxFile *file, const FbxObject *channel) {
    const FbxRecord *older_form = fbx_child(channel->record, "deformpercent");
    return fbx_number(file, channel, "deformpercent", fbx_value(&file->tree, older_form, 0).number);
}

// A channel's last shape is its full one. Any others lie between.
static void take_channel(const FbxFile *file, const FbxObject *channel, const struct aiMesh *mesh,
                         const FbxObject **channel_of, TargetSetting *targets) {
    const double percent = percent_of(file, channel);
    for (const FbxLink *shape = NULL; (shape = fbx_next_link(channel, "geometry", shape));) {
        unsigned found = NO_INDEX;
        for (unsigned i = mesh->mNumAnimMeshes; i-- > 0;) {
            const bool is_named =
                is_target_of(mesh->mAnimMeshes[i]->mName.data, channel, shape->source);
            found = !channel_of[i] && is_named ? i : found;
        }
        const bool is_full = !fbx_next_link(channel, "geometry", shape);
        const bool is_moved = fbx_source(channel, "animationcurvenode") != NULL;
        if (found != NO_INDEX) {
            channel_of[found] = channel;
            targets[found] =
                (TargetSetting){is_full ? (float)(percent / 100) : 0, is_full ? 0 : NO_INDEX};
        }
        if (found == NO_INDEX ? percent != 0 || is_moved
                              : !is_full && (is_moved || (percent != 0 && percent != 100))) {
            send_warning("blend shape \"%.*s\" is not applied in full: assimp loses its %s",
                         word_shown_length(channel->name), channel->name.start,
                         found == NO_INDEX ? "name" : "in-between shapes");
        }
    }
}

// assimp 5.4 lists the targets in no set order, and its animations count the channels in that one.
static void weigh_targets(const Imported *imported, const struct aiMesh *mesh, ImportedMesh *own) {
    const FbxObject *geometry =
        fbx_source(imported->nodes.items[own->first_node].object, "geometry");
    const FbxObject **channel_of = budget_allocate(mesh->mNumAnimMeshes, sizeof(const FbxObject *));
    own->target_count = mesh->mNumAnimMeshes;
    own->targets = budget_allocate(own->target_count, sizeof *own->targets);
    for (const FbxLink *blend = NULL; (blend = fbx_next_link(geometry, "deformer", blend));) {
        for (const FbxLink *link = NULL; (link = fbx_next_link(blend->source, "deformer", link));) {
            take_channel(&imported->fbx, link->source, mesh, channel_of, own->targets);
        }
    }
    for (uint32_t i = 0, channel = 0; i < own->target_count; i++) {
        channel += i > 0 && (channel_of[i] != channel_of[i - 1] || !channel_of[i]);
        own->targets[i].channel = own->targets[i].channel == NO_INDEX ? NO_INDEX : channel;
    }
    free(channel_of);
}

static bool is_step_named(const ImportedNode *node, const char *step) {
    const char *found = node->is_step ? strstr(node->node->mName.data, "_$AssimpFbx$_") : NULL;
    return found && strncmp(found + strlen("_$AssimpFbx$_"), step, strlen(step)) == 0;
}

// The geometric steps of a parent are undone below it, by steps that are not this node's.
static bool is_own_step(const ImportedNode *node) {
    return node->is_step &&
           !(is_step_named(node, "Geometric") && strstr(node->node->mName.data, "Inverse"));
}

// Before version 6, assimp makes a chain for a joint with only a pre- or post-rotation, but
// animates the joint itself with the whole transform. So the chain must not apply it again.
static void fold_chain(Imported *imported, uint32_t number) {
    ImportedNode *nodes = imported->nodes.items, *joint = &nodes[number];
    for (ImportedNode *step = &nodes[joint->parent]; is_own_step(step);
         step = &nodes[step->parent]) {
        joint->node_to_parent = mat4_mul(step->node_to_parent, joint->node_to_parent);
        if (is_step_named(step, "PostRotation")) {
            joint->post_rotation = mat4_mul(step->node_to_parent, joint->post_rotation);
        }
        step->node_to_parent = mat4_identity();
        joint->is_folded = true;
    }
}

void fbx_mend(Imported *imported) {
    const struct aiScene *scene = imported->scene;
    match_children(imported, imported->fbx.root, 2, 0); // after ours and assimp's root
    hide_nodes(imported);
    for (unsigned i = 0; i < scene->mNumMeshes; i++) {
        if (scene->mMeshes[i]->mNumAnimMeshes > 0) {
            weigh_targets(imported, scene->mMeshes[i], &imported->meshes[i]);
        }
    }
    for (unsigned i = 0; i < scene->mNumAnimations; i++) {
        for (unsigned k = 0; k < scene->mAnimations[i]->mNumChannels; k++) {
            const uint32_t node =
                imported_find_node(imported, scene->mAnimations[i]->mChannels[k]->mNodeName.data);
            if (node != NO_INDEX && !imported->nodes.items[node].is_step) {
                fold_chain(imported, node);
            }
        }
    }
}

// The offset should take the mesh, geometric steps and all, to the joint. assimp's is:
//
//     from 5.2.4 to 5.3   the file's own, which lacks the geometric steps
//     earlier, and 5.4    world to joint, times the local matrix of the mesh's parent
//     from 6              world to joint, times mesh to world
Mat4 fbx_mesh_to_joint(const Imported *imported, uint32_t node, const struct aiBone *bone) {
    const unsigned version =
        aiGetVersionMajor() * 10000 + aiGetVersionMinor() * 100 + aiGetVersionPatch();
    const Mat4 offset = mat4_from_assimp(bone->mOffsetMatrix);
    if (version > 50403) {
        return offset;
    }
    const ImportedNode *nodes = imported->nodes.items;
    Mat4 geometric = mat4_identity();
    uint32_t parent = nodes[node].parent;
    for (; is_own_step(&nodes[parent]); parent = nodes[parent].parent) {
        if (is_step_named(&nodes[parent], "Geometric")) {
            geometric = mat4_mul(nodes[parent].node_to_parent, geometric);
        }
    }
    if (version >= 50204 && version < 50400) {
        return mat4_mul(offset, geometric);
    }
    // The root's matrix is set only after the bones have been made.
    Mat4 undo_parent = mat4_identity();
    if (parent > 1) {
        mat4_invert(mat4_from_assimp(nodes[parent].node->mTransformation), &undo_parent);
    }
    return mat4_mul(offset, mat4_mul(undo_parent, imported_node_to_scene(imported, node)));
}
