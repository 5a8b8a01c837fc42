// The second half of builder.h: from what a builder has collected to its three meshes.
#include <float.h>
#include <stdlib.h>

#include "base/array.h"
#include "mesh/builder.h"
#include "mesh/face.h"
#include "mesh/normals.h"
#include "mesh/origin.h"
#include "mesh/vertices.h"

static Vec3 choose_origin(const MeshBuilder *builder) {
    Box box = box_empty();
    for (size_t i = 0; i < COUNT_OF(builder->indices); i++) {
        const IndexList *list = &builder->indices[i];
        for (size_t at = 0; at < list->count; at += list->count / ORIGIN_SAMPLES + 1) {
            box = box_including(box, builder->positions[list->items[at]]);
        }
    }
    return origin_choose(box);
}

// No primitive uses a vertex that does not fit, but it keeps its number.
static void store_narrow(float *place, double value) {
    const float narrow = fabs(value) < FLT_MAX ? (float)value : 0;
    memcpy(place, &narrow, sizeof narrow);
}

// The floats take the place of the doubles, which saves touching a new array.
static Float3 *narrow_positions(Vec3 *positions, size_t count, Vec3 origin) {
    Float3 *narrowed = (Float3 *)positions;
    for (size_t i = 0; i < count; i++) {
        const Vec3 position = vec3_sub(positions[i], origin);
        store_narrow(&narrowed[i].x, position.x);
        store_narrow(&narrowed[i].y, position.y);
        store_narrow(&narrowed[i].z, position.z);
    }
    return narrowed;
}

// Moves the vertices into a mesh without primitives.
static bool take_vertices(MeshBuilder *builder, Mesh *pool) {
    const Vec3 origin = choose_origin(builder);
    *pool = (Mesh){.origin = origin,
                   .vertex_count = (uint32_t)builder->vertex_count,
                   .positions = narrow_positions(builder->positions, builder->vertex_count, origin),
                   .normals = builder->normals,
                   .uvs = builder->uvs,
                   .colors = builder->colors};
    for (size_t i = 0; pool->normals && i < builder->vertex_count; i++) {
        const Vec3 normal = vec3_from_float3(pool->normals[i]);
        const double length = vec3_length(normal);
        pool->normals[i] = float3_from_vec3(vec3_scale(normal, length > 0 ? 1 / length : 0));
    }
    builder->positions = NULL;
    builder->normals = NULL;
    builder->uvs = NULL;
    builder->colors = NULL;
    return vertices_resize(pool, pool->vertex_count) &&
           (!builder->deformer || vertices_number_sources(pool, builder->deformer));
}

static bool copy_vertices(const Mesh *pool, Mesh *mesh) {
    if (!vertices_allocate(mesh, pool, pool->vertex_count)) {
        return false;
    }
    for (uint32_t vertex = 0; vertex < pool->vertex_count; vertex++) {
        vertices_append(mesh, pool, vertex);
    }
    return true;
}

// The first mesh with primitives gets the vertices themselves, and any other a copy.
static bool take_meshes(MeshBuilder *builder, BuiltMeshes *built) {
    const Mesh *pool = NULL;
    for (Primitive primitive = 0; primitive < COUNT_OF(built->meshes); primitive++) {
        Mesh *mesh = &built->meshes[primitive];
        if (builder->indices[primitive].count > 0) {
            if (!(pool ? copy_vertices(pool, mesh) : take_vertices(builder, mesh))) {
                return false;
            }
            pool = mesh;
            mesh->primitive_count = (uint32_t)builder_count(builder, primitive);
            mesh->indices = builder->indices[primitive].items;
            builder->indices[primitive] = (IndexList){0};
        }
        mesh->primitive = primitive;
    }
    return true;
}

static bool take_diagonals(MeshBuilder *builder, Mesh *surface) {
    const size_t marked = builder->diagonals.count;
    if (marked == 0) {
        return true;
    }
    if (!ARRAY_RESERVE(&builder->diagonals, surface->primitive_count - marked)) {
        return false;
    }
    surface->diagonals = builder->diagonals.items;
    builder->diagonals.items = NULL;
    memset(surface->diagonals + marked, 0, surface->primitive_count - marked);
    return true;
}

// Lines and points have no faces to get normals from, so they are lit only if none is missing.
static void drop_partial_normals(Mesh *mesh) {
    for (uint32_t vertex = 0; mesh->normals && vertex < mesh->vertex_count; vertex++) {
        if (normal_is_missing(mesh->normals[vertex])) {
            free(mesh->normals);
            mesh->normals = NULL;
        }
    }
}

static bool give_up(BuiltMeshes *built) {
    for (size_t i = 0; i < COUNT_OF(built->meshes); i++) {
        mesh_free(&built->meshes[i]);
    }
    return false;
}

bool builder_assemble(MeshBuilder *builder, double crease, BuiltMeshes *built) {
    *built = (BuiltMeshes){.dropped = builder->dropped};
    Mesh *surface = &built->meshes[PRIMITIVE_TRIANGLES];
    Pool *threads = builder->threads;
    hash_table_free(&builder->shared);
    const bool taken = take_meshes(builder, built) && take_diagonals(builder, surface);
    builder_free(builder);
    if (!taken || !normals_complete(surface, crease, threads)) {
        return give_up(built);
    }
    drop_partial_normals(&built->meshes[PRIMITIVE_LINES]);
    drop_partial_normals(&built->meshes[PRIMITIVE_POINTS]);
    return true;
}

bool builder_finish(MeshBuilder *builder, double crease, BuiltMeshes *built) {
    Pool *threads = builder->threads;
    if (!builder_assemble(builder, crease, built)) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(built->meshes); i++) {
        if (built->meshes[i].primitive_count > 0 && !mesh_finish_on(&built->meshes[i], threads)) {
            return give_up(built);
        }
    }
    return true;
}
