#include "mesh/edges.h"

#include <stdlib.h>

#include "base/array.h"
#include "base/hash_table.h"
#include "mesh/face.h"
#include "mesh/vertices.h"
#include "mesh/weld.h"

// A side of a triangle is named by the corner that it starts from: its place in the indices.
typedef struct {
    uint32_t sides[2];  // the first two that lie along this edge
    uint8_t side_count; // stops at 3
    bool is_drawn;
} MeshEdge;

typedef struct {
    const Mesh *surface;
    uint32_t *sites;
    HashTable table;
    struct {
        MeshEdge *items;
        size_t count, capacity;
    } list;
} MeshEdges;

static uint32_t side_end(uint32_t side) {
    return side % 3 == 2 ? side - 2 : side + 1;
}

static uint32_t corner_site(const MeshEdges *edges, uint32_t corner) {
    return edges->sites[edges->surface->indices[corner]];
}

// The same for both directions.
static uint64_t side_key(const MeshEdges *edges, uint32_t side) {
    const uint64_t from = corner_site(edges, side);
    const uint64_t to = corner_site(edges, side_end(side));
    return from < to ? from << 32 | to : to << 32 | from;
}

static bool add_side(MeshEdges *edges, uint32_t side) {
    if (!hash_table_reserve(&edges->table, 1) || !ARRAY_RESERVE(&edges->list, 1)) {
        return false;
    }
    const uint64_t key = side_key(edges, side);
    const uint32_t hash = hash_finish(hash_mix(0, key));
    HashSlot *slot = hash_table_first(&edges->table, hash);
    while (slot->hash && side_key(edges, edges->list.items[slot->item].sides[0]) != key) {
        slot = hash_table_next(&edges->table, slot);
    }
    if (!slot->hash) {
        hash_table_fill(&edges->table, slot, hash, (uint32_t)edges->list.count);
        edges->list.items[edges->list.count++] = (MeshEdge){0};
    }
    MeshEdge *edge = &edges->list.items[slot->item];
    if (edge->side_count < 2) {
        edge->sides[edge->side_count] = side;
    }
    if (edge->side_count < 3) {
        edge->side_count++;
    }
    const uint8_t *diagonals = edges->surface->diagonals;
    edge->is_drawn |= !diagonals || !(diagonals[side / 3] >> side % 3 & 1);
    return true;
}

// Finds every edge, and marks those that outline a face.
static bool edges_find(MeshEdges *edges) {
    const uint32_t side_count = edges->surface->primitive_count * 3;
    edges->sites = weld_sites(edges->surface);
    bool done = edges->sites && hash_table_reserve(&edges->table, side_count / 2);
    for (uint32_t side = 0; done && side < side_count; side++) {
        const uint32_t from = corner_site(edges, side);
        const uint32_t to = corner_site(edges, side_end(side));
        const uint32_t opposite = corner_site(edges, side_end(side_end(side)));
        const bool is_collapsed = from == to || to == opposite || opposite == from;
        done = is_collapsed || add_side(edges, side);
    }
    hash_table_free(&edges->table);
    return done;
}

static bool edge_is_sharp(const MeshEdges *edges, const MeshEdge *edge, double least_cosine) {
    if (edge->side_count != 2) {
        return true;
    }
    const Vec3 first = face_area_normal(edges->surface, edge->sides[0] / 3);
    const Vec3 second = face_area_normal(edges->surface, edge->sides[1] / 3);
    // Neighbours run along their edge in opposite directions, unless one of them is inside out.
    const bool is_flipped =
        corner_site(edges, edge->sides[0]) == corner_site(edges, edge->sides[1]);
    const double dot = is_flipped ? -vec3_dot(first, second) : vec3_dot(first, second);
    return dot < least_cosine * vec3_length(first) * vec3_length(second);
}

// `vertices` is the surface, less the attributes that the lines do without.
static bool make_lines(const MeshEdges *edges, const Mesh *vertices, Mesh *lines) {
    size_t count = 0;
    for (size_t i = 0; i < edges->list.count; i++) {
        count += edges->list.items[i].is_drawn;
    }
    if (count == 0) {
        return true;
    }
    lines->indices = malloc(count * 2 * sizeof *lines->indices);
    uint32_t *scratch = calloc(vertices->vertex_count, sizeof *scratch);
    bool done = lines->indices && scratch;
    for (size_t i = 0; done && i < edges->list.count; i++) {
        const MeshEdge *edge = &edges->list.items[i];
        if (edge->is_drawn) {
            uint32_t *ends = &lines->indices[(size_t)lines->primitive_count++ * 2];
            ends[0] = vertices->indices[edge->sides[0]];
            ends[1] = vertices->indices[side_end(edge->sides[0])];
        }
    }
    done = done && vertices_gather(lines, vertices, scratch);
    free(scratch);
    return done;
}

static bool edges_finish(MeshEdges *edges, bool made, Mesh *lines) {
    free(edges->sites);
    free(edges->list.items);
    if (made && (lines->primitive_count == 0 || mesh_finish(lines))) {
        return true;
    }
    mesh_free(lines);
    return false;
}

bool edges_all(const Mesh *surface, Mesh *lines) {
    *lines = (Mesh){.primitive = PRIMITIVE_LINES};
    MeshEdges edges = {.surface = surface};
    Mesh vertices = *surface;
    vertices.normals = NULL;
    vertices.tangents = NULL;
    return edges_finish(&edges, edges_find(&edges) && make_lines(&edges, &vertices, lines), lines);
}

bool edges_sharp(const Mesh *surface, double crease, Mesh *lines) {
    *lines = (Mesh){.primitive = PRIMITIVE_LINES};
    MeshEdges edges = {.surface = surface};
    const bool found = edges_find(&edges);
    const double least_cosine = face_crease_cosine(crease);
    for (size_t i = 0; found && i < edges.list.count; i++) {
        edges.list.items[i].is_drawn = edge_is_sharp(&edges, &edges.list.items[i], least_cosine);
    }
    const Mesh vertices = {.origin = surface->origin,
                           .vertex_count = surface->vertex_count,
                           .positions = surface->positions,
                           .sources = surface->sources,
                           .deformer = surface->deformer,
                           .indices = surface->indices};
    return edges_finish(&edges, found && make_lines(&edges, &vertices, lines), lines);
}
