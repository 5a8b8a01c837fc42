#include "importer/gltf.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "importer/budget.h"
#include "importer/field.h"
#include "importer/send.h"

// A GLB file is "glTF", a version and its length; then a length, "JSON" and the text; then data.
enum { GLB_LENGTH_AT = 8, GLB_JSON_LENGTH_AT = 12, GLB_JSON_AT = 20 };

// The part of the file that holds the JSON, with any padding.
static JsonView find_json(const SourceFile *source) {
    const char *file = buffer_text(&source->bytes);
    const size_t size = source->bytes.count;
    if (!source->is_binary) {
        return (JsonView){file, file + size};
    }
    if (size < GLB_JSON_AT || field_read(file + GLB_LENGTH_AT, 4) > size ||
        field_read(file + GLB_JSON_LENGTH_AT, 4) > size - GLB_JSON_AT) {
        send_error("the file is cut short: it ends at byte %zu, before its header says", size);
    }
    return (JsonView){file + GLB_JSON_AT,
                      file + GLB_JSON_AT + field_read(file + GLB_JSON_LENGTH_AT, 4)};
}

static void check_extensions(JsonView root) {
    static const char *const known[] = {
        "KHR_texture_transform",      "KHR_materials_unlit", "KHR_materials_pbrSpecularGlossiness",
        "KHR_draco_mesh_compression", "KHR_lights_punctual",
    };
    const JsonViews required = json_view_list(json_view_member(root, "extensionsRequired"));
    Buffer lacking = {0};
    for (size_t i = 0; i < required.count; i++) {
        const JsonView name = required.items[i];
        bool is_known = false;
        for (size_t k = 0; k < COUNT_OF(known); k++) {
            is_known = is_known || json_view_is(name, known[k]);
        }
        if (!is_known) {
            buffer_print(&lacking, "%s%.*s", lacking.count ? " and " : "",
                         (int)(name.end - name.start), name.start);
        }
    }
    if (lacking.count > 0) {
        send_error("the file requires the glTF extension %s, which is not supported",
                   buffer_text(&lacking));
    }
    free(required.items);
}

// Copies from `*copied` on, and puts a new name first in each object of the list. Of two members
// with one key, assimp takes the first.
static void copy_with_names(JsonView list, const char **copied, Buffer *renamed) {
    const JsonViews objects = json_view_list(list);
    for (size_t i = 0; i < objects.count; i++) {
        const JsonView object = objects.items[i];
        if (*object.start == '{') {
            buffer_append(renamed, *copied, (size_t)(object.start + 1 - *copied));
            *copied = object.start + 1;
            buffer_print(renamed, "\"name\":\"%zu\"%s", i,
                         json_view(*copied, object.end).start ? "," : "");
        }
    }
    free(objects.items);
}

static Buffer rename_by_number(const SourceFile *source, JsonView json, JsonView root) {
    const char *file = source->bytes.items;
    const JsonView nodes = json_view_member(root, "nodes");
    const JsonView meshes = json_view_member(root, "meshes");
    const bool nodes_first = (uintptr_t)nodes.start < (uintptr_t)meshes.start;
    Buffer renamed = {0};
    const char *copied = file;
    copy_with_names(nodes_first ? nodes : meshes, &copied, &renamed);
    copy_with_names(nodes_first ? meshes : nodes, &copied, &renamed);
    // A GLB's data must stay aligned.
    const size_t added = renamed.count - (size_t)(copied - file);
    const size_t padding = (4 - added % 4) % 4;
    buffer_append(&renamed, "   ", padding);
    buffer_append(&renamed, copied, (size_t)(file + source->bytes.count - copied));
    if (renamed.failed) {
        budget_out_of_memory();
    }
    if (source->is_binary) {
        field_write(renamed.items + GLB_LENGTH_AT, 4, renamed.count);
        field_write(renamed.items + GLB_JSON_LENGTH_AT, 4,
                    (size_t)(json.end - json.start) + added + padding);
    }
    return renamed;
}

Gltf gltf_prepare(SourceFile *source) {
    const JsonView json = find_json(source);
    const JsonView root = json_view(json.start, json.end);
    if (!root.start) {
        send_error("the JSON is cut short, or lacks a closing bracket or quote");
    }
    if (!json_view_member(root, "asset").start) {
        send_error("this is not a glTF file: it has no \"asset\"");
    }
    check_extensions(root);
    const JsonViews meshes = json_view_list(json_view_member(root, "meshes"));
    const Gltf gltf = {.json = source->bytes,
                       .accessors = json_view_list(json_view_member(root, "accessors")),
                       .primitives = budget_allocate(meshes.count, sizeof(JsonViews)),
                       .mesh_count = meshes.count};
    for (size_t i = 0; i < meshes.count; i++) {
        gltf.primitives[i] = json_view_list(json_view_member(meshes.items[i], "primitives"));
    }
    free(meshes.items);
    source->bytes = rename_by_number(source, json, root);
    return gltf;
}

// assimp calls a mesh's primitives "7-0", "7-1" and so on, or "7" if it has only one.
JsonView gltf_primitive(const Gltf *gltf, const struct aiMesh *mesh) {
    char *rest = NULL;
    const size_t number = strtoul(mesh->mName.data, &rest, 10);
    const size_t primitive = *rest == '-' ? strtoul(rest + 1, NULL, 10) : 0;
    return number < gltf->mesh_count && primitive < gltf->primitives[number].count
               ? gltf->primitives[number].items[primitive]
               : (JsonView){0};
}

JsonView gltf_attribute(const Gltf *gltf, const struct aiMesh *mesh, const char *name) {
    const JsonView attributes = json_view_member(gltf_primitive(gltf, mesh), "attributes");
    return json_view_pick(gltf->accessors, json_view_member(attributes, name));
}

long gltf_component_type(const Gltf *gltf, const struct aiMesh *mesh, const char *name) {
    const JsonView accessor = gltf_attribute(gltf, mesh, name);
    return accessor.start ? json_view_integer(json_view_member(accessor, "componentType"))
                          : GLTF_FLOAT;
}

bool gltf_lost_triangles(const Gltf *gltf, const struct aiMesh *mesh) {
    const JsonView indices =
        json_view_pick(gltf->accessors, json_view_member(gltf_primitive(gltf, mesh), "indices"));
    return mesh->mNumFaces < json_view_integer(json_view_member(indices, "count")) / 3;
}
