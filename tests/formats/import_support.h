// Shared by the tests of the formats that assimp reads.
#pragma once

#include <stdlib.h>

#include "base/path.h"
#include "formats/model_file.h"
#include "support/check.h"
#include "support/scratch.h"

static Model last_model;

static inline int use_built_importer(void **state __attribute__((unused))) {
    return setenv("HITHER_HELPERS", BUILD_FOLDER, 1);
}

static inline int free_model(void **state __attribute__((unused))) {
    model_free(&last_model);
    return 0;
}

// It must read without a message. The model lasts until the next call.
static inline const Model *read_model(const char *path) {
    model_free(&last_model);
    Report report = {0};
    const bool ok = model_file_read(path, 0, &last_model, &report);
    assert_string_equal(report_text(&report), "");
    assert_true(ok);
    return &last_model;
}

static inline void assert_refused(const char *path, const char *cause) {
    model_free(&last_model);
    Report report = {0};
    assert_false(model_file_read(path, 0, &last_model, &report));
    assert_contains(report_text(&report), path);
    assert_contains(report_text(&report), cause);
    report_free(&report);
}

static inline const char *write_first_half(const char *path) {
    const Contents whole = scratch_read(path);
    return scratch_write_bytes(path_name(path), whole.bytes, whole.length / 2);
}

// A corner of an instance's first primitive, in model space.
static inline Vec3 corner_position(const Model *model, size_t instance, uint32_t corner) {
    const ModelInstance placed = model->instances.items[instance];
    const Mesh *mesh = &model->parts.items[placed.part].mesh;
    return mat4_apply_point(placed.part_to_model,
                            mesh_object_position(mesh, mesh_corner(mesh, 0, corner)));
}
