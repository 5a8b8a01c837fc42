#include "formats/model_file.h"

#include "base/array.h"
#include "base/path.h"
#include "formats/3mf/3mf.h"
#include "formats/assimp/import.h"
#include "formats/doubled_faces.h"
#include "formats/gltf/gltf.h"
#include "formats/obj/obj.h"
#include "formats/ply/ply.h"
#include "formats/stl/stl.h"
#include "formats/strays.h"
#include "mesh/normals.h"
#include "platform/cores.h"
#include "platform/file.h"

typedef struct {
    const char *extension;
    bool (*read)(ModelBuilder *builder);
    UpAxis up;
} ModelReader;

static const ModelReader READERS[] = {
    {".obj", obj_read, UP_Y},
    {".stl", stl_read, UP_Z},
    {".ply", ply_read, UP_Y},
};

static const ModelReader *find_reader(const char *path) {
    for (size_t i = 0; i < COUNT_OF(READERS); i++) {
        if (path_has_extension(path, READERS[i].extension)) {
            return &READERS[i];
        }
    }
    return NULL;
}

bool model_file_is_known(const char *path) {
    return find_reader(path) || gltf_is_known(path) || path_has_extension(path, ".3mf") ||
           import_is_known(path);
}

static bool refuse_format(const char *path, Report *report) {
    const char *known = "OBJ, STL, PLY, glTF, GLB, FBX, COLLADA (.dae), 3MF, 3DS, OFF, DXF, "
                        "AMF, X3D, IFC, X and LWO";
    const char *extension = path_extension(path);
    if (!*extension) {
        return report_error(report, place_file(path),
                            "the name has no extension to tell its format; hither reads %s", known);
    }
    return report_error(report, place_file(path), "\"%s\" files are not supported; hither reads %s",
                        extension, known);
}

static bool read_with(const ModelReader *reader, const char *path, double crease, Model *model,
                      Report *report) {
    ModelBuilder builder = {.path = path, .report = report, .model = model};
    model->up = reader->up;
    const bool done = reader->read(&builder) && model_builder_finish(&builder, crease);
    model_builder_close(&builder);
    return done;
}

static bool read_by_extension(const char *path, double crease, Model *model, Report *report) {
    if (gltf_is_known(path)) {
        return gltf_read(path, crease, model, report);
    }
    if (path_has_extension(path, ".3mf")) {
        return three_mf_read(path, crease_angle(crease), model, report);
    }
    const ModelReader *reader = find_reader(path);
    return reader ? read_with(reader, path, crease_angle(crease), model, report)
                  : import_read(path, crease_angle(crease), model, report);
}

static bool read_and_mend(const char *path, double crease, Model *model, Report *report) {
    if (!model_file_is_known(path)) {
        return refuse_format(path, report);
    }
    const bool done = read_by_extension(path, crease, model, report);
    return done &&
           (model->instances.count > 0 ||
            report_error(report, place_file(path),
                         "nothing to draw: the file has no faces, lines or points")) &&
           (doubled_faces_separate(model) || report_out_of_memory(report, path)) &&
           strays_separate(model, path, report);
}

// NULL for a file that would be read before a thread had started. A .gltf has its data elsewhere.
static Pool *start_threads(const char *path, int threads) {
    enum { SMALL_FILE = 1 << 18, MOST_THREADS = 8 };
    if (file_status(path).size < SMALL_FILE && !path_has_extension(path, ".gltf")) {
        return NULL;
    }
    const int wanted = threads > 0 ? threads : cores_count();
    return wanted > 1 ? pool_create(wanted < MOST_THREADS ? wanted : MOST_THREADS) : NULL;
}

bool model_file_read_on(const char *path, double crease, ModelOptions options, Model *model,
                        Report *report) {
    Pool *pool = start_threads(path, options.threads);
    *model = (Model){.threads = pool, .is_for_passes = options.is_for_passes};
    const bool done = read_and_mend(path, crease, model, report);
    pool_destroy(pool);
    model->threads = NULL;
    return done;
}
