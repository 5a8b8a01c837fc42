#include "mesh/weld.h"

#include <stdlib.h>

#include "mesh/face.h"
#include "mesh/hash_table.h"
#include "mesh/large.h"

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

uint32_t *weld_sites(const Mesh *mesh) {
    HashTable table = {0};
    uint32_t *sites = large_calloc(mesh->vertex_count, sizeof *sites);
    if (!sites || !hash_table_reserve(&table, mesh->vertex_count)) {
        free(sites);
        return NULL;
    }
    for (uint32_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        if (vertex + LOOK_AHEAD < mesh->vertex_count) {
            hash_table_prefetch(&table, position_hash(mesh->positions[vertex + LOOK_AHEAD]));
        }
        sites[vertex] = find_site(&table, mesh->positions, vertex);
    }
    hash_table_free(&table);
    return sites;
}
