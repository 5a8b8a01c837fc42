#include "formats/assimp/import.h"

#include <stdlib.h>

#include "formats/assimp/format.h"
#include "formats/assimp/take_material.h"
#include "formats/assimp/take_rig.h"
#include "formats/linked_files.h"
#include "platform/file.h"

bool import_is_known(const char *path) {
    return import_format(path) != FORMAT_NONE;
}

static bool out_of_memory(const Import *import) {
    return import_allocated(import, false);
}

// assimp may open a file more than once.
static bool take_file(Import *import, ImportRecord record) {
    const char *path = record.body;
    const size_t known = import->builder.files.count;
    uint32_t number = 0;
    if (!linked_list_file(&import->builder, path, &number)) {
        return out_of_memory(import);
    }
    import->process.file_bytes += number == known ? file_status(path).size : 0;
    return true;
}

static bool take_warning(Import *import, ImportRecord record) {
    report_warning(import->builder.report, place_file(import->builder.path), "%s",
                   (const char *)record.body);
    return true;
}

static bool take_error(Import *import, ImportRecord record) {
    return report_error(import->builder.report, place_file(import->builder.path), "%s",
                        (const char *)record.body);
}

static bool check_counts(const Import *import) {
    return model_builder_check_counts(&import->builder, &(Place){.file = import->builder.path},
                                      import->vertex_count, import->primitive_count);
}

static float unit_range(float value) {
    return (float)clamp(value, 0, 1);
}

static bool take_vertices(Import *import, ImportRecord record) {
    const WireVertex *vertices = record.body;
    const size_t count = record.length / sizeof *vertices;
    import->vertex_count += count;
    if (!check_counts(import)) {
        return false;
    }
    for (const WireVertex *wire = vertices; wire < vertices + count; wire++) {
        const ColorAlpha color = wire->color;
        const BuilderVertex vertex = {
            .position = vec3_from_float3(wire->position),
            .normal = wire->normal,
            .has_uv = wire->has_uv != 0,
            .has_color = wire->has_color != 0,
            .uv = wire->uv,
            .color = {unit_range(color.r), unit_range(color.g), unit_range(color.b),
                      unit_range(color.a)},
        };
        if (!builder_add_vertex(&import->builder.mesh, &vertex)) {
            return out_of_memory(import);
        }
    }
    return true;
}

static bool take_elements(Import *import, ImportRecord record) {
    for (const uint32_t *at = record.body, *end = at + record.length / sizeof *at; at < end;) {
        const size_t count = *at++;
        if (count > (size_t)(end - at)) {
            return import_process_refuse(&import->process);
        }
        for (size_t i = 0; i < count; i++) {
            if (at[i] >= import->builder.mesh.vertex_count) {
                return import_process_refuse(&import->process);
            }
        }
        import->primitive_count += count > 2 ? count - 2 : 1;
        if (!builder_add_element(&import->builder.mesh, primitive_with_corners(count), at, count)) {
            return out_of_memory(import);
        }
        at += count;
    }
    return check_counts(import);
}

// The meshes move into the model, or are freed.
static bool add_parts(Import *import, const WireMaterial *wire, BuiltMeshes *built) {
    Model *model = import->builder.model;
    bool done = true;
    for (Mesh *mesh = built->meshes; mesh < built->meshes + COUNT_OF(built->meshes); mesh++) {
        ModelPart part = {.mesh = *mesh, .has_material = wire->is_given != 0};
        const bool is_wanted = done && mesh->primitive_count > 0;
        if (is_wanted) {
            done = import_make_material(import, wire, mesh, &part.material) &&
                   import_allocated(import, ARRAY_PUSH(&model->parts, part));
        }
        if (!is_wanted || !done) {
            mesh_free(mesh);
        }
    }
    return done;
}

static bool take_mesh(Import *import, ImportRecord record) {
    ReceivedMesh mesh = import->mesh;
    MeshBuilder *builder = &import->builder.mesh;
    const bool has_influences = mesh.deformer && mesh.deformer->set_count > 0;
    if (!import_require(import,
                        (!mesh.deformer || mesh.deformer->vertex_count == builder->vertex_count) &&
                            has_influences == (mesh.skin != NO_INDEX))) {
        return false;
    }
    if (mesh.deformer) {
        deformer_normalize_weights(mesh.deformer);
    }
    builder->deformer = mesh.deformer;
    import->mesh = (ReceivedMesh){.skin = NO_INDEX};
    mesh.first_part = import->builder.model->parts.count;
    BuiltMeshes built = {0};
    if (!import_allocated(import, builder_finish(builder, import->crease, &built)) ||
        !add_parts(import, record.body, &built)) {
        return false;
    }
    import->dropped += built.dropped;
    mesh.part_count = import->builder.model->parts.count - mesh.first_part;
    return import_allocated(import, ARRAY_PUSH(&import->meshes, mesh));
}

static bool take_instance(Import *import, ImportRecord record) {
    const WireInstance *wire = record.body;
    Model *model = import->builder.model;
    if (!import_require(import,
                        wire->mesh < import->meshes.count && wire->node < model->rig.nodes.count)) {
        return false;
    }
    const ReceivedMesh mesh = import->meshes.items[wire->mesh];
    const size_t weights =
        (size_t)wire->first_weight + (mesh.deformer ? mesh.deformer->target_count : 0);
    const Mat4 to_model =
        mesh.skin == NO_INDEX ? import->node_to_model.items[wire->node] : mat4_identity();
    if (!mat4_is_finite(&to_model)) {
        report_warning(import->builder.report, place_file(import->builder.path),
                       "a node with a NaN or infinite transform is left out");
        return true;
    }
    for (size_t part = mesh.first_part; part < mesh.first_part + mesh.part_count; part++) {
        if (model->instances.count >= LIMIT_OBJECTS) {
            return report_error(import->builder.report, place_file(import->builder.path),
                                "more than the limit of %d objects", LIMIT_OBJECTS);
        }
        const Attachment attachment = {model->instances.count, wire->node, mat4_identity(),
                                       mesh.skin, wire->first_weight};
        if (!ARRAY_PUSH(&model->instances,
                        (ModelInstance){.part = part, .part_to_model = to_model}) ||
            !ARRAY_PUSH(&model->rig.attachments, attachment)) {
            return out_of_memory(import);
        }
        import->vertex_count +=
            mesh.deformer ? mesh.deformer->vertex_count : 0; // each use bends its own copy
    }
    return import_require(import, weights <= model->rig.weights.count) && check_counts(import);
}

static bool take_end(Import *import, ImportRecord record) {
    const uint32_t *up = record.body;
    import->builder.model->up = *up == UP_Z ? UP_Z : UP_Y;
    model_builder_warn_of_dropped(&import->builder, import->dropped);
    return import_require(import, *up <= UP_Z);
}

static const struct {
    bool (*take)(Import *import, ImportRecord record);
    size_t item_size;
    bool is_list; // or else it has just one item
} RECORDS[] = {
    [WIRE_FILE] = {take_file, 1, true},
    [WIRE_WARNING] = {take_warning, 1, true},
    [WIRE_ERROR] = {take_error, 1, true},
    [WIRE_IMAGE_NAME] = {import_take_image_name, 1, true},
    [WIRE_IMAGE] = {import_take_image, 1, true},
    [WIRE_NODE] = {import_take_node, sizeof(WireNode), false},
    [WIRE_VERTICES] = {take_vertices, sizeof(WireVertex), true},
    [WIRE_ELEMENTS] = {take_elements, sizeof(uint32_t), true},
    [WIRE_SKIN] = {import_take_skin, sizeof(WireJoint), true},
    [WIRE_INFLUENCES] = {import_take_influences, sizeof(Influences), true},
    [WIRE_TARGET] = {import_take_target, sizeof(WireStep), true},
    [WIRE_MESH] = {take_mesh, sizeof(WireMaterial), false},
    [WIRE_WEIGHT] = {import_take_weight, sizeof(float), false},
    [WIRE_INSTANCE] = {take_instance, sizeof(WireInstance), false},
    [WIRE_ANIMATION] = {import_take_animation, 1, true},
    [WIRE_CHANNEL] = {import_take_channel, sizeof(WireChannel), false},
    [WIRE_KEYS] = {import_take_keys, sizeof(WireKey), true},
    [WIRE_CAMERA] = {import_take_camera, sizeof(WireCamera), false},
    [WIRE_LIGHT] = {import_take_light, sizeof(WireLight), false},
    [WIRE_END] = {take_end, sizeof(uint32_t), false},
};

static bool take_record(Import *import, ImportRecord record) {
    if (!import_require(import, record.kind < COUNT_OF(RECORDS))) {
        return false;
    }
    const size_t size = RECORDS[record.kind].item_size;
    return import_require(import, RECORDS[record.kind].is_list ? record.length % size == 0
                                                               : record.length == size) &&
           RECORDS[record.kind].take(import, record);
}

// Only what bends, or may be moved by an animation, stays tied to the rig.
static void detach_still_instances(Model *model) {
    Rig *rig = &model->rig;
    size_t kept = 0;
    for (size_t i = 0; i < rig->attachments.count; i++) {
        const size_t part = model->instances.items[rig->attachments.items[i].instance].part;
        if (rig->animations.count > 0 || model->parts.items[part].mesh.deformer) {
            rig->attachments.items[kept++] = rig->attachments.items[i];
        }
    }
    rig->attachments.count = kept;
}

bool import_read(const char *path, double crease, Model *model, Report *report) {
    Import import = {.builder = {.path = path, .report = report, .model = model},
                     .crease = crease,
                     .mesh.skin = NO_INDEX};
    bool ok = import_process_start(&import.process, "assimp", path, report);
    for (ImportRecord record = {0}; ok && record.kind != WIRE_END;) {
        ok = import_process_next(&import.process, &record) && take_record(&import, record);
    }
    detach_still_instances(model);
    import_process_stop(&import.process);
    model_builder_close(&import.builder);
    for (size_t i = 0; i < import.images.count; i++) {
        buffer_free(&import.images.items[i].bytes);
    }
    free(import.images.items);
    names_free(&import.texture_keys);
    free(import.textures.items);
    free(import.meshes.items);
    free(import.node_to_model.items);
    return ok;
}
