// Most sites lie inside a smooth patch, where the answer is the sum of all the faces around them.
// That takes two passes over the triangles. Only the rest go to crease.c, face by face.
#include "mesh/normals.h"

#include <stdlib.h>

#include "mesh/crease.h"
#include "mesh/face.h"
#include "mesh/weld.h"

typedef struct {
    uint32_t *sites; // by vertex
    Vec3 *means;     // by site
    bool *is_sharp;  // by site
} Smoothing;

static bool lacks_normals(const Mesh *mesh) {
    for (size_t corner = 0; corner < (size_t)mesh->primitive_count * 3; corner++) {
        if (!mesh->normals || normal_is_missing(mesh->normals[mesh->indices[corner]])) {
            return true;
        }
    }
    return false;
}

static uint32_t *find_sites(const Mesh *mesh, double crease) {
    const bool shares_vertices = mesh->vertex_count < (size_t)mesh->primitive_count * 2;
    if (face_crease_cosine(crease) >= -1 || mesh->uvs || !shares_vertices) {
        return weld_sites(mesh);
    }
    uint32_t *sites = malloc(mesh->vertex_count * sizeof *sites);
    for (uint32_t vertex = 0; sites && vertex < mesh->vertex_count; vertex++) {
        sites[vertex] = vertex;
    }
    return sites;
}

static void find_means(const Mesh *mesh, const Smoothing *smoothing) {
    for (size_t triangle = 0; triangle < mesh->primitive_count; triangle++) {
        const Vec3 normal = face_area_normal(mesh, triangle);
        for (size_t corner = triangle * 3; corner < triangle * 3 + 3; corner++) {
            Vec3 *sum = &smoothing->means[smoothing->sites[mesh->indices[corner]]];
            *sum = vec3_add(*sum, normal);
        }
    }
    for (uint32_t site = 0; site < mesh->vertex_count; site++) {
        const double length = vec3_length(smoothing->means[site]);
        smoothing->means[site] = vec3_scale(smoothing->means[site], length > 0 ? 1 / length : 0);
        smoothing->is_sharp[site] = length == 0 && smoothing->sites[site] == site;
    }
}

// Faces that are all within half the crease angle of their mean are within it of each other.
static void mark_sharp_sites(const Mesh *mesh, const Smoothing *smoothing, double crease) {
    const double least_cosine = cos(crease / 2);
    for (size_t triangle = 0; triangle < mesh->primitive_count; triangle++) {
        const Vec3 normal = face_area_normal(mesh, triangle);
        const double least_dot = least_cosine * vec3_length(normal);
        for (size_t corner = triangle * 3; corner < triangle * 3 + 3; corner++) {
            const uint32_t site = smoothing->sites[mesh->indices[corner]];
            smoothing->is_sharp[site] |= vec3_dot(normal, smoothing->means[site]) < least_dot;
        }
    }
}

static void fill_smooth_normals(Mesh *mesh, const Smoothing *smoothing) {
    for (uint32_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        const uint32_t site = smoothing->sites[vertex];
        if (!smoothing->is_sharp[site] && normal_is_missing(mesh->normals[vertex])) {
            mesh->normals[vertex] = float3_from_vec3(smoothing->means[site]);
        }
    }
}

static bool compute_normals(Mesh *mesh, double crease) {
    if (!mesh->normals) {
        mesh->normals = calloc(mesh->vertex_count, sizeof *mesh->normals);
    }
    Smoothing smoothing = {.sites = find_sites(mesh, crease)};
    smoothing.means = calloc(mesh->vertex_count, sizeof *smoothing.means);
    smoothing.is_sharp = malloc(mesh->vertex_count * sizeof *smoothing.is_sharp);
    bool done = mesh->normals && smoothing.sites && smoothing.means && smoothing.is_sharp;
    if (done) {
        find_means(mesh, &smoothing);
        if (face_crease_cosine(crease) >= -1) {
            mark_sharp_sites(mesh, &smoothing, crease);
        }
        fill_smooth_normals(mesh, &smoothing);
    }
    free(smoothing.means);
    free(smoothing.is_sharp);
    done = done && crease_fill_normals(mesh, smoothing.sites, crease);
    free(smoothing.sites);
    return done;
}

bool normals_complete(Mesh *mesh, double crease) {
    if (lacks_normals(mesh) && !compute_normals(mesh, crease)) {
        return false;
    }
    // What is left belongs to no face with an area, so any direction will do.
    for (uint32_t vertex = 0; mesh->normals && vertex < mesh->vertex_count; vertex++) {
        if (normal_is_missing(mesh->normals[vertex])) {
            mesh->normals[vertex] = (Float3){0, 0, 1};
        }
    }
    return true;
}
