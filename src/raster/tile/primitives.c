#include "raster/tile/primitives.h"

#include <stdlib.h>

// New room is zeroed, since the spare lanes of a loop's last step read it.
static bool ints_grow(int32_t **ints, int32_t old_capacity, int32_t capacity) {
    int32_t *moved = realloc(*ints, ((size_t)capacity + MAX_WIDTH) * sizeof *moved);
    if (!moved) {
        return false;
    }
    memset(moved + old_capacity, 0, (size_t)(capacity - old_capacity + MAX_WIDTH) * sizeof *moved);
    *ints = moved;
    return true;
}

bool primitives_grow(PrimitiveTable *primitives, int32_t extra) {
    if (primitives->count > INT32_MAX / 4) {
        return false;
    }
    const int32_t capacity = 2 * (primitives->count + extra);
    if (!ints_grow(&primitives->orders, primitives->capacity, capacity) ||
        !ints_grow(&primitives->ids, primitives->capacity, capacity) ||
        !ints_grow(&primitives->draws, primitives->capacity, capacity) ||
        !ints_grow(&primitives->first_vertices, primitives->capacity, capacity) ||
        !ints_grow(&primitives->corners, primitives->capacity, capacity) ||
        !ints_grow(&primitives->slots, primitives->capacity, capacity)) {
        return false;
    }
    primitives->capacity = capacity;
    return true;
}

void primitives_free(PrimitiveTable *primitives) {
    free(primitives->orders);
    free(primitives->ids);
    free(primitives->draws);
    free(primitives->first_vertices);
    free(primitives->corners);
    free(primitives->slots);
}
