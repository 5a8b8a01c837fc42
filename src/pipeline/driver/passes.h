// Passes and depth maps: numbers about the nearest surface, in place of its colour.
#pragma once

#include "pipeline/driver/worker.h"
#include "raster/4_interpolate.h"
#include "raster/6_blend.h"

static inline size_t target_channels(const Target *target) {
    return target->kind == OUTPUT_PASS ? pass_channels(target->pass) : 1;
}

static inline float *target_values(const Target *target, const Tile *tile, int32_t x, int32_t y) {
    return target->values + target_offset(target, tile, x, y) * target_channels(target);
}

static inline void pass_write_nothing(const Target *target, const Tile *tile) {
    const float nothing = target->pass == PASS_DEPTH ? INFINITY : 0;
    const size_t count = (size_t)tile->width * target_channels(target);
    for (int32_t y = 0; y < tile->height; y++) {
        float *row = target_values(target, tile, 0, y);
        for (size_t i = 0; i < count; i++) {
            row[i] = nothing;
        }
    }
}

static inline void pass_copy_depths(const Target *target, const Tile *tile) {
    for (int32_t y = 0; y < tile->height; y++) {
        memcpy(target_values(target, tile, 0, y), tile->nearest->depths + tile_index(tile, 0, y, 0),
               (size_t)tile->width * sizeof(float));
    }
}

static inline void pass_copy_counts(const Target *target, const Tile *tile) {
    for (int32_t y = 0; y < tile->height; y++) {
        for (int32_t x = 0; x < tile->width; x++) {
            *target_values(target, tile, x, y) =
                (float)tile->nearest->ids[tile_index(tile, x, y, 0)];
        }
    }
}

typedef enum { PASS_NEEDS_SHADING, PASS_IS_WRITTEN } PassProgress;

// Writes what the tile's samples tell by themselves.
static inline PassProgress pass_begin(const Worker *worker, const Plan *plan) {
    const Target *target = &plan->target;
    if (target_is_lit(target)) {
        return PASS_NEEDS_SHADING;
    }
    if (worker->cleared && worker->counts_overdraw) {
        pass_copy_counts(target, &worker->tile);
        return PASS_IS_WRITTEN;
    }
    if (target_is_depth_map(target)) {
        if (!worker->cleared) {
            tile_clear(&worker->tile);
        }
        pass_copy_depths(target, &worker->tile);
        return PASS_IS_WRITTEN;
    }
    pass_write_nothing(target, &worker->tile);
    return PASS_NEEDS_SHADING;
}

static inline WideFloat pass_objects(const Plan *plan, const Tile *tile, const Pixels *pixels) {
    float objects[WIDTH];
    for (int lane = 0; lane < WIDTH; lane++) {
        const int32_t draw = tile->primitives.draws[pixels->slots.lane[lane]];
        objects[lane] = (float)(plan->frame.draws[draw].object + 1);
    }
    return wide_load(objects);
}

static inline WideVec3 pass_values(const Worker *worker, const Plan *plan, const Group *group) {
    const Tile *tile = &worker->tile;
    if (plan->target.pass == PASS_ID) {
        return (WideVec3){.x = pass_objects(plan, tile, &group->pixels)};
    }
    Fragment at;
    at.pixels = &group->pixels;
    at.w = wide_float(1);
    const WideVec4 over_w = interpolate_varying(&worker->surfaces, VARYING_NORMAL, &at);
    if (plan->target.pass == PASS_DEPTH) {
        at.w = 1.0F / over_w.w;
        return (WideVec3){.x = interpolate_varying(&worker->surfaces, VARYING_POSITION, &at).z};
    }
    const Mat3Float eye_to_world =
        mat3_to_float(mat3_transpose(mat4_linear(plan->view.world_to_eye)));
    const WideVec3 normal = wide3_unit(wide_mat3_apply(&eye_to_world, wide4_xyz(over_w)));
    const Mask has_normal = wide_less(wide_float(0), wide3_dot(normal, normal));
    return wide3_select(has_normal, normal, wide3((Float3){0, 0, 0}));
}

static inline void pass_write_lanes(const Target *target, float *first, WideVec3 values,
                                    Mask chosen) {
    float lanes[3][WIDTH];
    wide_store(lanes[0], values.x);
    wide_store(lanes[1], values.y);
    wide_store(lanes[2], values.z);
    const size_t channels = target_channels(target);
    for (uint32_t bits = mask_bits(chosen); bits; bits &= bits - 1) {
        const size_t lane = (size_t)first_bit(bits);
        for (size_t channel = 0; channel < channels; channel++) {
            first[lane * channels + channel] = lanes[channel][lane];
        }
    }
}

// Writes the groups' numbers, except in their holes. There, a later layer may.
static inline void pass_write(const Worker *worker, const Plan *plan, Groups *groups) {
    const Tile *tile = &worker->tile;
    for (Group *group = groups->items; group < groups->end; group++) {
        Mask shows = group_lanes(group);
        if (groups->layered) {
            const Mask hole = wide_less(group->shaded.alpha, wide_float(FLT_MIN));
            group->shaded.alpha = wide_or_zero(mask_not(hole), wide_float(1));
            shows = wide_less(wide_float(0),
                              blend_channel(worker->layers, tile, group, 0, wide_float(0)).covered);
        }
        pass_write_lanes(&plan->target, target_values(&plan->target, tile, group->x, group->y),
                         pass_values(worker, plan, group), shows);
    }
}
