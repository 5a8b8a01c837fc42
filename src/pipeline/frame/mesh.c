#include "pipeline/frame/mesh.h"

#include <stdlib.h>

#include "pipeline/cull/clusters.h"

// Kernels read texture coordinates two at a time, even the last.
static bool uvs_pad(Uv **uvs, size_t count) {
    if (!*uvs) {
        return true;
    }
    Uv *moved = realloc(*uvs, (count + 1) * sizeof *moved);
    if (moved) {
        *uvs = moved;
        moved[count] = (Uv){0, 0};
    }
    return moved != NULL;
}

// Deforming reads these four floats at a time.
static bool vectors_pad(Float3 **vectors, size_t count) {
    Float3 *moved = *vectors ? realloc(*vectors, (count + 1) * sizeof *moved) : NULL;
    if (moved) {
        *vectors = moved;
        moved[count] = (Float3){0, 0, 0};
    }
    return moved || !*vectors;
}

bool mesh_finish(Mesh *mesh) {
    return mesh_finish_on(mesh, NULL);
}

bool mesh_finish_on(Mesh *mesh, Pool *pool) {
    if (mesh->deformer && !(vectors_pad(&mesh->positions, mesh->vertex_count) &&
                            vectors_pad(&mesh->normals, mesh->vertex_count))) {
        return false;
    }
    clusters_destroy(mesh->clusters);
    mesh->clusters = clusters_create(&(Geometry){mesh->positions, mesh->normals, mesh->indices,
                                                 mesh->vertex_count, mesh->primitive_count,
                                                 primitive_corners(mesh->primitive), pool});
    if (!mesh->clusters || !uvs_pad(&mesh->uvs, mesh->vertex_count) ||
        !uvs_pad(&mesh->second_uvs, mesh->vertex_count)) {
        return false;
    }
    const Box box = mesh->clusters->box;
    mesh->bounds = (Box){vec3_add(mesh->origin, box.min), vec3_add(mesh->origin, box.max)};
    mesh->has_alpha = false;
    for (uint32_t i = 0; mesh->colors && i < mesh->vertex_count; i++) {
        mesh->has_alpha = mesh->has_alpha || mesh->colors[i].a < 1;
    }
    return true;
}

void mesh_free(Mesh *mesh) {
    free(mesh->positions);
    free(mesh->normals);
    free(mesh->uvs);
    free(mesh->colors);
    free(mesh->second_uvs);
    free(mesh->tangents);
    free(mesh->sources);
    free(mesh->indices);
    free(mesh->diagonals);
    clusters_destroy(mesh->clusters);
    *mesh = (Mesh){0};
}
