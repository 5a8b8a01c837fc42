#include "base/array.h"

#include <stdint.h>
#include <stdlib.h>

void *array_grow(void *items, size_t *capacity, size_t wanted, size_t item_size) {
    if (wanted > SIZE_MAX / 2 / item_size) {
        return items;
    }
    const size_t roomy = *capacity + *capacity / 2 + 4;
    const size_t grown = wanted > roomy ? wanted : roomy;
    void *moved = realloc(items, grown * item_size);
    if (!moved) {
        return items;
    }
    *capacity = grown;
    return moved;
}
