// Builds a model from hither-import's records. A bad file may have corrupted that program's
// memory, so nothing in them is taken on trust.
#include "formats/assimp/import.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/path.h"
#include "formats/assimp/process.h"
#include "formats/image/image_texture.h"
#include "formats/linked_files.h"
#include "platform/file.h"

// A mesh becomes a part for each kind of primitive that it has.
typedef struct {
    size_t first, count;
} PartRange;

typedef struct {
    ModelBuilder builder; // it holds one mesh at a time, in linear colours
    double crease;
    ImportProcess process;
    struct {
        const Texture **items; // NULL for one that is missing
        size_t count, capacity;
    } images;
    struct {
        PartRange *items;
        size_t count, capacity;
    } meshes;
    size_t vertex_count, primitive_count, dropped;
} Import;

bool import_is_known(const char *path) {
    static const char *const extensions[] = {".fbx", ".dae"};
    return path_match_extension(path, extensions, COUNT_OF(extensions));
}

static bool out_of_memory(const Import *import) {
    return report_out_of_memory(import->builder.report, import->builder.path);
}

// assimp may open a file more than once.
static bool take_file(Import *import, const char *path) {
    const size_t known = import->builder.files.count;
    uint32_t number = 0;
    if (!linked_list_file(&import->builder, path, &number)) {
        return out_of_memory(import);
    }
    import->process.file_bytes += number == known ? file_status(path).size : 0;
    return true;
}

static bool take_image_name(Import *import, const char *name) {
    ModelBuilder *builder = &import->builder;
    const char *path = NULL;
    const Texture *texture = NULL;
    return linked_find_image(builder, place_file(builder->path), word_from_text(name), &path) &&
           linked_texture(builder, path, NULL, &texture) &&
           model_builder_allocated(builder, ARRAY_PUSH(&import->images, texture));
}

static bool take_image(Import *import, ImportRecord record) {
    ModelBuilder *builder = &import->builder;
    Buffer name = {0};
    buffer_print(&name, "%s (embedded image %zu)", builder->path, import->images.count + 1);
    Texture *texture = NULL;
    const bool ok = model_builder_allocated(builder, !name.failed) &&
                    image_texture_copy_bytes(name.items, record.body, record.length, TEXELS_SRGB,
                                             &texture, builder->report);
    buffer_free(&name);
    return ok && (!texture || linked_keep_texture(builder, texture)) &&
           model_builder_allocated(builder, ARRAY_PUSH(&import->images, texture));
}

static bool check_counts(const Import *import) {
    return model_builder_check_counts(&import->builder, &(Place){.file = import->builder.path},
                                      import->vertex_count, import->primitive_count);
}

static float unit_range(float value) {
    return (float)clamp(value, 0, 1);
}

static Color safe_color(Color color) {
    return (Color){unit_range(color.r), unit_range(color.g), unit_range(color.b)};
}

static bool take_vertices(Import *import, const WireVertex *vertices, size_t count) {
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

static bool take_elements(Import *import, const uint32_t *at, size_t word_count) {
    for (const uint32_t *end = at + word_count; at < end;) {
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

static bool material_is_valid(const Import *import, const WireMaterial *wire) {
    return (wire->image == WIRE_NO_IMAGE || (size_t)wire->image < import->images.count) &&
           wire->shading <= SHADING_UNLIT && wire->filter <= FILTER_NEAREST &&
           wire->wrap_u <= WRAP_MIRROR && wire->wrap_v <= WRAP_MIRROR && wire->cull <= CULL_FRONT &&
           wire->alpha_mode <= ALPHA_IGNORE;
}

static Material material_from_wire(const Import *import, const WireMaterial *wire) {
    Material material = material_default();
    if (wire->is_given) {
        material.shading = (Shading)wire->shading;
        material.color = safe_color(wire->color);
        material.specular = safe_color(wire->specular);
        material.shininess = (float)clamp(wire->shininess, 1, 10000);
        material.maps[MAP_COLOR].texture =
            wire->image == WIRE_NO_IMAGE ? NULL : import->images.items[wire->image];
        material.maps[MAP_COLOR].filter = (Filter)wire->filter;
        material.maps[MAP_COLOR].wrap_u = (Wrap)wire->wrap_u;
        material.maps[MAP_COLOR].wrap_v = (Wrap)wire->wrap_v;
        material.cull = (Cull)wire->cull;
        material.alpha_mode = (AlphaMode)wire->alpha_mode;
        material.opacity = unit_range(wire->opacity);
        material.cutout = (float)clamp(wire->cutout, 0, 2);
    }
    return material;
}

static bool take_mesh(Import *import, const WireMaterial *wire) {
    if (!material_is_valid(import, wire)) {
        return import_process_refuse(&import->process);
    }
    Model *model = import->builder.model;
    BuiltMeshes built = {0};
    if (!ARRAY_RESERVE(&model->parts, COUNT_OF(built.meshes)) ||
        !builder_finish(&import->builder.mesh, import->crease, &built)) {
        return out_of_memory(import);
    }
    import->dropped += built.dropped;
    const size_t first = model->parts.count;
    for (size_t i = 0; i < COUNT_OF(built.meshes); i++) {
        if (built.meshes[i].primitive_count == 0) {
            mesh_free(&built.meshes[i]);
            continue;
        }
        ModelPart part = {built.meshes[i], material_from_wire(import, wire), wire->is_given != 0};
        part.material.maps[MAP_COLOR].texture =
            part.mesh.uvs ? part.material.maps[MAP_COLOR].texture : NULL;
        model->parts.items[model->parts.count++] = part;
    }
    return ARRAY_PUSH(&import->meshes, (PartRange){first, model->parts.count - first}) ||
           out_of_memory(import);
}

static bool take_instance(Import *import, const WireInstance *wire) {
    if (wire->mesh >= import->meshes.count) {
        return import_process_refuse(&import->process);
    }
    if (!mat4_is_finite(&wire->mesh_to_model)) {
        report_warning(import->builder.report, place_file(import->builder.path),
                       "a node with a NaN or infinite transform is left out");
        return true;
    }
    const PartRange range = import->meshes.items[wire->mesh];
    for (size_t part = range.first; part < range.first + range.count; part++) {
        if (import->builder.model->instances.count >= LIMIT_OBJECTS) {
            return report_error(import->builder.report, place_file(import->builder.path),
                                "more than the limit of %d objects", LIMIT_OBJECTS);
        }
        if (!ARRAY_PUSH(&import->builder.model->instances,
                        (ModelInstance){part, wire->mesh_to_model})) {
            return out_of_memory(import);
        }
    }
    return true;
}

static bool take_end(Import *import, const uint32_t *up) {
    if (*up > UP_Z) {
        return import_process_refuse(&import->process);
    }
    import->builder.model->up = (UpAxis)*up;
    model_builder_warn_of_dropped(&import->builder, import->dropped);
    return true;
}

static bool length_fits(ImportRecord record) {
    switch (record.kind) {
    case WIRE_VERTICES:
        return record.length % sizeof(WireVertex) == 0;
    case WIRE_ELEMENTS:
        return record.length % sizeof(uint32_t) == 0;
    case WIRE_MESH:
        return record.length == sizeof(WireMaterial);
    case WIRE_INSTANCE:
        return record.length == sizeof(WireInstance);
    case WIRE_END:
        return record.length == sizeof(uint32_t);
    default:
        return record.kind < WIRE_END;
    }
}

static bool take_record(Import *import, ImportRecord record) {
    if (!length_fits(record)) {
        return import_process_refuse(&import->process);
    }
    switch (record.kind) {
    case WIRE_FILE:
        return take_file(import, record.body);
    case WIRE_WARNING:
        report_warning(import->builder.report, place_file(import->builder.path), "%s",
                       (const char *)record.body);
        return true;
    case WIRE_ERROR:
        return report_error(import->builder.report, place_file(import->builder.path), "%s",
                            (const char *)record.body);
    case WIRE_IMAGE_NAME:
        return take_image_name(import, record.body);
    case WIRE_IMAGE:
        return take_image(import, record);
    case WIRE_VERTICES:
        return take_vertices(import, record.body, record.length / sizeof(WireVertex));
    case WIRE_ELEMENTS:
        return take_elements(import, record.body, record.length / sizeof(uint32_t));
    case WIRE_MESH:
        return take_mesh(import, record.body);
    case WIRE_INSTANCE:
        return take_instance(import, record.body);
    default:
        return take_end(import, record.body);
    }
}

bool import_read(const char *path, double crease, Model *model, Report *report) {
    Import import = {.builder = {.path = path, .report = report, .model = model}, .crease = crease};
    bool ok = import_process_start(&import.process, "assimp", path, report);
    for (ImportRecord record = {0}; ok && record.kind != WIRE_END;) {
        ok = import_process_next(&import.process, &record) && take_record(&import, record);
    }
    import_process_stop(&import.process);
    model_builder_close(&import.builder);
    free(import.images.items);
    free(import.meshes.items);
    return ok;
}
