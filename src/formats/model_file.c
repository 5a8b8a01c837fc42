#include "formats/model_file.h"

#include <stdlib.h>

#include "base/array.h"
#include "base/path.h"
#include "formats/assimp/import.h"
#include "formats/obj/obj.h"
#include "formats/ply/ply.h"
#include "formats/stl/stl.h"

typedef struct {
    const char *extension;
    bool (*read)(Draft *draft);
    UpAxis up;
} Reader;

static const Reader READERS[] = {
    {".obj", obj_read, UP_Y},
    {".stl", stl_read, UP_Z},
    {".ply", ply_read, UP_Y},
};

static const Reader *find_reader(const char *path) {
    for (size_t i = 0; i < COUNT_OF(READERS); i++) {
        if (path_has_extension(path, READERS[i].extension)) {
            return &READERS[i];
        }
    }
    return NULL;
}

bool model_file_is_known(const char *path) {
    return find_reader(path) || import_is_known(path);
}

static bool refuse_format(const char *path, Report *report) {
    const char *known = "OBJ, STL, PLY, glTF, GLB, FBX, COLLADA (.dae) and 3MF";
    const char *extension = path_extension(path);
    if (!*extension) {
        return report_error(report, place_file(path),
                            "the name has no extension to tell its format; hither reads %s", known);
    }
    return report_error(report, place_file(path), "\"%s\" files are not supported; hither reads %s",
                        extension, known);
}

static bool read_with(const Reader *reader, const char *path, double crease, Model *model,
                      Report *report) {
    Draft draft = {.path = path, .report = report, .model = model};
    model->up = reader->up;
    const bool done = reader->read(&draft) && draft_finish(&draft, crease);
    draft_close(&draft);
    return done;
}

bool model_file_read(const char *path, double crease, Model *model, Report *report) {
    *model = (Model){0};
    if (!model_file_is_known(path)) {
        return refuse_format(path, report);
    }
    const Reader *reader = find_reader(path);
    const bool done = reader ? read_with(reader, path, crease, model, report)
                             : import_read(path, crease, model, report);
    return done && (model->instances.count > 0 ||
                    report_error(report, place_file(path),
                                 "nothing to draw: the file has no faces, lines or points"));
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
    path_list_free(&model->files);
    *model = (Model){0};
}

void path_list_free(PathList *list) {
    for (size_t i = 0; i < list->count; i++) {
        free(list->items[i]);
    }
    free(list->items);
    *list = (PathList){0};
}
