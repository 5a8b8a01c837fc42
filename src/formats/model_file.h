// A model file of any format, read into meshes and materials.
#pragma once

#include "base/report.h"
#include "formats/model.h"

// Whether the name ends like a model file's, in any letter case.
bool model_file_is_known(const char *path);

typedef struct {
    int threads;        // 0 is one for each core; the model is the same
    bool is_for_passes; // it will not be lit, so nothing need be decoded for its lighting
} ModelOptions;

// Faces that meet within `crease` radians share their normals, where the file gives none.
// It may be CREASE_USUAL, of mesh/normals.h.
// A file with nothing to draw is an error. Call model_free afterwards, even on failure.
bool model_file_read_on(const char *path, double crease, ModelOptions options, Model *model,
                        Report *report);

static inline bool model_file_read(const char *path, double crease, Model *model, Report *report) {
    return model_file_read_on(path, crease, (ModelOptions){0}, model, report);
}
