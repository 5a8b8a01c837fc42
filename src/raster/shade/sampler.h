// Reads a texture's colour at any (u, v), without shimmer where it is seen from far away.
//
// It takes three steps: choose the levels, find the texels, and blend them.
#pragma once

#include "math/wide_vec.h"
#include "raster/shade/material.h"

enum { MAX_ANISOTROPY = 16 };

// Texture coordinates, and how far they move from one pixel to the next, rightward and downward.
typedef struct {
    WideFloat u, v;
    WideFloat u_per_x, v_per_x, u_per_y, v_per_y;
} TextureFootprint;

typedef struct {
    WideInt width, height, stride, origin;
} WideLevel;

// A place in a texture: u and v from 0 to 1, and a level of detail with a fraction.
typedef struct {
    WideFloat u, v, level;
    // For FILTER_ANISOTROPIC alone: the place is the middle of a line, with taps from end to end.
    WideFloat line_u, line_v, tap_count;
} TexturePoint;

// The square of four texels around a point in one level, and where in it the point lies.
typedef struct {
    Lanes lower, upper; // the index of each row's left texel
    WideInt across, up; // see texel_share
} TexelSquare;

typedef struct {
    TexelSquare fine, coarse;
    WideInt coarse_share;
    bool uses_coarse;
} TrilinearTap;

// A line's taps are too many to keep, so they are found as they are blended.
typedef struct {
    union {
        TrilinearTap only;
        struct {
            TexturePoint point;
            Wrap wrap_u, wrap_v;
        } line;
    };
    bool is_line;
} TextureTaps;

// Texels stay as they are stored, two channels to a lane, until all the blending is done.
typedef struct {
    WideInt red_green, blue_alpha;
} WideTexel;

// A fraction in the form that blends texels: in 15 bits, in each half of the lane.
WIDE_INLINE WideInt texel_share(WideFloat fraction) {
    const WideInt share = wide_round(fraction * (float)INT16_MAX);
    return share | share << 16;
}

WIDE_INLINE WideTexel texel_lerp(WideTexel from, WideTexel to, WideInt share) {
    return (WideTexel){wide_lerp_halves(from.red_green, to.red_green, share),
                       wide_lerp_halves(from.blue_alpha, to.blue_alpha, share)};
}

// Brings any coordinate, even NaN, to between 0 and 1.
WIDE_INLINE WideFloat texture_wrap(WideFloat coordinate, Wrap wrap) {
    if (wrap == WRAP_CLAMP) {
        return wide_clamp(coordinate, 0, 1);
    }
    const WideFloat bounded = wide_clamp(coordinate, -1e9F, 1e9F);
    if (wrap == WRAP_REPEAT) {
        return bounded - wide_floor(bounded);
    }
    return wide_abs(bounded - 2.0F * wide_floor(bounded * 0.5F + 0.5F));
}

// In texels, with whole numbers at their centres. Only a repeat may reach into the border.
WIDE_INLINE WideFloat texture_position(WideFloat wrapped, WideInt size, Wrap wrap) {
    const WideFloat position = wrapped * wide_from_int(size) - 0.5F;
    return wrap == WRAP_REPEAT
               ? position
               : wide_min(wide_max(position, wide_float(0)), wide_from_int(size - 1));
}

WIDE_INLINE WideLevel texture_level(const Texture *texture, WideInt level) {
    if (wide_int_is_uniform(level)) {
        const TextureLevel *only = &texture->levels[wide_int_first(level)];
        return (WideLevel){wide_int(only->width), wide_int(only->height), wide_int(only->stride),
                           wide_int(only->origin)};
    }
    Lanes levels;
    wide_split(&levels, level);
    const WideVec4 each = wide_gather(texture->levels, sizeof(TextureLevel), &levels);
    return (WideLevel){wide_bits(each.x), wide_bits(each.y), wide_bits(each.z), wide_bits(each.w)};
}

// A pixel's two sides, in texels of the largest level.
typedef struct {
    WideFloat across_u, across_v, down_u, down_v;
} TexelSides;

WIDE_INLINE TexelSides texel_sides(const Texture *texture, const TextureFootprint *at) {
    const float width = (float)texture->levels[0].width;
    const float height = (float)texture->levels[0].height;
    return (TexelSides){at->u_per_x * width, at->v_per_x * height, at->u_per_y * width,
                        at->v_per_y * height};
}

WIDE_INLINE WideFloat texture_level_for(const Texture *texture, WideFloat size_squared) {
    return wide_clamp(0.5F * wide_rough_log2(size_squared), 0, (float)(texture->level_count - 1));
}

// The level whose texels are as large as a pixel's longer side.
WIDE_INLINE WideFloat texture_level_of_detail(const Texture *texture, const TextureFootprint *at) {
    const TexelSides sides = texel_sides(texture, at);
    return texture_level_for(
        texture, wide_max(sides.across_u * sides.across_u + sides.across_v * sides.across_v,
                          sides.down_u * sides.down_u + sides.down_v * sides.down_v));
}

// Anisotropic filtering. A round pixel covers an ellipse of the texture. Taps as wide as its short
// axis are lined up along its long one. The squares of the axes are the eigenvalues of J·Jᵀ, where
// the columns of J are the pixel's sides.
WIDE_INLINE TexturePoint texture_locate_line(const Texture *texture, const TextureFootprint *at) {
    const TexelSides sides = texel_sides(texture, at);
    const WideFloat uu = sides.across_u * sides.across_u + sides.down_u * sides.down_u;
    const WideFloat vv = sides.across_v * sides.across_v + sides.down_v * sides.down_v;
    const WideFloat uv = sides.across_u * sides.across_v + sides.down_u * sides.down_v;
    const WideFloat mean = 0.5F * (uu + vv);
    const WideFloat skew = 0.5F * (uu - vv);
    const WideFloat spread = wide_sqrt(skew * skew + uv * uv);
    const WideFloat length = wide_clamp(wide_sqrt(mean + spread), 1, 1e9F);
    const WideFloat width =
        wide_max(wide_sqrt(wide_clamp(mean - spread, 1, 1e18F)), length * (1.0F / MAX_ANISOTROPY));
    // The long axis's eigenvector, in whichever form does not cancel.
    const Mask is_upright = wide_less(skew, wide_float(0));
    const WideFloat axis_u = wide_select(is_upright, uv, spread + skew);
    const WideFloat axis_v = wide_select(is_upright, spread - skew, uv);
    const WideFloat scale =
        (length - width) / wide_sqrt(axis_u * axis_u + axis_v * axis_v + 1e-20F);
    return (TexturePoint){at->u,
                          at->v,
                          texture_level_for(texture, width * width),
                          axis_u * scale / (float)texture->levels[0].width,
                          axis_v * scale / (float)texture->levels[0].height,
                          wide_floor(wide_clamp(length / width + 0.9F, 1, MAX_ANISOTROPY))};
}

WIDE_INLINE TexturePoint texture_locate(const TextureMap *map, const TextureFootprint *at) {
    if (map->filter == FILTER_ANISOTROPIC) {
        return texture_locate_line(map->texture, at);
    }
    return (TexturePoint){.u = texture_wrap(at->u, map->wrap_u),
                          .v = texture_wrap(at->v, map->wrap_v),
                          .level = map->filter == FILTER_TRILINEAR
                                       ? texture_level_of_detail(map->texture, at)
                                       : wide_float(0)};
}

// Moves the lanes whose level is kept in blocks to their block, and asks for any that is missing.
WIDE_INLINE void texture_find_in_blocks(TexelSquare *square, const Texture *texture, Mask chosen,
                                        WideLevel level, WideInt left, WideInt bottom) {
    const WideInt x = left + 1;
    const WideInt y = bottom + 1;
    const WideInt block = level.origin + (y >> BLOCK_SHIFT) * level.stride + (x >> BLOCK_SHIFT);
    Lanes blocks;
    wide_split(&blocks, wide_int_select(chosen, block, wide_int(0)));
    const WideInt origin =
        wide_bits(wide_gather(texture->block_origins, sizeof(int32_t), &blocks).x);
    const Mask is_missing = wide_int_equal(origin, wide_int(0));
    for (uint32_t lanes = mask_bits(chosen & is_missing); lanes; lanes &= lanes - 1) {
        texture_want_block(texture, blocks.lane[first_bit(lanes)]);
        texture_want_load(texture);
    }
    const WideInt inside = (y & (BLOCK_SIDE - 1)) * BLOCK_STRIDE + (x & (BLOCK_SIDE - 1));
    const WideInt index = wide_int_select(is_missing, origin, origin + inside);
    wide_split(&square->lower, wide_int_select(chosen, index, wide_int_load(square->lower.lane)));
    wide_split(&square->upper,
               wide_int_select(chosen, index + BLOCK_STRIDE, wide_int_load(square->upper.lane)));
}

WIDE_INLINE void texture_find_square(TexelSquare *square, const TextureMap *map,
                                     const TexturePoint *point, WideInt level_number) {
    const WideLevel level = texture_level(map->texture, level_number);
    WideFloat x = texture_position(point->u, level.width, map->wrap_u);
    WideFloat y = texture_position(point->v, level.height, map->wrap_v);
    if (map->filter == FILTER_NEAREST) {
        x = wide_min(wide_floor(x + 0.5F), wide_from_int(level.width - 1));
        y = wide_min(wide_floor(y + 0.5F), wide_from_int(level.height - 1));
    }
    const WideFloat left = wide_floor(x);
    const WideFloat bottom = wide_floor(y);
    const WideInt index = level.origin + wide_round(bottom) * level.stride + wide_round(left);
    wide_split(&square->lower, index);
    wide_split(&square->upper, index + level.stride);
    square->across = texel_share(x - left);
    square->up = texel_share(y - bottom);
    const Mask is_in_blocks = wide_int_less(level_number, wide_int(map->texture->first_whole));
    if (__builtin_expect(mask_any(is_in_blocks), false)) {
        texture_find_in_blocks(square, map->texture, is_in_blocks, level, wide_round(left),
                               wide_round(bottom));
    }
}

WIDE_INLINE void texture_find_tap(TrilinearTap *tap, const TextureMap *map,
                                  const TexturePoint *point) {
    const WideFloat finer = wide_floor(point->level);
    const WideInt level = wide_round(finer);
    texture_find_square(&tap->fine, map, point, level);
    tap->coarse_share = texel_share(point->level - finer);
    tap->uses_coarse = mask_any(wide_less(finer, point->level));
    if (tap->uses_coarse) {
        const WideInt last = wide_int(map->texture->level_count - 1);
        texture_find_square(&tap->coarse, map, point, wide_int_min(level + 1, last));
    }
}

WIDE_INLINE void texture_find_taps(TextureTaps *taps, const TextureMap *map,
                                   const TexturePoint *point) {
    taps->is_line = map->filter == FILTER_ANISOTROPIC;
    if (taps->is_line) {
        taps->line.point = *point;
        taps->line.wrap_u = map->wrap_u;
        taps->line.wrap_v = map->wrap_v;
    } else {
        texture_find_tap(&taps->only, map, point);
    }
}

WIDE_INLINE void texture_prefetch(const Texture *texture, const TexelSquare *square) {
#pragma GCC unroll 6
    for (int lane = 0; lane < WIDTH; lane += 3) {
        __builtin_prefetch(texture->texels + square->lower.lane[lane]);
        __builtin_prefetch(texture->texels + square->upper.lane[lane]);
    }
}

// Blends each lane's texel with its right neighbour.
WIDE_INLINE WideTexel texture_blend_row(const Texture *texture, const Lanes *row, WideInt across) {
    const WideVec4 pair = wide_gather(texture->texels, sizeof(Texel), row);
    return texel_lerp((WideTexel){wide_bits(pair.x), wide_bits(pair.y)},
                      (WideTexel){wide_bits(pair.z), wide_bits(pair.w)}, across);
}

WIDE_INLINE WideTexel texture_blend_square(const Texture *texture, const TexelSquare *square) {
    return texel_lerp(texture_blend_row(texture, &square->lower, square->across),
                      texture_blend_row(texture, &square->upper, square->across), square->up);
}

// From 0 to TEXEL_ONE.
WIDE_INLINE WideVec4 texture_blend_tap(const Texture *texture, const TrilinearTap *tap) {
    WideTexel texel = texture_blend_square(texture, &tap->fine);
    if (tap->uses_coarse) {
        texel = texel_lerp(texel, texture_blend_square(texture, &tap->coarse), tap->coarse_share);
    }
    return (WideVec4){wide_from_int(texel.red_green & 0xffff), wide_from_int(texel.red_green >> 16),
                      wide_from_int(texel.blue_alpha & 0xffff),
                      wide_from_int(texel.blue_alpha >> 16)};
}

// The mean of a line's taps. A lane that has had all of its own repeats the last, with no weight.
// It is a call, so that it takes no registers from the other filters.
static __attribute__((noinline, unused)) void
texture_blend_line(const Texture *texture, const TextureTaps *taps, WideVec4 *mean) {
    const TextureMap map = {
        .texture = texture, .wrap_u = taps->line.wrap_u, .wrap_v = taps->line.wrap_v};
    const TexturePoint *line = &taps->line.point;
    const WideFloat last = line->tap_count - 1.0F;
    const WideFloat step = 1.0F / wide_max(last, wide_float(1));
    WideVec4 sum = {0};
    for (WideFloat i = wide_float(0); mask_any(wide_less(i, line->tap_count)); i += 1.0F) {
        const WideFloat along = (wide_min(i, last) - 0.5F * last) * step;
        const TexturePoint point = {.u = texture_wrap(line->u + along * line->line_u, map.wrap_u),
                                    .v = texture_wrap(line->v + along * line->line_v, map.wrap_v),
                                    .level = line->level};
        TrilinearTap tap = {0};
        texture_find_tap(&tap, &map, &point);
        sum = wide4_add_scaled(sum, texture_blend_tap(texture, &tap),
                               wide_or_zero(wide_less(i, line->tap_count), wide_float(1)));
    }
    // Dividing keeps an opaque texture exactly so.
    *mean = (WideVec4){sum.x / line->tap_count, sum.y / line->tap_count, sum.z / line->tap_count,
                       sum.w / line->tap_count};
}

// Linear red, green, blue and alpha, from 0 to 1.
WIDE_INLINE WideVec4 texture_blend(const Texture *texture, const TextureTaps *taps) {
    if (__builtin_expect(taps->is_line, false)) {
        WideVec4 mean;
        texture_blend_line(texture, taps, &mean);
        return wide4_scale(mean, wide_float(1.0F / TEXEL_ONE));
    }
    return wide4_scale(texture_blend_tap(texture, &taps->only), wide_float(1.0F / TEXEL_ONE));
}
