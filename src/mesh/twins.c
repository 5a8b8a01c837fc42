// A triangle has a twin if, at each of its corners, a face that looks the other way covers it.
#include "mesh/twins.h"

#include <stdlib.h>

#include "base/array.h"
#include "base/hash_table.h"
#include "mesh/face.h"

// The halves of a bent quad, cut along one diagonal, are not quite opposite to those of the other.
#define OPPOSITE_COSINE (-0.5)
#define NO_SITE UINT32_MAX

// At the tip of a cone, trying each face against every other would take too long.
enum { MOST_NEIGHBOURS = 128, FILTER_BITS = 1 << 18 };

typedef struct {
    uint32_t surface, corner; // a place in its indices
} TwinCorner;

// A position where a triangle is tried, and the run of all the corners there.
typedef struct {
    uint32_t surface, vertex;
    size_t first, count;
} TwinSite;

typedef struct {
    TwinSurface *surfaces;
    size_t surface_count;
    HashTable table;
    struct {
        TwinSite *items;
        size_t count, capacity;
    } sites;
    uint32_t **site_of; // by surface, then by vertex
    TwinCorner *corners;
    uint8_t filter[FILTER_BITS / 8]; // a bit for each site's hash, which most vertices then miss
} TwinSearch;

static inline uint32_t site_hash(const TwinSurface *surface, uint32_t vertex) {
    const Vec3 position = mesh_object_position(surface->mesh, vertex);
    const double mixed = position.x + 1.7320508075688772 * position.y + PI * position.z;
    return hash_finish(hash_mix_number(surface->space, mixed) ^
                       hash_mix_number(hash_mix_number(0, position.x), position.y));
}

static HashSlot *find_slot(const TwinSearch *search, const TwinSurface *surface, uint32_t vertex,
                           uint32_t hash) {
    const Vec3 position = mesh_object_position(surface->mesh, vertex);
    HashSlot *slot = hash_table_first(&search->table, hash);
    for (; slot->hash; slot = hash_table_next(&search->table, slot)) {
        const TwinSite *site = &search->sites.items[slot->item];
        const TwinSurface *other = &search->surfaces[site->surface];
        const Vec3 there = mesh_object_position(other->mesh, site->vertex);
        if (other->space == surface->space && there.x == position.x && there.y == position.y &&
            there.z == position.z) {
            break;
        }
    }
    return slot;
}

static bool add_sites(TwinSearch *search, uint32_t number) {
    const TwinSurface *surface = &search->surfaces[number];
    for (uint32_t at = 0; at < surface->mesh->primitive_count; at += surface->stride) {
        if (!hash_table_reserve(&search->table, 3) || !ARRAY_RESERVE(&search->sites, 3)) {
            return false;
        }
        for (uint32_t corner = 0; corner < 3; corner++) {
            const uint32_t vertex = mesh_corner(surface->mesh, at, corner);
            const uint32_t hash = site_hash(surface, vertex);
            HashSlot *slot = find_slot(search, surface, vertex, hash);
            if (!slot->hash) {
                hash_table_fill(&search->table, slot, hash, (uint32_t)search->sites.count);
                search->sites.items[search->sites.count++] = (TwinSite){number, vertex, 0, 0};
                search->filter[hash % FILTER_BITS / 8] |= (uint8_t)(1U << hash % 8);
            }
        }
    }
    return true;
}

// Finds the site of each vertex, and counts the corners there.
static bool match_sites(TwinSearch *search, uint32_t number) {
    const TwinSurface *surface = &search->surfaces[number];
    const Mesh *mesh = surface->mesh;
    uint32_t *site_of = search->site_of[number] = malloc(mesh->vertex_count * sizeof *site_of);
    for (uint32_t vertex = 0; site_of && vertex < mesh->vertex_count; vertex++) {
        const uint32_t hash = site_hash(surface, vertex);
        const HashSlot *slot = search->filter[hash % FILTER_BITS / 8] >> hash % 8 & 1
                                   ? find_slot(search, surface, vertex, hash)
                                   : NULL;
        site_of[vertex] = slot && slot->hash ? slot->item : NO_SITE;
    }
    for (size_t corner = 0; site_of && corner < (size_t)mesh->primitive_count * 3; corner++) {
        if (site_of[mesh->indices[corner]] != NO_SITE) {
            search->sites.items[site_of[mesh->indices[corner]]].count++;
        }
    }
    return site_of != NULL;
}

static bool list_corners(TwinSearch *search) {
    size_t total = 0;
    for (size_t i = 0; i < search->sites.count; i++) {
        total += search->sites.items[i].count;
        search->sites.items[i].first = total; // and counts down to its place
    }
    search->corners = calloc(total + 1, sizeof *search->corners);
    for (uint32_t number = 0; search->corners && number < search->surface_count; number++) {
        const Mesh *mesh = search->surfaces[number].mesh;
        const uint32_t *site_of = search->site_of[number];
        for (uint32_t corner = 0, end = mesh->primitive_count * 3; corner < end; corner++) {
            const uint32_t site = site_of[mesh->indices[corner]];
            if (site != NO_SITE) {
                search->corners[--search->sites.items[site].first] = (TwinCorner){number, corner};
            }
        }
    }
    return search->corners != NULL;
}

// The two edges that leave a corner, in the order that the triangle runs.
typedef struct {
    Vec3 first, second;
} CornerEdges;

static CornerEdges corner_edges(const TwinSearch *search, TwinCorner at) {
    const Mesh *mesh = search->surfaces[at.surface].mesh;
    Vec3 points[3];
    for (uint32_t i = 0; i < 3; i++) {
        const uint32_t vertex = mesh_corner(mesh, at.corner / 3, (at.corner + i) % 3);
        points[i] = vec3_from_float3(mesh->positions[vertex]);
    }
    return (CornerEdges){vec3_sub(points[1], points[0]), vec3_sub(points[2], points[0])};
}

// Whether a face looks away from `normal`, and lies in the direction `inward` from the corner.
static bool covers(CornerEdges face, Vec3 normal, Vec3 inward) {
    const Vec3 own = vec3_cross(face.first, face.second);
    const double along = vec3_dot(own, normal);
    return along < 0 && along < OPPOSITE_COSINE * vec3_length(own) * vec3_length(normal) &&
           vec3_dot(vec3_cross(face.first, inward), own) >= 0 &&
           vec3_dot(vec3_cross(inward, face.second), own) >= 0;
}

static bool is_marked(const TwinSurface *surface, uint32_t triangle) {
    return surface->has_twin && surface->has_twin[triangle];
}

// A triangle that was not tried gets the benefit of the doubt.
static bool is_ruled_out(const TwinSearch *search, TwinCorner at) {
    const TwinSurface *surface = &search->surfaces[at.surface];
    return at.corner / 3 % surface->stride == 0 && !is_marked(surface, at.corner / 3);
}

static bool is_covered(const TwinSearch *search, const TwinSite *site, TwinCorner at) {
    const CornerEdges own = corner_edges(search, at);
    const Vec3 normal = vec3_cross(own.first, own.second);
    // Off the middle, where the twin's diagonal is apt to run.
    const Vec3 inward = vec3_add(own.first, vec3_scale(own.second, 0.618));
    for (size_t i = site->first; i < site->first + site->count; i++) {
        const TwinCorner other = search->corners[i];
        if (!is_ruled_out(search, other) && covers(corner_edges(search, other), normal, inward)) {
            return true;
        }
    }
    return false;
}

static bool has_twin(const TwinSearch *search, uint32_t number, uint32_t triangle) {
    const Mesh *mesh = search->surfaces[number].mesh;
    bool is_known = false;
    for (uint32_t corner = triangle * 3; corner < triangle * 3 + 3; corner++) {
        const TwinSite *site = &search->sites.items[search->site_of[number][mesh->indices[corner]]];
        if (site->count <= MOST_NEIGHBOURS) {
            if (!is_covered(search, site, (TwinCorner){number, corner})) {
                return false;
            }
            is_known = true;
        }
    }
    return is_known;
}

static bool mark_all(TwinSurface *surface) {
    surface->has_twin = calloc(surface->mesh->primitive_count, sizeof *surface->has_twin);
    for (uint32_t at = 0; surface->has_twin && at < surface->mesh->primitive_count;
         at += surface->stride) {
        surface->has_twin[at] = 1;
    }
    return surface->has_twin != NULL;
}

static void unmark_singles(const TwinSearch *search, uint32_t number) {
    TwinSurface *surface = &search->surfaces[number];
    bool has_any = false;
    for (uint32_t at = 0; surface->has_twin && at < surface->mesh->primitive_count;
         at += surface->stride) {
        surface->has_twin[at] = surface->has_twin[at] && has_twin(search, number, at);
        has_any = has_any || surface->has_twin[at];
    }
    if (!has_any) {
        free(surface->has_twin);
        surface->has_twin = NULL;
    }
}

static bool run_search(TwinSearch *search) {
    const uint32_t count = (uint32_t)search->surface_count;
    bool done = true;
    for (uint32_t number = 0; done && number < count; number++) {
        done = add_sites(search, number) && mark_all(&search->surfaces[number]);
    }
    for (uint32_t number = 0; done && number < count; number++) {
        done = match_sites(search, number);
    }
    done = done && list_corners(search);
    // The second round drops what only single faces cover, as where a scan folds over itself.
    for (uint32_t turn = 0; done && turn < 2 * count; turn++) {
        unmark_singles(search, turn % count);
    }
    return done;
}

bool twins_find(TwinSurface *surfaces, size_t count) {
    TwinSearch search = {.surfaces = surfaces,
                         .surface_count = count,
                         .site_of = calloc(count + 1, sizeof *search.site_of)};
    const bool done = search.site_of && run_search(&search);
    for (size_t i = 0; search.site_of && i < count; i++) {
        free(search.site_of[i]);
    }
    free(search.site_of);
    free(search.corners);
    free(search.sites.items);
    hash_table_free(&search.table);
    return done;
}
