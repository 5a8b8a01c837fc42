#include "formats/rig.h"

#include <stdlib.h>

#include "base/array.h"
#include "math/decompose.h"

Mat4 node_transform_to_matrix(const NodeTransform *transform) {
    return mat4_mul(mat4_affine(quat_to_matrix(transform->rotation), transform->translation),
                    mat4_scaling(transform->scale));
}

RigNode rig_node_from_matrix(uint32_t parent, Mat4 node_to_parent) {
    RigNode node = {parent, node_to_parent, {.rotation = quat_identity()}};
    node.rest.translation = vec4_xyz(mat4_apply(node_to_parent, (Vec4){0, 0, 0, 1}));
    AffineParts parts;
    if (affine_decompose(node_to_parent, &parts)) {
        double scale[3] = {parts.scale.x, parts.scale.y, parts.scale.z};
        if (parts.is_mirrored) {
            scale[parts.mirror] *= -1;
        }
        node.rest.rotation = quat_from_matrix(parts.rotation);
        node.rest.scale = (Vec3){scale[0], scale[1], scale[2]};
    }
    return node;
}

double animation_duration(const Animation *animation) {
    double duration = 0;
    for (size_t i = 0; i < animation->channels.count; i++) {
        const Channel *channel = &animation->channels.items[i];
        duration = fmax(duration, channel->times[channel->key_count - 1]);
    }
    return duration;
}

Deformer *rig_add_deformer(Rig *rig) {
    Deformer *deformer = ARRAY_RESERVE(&rig->deformers, 1) ? calloc(1, sizeof *deformer) : NULL;
    if (deformer) {
        rig->deformers.items[rig->deformers.count++] = deformer;
    }
    return deformer;
}

void deformer_normalize_weights(Deformer *deformer) {
    const size_t stride = deformer->vertex_count;
    const size_t end = stride * deformer->set_count;
    for (size_t vertex = 0; vertex < stride && vertex < end; vertex++) {
        double sum = 0;
        for (size_t at = vertex; at < end; at += stride) {
            for (int i = 0; i < INFLUENCES_IN_SET; i++) {
                sum += fmaxf(deformer->influences[at].weights[i], 0);
            }
        }
        for (size_t at = vertex; at < end; at += stride) {
            for (int i = 0; i < INFLUENCES_IN_SET; i++) {
                float *weight = &deformer->influences[at].weights[i];
                *weight = (float)(sum > 0 ? fmaxf(*weight, 0) / sum : at == vertex && i == 0);
            }
        }
    }
}

static void deformer_destroy(Deformer *deformer) {
    for (uint32_t i = 0; deformer->targets && i < deformer->target_count; i++) {
        free(deformer->targets[i].positions);
        free(deformer->targets[i].normals);
        free(deformer->targets[i].tangents);
    }
    free(deformer->targets);
    free(deformer->influences);
    free(deformer);
}

static void animation_free(Animation *animation) {
    for (size_t i = 0; i < animation->channels.count; i++) {
        free(animation->channels.items[i].times);
        free(animation->channels.items[i].values);
    }
    free(animation->channels.items);
    free(animation->name);
}

void rig_free(Rig *rig) {
    for (size_t i = 0; i < rig->deformers.count; i++) {
        deformer_destroy(rig->deformers.items[i]);
    }
    for (size_t i = 0; i < rig->skins.count; i++) {
        free(rig->skins.items[i].joints);
    }
    for (size_t i = 0; i < rig->animations.count; i++) {
        animation_free(&rig->animations.items[i]);
    }
    for (size_t i = 0; i < rig->cameras.count; i++) {
        free(rig->cameras.items[i].name);
        free(rig->cameras.items[i].node_name);
    }
    free(rig->nodes.items);
    free(rig->deformers.items);
    free(rig->skins.items);
    free(rig->weights.items);
    free(rig->attachments.items);
    free(rig->animations.items);
    free(rig->cameras.items);
    free(rig->lights.items);
    *rig = (Rig){0};
}
