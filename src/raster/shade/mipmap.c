#include "raster/shade/mipmap.h"

#include <stdlib.h>
#include <string.h>

// The texels of a larger level, along one axis, that lie under one texel of the next.
typedef struct {
    int first, count;
    float shares[3];
} Cover;

// Two texels for an even size. An odd size spreads over three, so that none is left out.
static Cover cover_of(int index, int larger_size) {
    if (larger_size == 1) {
        return (Cover){0, 1, {1}};
    }
    if (larger_size % 2 == 0) {
        return (Cover){2 * index, 2, {0.5F, 0.5F}};
    }
    const int smaller_size = larger_size / 2;
    const float unit = 1.0F / (float)larger_size;
    return (Cover){2 * index,
                   3,
                   {(float)(smaller_size - index) * unit, (float)smaller_size * unit,
                    (float)(index + 1) * unit}};
}

static Texel *level_row(const MipmapLevel *level, int y) {
    return level->rows[y % 3];
}

// Colours count by their alpha, or the unseen colour of clear texels would seep into the rest.
static Texel texel_average(const MipmapLevel *level, TexelEncoding encoding, Cover across,
                           const Cover *up) {
    ColorAlpha sum = {0};
    float alpha = 0;
    for (int j = 0; j < up->count; j++) {
        const Texel *texel = level_row(level, up->first + j) + across.first;
        for (int i = 0; i < across.count; i++, texel++) {
            const float share = across.shares[i] * up->shares[j];
            const float opacity = share * (float)(texel->a + 1);
            const float weight = encoding == TEXELS_SRGB ? opacity : share;
            sum = (ColorAlpha){sum.r + weight * (float)texel->r, sum.g + weight * (float)texel->g,
                               sum.b + weight * (float)texel->b, sum.a + weight};
            alpha += opacity;
        }
    }
    return (Texel){.r = (uint16_t)lrintf(sum.r / sum.a),
                   .g = (uint16_t)lrintf(sum.g / sum.a),
                   .b = (uint16_t)lrintf(sum.b / sum.a),
                   .a = (uint16_t)lrintf(alpha - 1)};
}

typedef uint16_t Channels __attribute__((vector_size(sizeof(Texel))));

// The usual case, with all channels at once: a square of four texels that count the same.
// Like lrintf, it rounds a half to the even number.
static Texel texel_average_four(const Texel *lower, const Texel *upper) {
    Channels four[4];
    memcpy(four, lower, 2 * sizeof(Texel));
    memcpy(four + 2, upper, 2 * sizeof(Texel));
    // Two texels' sum fits 16 bits, and four's would not.
    const Channels first = four[0] + four[1];
    const Channels second = four[2] + four[3];
    const Channels rest = (first & 3) + (second & 3);
    const Channels quarters = (first >> 2) + (second >> 2);
    const Channels mean = quarters + ((rest + 1 + ((quarters + (rest >> 2)) & 1)) >> 2);
    Texel texel;
    memcpy(&texel, &mean, sizeof texel);
    return texel;
}

static bool are_opaque_or_clear(const Texel *lower, const Texel *upper) {
    const int alphas = lower[0].a + lower[1].a + upper[0].a + upper[1].a;
    return alphas == 0 || alphas == 4 * TEXEL_ONE;
}

static void shrink_row(const Mipmap *mipmap, const MipmapLevel *larger, Cover up, Texel *row) {
    const int width = mipmap_half(larger->width);
    const bool is_even = up.count == 2 && larger->width % 2 == 0;
    const Texel *lower = level_row(larger, up.first);
    const Texel *upper = level_row(larger, up.first + 1);
    if (is_even && (!mipmap->has_alpha || mipmap->encoding == TEXELS_LINEAR)) {
        for (int x = 0; x < width; x++, lower += 2, upper += 2) {
            row[x] = texel_average_four(lower, upper);
        }
        return;
    }
    for (int x = 0; x < width; x++) {
        const Cover across = cover_of(x, larger->width);
        row[x] = is_even && are_opaque_or_clear(lower + across.first, upper + across.first)
                     ? texel_average_four(lower + across.first, upper + across.first)
                     : texel_average(larger, mipmap->encoding, across, &up);
    }
}

// Hands over a level's newest row. If that completes a row of the next level, it follows.
static void mipmap_pass_down(Mipmap *mipmap) {
    for (int number = 0;; number++) {
        const MipmapLevel *level = &mipmap->levels[number];
        Texel *row = level_row(level, level->y);
        row[-1] = row[level->width - 1];
        row[level->width] = row[0];
        mipmap->take_row(mipmap, number, level->y, row);
        MipmapLevel *smaller = &mipmap->levels[number + 1];
        if (smaller->width == 0 || level->y != 2 * (smaller->y - 1)) {
            return;
        }
        smaller->y--;
        shrink_row(mipmap, level, cover_of(smaller->y, level->height),
                   level_row(smaller, smaller->y));
    }
}

void mipmap_add_row(Mipmap *mipmap, const Pixel *pixels) {
    MipmapLevel *full = &mipmap->levels[0];
    Texel *row = level_row(full, --full->y);
    const uint16_t *linear = mipmap->linear;
    uint8_t common_alpha = UINT8_MAX;
    for (int x = 0, width = full->width; x < width; x++) {
        const Pixel pixel = pixels[x];
        row[x] =
            (Texel){linear[pixel.r], linear[pixel.g], linear[pixel.b], mipmap->alphas[pixel.a]};
        common_alpha &= pixel.a;
    }
    mipmap->has_alpha |= common_alpha != UINT8_MAX;
    mipmap_pass_down(mipmap);
}

bool mipmap_begin(Mipmap *mipmap, int width, int height) {
    for (int i = 0; i < 256; i++) {
        const double value =
            mipmap->encoding == TEXELS_SRGB ? srgb_to_linear(i / 255.0) : i / 255.0;
        mipmap->linear[i] = (uint16_t)lround(value * TEXEL_ONE);
        mipmap->alphas[i] = (uint16_t)(i * TEXEL_ONE / UINT8_MAX);
    }
    // All the widths add up to about twice the first.
    mipmap->memory = calloc(3 * (size_t)(2 * width + 3 * TEXTURE_MAX_LEVELS), sizeof(Texel));
    Texel *next = mipmap->memory;
    for (MipmapLevel *level = mipmap->levels; next; level++) {
        *level = (MipmapLevel){.width = width, .height = height, .y = height};
        for (int i = 0; i < 3; i++, next += width + 2) {
            level->rows[i] = next + 1;
        }
        if (width == 1 && height == 1) {
            return true;
        }
        width = mipmap_half(width);
        height = mipmap_half(height);
    }
    return false;
}

void mipmap_end(Mipmap *mipmap) {
    free(mipmap->memory);
}
