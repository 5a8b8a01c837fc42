// A scene's own posed copy of whatever moves in a model. The model itself never changes, and other
// scenes may share it.
#pragma once

#include "scene/rig/rig_pose.h"

// What is drawn for a part.
typedef enum {
    PART_ITSELF,
    PART_WIREFRAME,
    PART_CREASES,
    PART_EXTREMES, // a few points that stand in for it, when a view is framed
    PART_FORMS,
} PartForm;

// A part under one skin and one run of weights. Each form is made when first drawn.
typedef struct {
    const Attachment *attachment;
    BentMesh *forms[PART_FORMS];
    uint64_t moments[PART_FORMS]; // of the pose that each is in, or is waiting for
} BentPart;

typedef struct {
    const Mat4 *part_to_model;
    BentPart *bent; // NULL for a rigid one
} MovingInstance;

typedef struct {
    RigPose pose;
    MovingInstance *instances; // beside the model's
    BentPart *bent_parts;
    size_t bent_count;
    uint64_t bent_vertices;
} MovingModel;

// The meshes that wait for bending_run.
typedef struct {
    BentMesh **items;
    size_t count, capacity;
} BendQueue;

// NULL when memory runs out.
MovingModel *moving_model_create(const Model *model, AnimationRange playing);
void moving_model_destroy(MovingModel *moving);

// The posed copy of `rest`, which is that form of the part. If the pose has changed since it was
// last asked for, it joins the queue. NULL when memory runs out.
const Mesh *moving_model_bend(MovingModel *moving, BentPart *part, PartForm form, const Mesh *rest,
                              BendQueue *queue);
