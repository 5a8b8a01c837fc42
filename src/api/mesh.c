// The public mesh: the caller's vertex arrays, checked, and built into a model like a file's.
#include <stdlib.h>
#include <string.h>

#include "api/call.h"
#include "base/array.h"
#include "base/limits.h"
#include "mesh/builder.h"

enum { CREASE_DEGREES = 30 };

static size_t arrays_corner_count(const hither_mesh_arrays *arrays) {
    return arrays->indices ? arrays->index_count : arrays->vertex_count;
}

static bool arrays_check_counts(const hither_mesh_arrays *arrays, Report *report) {
    const Place place = place_file(arrays->name);
    if ((unsigned)arrays->primitive > HITHER_POINTS) {
        return report_error(report, place, "the primitive is not triangles, lines or points");
    }
    if (!arrays->indices && arrays->index_count > 0) {
        return report_error(report, place, "index_count is set, but 'indices' is NULL");
    }
    const size_t corners = primitive_corners((Primitive)arrays->primitive);
    const size_t count = arrays_corner_count(arrays);
    if (arrays->vertex_count > LIMIT_MESH_VERTICES || count / corners > LIMIT_MESH_PRIMITIVES) {
        return report_error(report, place, "past the limit of %d vertices or %d primitives",
                            LIMIT_MESH_VERTICES, LIMIT_MESH_PRIMITIVES);
    }
    return (count > 0 && count % corners == 0) ||
           report_error(report, place, "%s is %zu, but must be a positive multiple of %zu",
                        arrays->indices ? "index_count" : "vertex_count", count, corners);
}

static bool arrays_check_values(const hither_mesh_arrays *arrays, Report *report) {
    const struct {
        const char *name;
        const float *values;
        size_t each;
        bool is_fraction;
    } lists[] = {{"positions", arrays->positions, 3, false},
                 {"normals", arrays->normals, 3, false},
                 {"uvs", arrays->uvs, 2, false},
                 {"colors", arrays->colors, 4, true}};
    for (size_t list = 0; list < COUNT_OF(lists); list++) {
        const float *values = lists[list].values;
        for (size_t i = 0; values && i < lists[list].each * arrays->vertex_count; i++) {
            if (lists[list].is_fraction ? !(values[i] >= 0 && values[i] <= 1)
                                        : !isfinite(values[i])) {
                return report_error(report, place_file(arrays->name), "%s[%zu] is not %s",
                                    lists[list].name, i,
                                    lists[list].is_fraction ? "from 0 to 1" : "finite");
            }
        }
    }
    for (size_t i = 0; i < arrays->index_count; i++) {
        if (arrays->indices[i] >= arrays->vertex_count) {
            return report_error(report, place_file(arrays->name),
                                "indices[%zu] is %lu, but there are only %zu vertices", i,
                                (unsigned long)arrays->indices[i], arrays->vertex_count);
        }
    }
    return true;
}

static BuilderVertex arrays_vertex(const hither_mesh_arrays *arrays, size_t index) {
    const float *position = arrays->positions + 3 * index;
    BuilderVertex vertex = {.position = {position[0], position[1], position[2]},
                            .has_uv = arrays->uvs != NULL,
                            .has_color = arrays->colors != NULL};
    if (arrays->normals) {
        const float *normal = arrays->normals + 3 * index;
        vertex.normal = (Float3){normal[0], normal[1], normal[2]};
    }
    if (arrays->uvs) {
        vertex.uv = (Uv){arrays->uvs[2 * index], arrays->uvs[2 * index + 1]};
    }
    if (arrays->colors) {
        const float *srgb = arrays->colors + 4 * index;
        const Color color = color_from_srgb(srgb[0], srgb[1], srgb[2]);
        vertex.color = (ColorAlpha){color.r, color.g, color.b, srgb[3]};
    }
    return vertex;
}

static bool arrays_add_primitive(const hither_mesh_arrays *arrays, size_t first,
                                 MeshBuilder *builder) {
    const uint32_t in_order[] = {(uint32_t)first, (uint32_t)first + 1, (uint32_t)first + 2};
    const uint32_t *corners = arrays->indices ? arrays->indices + first : in_order;
    switch (arrays->primitive) {
    case HITHER_TRIANGLES:
        return builder_add_face(builder, corners, 3);
    case HITHER_LINES:
        return builder_add_polyline(builder, corners, 2);
    default:
        return builder_add_point(builder, corners[0]);
    }
}

// False when memory runs out.
static bool arrays_build(const hither_mesh_arrays *arrays, Model *model) {
    const Primitive primitive = (Primitive)arrays->primitive;
    MeshBuilder builder = {0};
    bool added = ARRAY_RESERVE(&model->parts, 1) &&
                 ARRAY_PUSH(&model->instances, (ModelInstance){0, mat4_identity()});
    for (size_t i = 0; added && i < arrays->vertex_count; i++) {
        const BuilderVertex vertex = arrays_vertex(arrays, i);
        added = builder_add_vertex(&builder, &vertex);
    }
    for (size_t i = 0; added && i < arrays_corner_count(arrays);
         i += primitive_corners(primitive)) {
        added = arrays_add_primitive(arrays, i, &builder);
    }
    BuiltMeshes built;
    added = added && builder_finish(&builder, radians(CREASE_DEGREES), &built);
    builder_free(&builder);
    if (added) {
        model->parts.items[model->parts.count++] =
            (ModelPart){.mesh = built.meshes[primitive], .material = material_default()};
    }
    return added;
}

static hither_mesh *mesh_create(const hither_mesh_arrays *given, Report *report) {
    hither_mesh_arrays arrays;
    if (!call_require(given, "arrays", report) ||
        !call_read_struct(&arrays, sizeof arrays, SIZE_THROUGH(hither_mesh_arrays, indices), given,
                          report) ||
        !call_require(arrays.name, "name", report) ||
        !call_require(arrays.positions, "positions", report) ||
        !arrays_check_counts(&arrays, report) || !arrays_check_values(&arrays, report)) {
        return NULL;
    }
    hither_mesh *mesh = calloc(1, sizeof *mesh);
    if (mesh) {
        mesh->name = strdup(arrays.name);
    }
    if (!mesh || !mesh->name || !arrays_build(&arrays, &mesh->model)) {
        hither_mesh_destroy(mesh);
        report_out_of_memory(report, arrays.name);
        return NULL;
    }
    return mesh;
}

hither_mesh *hither_mesh_create(const hither_mesh_arrays *arrays, hither_report *report) {
    Call call;
    hither_mesh *mesh = mesh_create(arrays, call_begin(&call, report));
    call_end(&call);
    return mesh;
}

void hither_mesh_destroy(hither_mesh *mesh) {
    if (mesh) {
        model_free(&mesh->model);
        free(mesh->name);
    }
    free(mesh);
}
