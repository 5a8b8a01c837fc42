// Passes and shadow maps: numbers about the nearest surface, in place of its colour.
#pragma once

#include "pipeline/driver/styles.h"

static inline size_t target_channels(const Target *target) {
    return target->kind == OUTPUT_PASS ? pass_channels(target->pass) : 1;
}

// Pixels from the start of the target's memory to one of the tile.
static inline size_t target_offset(const Target *target, const Tile *tile, int32_t x, int32_t y) {
    return (size_t)(tile->top + y - target->top) * target->stride +
           (size_t)(tile->left + x - target->left);
}

static inline float *target_values(const Target *target, const Tile *tile, int32_t x, int32_t y) {
    return target->values + target_offset(target, tile, x, y) * target_channels(target);
}

static inline void measure_nothing(const Target *target, const Tile *tile) {
    const float nothing = target->kind == OUTPUT_SHADOW ? DEPTH_EMPTY
                          : target->pass == PASS_DEPTH  ? INFINITY
                                                        : 0;
    const size_t count = (size_t)tile->width * target_channels(target);
    for (int32_t y = 0; y < tile->height; y++) {
        float *row = target_values(target, tile, 0, y);
        for (size_t i = 0; i < count; i++) {
            row[i] = nothing;
        }
    }
}

static inline void measure_copy_depths(const Target *target, const Tile *tile) {
    for (int32_t y = 0; y < tile->height; y++) {
        memcpy(target_values(target, tile, 0, y), tile->nearest->depths + tile_index(tile, 0, y, 0),
               (size_t)tile->width * sizeof(float));
    }
}

static inline void measure_copy_counts(const Target *target, const Tile *tile) {
    for (int32_t y = 0; y < tile->height; y++) {
        for (int32_t x = 0; x < tile->width; x++) {
            *target_values(target, tile, x, y) =
                (float)tile->nearest->ids[tile_index(tile, x, y, 0)];
        }
    }
}

static inline WideFloat measure_objects(const Plan *plan, const Tile *tile, int32_t at) {
    float objects[WIDTH];
    for (int lane = 0; lane < WIDTH; lane++) {
        const int32_t draw = tile->entries.draws[tile->nearest->ids[at + lane]];
        objects[lane] = (float)(plan->frame.draws[draw].object + 1);
    }
    return wide_load(objects);
}

static inline WideVec3 measure_group(const Plan *plan, const Shader *shader, const Group *group) {
    const Tile *tile = shader->tile;
    const int32_t at = tile_index(tile, group->x, group->y, 0);
    if (plan->target.kind == OUTPUT_SHADOW) {
        return (WideVec3){.x = wide_load(tile->nearest->depths + at)};
    }
    if (plan->target.pass == PASS_ID) {
        return (WideVec3){.x = measure_objects(plan, tile, at)};
    }

    Planes *const *planes = shader->surfaces->planes;
    const WideVec4 over_w = interpolate(planes[VARYING_NORMAL], &group->pixels, wide_float(1));
    if (plan->target.pass == PASS_DEPTH) {
        return (WideVec3){
            .x = interpolate(planes[VARYING_POSITION], &group->pixels, 1.0F / over_w.w).z};
    }
    const Mat3Float eye_to_world =
        mat3_to_float(mat3_transpose(mat4_linear(plan->view.world_to_eye)));
    const WideVec3 normal = wide3_unit(wide_mat3_apply(&eye_to_world, wide4_xyz(over_w)));
    const Mask has_normal = wide_less(wide_float(0), wide3_dot(normal, normal));
    return wide3_select(has_normal, normal, wide3((Float3){0, 0, 0}));
}

static inline void measure_write(const Target *target, float *first, WideVec3 values, Mask chosen) {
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

// Writes the numbers of the layer that the tile holds, except in its holes. Those stay open.
static inline void measure_layer(const Plan *plan, const Shader *shader, Layers *layers) {
    const Tile *tile = shader->tile;
    const float least_alpha = plan->target.kind == OUTPUT_SHADOW ? SHADOW_LEAST_ALPHA : FLT_MIN;
    Groups groups;

    for (Cursor cursor = {0}; groups_gather(&groups, tile, shader->surfaces, &cursor);) {
        shade_groups(shader, &groups);
        for (const Group *group = groups.items; group < groups.end; group++) {
            const Mask solid =
                group_lanes(group) & mask_not(wide_less(group->alpha, wide_float(least_alpha)));
            measure_write(&plan->target, target_values(&plan->target, tile, group->x, group->y),
                          measure_group(plan, shader, group), solid);
            float *transmittance = layers->transmittance + tile_index(tile, group->x, group->y, 0);
            wide_store(transmittance, wide_or_zero(mask_not(solid), wide_load(transmittance)));
        }
    }
}
