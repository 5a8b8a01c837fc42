#include "raster/shade/texture.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>

// The texels of a larger level, along one axis, that lie under one texel of the next.
typedef struct {
    int first, count;
    float shares[3];
} Cover;

static Texel *level_row(const Texture *texture, int level, int y) {
    const TextureLevel *layout = &texture->levels[level];
    return texture->texels + layout->origin + (ptrdiff_t)y * layout->stride;
}

// Returns the number of texels in all levels.
static size_t texture_lay_out(Texture *texture, int width, int height) {
    int32_t total = 0;
    for (;;) {
        const int stride = width + 2;
        texture->levels[texture->level_count++] =
            (TextureLevel){width, height, stride, total + stride + 1};
        total += stride * (height + 2);
        if (width == 1 && height == 1) {
            return (size_t)total;
        }
        width = width > 1 ? width / 2 : 1;
        height = height > 1 ? height / 2 : 1;
    }
}

static void texture_decode(Texture *texture, const Pixel *pixels) {
    uint16_t linear[256];
    for (int i = 0; i < 256; i++) {
        const double value =
            texture->encoding == TEXELS_SRGB ? srgb_to_linear(i / 255.0) : i / 255.0;
        linear[i] = (uint16_t)lround(value * TEXEL_ONE);
    }
    const TextureLevel *full = &texture->levels[0];
    uint8_t common_alpha = UINT8_MAX;
    for (int y = 0; y < full->height; y++) {
        Texel *row = level_row(texture, 0, full->height - 1 - y);
        for (int x = 0; x < full->width; x++, pixels++) {
            row[x] = (Texel){.r = linear[pixels->r],
                             .g = linear[pixels->g],
                             .b = linear[pixels->b],
                             .a = (uint16_t)(pixels->a * TEXEL_ONE / UINT8_MAX)};
            common_alpha &= pixels->a;
        }
    }
    texture->has_alpha = common_alpha != UINT8_MAX;
}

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

// Colours count by their alpha, or the unseen colour of clear texels would seep into the rest.
static Texel texel_average(const Texture *texture, int level, Cover across, Cover up) {
    ColorAlpha sum = {0};
    float alpha = 0;
    for (int j = 0; j < up.count; j++) {
        const Texel *texel = level_row(texture, level, up.first + j) + across.first;
        for (int i = 0; i < across.count; i++, texel++) {
            const float share = across.shares[i] * up.shares[j];
            const float cover = share * (float)(texel->a + 1);
            const float weight = texture->encoding == TEXELS_SRGB ? cover : share;
            alpha += cover;
            sum = (ColorAlpha){sum.r + weight * (float)texel->r, sum.g + weight * (float)texel->g,
                               sum.b + weight * (float)texel->b, sum.a + weight};
        }
    }
    return (Texel){.r = (uint16_t)lrintf(sum.r / sum.a),
                   .g = (uint16_t)lrintf(sum.g / sum.a),
                   .b = (uint16_t)lrintf(sum.b / sum.a),
                   .a = (uint16_t)lrintf(alpha - 1)};
}

static void texture_shrink_into(Texture *texture, int level) {
    const TextureLevel *larger = &texture->levels[level - 1];
    for (int y = 0; y < texture->levels[level].height; y++) {
        Texel *row = level_row(texture, level, y);
        const Cover up = cover_of(y, larger->height);
        for (int x = 0; x < texture->levels[level].width; x++) {
            row[x] = texel_average(texture, level - 1, cover_of(x, larger->width), up);
        }
    }
}

static void texture_fill_border(Texture *texture, int level) {
    const TextureLevel *layout = &texture->levels[level];
    for (int y = 0; y < layout->height; y++) {
        Texel *row = level_row(texture, level, y);
        row[-1] = row[layout->width - 1];
        row[layout->width] = row[0];
    }
    const size_t row_size = (size_t)layout->stride * sizeof(Texel);
    memcpy(level_row(texture, level, -1) - 1, level_row(texture, level, layout->height - 1) - 1,
           row_size);
    memcpy(level_row(texture, level, layout->height) - 1, level_row(texture, level, 0) - 1,
           row_size);
}

static Texture *texture_make(const Pixel *pixels, int width, int height, TexelEncoding encoding) {
    Texture *texture = calloc(1, sizeof *texture);
    if (!texture) {
        return NULL;
    }
    texture->encoding = encoding;
    texture->texels = calloc(texture_lay_out(texture, width, height), sizeof(Texel));
    if (!texture->texels) {
        free(texture);
        return NULL;
    }
    texture_decode(texture, pixels);
    for (int level = 0; level < texture->level_count; level++) {
        if (level > 0) {
            texture_shrink_into(texture, level);
        }
        texture_fill_border(texture, level);
    }
    return texture;
}

Texture *texture_create(const Pixel *pixels, int width, int height) {
    return texture_make(pixels, width, height, TEXELS_SRGB);
}

Texture *texture_create_linear(const Pixel *pixels, int width, int height) {
    return texture_make(pixels, width, height, TEXELS_LINEAR);
}

void texture_destroy(Texture *texture) {
    if (texture) {
        free(texture->texels);
        free(texture);
    }
}
