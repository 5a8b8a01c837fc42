#include "mesh/weld.h"

#include <stdlib.h>

#include "base/hash_table.h"
#include "mesh/face.h"
#include "platform/pages.h"

enum { LOOK_AHEAD = 16 };

static inline uint32_t position_hash(Float3 position) {
    const uint64_t state = hash_mix_number(hash_mix_number(0, position.x), position.y);
    return hash_finish(hash_mix_number(state, position.z));
}

static uint32_t find_site(HashTable *table, const Float3 *positions, uint32_t vertex) {
    const uint32_t hash = position_hash(positions[vertex]);
    HashSlot *slot = hash_table_first(table, hash);
    while (slot->hash && !float3_equal(positions[slot->item], positions[vertex])) {
        slot = hash_table_next(table, slot);
    }
    if (!slot->hash) {
        hash_table_fill(table, slot, hash, vertex);
    }
    return slot->item;
}

uint32_t *weld_marked_sites(const Mesh *mesh, uint32_t *sites) {
    size_t marked = 0;
    for (uint32_t vertex = 0; sites && vertex < mesh->vertex_count; vertex++) {
        marked += sites[vertex] != 0;
    }
    HashTable table = {0};
    if (!sites || !hash_table_reserve(&table, marked)) {
        free(sites);
        return NULL;
    }
    for (uint32_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        if (vertex + LOOK_AHEAD < mesh->vertex_count && sites[vertex + LOOK_AHEAD]) {
            hash_table_prefetch(&table, position_hash(mesh->positions[vertex + LOOK_AHEAD]));
        }
        sites[vertex] = sites[vertex] ? find_site(&table, mesh->positions, vertex) : vertex;
    }
    hash_table_free(&table);
    return sites;
}

uint32_t *weld_sites(const Mesh *mesh) {
    uint32_t *marks = pages_calloc(mesh->vertex_count, sizeof *marks);
    for (uint32_t vertex = 0; marks && vertex < mesh->vertex_count; vertex++) {
        marks[vertex] = 1;
    }
    return weld_marked_sites(mesh, marks);
}

// Around an inner vertex, each neighbour follows it in one triangle and precedes it in another.
// A scrambled sum of the first less the second is zero there, and almost never elsewhere.
uint32_t *weld_border_sites(const Mesh *mesh) {
    uint32_t *marks = pages_calloc(mesh->vertex_count, sizeof *marks);
    for (size_t triangle = 0; marks && triangle < mesh->primitive_count; triangle++) {
        const uint32_t a = mesh->indices[triangle * 3];
        const uint32_t b = mesh->indices[triangle * 3 + 1];
        const uint32_t c = mesh->indices[triangle * 3 + 2];
        marks[a] += (uint32_t)(hash_mix(0, b) - hash_mix(0, c));
        marks[b] += (uint32_t)(hash_mix(0, c) - hash_mix(0, a));
        marks[c] += (uint32_t)(hash_mix(0, a) - hash_mix(0, b));
    }
    return weld_marked_sites(mesh, marks);
}
