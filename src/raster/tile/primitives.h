// The primitives that reached the fill in one tile. A primitive's id is its index here.
#pragma once

#include "math/wide.h"

enum { ID_NONE = 0 };

// Before shading, those that can be seen move to the front of the last four arrays. The place that
// one then has is its slot.
typedef struct {
    int32_t *orders; // its place in the file, which settles equal depths
    int32_t *slots;
    int32_t *ids;                              // of the primitive in each slot
    int32_t *draws, *first_vertices, *corners; // what the pipeline needs to find its vertices again
    int32_t count, capacity;
    int32_t slot_count;
    bool slots_are_ids; // none has moved, and `slots` and `ids` are not in use
} PrimitiveTable;

// Makes room for `extra` more. Returns false when memory runs out.
bool primitives_grow(PrimitiveTable *primitives, int32_t extra);
void primitives_free(PrimitiveTable *primitives);

static inline bool primitives_reserve(PrimitiveTable *primitives, int32_t extra) {
    return primitives->count + extra <= primitives->capacity || primitives_grow(primitives, extra);
}

static inline int32_t primitives_slot(const PrimitiveTable *primitives, int32_t id) {
    return primitives->slots_are_ids ? id : primitives->slots[id];
}

static inline int32_t primitives_id(const PrimitiveTable *primitives, int32_t slot) {
    return primitives->slots_are_ids ? slot : primitives->ids[slot];
}

WIDE_INLINE WideInt primitive_orders(const PrimitiveTable *primitives, WideInt ids) {
    Lanes lanes;
    wide_split(&lanes, ids);
    return wide_bits(wide_gather(primitives->orders, sizeof(int32_t), &lanes).x);
}

WIDE_INLINE Mask primitives_come_first(const PrimitiveTable *primitives, WideInt ids,
                                       WideInt others) {
    return wide_int_less(primitive_orders(primitives, ids), primitive_orders(primitives, others));
}
