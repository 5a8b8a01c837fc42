// Finds items by their hash. The items stay in the caller's array; the table holds their numbers.
// All zeros is an empty table. To look an item up, reserve room for one more, and then:
//
//     HashSlot *slot = hash_table_first(table, hash);
//     while (slot->hash && !is_the_same(items[slot->item])) {
//         slot = hash_table_next(table, slot);
//     }
//
// That stops at the item, or at the empty slot where it belongs.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    uint32_t hash; // 0 in an empty slot
    uint32_t item;
} HashSlot;

typedef struct {
    HashSlot *slots;
    size_t count, capacity; // the capacity is a power of two
} HashTable;

// Makes room for `extra` more items. False when memory runs out.
bool hash_table_reserve(HashTable *table, size_t extra);
void hash_table_free(HashTable *table);

// A hash starts as 0, has words mixed in, and is finished.
static inline uint64_t hash_mix(uint64_t state, uint64_t word) {
    state = (state ^ word) * 0x9e3779b97f4a7c15U;
    return state ^ (state >> 32);
}

static inline uint64_t hash_mix_number(uint64_t state, double number) {
    number += 0.0; // -0 equals 0, so it must hash the same
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
    return hash_mix(state, bits ^ (bits >> 32));
}

static inline uint32_t hash_finish(uint64_t state) {
    return (uint32_t)hash_mix(state, 0) | 0x80000000U; // never 0
}

// The first slot from `index` on that is empty or has this hash.
static inline HashSlot *hash_table_scan(const HashTable *table, size_t index, uint32_t hash) {
    for (;; index++) {
        HashSlot *slot = &table->slots[index & (table->capacity - 1)];
        if (slot->hash == hash || slot->hash == 0) {
            return slot;
        }
    }
}

static inline HashSlot *hash_table_first(const HashTable *table, uint32_t hash) {
    return hash_table_scan(table, hash, hash);
}

static inline HashSlot *hash_table_next(const HashTable *table, const HashSlot *slot) {
    return hash_table_scan(table, (size_t)(slot - table->slots) + 1, slot->hash);
}

static inline void hash_table_fill(HashTable *table, HashSlot *slot, uint32_t hash, uint32_t item) {
    *slot = (HashSlot){hash, item};
    table->count++;
}

// A large table misses the cache on every look-up, unless the slot is asked for well ahead.
static inline void hash_table_prefetch(const HashTable *table, uint32_t hash) {
    __builtin_prefetch(&table->slots[hash & (table->capacity - 1)]);
}
