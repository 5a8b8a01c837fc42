// Settles which of two faces in one plane shows: the one that comes first in the file.
//
// Rounding makes each of them the nearer by turns (z-fighting). Calling all close depths equal
// would make the picture depend on the order of drawing. So the depth test only notes the samples
// that were lost narrowly. Afterwards each loser is compared with the final winner, and takes its
// place if the two really do lie in one plane.
#pragma once

#include "raster/tile/tile.h"

enum { TIES_CAPACITY = 4 * TILE_STORAGE };

struct Ties {
    float factor, offset; // depths are close within depth · factor + offset
    bool (*are_coplanar)(Ties *ties, int32_t id, int32_t other_id);
    int32_t count;
    int32_t places[TIES_CAPACITY + MAX_WIDTH], ids[TIES_CAPACITY + MAX_WIDTH];
    float depths[TIES_CAPACITY + MAX_WIDTH];
};

// What the depth test reads of a tile: a copy, which can stay in registers.
typedef struct {
    const Tile *tile;
    Visibility *nearest;
    float factor, offset;
    bool keeps_ids;
} DepthBuffer;

WIDE_INLINE DepthBuffer depth_buffer(const Tile *tile, bool keeps_ids) {
    return (DepthBuffer){tile, tile->nearest, tile->ties->factor, tile->ties->offset, keeps_ids};
}

WIDE_INLINE Mask depths_are_close(float factor, float offset, WideFloat depths, WideFloat others) {
    return wide_less(wide_abs(depths - others), depths * factor + offset);
}

static inline void ties_settle(const Tile *tile) {
    Ties *ties = tile->ties;
    const int32_t *orders = tile->primitives.orders;
    for (int32_t i = 0; i < ties->count; i++) {
        int32_t *winner = &tile->nearest->ids[ties->places[i]];
        const float lead = tile->nearest->depths[ties->places[i]] - ties->depths[i];
        // A little under the margin, so that every loser this close is sure to have been noted.
        if (orders[ties->ids[i]] < orders[*winner] &&
            1.04F * lead < ties->depths[i] * ties->factor + ties->offset &&
            ties->are_coplanar(ties, ties->ids[i], *winner)) {
            *winner = ties->ids[i];
        }
    }
    ties->count = 0;
}

// For WIDTH samples, before `depths` are stored. Returns where the new primitive wins for now.
static __attribute__((noinline, unused)) Mask ties_note(const Tile *tile, int32_t at,
                                                        WideFloat depths, int32_t id, Mask close) {
    Ties *ties = tile->ties;
    if (ties->count >= TIES_CAPACITY) {
        ties_settle(tile);
    }
    const WideFloat old_depths = wide_load(tile->nearest->depths + at);
    const WideInt old_ids = wide_int_load(tile->nearest->ids + at);
    const Mask is_first = primitives_come_first(&tile->primitives, wide_int(id), old_ids);
    const Mask wins = wide_less(old_depths, depths) | (wide_equal(old_depths, depths) & is_first);
    const Packing packing =
        wide_packing(close & ((wins & mask_not(is_first)) | (mask_not(wins) & is_first)));
    wide_int_pack(ties->places + ties->count, packing, wide_lane_numbers() + at);
    wide_int_pack(ties->ids + ties->count, packing, wide_int_select(wins, old_ids, wide_int(id)));
    wide_pack(ties->depths + ties->count, packing, wide_select(wins, old_depths, depths));
    ties->count += packing.count;
    return wins;
}

// Of the close lanes, those that the order in the file decides.
WIDE_INLINE Mask ties_find(const Tile *tile, Mask close, Mask equal, WideInt ids, WideInt old_ids) {
    Lanes ours, theirs, tied;
    wide_split(&ours, ids);
    wide_split(&theirs, old_ids);
    wide_split(&tied, wide_bit(equal, 0));
    for (uint32_t bits = mask_bits(close & mask_not(equal)); bits; bits &= bits - 1) {
        const int lane = first_bit(bits);
        tied.lane[lane] = tile->ties->are_coplanar(tile->ties, ours.lane[lane], theirs.lane[lane]);
    }
    return wide_int_less(wide_int(0), wide_int_load(tied.lane));
}

// The same choice made at once, for transparent fragments, which come in a fixed order.
static __attribute__((noinline, unused)) Mask ties_are_in_front(const Tile *tile, WideFloat depths,
                                                                WideInt ids, WideFloat old_depths,
                                                                WideInt old_ids, Mask close) {
    const Mask is_tied = ties_find(tile, close, wide_equal(depths, old_depths), ids, old_ids);
    return (is_tied & primitives_come_first(&tile->primitives, ids, old_ids)) |
           (mask_not(is_tied) & wide_less(old_depths, depths));
}

WIDE_INLINE Mask fragments_are_in_front(DepthBuffer buffer, WideFloat depths, WideInt ids,
                                        WideFloat old_depths, WideInt old_ids) {
    const Mask close = depths_are_close(buffer.factor, buffer.offset, depths, old_depths);
    return __builtin_expect(mask_any(close), false)
               ? ties_are_in_front(buffer.tile, depths, ids, old_depths, old_ids, close)
               : wide_less(old_depths, depths);
}

// Whether none of WIDTH samples could show.
WIDE_INLINE bool depths_are_hidden(const Tile *tile, WideFloat depths, int32_t at) {
    const WideFloat old_depths = wide_load(tile->nearest->depths + at);
    return !mask_any(wide_less(old_depths, depths) |
                     depths_are_close(tile->ties->factor, tile->ties->offset, depths, old_depths));
}
