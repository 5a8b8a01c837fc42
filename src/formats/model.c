#include "formats/model.h"

#include <stdlib.h>

#include "base/array.h"
#include "mesh/split.h"

// The copies come last, so that the rig's numbers hold.
static bool copy_instances(Model *model, size_t part, size_t new_part) {
    const size_t count = model->instances.count;
    size_t *copies = calloc(count + 1, sizeof *copies);
    bool done = copies != NULL;
    for (size_t i = 0; done && i < count; i++) {
        const ModelInstance instance = model->instances.items[i];
        copies[i] = instance.part == part ? model->instances.count : 0;
        done = instance.part != part ||
               ARRAY_PUSH(&model->instances, (ModelInstance){new_part, instance.part_to_model});
    }
    for (size_t i = 0, end = model->rig.attachments.count; done && i < end; i++) {
        Attachment attachment = model->rig.attachments.items[i];
        attachment.instance = copies[attachment.instance];
        done = attachment.instance == 0 || ARRAY_PUSH(&model->rig.attachments, attachment);
    }
    free(copies);
    return done;
}

bool model_split_part(Model *model, size_t part, const uint32_t *groups) {
    Mesh halves[2] = {0};
    if (!ARRAY_RESERVE(&model->parts, 1) ||
        !split_mesh(&model->parts.items[part].mesh, groups, halves, 2)) {
        mesh_free(&halves[0]);
        mesh_free(&halves[1]);
        return false;
    }
    ModelPart *first = &model->parts.items[part];
    ModelPart *second = &model->parts.items[model->parts.count++];
    mesh_free(&first->mesh);
    *second = *first;
    first->mesh = halves[0];
    second->mesh = halves[1];
    return mesh_finish_on(&first->mesh, model->threads) &&
           mesh_finish_on(&second->mesh, model->threads) &&
           copy_instances(model, part, model->parts.count - 1);
}

void model_free(Model *model) {
    for (size_t i = 0; i < model->parts.count; i++) {
        mesh_free(&model->parts.items[i].mesh);
    }
    for (size_t i = 0; i < model->textures.count; i++) {
        texture_destroy(model->textures.items[i]);
    }
    free(model->parts.items);
    free(model->instances.items);
    free(model->textures.items);
    rig_free(&model->rig);
    path_list_free(&model->files);
    *model = (Model){0};
}
