#include "formats/name_set.h"

#include <stdlib.h>

#include "base/array.h"

static uint32_t name_hash(Word name) {
    uint64_t state = 0;
    for (size_t i = 0; i < name.length; i++) {
        state = hash_mix(state, (unsigned char)name.start[i]);
    }
    return hash_finish(state);
}

static bool is_same_name(const char *known, Word name) {
    return strncmp(known, name.start, name.length) == 0 && known[name.length] == '\0';
}

bool name_set_add(NameSet *set, Word name, uint32_t *number) {
    if (!hash_table_reserve(&set->table, 1) || !ARRAY_RESERVE(set, 1)) {
        return false;
    }
    name.length = strnlen(name.start, name.length);
    const uint32_t hash = name_hash(name);
    HashSlot *slot = hash_table_first(&set->table, hash);
    while (slot->hash && !is_same_name(set->items[slot->item], name)) {
        slot = hash_table_next(&set->table, slot);
    }
    if (!slot->hash) {
        set->items[set->count] = word_copy(name);
        if (!set->items[set->count]) {
            return false;
        }
        hash_table_fill(&set->table, slot, hash, (uint32_t)set->count++);
    }
    *number = slot->item;
    return true;
}

void name_set_free(NameSet *set) {
    for (size_t i = 0; i < set->count; i++) {
        free(set->items[i]);
    }
    free(set->items);
    hash_table_free(&set->table);
    *set = (NameSet){0};
}
