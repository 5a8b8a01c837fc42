// The moving parts of a model, whatever its format: a tree of nodes, the meshes, cameras and lights
// that ride on them, and the animations that move them. All zeros is a model that has none.
//
// A reader sees to it that every index is in range and every number finite. All arrays and names
// come from malloc.
#pragma once

#include "base/names.h"
#include "math/quat.h"
#include "pipeline/frame/deformer.h"
#include "pipeline/frame/frame.h"

// Scales, then rotates, then translates.
typedef struct {
    Vec3 translation;
    Quat rotation; // unit
    Vec3 scale;
} NodeTransform;

typedef struct {
    uint32_t parent;     // an earlier node, or NO_INDEX
    Mat4 node_to_parent; // while no channel moves it
    NodeTransform rest;  // the same in parts, of which a channel replaces one
} RigNode;

typedef struct {
    uint32_t node;
    Mat4 part_to_joint; // the inverse bind matrix
} Joint;

typedef struct {
    Joint *joints;
    uint32_t joint_count; // at least 1, and more than any joint that its parts name
} Skin;

// Ties one of the model's instances to the rig. An instance without one never moves.
typedef struct {
    size_t instance;
    uint32_t node;
    Mat4 part_to_node;
    // NO_INDEX, or one for a part whose Deformer has influences. The joints alone then place the
    // part, and `node` and `part_to_node` do not count.
    uint32_t skin;
    uint32_t first_weight; // in Rig.weights: one for each morph target of the part's Deformer
} Attachment;

typedef enum {
    CHANNEL_TRANSLATION,
    CHANNEL_ROTATION, // x, y, z and then the scalar
    CHANNEL_SCALE,
    CHANNEL_WEIGHTS,
} ChannelKind;

typedef enum {
    KEYS_STEP,
    KEYS_LINEAR, // slerp, for a rotation
    KEYS_CUBIC,  // a key has three values: the slope per second before it, its own, the slope after
} KeyBlend;

// One thing that changes with time. Before its first key and after its last, it holds still.
typedef struct {
    ChannelKind kind;
    uint32_t target; // a node; for CHANNEL_WEIGHTS, the first of a run of Rig.weights
    uint32_t width;  // numbers in one value: 3, 4, or the length of that run
    KeyBlend blend;
    uint32_t key_count; // at least 1
    float *times;       // in seconds; they never fall
    float *values;
} Channel;

typedef struct {
    char *name; // may be NULL
    struct {
        Channel *items;
        size_t count, capacity;
    } channels;
} Animation;

// It looks along its node's -z, with +y up.
typedef struct {
    char *name, *node_name; // either finds it, and either may be NULL
    uint32_t node;          // NO_INDEX stands for the model's own axes
    Projection projection;
    double fov, height; // as in Camera
    double aspect;      // its width over its height; 0 if it takes the picture's
    double near, far;   // `far` is 0 if there is none
} RigCamera;

typedef struct {
    uint32_t node;
    Light light; // whose world is the node's own space
} RigLight;

typedef struct {
    struct {
        RigNode *items;
        size_t count, capacity;
    } nodes;
    struct {
        Deformer **items; // what the parts' meshes point to
        size_t count, capacity;
    } deformers;
    struct {
        Skin *items;
        size_t count, capacity;
    } skins;
    struct {
        float *items; // of morph targets, while no channel changes them
        size_t count, capacity;
    } weights;
    struct {
        Attachment *items; // at most one for an instance
        size_t count, capacity;
    } attachments;
    struct {
        Animation *items;
        size_t count, capacity;
    } animations;
    struct {
        RigCamera *items;
        size_t count, capacity;
    } cameras;
    struct {
        RigLight *items;
        size_t count, capacity;
    } lights;
} Rig;

Mat4 node_transform_to_matrix(const NodeTransform *transform);
// A node with that matrix. Its parts leave out any shear.
RigNode rig_node_from_matrix(uint32_t parent, Mat4 node_to_parent);
// The time of its last key, or 0 if that is earlier.
double animation_duration(const Animation *animation);

// Adds a deformer of all zeros, which the rig owns. NULL when memory runs out.
Deformer *rig_add_deformer(Rig *rig);
// Scales each vertex's weights to add up to 1. A vertex with none follows its first joint.
void deformer_normalize_weights(Deformer *deformer);

void rig_free(Rig *rig);
