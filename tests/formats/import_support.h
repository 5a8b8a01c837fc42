// Shared by the tests of the formats that assimp reads.
#pragma once

#include <stdlib.h>

#include "base/path.h"
#include "formats/image/png.h"
#include "support/check.h"
#include "support/read_model.h"

static inline int use_built_importer(void **state __attribute__((unused))) {
    return setenv("HITHER_HELPERS", BUILD_FOLDER, 1);
}

#define SRGB_HALF 0.214 // 0.5 in sRGB, as linear light

static inline const char *write_text(const char *name, Buffer text) {
    const char *path = scratch_write(name, buffer_text(&text));
    buffer_free(&text);
    return path;
}

static inline void write_image(const char *name) {
    assert_true(png_write(scratch_path(name), &(Pixel){255, 0, 0, 255}, 1, 1, &(Report){0}));
}

static inline const Model *read_with_warning(const char *path, const char *warning) {
    const Reading *reading = read_model(path);
    assert_contains(report_text(&reading->report), warning);
    assert_true(reading->succeeded);
    return &reading->model;
}

// As `hither check` has them, after skins, morph targets and animations.
static inline void assert_posed_bounds(const char *path, double time, Box expected) {
    const Outcome outcome = scratch_run(
        "unset HITHER_HELPERS; hither check '%s' --json --time %g | tr -d ' \\n'", path, time);
    assert_string_equal(outcome.err.bytes, "");
    const char *at = strstr(outcome.out.bytes, "\"bounds\":");
    assert_non_null(at);
    double n[6];
    for (int i = 0; i < 6; i++) {
        char *end = NULL;
        n[i] = strtod(at + strcspn(at, "-0123456789"), &end);
        at = end;
    }
    assert_vec3_near(((Vec3){n[0], n[1], n[2]}), expected.min, 1e-3);
    assert_vec3_near(((Vec3){n[3], n[4], n[5]}), expected.max, 1e-3);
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
