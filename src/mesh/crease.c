#include "mesh/crease.h"

#include <stdlib.h>

#include "base/array.h"
#include "mesh/face.h"
#include "mesh/vertices.h"
#include "platform/pages.h"

// Comparing every face at a site with every other is too slow at the tip of a finely divided cone.
// Past this many, faces that point nearly the same way are compared as one bundle.
enum { MOST_BUNDLES = 64 };

// One corner of one triangle.
typedef struct {
    uint32_t corner; // its place in the mesh's indices
    uint32_t vertex;
    bool wants_normal;
    Vec3 area_normal, direction;
} Wedge;

typedef struct {
    Vec3 area_normal, direction;
} Bundle;

// The faces around one site.
typedef struct {
    struct {
        Wedge *items;
        size_t count, capacity;
    } wedges;
    Bundle bundles[MOST_BUNDLES];
    size_t bundle_count;
} Fan;

// For each site that lacks a normal, its corners as a linked list. Links count corners from 1.
typedef struct {
    uint32_t *first; // by site
    uint32_t *next;  // by corner
} CornerLists;

#define END_OF_LIST UINT32_MAX

// Starts an empty list at each site that needs one.
static void lists_start(const CornerLists *lists, const Mesh *mesh, const uint32_t *sites) {
    for (uint32_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        if (normal_is_missing(mesh->normals[vertex])) {
            lists->first[sites[vertex]] = END_OF_LIST;
        }
    }
}

static void lists_link(const CornerLists *lists, const Mesh *mesh, const uint32_t *sites) {
    for (uint32_t link = mesh->primitive_count * 3; link > 0; link--) {
        uint32_t *first = &lists->first[sites[mesh->indices[link - 1]]];
        if (*first) {
            lists->next[link - 1] = *first;
            *first = link;
        }
    }
}

static bool fan_gather(Fan *fan, const Mesh *mesh, const CornerLists *lists, uint32_t site) {
    fan->wedges.count = 0;
    for (uint32_t link = lists->first[site]; link != END_OF_LIST; link = lists->next[link - 1]) {
        const uint32_t corner = link - 1;
        const uint32_t vertex = mesh->indices[corner];
        const Vec3 normal = face_area_normal(mesh, corner / 3);
        const double length = vec3_length(normal);
        if (length > 0 &&
            !ARRAY_PUSH(&fan->wedges,
                        (Wedge){corner, vertex, normal_is_missing(mesh->normals[vertex]), normal,
                                vec3_scale(normal, 1 / length)})) {
            return false;
        }
    }
    return true;
}

// Puts each face in the first bundle that is near enough. False if that takes too many bundles.
static bool fan_try_bundles(Fan *fan, double least_cosine) {
    fan->bundle_count = 0;
    for (size_t i = 0; i < fan->wedges.count; i++) {
        const Wedge *wedge = &fan->wedges.items[i];
        size_t found = 0;
        while (found < fan->bundle_count &&
               vec3_dot(fan->bundles[found].direction, wedge->direction) < least_cosine) {
            found++;
        }
        if (found == MOST_BUNDLES) {
            return false;
        }
        Bundle *bundle = &fan->bundles[found];
        if (found == fan->bundle_count) {
            *bundle = (Bundle){.direction = wedge->direction};
            fan->bundle_count++;
        }
        bundle->area_normal = vec3_add(bundle->area_normal, wedge->area_normal);
    }
    return true;
}

static void fan_bundle(Fan *fan) {
    if (fan->wedges.count > MOST_BUNDLES) {
        double spread = 1e-4;
        while (!fan_try_bundles(fan, cos(spread))) {
            spread *= 1.5;
        }
        for (size_t i = 0; i < fan->bundle_count; i++) {
            fan->bundles[i].direction = vec3_unit(fan->bundles[i].area_normal);
        }
        return;
    }
    fan->bundle_count = fan->wedges.count;
    for (size_t i = 0; i < fan->wedges.count; i++) {
        const Wedge *wedge = &fan->wedges.items[i];
        fan->bundles[i] = (Bundle){wedge->area_normal, wedge->direction};
    }
}

// Faces that are doubled back to back add up to next to nothing.
static bool fan_is_doubled(const Fan *fan) {
    Vec3 sum = {0, 0, 0};
    double area = 0;
    for (size_t i = 0; i < fan->bundle_count; i++) {
        sum = vec3_add(sum, fan->bundles[i].area_normal);
        area += vec3_length(fan->bundles[i].area_normal);
    }
    for (size_t i = 1; vec3_length(sum) < 0.5 * area && i < fan->bundle_count; i++) {
        if (vec3_dot(fan->bundles[0].direction, fan->bundles[i].direction) < -0.9) {
            return true;
        }
    }
    return false;
}

static Float3 fan_normal(const Fan *fan, const Wedge *wedge, double least_cosine) {
    Vec3 sum = {0, 0, 0};
    for (size_t i = 0; i < fan->bundle_count; i++) {
        if (vec3_dot(fan->bundles[i].direction, wedge->direction) >= least_cosine) {
            sum = vec3_add(sum, fan->bundles[i].area_normal);
        }
    }
    const double length = vec3_length(sum);
    return float3_from_vec3(length > 0 ? vec3_scale(sum, 1 / length) : wedge->direction);
}

// Looks among the wedges just before this one for a form of its vertex that has this normal.
static bool fan_find_vertex(const Fan *fan, const Mesh *mesh, size_t wedge, Float3 normal,
                            uint32_t *vertex) {
    for (size_t back = 1; back <= wedge && back <= MOST_BUNDLES; back++) {
        const Wedge *earlier = &fan->wedges.items[wedge - back];
        const uint32_t candidate = mesh->indices[earlier->corner];
        if (earlier->vertex == fan->wedges.items[wedge].vertex &&
            float3_equal(mesh->normals[candidate], normal)) {
            *vertex = candidate;
            return true;
        }
    }
    return false;
}

// The mesh has room for a new vertex at every wedge.
static void fan_assign(const Fan *fan, Mesh *mesh, double least_cosine) {
    for (size_t i = 0; i < fan->wedges.count; i++) {
        const Wedge *wedge = &fan->wedges.items[i];
        if (!wedge->wants_normal) {
            continue;
        }
        const Float3 normal = fan_normal(fan, wedge, least_cosine);
        uint32_t vertex = wedge->vertex;
        if (!normal_is_missing(mesh->normals[vertex]) &&
            !fan_find_vertex(fan, mesh, i, normal, &vertex)) {
            vertex = vertices_append(mesh, mesh, vertex);
        }
        mesh->normals[vertex] = normal;
        mesh->indices[wedge->corner] = vertex;
    }
}

static bool fill_fans(Mesh *mesh, const CornerLists *lists, double least_cosine) {
    const uint32_t site_count = mesh->vertex_count;
    size_t capacity = site_count;
    Fan fan = {0};
    bool done = true;
    for (uint32_t site = 0; done && site < site_count; site++) {
        if (!lists->first[site]) {
            continue;
        }
        done = fan_gather(&fan, mesh, lists, site);
        if (done && mesh->vertex_count + fan.wedges.count > capacity) {
            capacity += capacity / 2 + fan.wedges.count;
            done = vertices_resize(mesh, capacity);
        }
        if (done) {
            fan_bundle(&fan);
            const bool keeps_sides_apart = least_cosine < 0 && fan_is_doubled(&fan);
            fan_assign(&fan, mesh, keeps_sides_apart ? 0.01 : least_cosine);
        }
    }
    free(fan.wedges.items);
    return done;
}

// What is left belongs to no face with an area, so any direction will do.
static void fill_strays(Mesh *mesh) {
    for (uint32_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        if (normal_is_missing(mesh->normals[vertex])) {
            mesh->normals[vertex] = (Float3){0, 0, 1};
        }
    }
}

bool crease_fill_normals(Mesh *mesh, const uint32_t *sites, double crease) {
    const CornerLists lists = {
        .first = pages_calloc(mesh->vertex_count, sizeof *lists.first),
        .next = pages_realloc(NULL, (size_t)mesh->primitive_count * 3 * sizeof *lists.next)};
    bool done = lists.first && lists.next;
    if (done) {
        lists_start(&lists, mesh, sites);
        lists_link(&lists, mesh, sites);
        done = fill_fans(mesh, &lists, face_crease_cosine(crease));
        fill_strays(mesh);
    }
    free(lists.first);
    free(lists.next);
    return done;
}
