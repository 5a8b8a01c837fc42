// Adds lines that have been read ahead. One thread does this for the whole file, so the commonest
// kinds are taken in bulk.
#include "formats/obj/geometry.h"

static uint32_t list_length(const ObjGeometry *geometry, ObjList list) {
    return (uint32_t)(list == OBJ_POSITION ? geometry->position_count
                      : list == OBJ_UV     ? geometry->uvs.count
                                           : geometry->normals.count);
}

// Counted from 0. One that is out of range comes out too large.
static inline uint32_t resolve(int32_t index, uint32_t length) {
    return (uint32_t)index + (index < 0 ? length : UINT32_MAX);
}

static uint32_t corner_width(ObjShape shape) {
    return 1U + shape.has_uvs + shape.has_normals;
}

static bool column_fits(const ObjGeometry *geometry, const ObjRun *run, uint32_t column,
                        ObjList list) {
    const uint32_t length = list_length(geometry, list);
    const size_t step = corner_width(run->shape);
    uint32_t most = 0;
    for (size_t at = column; at < run->line_count * run->shape.width; at += step) {
        const uint32_t number = resolve(run->indices[at], length);
        most = number > most ? number : most;
    }
    return most < length || geometry->is_absent[list];
}

bool obj_run_fits(const ObjGeometry *geometry, const ObjRun *run) {
    const ObjShape shape = run->shape;
    if (shape.corners == 0) {
        return list_length(geometry, shape.list) + run->line_count <= LIMIT_MESH_VERTICES;
    }
    return column_fits(geometry, run, 0, OBJ_POSITION) &&
           (!shape.has_uvs || column_fits(geometry, run, 1, OBJ_UV)) &&
           (!shape.has_normals || column_fits(geometry, run, corner_width(shape) - 1, OBJ_NORMAL));
}

static bool add_positions(ObjGeometry *geometry, const ObjRun *run) {
    ModelBuilder *builder = geometry->builder;
    if (run->shape.width == 3 && geometry->positions.count == 0) {
        geometry->position_count += run->line_count;
        return model_builder_allocated(
            builder, builder_add_positions(&builder->mesh, run->numbers, run->line_count));
    }
    bool done = true;
    for (size_t line = 0; done && line < run->line_count; line++) {
        const double *v = run->numbers + line * run->shape.width;
        BuilderVertex vertex = {.position = {v[0], v[1], v[2]}, .has_color = run->shape.width == 6};
        if (vertex.has_color) {
            vertex.color = (ColorAlpha){(float)v[3], (float)v[4], (float)v[5], 1};
        }
        done = obj_add_position(geometry, &vertex);
    }
    return done;
}

static bool add_uvs(ObjGeometry *geometry, const ObjRun *run) {
    const bool done = LARGE_RESERVE(&geometry->uvs, run->line_count);
    for (size_t line = 0; done && line < run->line_count; line++) {
        const double *v = run->numbers + line * run->shape.width;
        geometry->uvs.items[geometry->uvs.count++] = (Uv){(float)v[0], (float)v[1]};
    }
    return done;
}

static bool add_normals(ObjGeometry *geometry, const ObjRun *run) {
    const bool done = LARGE_RESERVE(&geometry->normals, run->line_count);
    for (size_t line = 0; done && line < run->line_count; line++) {
        const double *v = run->numbers + line * run->shape.width;
        geometry->normals.items[geometry->normals.count++] =
            float3_from_vec3((Vec3){v[0], v[1], v[2]});
    }
    return done;
}

// While each position is its own vertex, and all of them can be drawn.
static bool add_plain_triangles(ObjGeometry *geometry, const ObjRun *run) {
    IndexList *indices = &geometry->builder->mesh.indices[PRIMITIVE_TRIANGLES];
    const uint32_t length = list_length(geometry, OBJ_POSITION);
    const size_t count = run->line_count * 3;
    if (!LARGE_RESERVE(indices, count)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        indices->items[indices->count + i] = resolve(run->indices[i], length);
    }
    indices->count += count;
    geometry->element_count += run->line_count;
    return true;
}

// Counted from 1, and 0 if the file has no such list.
static uint32_t corner_index(const ObjGeometry *geometry, ObjList list, int32_t index) {
    return geometry->is_absent[list] ? 0 : resolve(index, list_length(geometry, list)) + 1;
}

static bool add_faces(ObjGeometry *geometry, const ObjRun *run) {
    const ObjShape shape = run->shape;
    MeshBuilder *mesh = &geometry->builder->mesh;
    if (shape.width == 3 && geometry->positions.count == 0 && !mesh->has_bad_vertex) {
        return add_plain_triangles(geometry, run);
    }
    const int32_t *index = run->indices;
    bool done = true;
    for (size_t line = 0; done && line < run->line_count; line++, geometry->element_count++) {
        geometry->corners.count = 0;
        for (uint32_t corner = 0; done && corner < shape.corners; corner++) {
            const uint32_t position = corner_index(geometry, OBJ_POSITION, *index++);
            const uint32_t uv = shape.has_uvs ? corner_index(geometry, OBJ_UV, *index++) : 0;
            const uint32_t normal =
                shape.has_normals ? corner_index(geometry, OBJ_NORMAL, *index++) : 0;
            done = obj_add_corner(geometry, position, uv, normal);
        }
        done = done && builder_add_face(mesh, geometry->corners.items, shape.corners);
    }
    return done;
}

bool obj_add_run(ObjGeometry *geometry, const ObjRun *run) {
    if (run->shape.corners == 0 && run->shape.list == OBJ_POSITION) {
        return add_positions(geometry, run);
    }
    const bool done = run->shape.corners > 0      ? add_faces(geometry, run)
                      : run->shape.list == OBJ_UV ? add_uvs(geometry, run)
                                                  : add_normals(geometry, run);
    return model_builder_allocated(geometry->builder, done) &&
           model_builder_check_limits(geometry->builder);
}
