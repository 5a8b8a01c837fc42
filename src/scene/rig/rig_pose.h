// A model's rig at one moment: animation → nodes → joints, and the places of its instances.
#pragma once

#include "formats/model.h"
#include "pipeline/deform/bent_mesh.h"

// A run of a rig's animations. Where two change one thing, the later wins.
typedef struct {
    size_t first, count;
} AnimationRange;

typedef struct {
    bool is_animated;
    NodeTransform transform;
    Mat4 node_to_model;
} PosedNode;

typedef struct {
    SkinPose pose;
    Mat4 part_to_model; // a mirror if most joints are, so that faces keep their fronts
} PosedSkin;

// Each array runs beside the rig's own.
typedef struct {
    const Model *model;
    AnimationRange playing;
    double duration;
    double time;
    uint64_t moment; // counts its different poses, from 1
    PosedNode *nodes;
    PosedSkin *skins;
    float *weights;
    Mat4 *part_to_model; // by attachment
} RigPose;

// False when memory runs out. Free it even then.
bool rig_pose_start(RigPose *pose, const Model *model, AnimationRange playing);
void rig_pose_update(RigPose *pose, double time);
void rig_pose_free(RigPose *pose);
