// The tree of nodes, and which of them the file's scene shows.
#include <stdlib.h>

#include "base/array.h"
#include "formats/gltf/reader.h"

static RigNode read_transform(JsonValue json, uint32_t parent) {
    const JsonValue matrix = json_member(json, "matrix");
    if (json_exists(matrix)) {
        double columns[16] = {0};
        json_as_numbers(matrix, columns, COUNT_OF(columns));
        Mat4 node_to_parent = mat4_identity();
        for (int i = 0; i < 12; i++) {
            node_to_parent.m[i / 4][i % 4] = columns[i % 4 * 4 + i / 4];
        }
        return rig_node_from_matrix(parent, node_to_parent);
    }
    double t[3] = {0, 0, 0};
    double r[4] = {0, 0, 0, 1};
    double s[3] = {1, 1, 1};
    json_as_numbers(json_member(json, "translation"), t, COUNT_OF(t));
    json_as_numbers(json_member(json, "rotation"), r, COUNT_OF(r));
    json_as_numbers(json_member(json, "scale"), s, COUNT_OF(s));
    const NodeTransform rest = {
        {t[0], t[1], t[2]}, quat_unit((Quat){r[3], {r[0], r[1], r[2]}}), {s[0], s[1], s[2]}};
    return (RigNode){parent, node_transform_to_matrix(&rest), rest};
}

static bool find_parents(GltfReader *reader) {
    const JsonTable *table = &reader->node_table;
    for (uint32_t i = 0; i < table->count; i++) {
        reader->nodes[i].parent = reader->nodes[i].number = NO_INDEX;
    }
    for (uint32_t i = 0; i < table->count; i++) {
        for (JsonValue child = json_first(json_member(table->items[i], "children"));
             json_exists(child); child = json_next(child)) {
            const uint32_t index = json_as_index(child, table);
            if (index == NO_INDEX) {
                return false;
            }
            if (reader->nodes[index].parent != NO_INDEX) {
                return json_fail(child, "node %u is already a child of node %u", index,
                                 reader->nodes[index].parent);
            }
            reader->nodes[index].parent = i;
        }
    }
    return json_ok(reader->file.root);
}

// Adds a node to the rig, and then all that hang from it.
static bool add_node(GltfReader *reader, uint32_t index, int depth) {
    const JsonValue json = reader->node_table.items[index];
    if (depth > LIMIT_NESTING) {
        return json_fail(json, "nodes are nested past the limit of %d levels", LIMIT_NESTING);
    }
    GltfNode *node = &reader->nodes[index];
    const GltfNode *parent = node->parent == NO_INDEX ? NULL : &reader->nodes[node->parent];
    const RigNode added = read_transform(json, parent ? parent->number : NO_INDEX);
    Rig *rig = &reader->model->rig;
    node->number = (uint32_t)rig->nodes.count;
    node->node_to_model =
        parent ? mat4_mul(parent->node_to_model, added.node_to_parent) : added.node_to_parent;
    node->is_shown =
        (node->is_shown || (parent && parent->is_shown)) &&
        json_as_bool(json_member(gltf_extension(json, "KHR_node_visibility"), "visible"), true);
    gltf_warn_of_extensions(reader, json);
    const uint32_t mesh = json_as_index(json_member(json, "mesh"), &reader->mesh_table);
    if (mesh != NO_INDEX && node->is_shown) {
        reader->meshes[mesh].is_used = true;
    }
    bool ok = json_allocated(json, ARRAY_PUSH(&rig->nodes, added) &&
                                       ARRAY_PUSH(&reader->node_order, index));
    for (JsonValue child = json_first(json_member(json, "children")); ok && json_exists(child);
         child = json_next(child)) {
        ok = add_node(reader, json_as_index(child, &reader->node_table), depth + 1);
    }
    return ok && json_ok(json);
}

static bool add_if_root(GltfReader *reader, uint32_t index) {
    const GltfNode *node = &reader->nodes[index];
    return node->parent != NO_INDEX || node->number != NO_INDEX || add_node(reader, index, 1);
}

// A file that names no scene shows its first, and one that has none shows all its nodes.
static bool add_scene(GltfReader *reader) {
    const JsonValue root = reader->file.root;
    const JsonTable scenes = json_table(root, "scenes");
    JsonValue scene = json_follow(json_member(root, "scene"), &scenes);
    scene = json_exists(scene) || scenes.count == 0 ? scene : scenes.items[0];
    free(scenes.items);
    for (uint32_t i = 0; i < reader->node_table.count; i++) {
        reader->nodes[i].is_shown = !json_exists(scene) && reader->nodes[i].parent == NO_INDEX;
    }
    for (JsonValue top = json_first(json_member(scene, "nodes")); json_exists(top);
         top = json_next(top)) {
        const uint32_t index = json_as_index(top, &reader->node_table);
        if (index == NO_INDEX) {
            return false;
        }
        if (reader->nodes[index].number == NO_INDEX) {
            reader->nodes[index].is_shown = true;
        }
        if (!add_if_root(reader, index)) {
            return false;
        }
    }
    return json_ok(root);
}

bool gltf_read_nodes(GltfReader *reader) {
    bool ok = find_parents(reader) && add_scene(reader);
    // The others may still be joints, or carry cameras.
    for (uint32_t i = 0; ok && i < reader->node_table.count; i++) {
        ok = add_if_root(reader, i);
    }
    for (uint32_t i = 0; ok && i < reader->node_table.count; i++) {
        ok = reader->nodes[i].number != NO_INDEX ||
             json_fail(reader->node_table.items[i], "its parents go round in a circle");
    }
    return ok;
}
