// Puts a tile's transparent fragments in order, at every sample (an A-buffer).
//
// No sorting of objects or triangles can be right where they cross. So their spans are gathered,
// and then, one row of pixels at a time, each sample's fragments are sorted from front to back.
// Layer 0 holds every sample's nearest fragment, layer 1 the next, and so on to the opaque one.
#pragma once

#include "math/sort.h"
#include "raster/fill/spans.h"
#include "raster/tile/ties.h"

typedef struct {
    // The row in hand: see layers_index. One more layer than is drawn tells that there are too
    // many.
    _Alignas(64) float depths[(RENDER_MAX_LAYERS + 1) * MAX_SAMPLES * TILE_STRIDE];
    int32_t ids[(RENDER_MAX_LAYERS + 1) * MAX_SAMPLES * TILE_STRIDE];
    // How much of the next layer reaches the eye: at most, and if tinted, of red, green and blue.
    float transmittance[4][MAX_SAMPLES * TILE_STRIDE];
    RowColors sums, hidden;     // the light so far, and the share of the background that is hidden
    int32_t counts[TILE_WIDTH]; // of the layers under each WIDTH pixels
    int32_t greatest_count, y;

    Span *spans; // of the whole tile
    Keyed *keys; // twice as many, to sort in
    int32_t span_count, span_capacity;
    const Keyed *next, *end; // the sorted spans of the rows still to come
    bool is_tinted;          // the frame has glass
    bool overflowed;         // some fragments were left out
} Layers;

// Returns NULL when memory runs out.
Layers *layers_create(void);
void layers_destroy(Layers *layers);
// Makes room for one more list of spans. Returns false when memory runs out.
bool layers_grow(Layers *layers);
// By row, and roughly from front to back, so that most fragments will arrive in order.
void layers_sort_spans(Layers *layers, const Tile *tile);

enum {
    LAYERS_ROW_SHIFT = 25,     // a span's key has its row above its depth
    LAYERS_MAX_SPANS = 1 << 24 // twice as many as RENDER_MAX_LAYERS could hold
};

static inline int32_t layers_index(const Tile *tile, int32_t layer, int32_t x, int sample) {
    return (layer * tile->pattern->count + sample) * TILE_STRIDE + x;
}

// The next row with transparent fragments, or the tile's height.
static inline int32_t layers_next_row(const Layers *layers, const Tile *tile) {
    return layers->next == layers->end ? tile->height
                                       : (int32_t)(layers->next->key >> LAYERS_ROW_SHIFT);
}

WIDE_INLINE bool span_is_hidden(Span span, const Tile *tile) {
    for (int32_t at = span_first_step(span); at < span.start + span.length; at += WIDTH) {
        if (!depths_are_hidden(tile, span_depths_at(span, at), at)) {
            return false;
        }
    }
    return true;
}

// The tile holds its opaque surfaces. Returns false when memory runs out.
static inline bool layers_gather(Layers *layers, const Tile *tile, const Spans *spans) {
    if (layers->span_count >= LAYERS_MAX_SPANS) {
        layers->overflowed = true;
        return true;
    }
    if (layers->span_count + spans->count > layers->span_capacity && !layers_grow(layers)) {
        return false;
    }
    for (int32_t i = 0; i < spans->count; i++) {
        layers->spans[layers->span_count] = span_at(spans, i);
        layers->span_count += !span_is_hidden(span_at(spans, i), tile);
    }
    return true;
}

// Gives WIDTH pixels one more layer, with nothing in it.
WIDE_INLINE void layers_add(Layers *layers, const Tile *tile, int32_t x) {
    for (int sample = 0; sample < tile->pattern->count; sample++) {
        const int32_t at = layers_index(tile, layers->counts[x], x, sample);
        wide_store(layers->depths + at, wide_float(DEPTH_EMPTY));
        wide_int_store(layers->ids + at, wide_int(ID_NONE));
    }
    layers->greatest_count = int_max(layers->greatest_count, ++layers->counts[x]);
}

WIDE_INLINE Mask layers_are_behind(const Layers *layers, DepthBuffer buffer, int32_t at,
                                   WideFloat depths, WideInt ids) {
    return fragments_are_in_front(buffer, depths, ids, wide_load(layers->depths + at),
                                  wide_int_load(layers->ids + at));
}

// Each lane keeps the nearer of a layer's fragment and the new one, and passes the other on. A lane
// with none to pass on has the depth NaN.
WIDE_INLINE void layers_exchange(Layers *layers, DepthBuffer buffer, int32_t at, WideFloat *depths,
                                 WideInt *ids) {
    const Mask swap = layers_are_behind(layers, buffer, at, *depths, *ids);
    const WideFloat old_depths = wide_load(layers->depths + at);
    const WideInt old_ids = wide_int_load(layers->ids + at);
    wide_store(layers->depths + at, wide_select(swap, *depths, old_depths));
    wide_int_store(layers->ids + at, wide_int_select(swap, *ids, old_ids));
    const Mask was_empty = wide_int_equal(old_ids, wide_int(ID_NONE));
    *depths = wide_select(swap, wide_select(was_empty, wide_float(NAN), old_depths), *depths);
    *ids = wide_int_select(swap, old_ids, *ids);
}

// One step of an insertion sort, in every lane at once.
WIDE_INLINE void layers_insert(Layers *layers, DepthBuffer buffer, int32_t x, int sample,
                               WideFloat depths, WideInt ids) {
    const int32_t front = layers_index(buffer.tile, 0, x, sample);
    const int32_t step = layers_index(buffer.tile, 1, 0, 0);
    const int32_t count = layers->counts[x];
    const int32_t end = front + count * step;
    int32_t at = end;
    while (at > front && mask_any(layers_are_behind(layers, buffer, at - step, depths, ids))) {
        at -= step;
    }
    for (; at < end; at += step) {
        layers_exchange(layers, buffer, at, &depths, &ids);
    }
    if (count <= RENDER_MAX_LAYERS && mask_any(wide_equal(depths, depths))) {
        layers_add(layers, buffer.tile, x);
        layers_exchange(layers, buffer, end, &depths, &ids);
    }
}

// Adds the fragments of a span that lie in front of the opaque surface. `row` is the tile's index
// of the first sample in the span's row of pixels.
WIDE_INLINE void layers_insert_span(Layers *layers, DepthBuffer buffer, int32_t row, Span span) {
    const int sample = (int)((uint32_t)(span.start - row) / TILE_STRIDE);
    for (int32_t at = span_first_step(span); at < span.start + span.length; at += WIDTH) {
        const WideFloat depths = span_depths_at(span, at);
        const Mask shows = fragments_are_in_front(buffer, depths, wide_int(span.id),
                                                  wide_load(buffer.nearest->depths + at),
                                                  wide_int_load(buffer.nearest->ids + at));
        layers_insert(layers, buffer, at - row - sample * TILE_STRIDE, sample,
                      wide_select(shows, depths, wide_float(NAN)), wide_int(span.id));
    }
}

// Sorts the fragments of the next row, which is `y`.
static inline void layers_begin_row(Layers *layers, const Tile *tile, int32_t y) {
    layers->y = y;
    layers->greatest_count = 1;
    for (int32_t x = 0; x < tile->width; x += WIDTH) {
        layers->counts[x] = 1;
        for (int sample = 0; sample < tile->pattern->count; sample++) {
            const int32_t from = tile_index(tile, x, y, sample);
            const int32_t to = layers_index(tile, 0, x, sample);
            wide_store(layers->depths + to, wide_load(tile->nearest->depths + from));
            wide_int_store(layers->ids + to, wide_int_load(tile->nearest->ids + from));
            for (int channel = 0; channel < (layers->is_tinted ? 4 : 1); channel++) {
                wide_store(layers->transmittance[channel] + to, wide_float(1));
            }
        }
    }
    layers->sums = layers->hidden = (RowColors){0};
    const DepthBuffer buffer = depth_buffer(tile, true);
    const int32_t row = tile_index(tile, 0, y, 0);
    const Keyed *next = layers->next;
    for (; next < layers->end && (int32_t)(next->key >> LAYERS_ROW_SHIFT) == y; next++) {
        const Keyed *later = layers->end - next > 8 ? next + 8 : next;
        __builtin_prefetch(&layers->spans[later->number]); // sorting has scattered them
        layers_insert_span(layers, buffer, row, layers->spans[next->number]);
    }
    layers->next = next;
}
