#include "raster/tile/layers.h"

#include <stdlib.h>

Layers *layers_create(void) {
    // Left untouched, the rows take no real memory until a frame needs them.
    Layers *layers = aligned_alloc(_Alignof(Layers), sizeof *layers);
    if (layers) {
        layers->spans = NULL;
        layers->keys = NULL;
        layers->span_capacity = 0;
    }
    return layers;
}

void layers_destroy(Layers *layers) {
    if (layers) {
        free(layers->spans);
        free(layers->keys);
        free(layers);
    }
}

bool layers_grow(Layers *layers) {
    const size_t capacity = 2 * (size_t)layers->span_count + SPANS_CAPACITY;
    Span *spans = realloc(layers->spans, capacity * sizeof *spans);
    layers->spans = spans ? spans : layers->spans;
    Keyed *keys = spans ? realloc(layers->keys, 2 * capacity * sizeof *keys) : NULL;
    layers->keys = keys ? keys : layers->keys;
    layers->span_capacity = keys ? (int32_t)capacity : layers->span_capacity;
    return keys != NULL;
}

// Long spans are compared in one column, so that parallel sheets keep their order at any slope.
static float span_typical_depth(Span span) {
    const int32_t to_middle = TILE_WIDTH / 2 - span.start % TILE_STRIDE;
    return span.depth + (span.length < MAX_WIDTH ? 0 : span.depth_step * (float)to_middle);
}

void layers_sort_spans(Layers *layers, const Tile *tile) {
    const size_t count = (size_t)layers->span_count;
    const int sample_bits = first_bit((uint32_t)tile->pattern->count);
    for (uint32_t i = 0; i < count; i++) {
        const Span span = layers->spans[i];
        const uint32_t y = (uint32_t)(span.start - tile_begin(tile)) / TILE_STRIDE >> sample_bits;
        const uint32_t farness = sort_key_descending(span_typical_depth(span));
        layers->keys[i] = (Keyed){y << LAYERS_ROW_SHIFT | farness >> (32 - LAYERS_ROW_SHIFT), i};
    }
    layers->next = layers->end = NULL;
    if (count > 0) {
        layers->next = sort_by_key(layers->keys, layers->keys + count, count);
        layers->end = layers->next + count;
    }
}
