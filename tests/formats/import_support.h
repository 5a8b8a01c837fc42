// Shared by the tests of the formats that assimp reads.
#pragma once

#include <stdlib.h>

#include "base/path.h"
#include "support/check.h"
#include "support/read_model.h"

static inline int use_built_importer(void **state __attribute__((unused))) {
    return setenv("HITHER_HELPERS", BUILD_FOLDER, 1);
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
