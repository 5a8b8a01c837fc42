#include "base/hash_table.h"

#include <stdlib.h>

#include "platform/pages.h"

// Searches grow long quickly in a table that is more than three quarters full.
static bool has_room(size_t capacity, size_t count) {
    return count < capacity - capacity / 4;
}

bool hash_table_reserve(HashTable *table, size_t extra) {
    if (has_room(table->capacity, table->count + extra)) {
        return true;
    }
    HashTable grown = {.capacity = 16};
    while (!has_room(grown.capacity, table->count + extra)) {
        grown.capacity *= 2;
    }
    grown.slots = pages_calloc(grown.capacity, sizeof *grown.slots);
    if (!grown.slots) {
        return false;
    }
    for (size_t i = 0; i < table->capacity; i++) {
        const HashSlot old = table->slots[i];
        if (old.hash) {
            hash_table_fill(&grown, hash_table_scan(&grown, old.hash, 0), old.hash, old.item);
        }
    }
    free(table->slots);
    *table = grown;
    return true;
}

void hash_table_free(HashTable *table) {
    free(table->slots);
    *table = (HashTable){0};
}
