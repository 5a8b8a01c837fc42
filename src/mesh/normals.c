// Most sites lie inside a smooth patch, where the answer is the sum of all the faces around them.
// That takes two quick passes over the triangles, in float. The rest go to crease.c, face by face.
#include "mesh/normals.h"

#include <stdlib.h>

#include "mesh/crease.h"
#include "mesh/face.h"
#include "mesh/weld.h"
#include "platform/pages.h"

static bool lacks_normals(const Mesh *mesh) {
    for (uint32_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        if (!mesh->normals || normal_is_missing(mesh->normals[vertex])) {
            return true;
        }
    }
    return false;
}

static uint32_t *find_sites(const Mesh *mesh, double crease) {
    const bool shares_vertices = mesh->vertex_count < (size_t)mesh->primitive_count * 2;
    if (face_crease_cosine(crease) >= -1 || mesh->uvs || !shares_vertices) {
        return weld_border_sites(mesh);
    }
    uint32_t *sites = pages_calloc(mesh->vertex_count, sizeof *sites);
    for (uint32_t vertex = 0; sites && vertex < mesh->vertex_count; vertex++) {
        sites[vertex] = vertex;
    }
    return sites;
}

static float float3_dot(Float3 a, Float3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Float3 quick_area_normal(const Float3 *positions, const uint32_t corners[3]) {
    const Float3 a = positions[corners[0]];
    const Float3 b = positions[corners[1]];
    const Float3 c = positions[corners[2]];
    const Float3 u = {b.x - a.x, b.y - a.y, b.z - a.z};
    const Float3 v = {c.x - a.x, c.y - a.y, c.z - a.z};
    return (Float3){u.y * v.z - u.z * v.y, u.z * v.x - u.x * v.z, u.x * v.y - u.y * v.x};
}

// A mean stays zero where a float cannot hold the areas, or the faces cancel.
static void find_means(const Mesh *mesh, const uint32_t *sites, Float3 *means) {
    for (size_t triangle = 0; triangle < mesh->primitive_count; triangle++) {
        const uint32_t *corners = &mesh->indices[triangle * 3];
        const Float3 normal = quick_area_normal(mesh->positions, corners);
        for (int corner = 0; corner < 3; corner++) {
            Float3 *sum = &means[sites[corners[corner]]];
            *sum = (Float3){sum->x + normal.x, sum->y + normal.y, sum->z + normal.z};
        }
    }
    for (uint32_t site = 0; site < mesh->vertex_count; site++) {
        const Float3 sum = means[site];
        const float square = float3_dot(sum, sum);
        const float scale = 1 / sqrtf(square);
        means[site] = square > 1e-30F && square < 1e30F
                          ? (Float3){sum.x * scale, sum.y * scale, sum.z * scale}
                          : (Float3){0, 0, 0};
    }
}

// Faces that are all within half the crease angle of their mean are within it of each other.
static void clear_doubtful_means(const Mesh *mesh, const uint32_t *sites, Float3 *means,
                                 double crease) {
    const float least_cosine = (float)cos(crease / 2);
    for (size_t triangle = 0; triangle < mesh->primitive_count; triangle++) {
        const uint32_t *corners = &mesh->indices[triangle * 3];
        const Float3 normal = quick_area_normal(mesh->positions, corners);
        const float least_dot = least_cosine * sqrtf(float3_dot(normal, normal));
        for (int corner = 0; corner < 3; corner++) {
            Float3 *mean = &means[sites[corners[corner]]];
            if (float3_dot(normal, *mean) < least_dot) {
                *mean = (Float3){0, 0, 0};
            }
        }
    }
}

// A mesh without normals takes over the array of means; a site's own entry never changes.
// Says whether every vertex now has a normal.
static bool take_means(Mesh *mesh, const uint32_t *sites, Float3 *means) {
    bool is_complete = true;
    mesh->normals = mesh->normals ? mesh->normals : means;
    for (uint32_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        if (normal_is_missing(mesh->normals[vertex])) {
            mesh->normals[vertex] = means[sites[vertex]];
            is_complete = is_complete && !normal_is_missing(mesh->normals[vertex]);
        }
    }
    if (mesh->normals != means) {
        free(means);
    }
    return is_complete;
}

bool normals_complete(Mesh *mesh, double crease) {
    if (!lacks_normals(mesh)) {
        return true;
    }
    uint32_t *sites = find_sites(mesh, crease);
    Float3 *means = sites ? pages_calloc(mesh->vertex_count, sizeof *means) : NULL;
    if (!means) {
        free(sites);
        return false;
    }
    find_means(mesh, sites, means);
    clear_doubtful_means(mesh, sites, means, fmin(crease, PI));
    const bool done = take_means(mesh, sites, means) || crease_fill_normals(mesh, sites, crease);
    free(sites);
    return done;
}
