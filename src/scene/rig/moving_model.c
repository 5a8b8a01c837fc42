#include "scene/rig/moving_model.h"

#include <stdlib.h>

#include "base/array.h"

static bool can_bend(const RigPose *pose, const Attachment *attachment, const Deformer *deformer) {
    bool bends = attachment->skin != NO_INDEX;
    for (uint32_t i = 0; !bends && i < deformer->target_count; i++) {
        bends = pose->playing.count > 0 || pose->weights[attachment->first_weight + i] != 0;
    }
    return bends;
}

// Copies of a part that follow one another, and bend alike, share their posed mesh.
static void attach_instances(MovingModel *moving, BentPart **latest_by_part) {
    const Model *model = moving->pose.model;
    for (size_t i = 0; i < model->rig.attachments.count; i++) {
        const Attachment *attachment = &model->rig.attachments.items[i];
        MovingInstance *instance = &moving->instances[attachment->instance];
        instance->part_to_model = &moving->pose.part_to_model[i];
        const size_t part = model->instances.items[attachment->instance].part;
        const Mesh *mesh = &model->parts.items[part].mesh;
        instance->bent = latest_by_part[part];
        if (instance->bent && instance->bent->attachment->skin == attachment->skin &&
            instance->bent->attachment->first_weight == attachment->first_weight) {
            continue;
        }
        instance->bent = NULL;
        if (mesh->deformer && can_bend(&moving->pose, attachment, mesh->deformer)) {
            instance->bent = latest_by_part[part] = &moving->bent_parts[moving->bent_count++];
            instance->bent->attachment = attachment;
            moving->bent_vertices += mesh->vertex_count;
        }
    }
}

MovingModel *moving_model_create(const Model *model, AnimationRange playing) {
    MovingModel *moving = calloc(1, sizeof *moving);
    if (!moving) {
        return NULL;
    }
    moving->instances = calloc(model->instances.count + 1, sizeof *moving->instances);
    moving->bent_parts = calloc(model->rig.attachments.count + 1, sizeof *moving->bent_parts);
    BentPart **latest_by_part = calloc(model->parts.count + 1, sizeof(BentPart *));
    if (moving->instances && moving->bent_parts && latest_by_part &&
        rig_pose_start(&moving->pose, model, playing)) {
        for (size_t i = 0; i < model->instances.count; i++) {
            moving->instances[i].part_to_model = &model->instances.items[i].part_to_model;
        }
        attach_instances(moving, latest_by_part);
    } else {
        moving_model_destroy(moving);
        moving = NULL;
    }
    free(latest_by_part);
    return moving;
}

static void destroy_form(BentMesh *bent) {
    if (bent) {
        bent_mesh_free(bent);
    }
    free(bent);
}

void moving_model_destroy(MovingModel *moving) {
    if (!moving) {
        return;
    }
    for (size_t i = 0; i < moving->bent_count * PART_FORMS; i++) {
        destroy_form(moving->bent_parts[i / PART_FORMS].forms[i % PART_FORMS]);
    }
    rig_pose_free(&moving->pose);
    free(moving->instances);
    free(moving->bent_parts);
    free(moving);
}

static BentMesh *create_form(const RigPose *pose, const Attachment *attachment, const Mesh *rest) {
    BentMesh *bent = malloc(sizeof *bent);
    if (!bent) {
        return NULL;
    }
    *bent = (BentMesh){
        .rest = rest,
        .skin = attachment->skin == NO_INDEX ? NULL : &pose->skins[attachment->skin].pose,
        .weights =
            rest->deformer->target_count > 0 ? &pose->weights[attachment->first_weight] : NULL};
    if (!bent_mesh_allocate(bent)) {
        destroy_form(bent);
        return NULL;
    }
    return bent;
}

const Mesh *moving_model_bend(MovingModel *moving, BentPart *part, PartForm form, const Mesh *rest,
                              BendQueue *queue) {
    if (!part->forms[form]) {
        part->forms[form] = create_form(&moving->pose, part->attachment, rest);
    }
    BentMesh *bent = part->forms[form];
    if (!bent) {
        return NULL;
    }
    if (part->moments[form] != moving->pose.moment && !ARRAY_PUSH(queue, bent)) {
        return NULL;
    }
    part->moments[form] = moving->pose.moment;
    return &bent->posed;
}
