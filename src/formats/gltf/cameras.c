// Cameras keep the file's numbers, each on the first node that uses it. Further uses follow them.
#include <stdlib.h>

#include "base/array.h"
#include "formats/gltf/reader.h"

static void read_lens(JsonValue json, RigCamera *camera) {
    static const char *const types[] = {"perspective", "orthographic"}; // by Projection
    camera->projection =
        (Projection)json_as_choice(json_required(json, "type"), types, COUNT_OF(types), 0);
    const JsonValue lens = json_required(json, types[camera->projection]);
    camera->near = clamp(gltf_number(lens, "znear", 0), 0, 1e30);
    camera->far = clamp(gltf_number(lens, "zfar", 0), 0, 1e30);
    if (camera->projection == PROJECTION_PERSPECTIVE) {
        camera->fov = clamp(json_as_number(json_required(lens, "yfov"), 1), 1e-6, radians(179));
        camera->aspect = clamp(gltf_number(lens, "aspectRatio", 0), 0, 1e6);
    } else { // each magnification is half of a side
        camera->height =
            clamp(2 * fabs(json_as_number(json_required(lens, "ymag"), 1)), 1e-30, 1e30);
        camera->aspect = clamp(2 * fabs(gltf_number(lens, "xmag", 0)) / camera->height, 0, 1e6);
    }
}

static bool add_camera(Rig *rig, JsonValue json) {
    if (rig->cameras.count >= LIMIT_CAMERAS) {
        return json_fail(json, "more than the limit of %d cameras", LIMIT_CAMERAS);
    }
    if (!json_allocated(json, ARRAY_PUSH(&rig->cameras, (RigCamera){.node = NO_INDEX}))) {
        return false;
    }
    read_lens(json, &rig->cameras.items[rig->cameras.count - 1]);
    return json_ok(json);
}

static bool mount_camera(GltfReader *reader, const JsonTable *table, uint32_t node) {
    Rig *rig = &reader->model->rig;
    const JsonValue json = reader->node_table.items[node];
    size_t index = json_as_index(json_member(json, "camera"), table);
    if (index == NO_INDEX) {
        return json_ok(json);
    }
    if (rig->cameras.items[index].node != NO_INDEX) {
        if (!add_camera(rig, table->items[index])) {
            return false;
        }
        index = rig->cameras.count - 1;
    }
    rig->cameras.items[index].node = reader->nodes[node].number;
    rig->cameras.items[index].node_name = json_as_text(json_member(json, "name"));
    return json_ok(json);
}

bool gltf_read_cameras(GltfReader *reader) {
    Rig *rig = &reader->model->rig;
    const JsonTable table = json_table(reader->file.root, "cameras");
    for (uint32_t i = 0; i < table.count && add_camera(rig, table.items[i]); i++) {
        rig->cameras.items[i].name = json_as_text(json_member(table.items[i], "name"));
    }
    bool ok = json_ok(reader->file.root);
    for (uint32_t node = 0; ok && node < reader->node_table.count; node++) {
        ok = mount_camera(reader, &table, node);
    }
    free(table.items);
    return ok;
}
