// Skins: which nodes are the joints, and where each was when the mesh was bound to it.
#include <stdlib.h>

#include "base/array.h"
#include "formats/gltf/reader.h"

// Without the matrices, each joint was at the mesh's origin.
static bool read_skin(GltfReader *reader, JsonValue json, Skin *skin) {
    const JsonValue joints = json_required(json, "joints");
    const JsonValue reference = json_member(json, "inverseBindMatrices");
    skin->joint_count = json_length(joints);
    if (skin->joint_count == 0) {
        return json_fail(json, "it has no joints");
    }
    uint32_t matrix_count = 0;
    float *columns = accessor_read(&reader->file, reference, 16, &matrix_count);
    if (columns && matrix_count < skin->joint_count) {
        json_fail(reference, "it has %u matrices for %u joints", matrix_count, skin->joint_count);
    }
    skin->joints = gltf_file_allocate(&reader->file, joints, skin->joint_count, sizeof(Joint));
    JsonValue node = json_first(joints);
    for (size_t at = 0; skin->joints && at < skin->joint_count; at++, node = json_next(node)) {
        const uint32_t index = json_as_index(node, &reader->node_table);
        Joint *joint = &skin->joints[at];
        *joint = (Joint){index == NO_INDEX ? 0 : reader->nodes[index].number, mat4_identity()};
        for (size_t i = 0; columns && i < 12; i++) {
            joint->part_to_joint.m[i / 4][i % 4] = columns[at * 16 + i % 4 * 4 + i / 4];
        }
    }
    free(columns);
    return json_ok(json);
}

bool gltf_read_skins(GltfReader *reader) {
    Rig *rig = &reader->model->rig;
    bool ok = true;
    for (uint32_t i = 0; ok && i < reader->skin_table.count; i++) {
        ok = json_allocated(reader->file.root, ARRAY_PUSH(&rig->skins, (Skin){0})) &&
             read_skin(reader, reader->skin_table.items[i], &rig->skins.items[i]);
    }
    return ok;
}
