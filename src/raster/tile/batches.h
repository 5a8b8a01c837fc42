// Takes groups of one style from a list, as fragments for shading.
//
// With several samples to the pixel, most of a cell's later groups use only a few lanes. Those
// lanes are packed together and shaded as full sets, and their results are handed back after.
#pragma once

#include "raster/tile/groups.h"

enum { FRAGMENTS_CAPACITY = GROUPS_READY + 4, PACKED_LANES = (FRAGMENTS_CAPACITY + 1) * WIDTH };

typedef struct {
    Fragments fragments;
    Fragment room[FRAGMENTS_CAPACITY];
    Group *groups; // the list that they are from
    int32_t packed_count;
    float xs[PACKED_LANES], ys[PACKED_LANES];
    int32_t slots[PACKED_LANES], centroids[PACKED_LANES];
    int32_t origins[PACKED_LANES]; // the group's number · WIDTH + the lane
    Pixels pixels[FRAGMENTS_CAPACITY];
    Shaded results[FRAGMENTS_CAPACITY];
} ShadingBatch;

WIDE_INLINE void shading_batch_begin(ShadingBatch *batch, const Lighting *lighting) {
    batch->fragments = (Fragments){.items = batch->room, .lighting = lighting};
    batch->packed_count = 0;
}

WIDE_INLINE void shading_batch_pack(ShadingBatch *batch, const Group *group, Packing packing) {
    const int32_t at = batch->packed_count;
    wide_pack(batch->xs + at, packing, group->pixels.x);
    wide_pack(batch->ys + at, packing, group->pixels.y);
    wide_int_pack(batch->centroids + at, packing, group->pixels.centroid);
    wide_int_pack(batch->slots + at, packing, wide_int_load(group->pixels.slots.lane));
    wide_int_pack(batch->origins + at, packing,
                  wide_lane_numbers() + (int32_t)(group - batch->groups) * WIDTH);
    batch->packed_count = at + packing.count;
}

// The spare lanes repeat the first fragment.
WIDE_INLINE Fragment *shading_batch_add_packed(ShadingBatch *batch, Fragment *next) {
    for (int32_t at = 0; at < batch->packed_count; at += WIDTH, next++) {
        const Mask in_use = mask_first(batch->packed_count - at);
        Pixels *pixels = &batch->pixels[at / WIDTH];
        pixels->x = wide_select(in_use, wide_load(batch->xs + at), wide_float(batch->xs[0]));
        pixels->y = wide_select(in_use, wide_load(batch->ys + at), wide_float(batch->ys[0]));
        wide_split(&pixels->slots, wide_int_select(in_use, wide_int_load(batch->slots + at),
                                                   wide_int(batch->slots[0])));
        pixels->centroid = wide_int_select(in_use, wide_int_load(batch->centroids + at),
                                           wide_int(CENTROID_CENTRE));
        pixels->one_slot = false;
        next->pixels = pixels;
        next->shadows = (KnownShadows){0};
        next->result = &batch->results[at / WIDTH];
    }
    return next;
}

WIDE_INLINE void lane_copy(WideFloat *to, size_t to_lane, const WideFloat *from, size_t from_lane) {
    memcpy((char *)to + to_lane * sizeof(float), (const char *)from + from_lane * sizeof(float),
           sizeof(float));
}

WIDE_INLINE void shading_batch_hand_back(ShadingBatch *batch) {
    for (uint32_t i = 0; i < (uint32_t)batch->packed_count; i++) {
        const uint32_t origin = (uint32_t)batch->origins[i];
        Shaded *to = &batch->groups[origin / WIDTH].shaded;
        const Shaded *from = &batch->results[i / WIDTH];
        lane_copy(&to->color.x, origin % WIDTH, &from->color.x, i % WIDTH);
        lane_copy(&to->color.y, origin % WIDTH, &from->color.y, i % WIDTH);
        lane_copy(&to->color.z, origin % WIDTH, &from->color.z, i % WIDTH);
        if (batch->fragments.style.transparent) {
            lane_copy(&to->alpha, origin % WIDTH, &from->alpha, i % WIDTH);
        }
    }
    batch->packed_count = 0;
}

// A group with no more lanes than this is packed. The dearer the shading, the more that saves.
WIDE_INLINE int style_most_packed(const Style *style) {
    if (style->transparent && style->physical) {
        return 0; // the tint of glass is not handed back
    }
    return style->needs_w ? WIDTH * 5 / 8 : WIDTH / 4;
}

WIDE_INLINE KnownShadows group_known_shadows(const Group *group, const Surfaces *surfaces) {
    const Square *square =
        &surfaces->squares[(uint32_t)group->y / SQUARE_SIDE][(uint32_t)group->x / SQUARE_SIDE];
    const bool applies = group->pixels.one_slot & (group->pixels.slots.lane[0] == square->slot);
    return (KnownShadows){applies ? square->shadows.known : 0, square->shadows.lit};
}

// Takes the first group that waits, with the next few of its style. Returns false if none is left.
static inline bool shading_batch_next(ShadingBatch *batch, Groups *groups,
                                      const Surfaces *surfaces) {
    shading_batch_hand_back(batch);
    if (groups->waiting == 0) {
        return false;
    }
    Group *group = batch->groups = groups->items;
    while (group->is_shaded) {
        group++;
    }
    const int32_t style = group->style;
    const Style *chosen = &surfaces->styles[style];
    batch->fragments.style = *chosen;
    const int most_packed = style_most_packed(chosen);
    const bool has_shadows = batch->fragments.lighting->has_shadows;
    Fragment *next = batch->room;
    int taken = 0;
    for (Group *const end = groups->end; group < end && taken < FRAGMENTS_CAPACITY; group++) {
        if (group->style == style) {
            const Packing packing = wide_packing(group_lanes(group));
            group->is_shaded = true;
            taken++;
            if (packing.count <= most_packed) {
                shading_batch_pack(batch, group, packing);
            } else {
                next->pixels = &group->pixels;
                if (has_shadows) {
                    next->shadows = group_known_shadows(group, surfaces);
                }
                next++->result = &group->shaded;
            }
        }
    }
    groups->waiting -= taken;
    batch->fragments.end = shading_batch_add_packed(batch, next);
    return true;
}
