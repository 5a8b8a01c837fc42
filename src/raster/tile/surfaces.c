#include "raster/tile/surfaces.h"

#include <stdlib.h>

bool surfaces_reserve(Surfaces *surfaces, int32_t count) {
    if (count <= surfaces->capacity) {
        return true;
    }
    surfaces_free(surfaces);
    const int32_t capacity = 2 * count;
    const size_t padded = (size_t)capacity + MAX_WIDTH;
    surfaces->styles = calloc(padded, sizeof(Style));
    surfaces->style_numbers = calloc(padded, sizeof(int32_t));
    surfaces->style_ranges = calloc(padded, sizeof(IdRange));
    bool complete = surfaces->styles && surfaces->style_ranges && surfaces->style_numbers;
    for (int varying = 0; varying < VARYING_COUNT; varying++) {
        surfaces->planes[varying] = calloc(padded, sizeof(Planes));
        complete = complete && surfaces->planes[varying];
    }
    surfaces->capacity = complete ? capacity : 0;
    return complete;
}

void surfaces_free(Surfaces *surfaces) {
    free(surfaces->styles);
    free(surfaces->style_ranges);
    free(surfaces->style_numbers);
    for (int varying = 0; varying < VARYING_COUNT; varying++) {
        free(surfaces->planes[varying]);
    }
    *surfaces = (Surfaces){0};
}
