// Numbers names from 0, in the order that they first come. All zeros is an empty set.
#pragma once

#include "base/word.h"
#include "mesh/hash_table.h"

typedef struct {
    char **items;
    size_t count, capacity;
    HashTable table;
} NameSet;

// Finds the name, or else adds a copy. False when memory runs out.
bool name_set_add(NameSet *set, Word name, uint32_t *number);
void name_set_free(NameSet *set);
