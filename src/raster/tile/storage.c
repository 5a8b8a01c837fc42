// The lists that grow with a tile's contents. They keep their room from frame to frame.
#include <stdlib.h>

#include "raster/tile/surfaces.h"
#include "raster/tile/tile.h"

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

bool entries_grow(Entries *entries, int32_t extra) {
    if (entries->count > INT32_MAX / 4) {
        return false;
    }
    const int32_t capacity = 2 * (entries->count + extra);
    if (!ints_grow(&entries->orders, entries->capacity, capacity) ||
        !ints_grow(&entries->draws, entries->capacity, capacity) ||
        !ints_grow(&entries->first_vertices, entries->capacity, capacity) ||
        !ints_grow(&entries->corners, entries->capacity, capacity) ||
        !ints_grow(&entries->slots, entries->capacity, capacity)) {
        return false;
    }
    entries->capacity = capacity;
    return true;
}

void entries_free(Entries *entries) {
    free(entries->orders);
    free(entries->draws);
    free(entries->first_vertices);
    free(entries->corners);
    free(entries->slots);
}

bool surfaces_reserve(Surfaces *surfaces, int32_t count) {
    if (count <= surfaces->capacity) {
        return true;
    }
    surfaces_free(surfaces);
    const int32_t capacity = 2 * count;
    const size_t padded = (size_t)capacity + MAX_WIDTH;
    surfaces->styles = calloc(padded, sizeof(Style));
    surfaces->style_numbers = calloc(padded, sizeof(int32_t));
    bool complete = surfaces->styles && surfaces->style_numbers;
    for (int varying = 0; varying < VARYING_COUNT; varying++) {
        surfaces->planes[varying] = calloc(padded, sizeof(Planes));
        complete = complete && surfaces->planes[varying];
    }
    surfaces->capacity = complete ? capacity : 0;
    return complete;
}

void surfaces_free(Surfaces *surfaces) {
    free(surfaces->styles);
    free(surfaces->style_numbers);
    for (int varying = 0; varying < VARYING_COUNT; varying++) {
        free(surfaces->planes[varying]);
    }
    *surfaces = (Surfaces){0};
}
