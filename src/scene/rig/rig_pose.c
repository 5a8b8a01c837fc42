#include "scene/rig/rig_pose.h"

#include <stdlib.h>

#include "scene/rig/channel.h"

bool rig_pose_start(RigPose *pose, const Model *model, AnimationRange playing) {
    const Rig *rig = &model->rig;
    *pose = (RigPose){.model = model,
                      .playing = playing,
                      .nodes = calloc(rig->nodes.count + 1, sizeof *pose->nodes),
                      .skins = calloc(rig->skins.count + 1, sizeof *pose->skins),
                      .weights = calloc(rig->weights.count + 1, sizeof *pose->weights),
                      .part_to_model = calloc(rig->attachments.count + 1, sizeof(Mat4))};
    if (!pose->nodes || !pose->skins || !pose->weights || !pose->part_to_model) {
        return false;
    }
    for (size_t i = 0; i < playing.count; i++) {
        pose->duration =
            fmax(pose->duration, animation_duration(&rig->animations.items[playing.first + i]));
    }
    for (size_t i = 0; i < rig->nodes.count; i++) {
        pose->nodes[i].transform = rig->nodes.items[i].rest;
    }
    for (size_t i = 0; i < rig->weights.count; i++) {
        pose->weights[i] = rig->weights.items[i];
    }
    for (size_t i = 0; i < rig->skins.count; i++) {
        pose->skins[i].pose.matrices = calloc(rig->skins.items[i].joint_count, sizeof(Mat4Float));
        if (!pose->skins[i].pose.matrices) {
            return false;
        }
    }
    return true;
}

static void play(RigPose *pose, const Animation *animation) {
    for (size_t i = 0; i < animation->channels.count; i++) {
        const Channel *channel = &animation->channels.items[i];
        if (channel->kind == CHANNEL_WEIGHTS) {
            channel_set_weights(channel, pose->time, &pose->weights[channel->target]);
        } else {
            pose->nodes[channel->target].is_animated = true;
            channel_move_node(channel, pose->time, &pose->nodes[channel->target].transform);
        }
    }
}

// Forward kinematics. A parent comes before its children, so one pass will do.
static void place_nodes(const RigPose *pose) {
    const Rig *rig = &pose->model->rig;
    for (size_t i = 0; i < rig->nodes.count; i++) {
        const RigNode *node = &rig->nodes.items[i];
        PosedNode *posed = &pose->nodes[i];
        const Mat4 node_to_parent =
            posed->is_animated ? node_transform_to_matrix(&posed->transform) : node->node_to_parent;
        posed->node_to_model =
            node->parent == NO_INDEX
                ? node_to_parent
                : mat4_mul(pose->nodes[node->parent].node_to_model, node_to_parent);
    }
}

static bool is_mostly_mirrored(const RigPose *pose, const Skin *skin) {
    uint32_t mirrored = 0;
    for (const Joint *joint = skin->joints; joint < skin->joints + skin->joint_count; joint++) {
        mirrored += mat3_determinant(mat4_linear(pose->nodes[joint->node].node_to_model)) *
                        mat3_determinant(mat4_linear(joint->part_to_joint)) <
                    0;
    }
    return mirrored > skin->joint_count / 2;
}

// The posed mesh is measured from its first joint, so that floats keep its detail wherever it goes.
static void place_joints(const RigPose *pose, const Skin *skin, PosedSkin *posed) {
    const Mat4 mirror = mat4_scaling((Vec3){is_mostly_mirrored(pose, skin) ? -1 : 1, 1, 1});
    const Vec3 first = mat4_apply_point(
        mat4_mul(mirror, pose->nodes[skin->joints->node].node_to_model), (Vec3){0, 0, 0});
    posed->part_to_model = mirror;
    posed->pose.origin = vec3_length(first) < 1e30 ? first : (Vec3){0, 0, 0};
    const Mat4 model_to_posed =
        mat4_mul(mat4_translation(vec3_scale(posed->pose.origin, -1)), mirror);
    for (uint32_t i = 0; i < skin->joint_count; i++) {
        const Joint *joint = &skin->joints[i];
        const Mat4 matrix = mat4_mul(
            model_to_posed, mat4_mul(pose->nodes[joint->node].node_to_model, joint->part_to_joint));
        for (int entry = 0; entry < 12; entry++) {
            posed->pose.matrices[i].m[entry / 4][entry % 4] =
                (float)clamp(matrix.m[entry / 4][entry % 4], -1e30, 1e30);
        }
    }
}

void rig_pose_update(RigPose *pose, double time) {
    const Rig *rig = &pose->model->rig;
    time = pose->playing.count > 0 ? fmin(time, pose->duration) : 0; // after that, nothing moves
    if (pose->moment > 0 && time == pose->time) {
        return;
    }
    pose->time = time;
    pose->moment++;
    for (size_t i = 0; i < pose->playing.count; i++) {
        play(pose, &rig->animations.items[pose->playing.first + i]);
    }
    place_nodes(pose);
    for (size_t i = 0; i < rig->skins.count; i++) {
        place_joints(pose, &rig->skins.items[i], &pose->skins[i]);
    }
    for (size_t i = 0; i < rig->attachments.count; i++) {
        const Attachment *attachment = &rig->attachments.items[i];
        pose->part_to_model[i] =
            attachment->skin != NO_INDEX
                ? pose->skins[attachment->skin].part_to_model
                : mat4_mul(pose->nodes[attachment->node].node_to_model, attachment->part_to_node);
    }
}

void rig_pose_free(RigPose *pose) {
    for (size_t i = 0; pose->skins && i < pose->model->rig.skins.count; i++) {
        free(pose->skins[i].pose.matrices);
    }
    free(pose->nodes);
    free(pose->skins);
    free(pose->weights);
    free(pose->part_to_model);
}
