#include "formats/model.h"

#include <stdlib.h>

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
