#include "raster/shade/texture.h"

#include <stdlib.h>
#include <string.h>

#include "platform/pages.h"

enum {
    CLEAR_TEXELS = BLOCK_STRIDE + 2, // come first, and stand in for any missing square of four
    SMALL_LEVEL = 256 * 256,         // texels; no level up to this size is worth cutting up
    WHOLE_SHARE = 8,                 // nor is one of whose blocks one in this many is wanted
    TABLE_PADDING = 3,               // a sampler reads four numbers at a time
};

static int32_t blocks_along(int32_t size) {
    return size / BLOCK_SIDE + 1;
}

// Blocks are numbered through all the levels, from the largest.
static int32_t blocks_before(const Texture *texture, int level) {
    int32_t count = 0;
    for (int i = 0; i < level; i++) {
        count += blocks_along(texture->levels[i].width) * blocks_along(texture->levels[i].height);
    }
    return count;
}

static bool level_is_worth_keeping_whole(const Texture *texture, int level) {
    const int32_t first = blocks_before(texture, level);
    const int32_t end = blocks_before(texture, level + 1);
    int32_t wanted = 0;
    for (int32_t block = first; block < end; block++) {
        wanted += texture->wants->blocks[block];
    }
    return wanted * WHOLE_SHARE >= end - first ||
           texture->levels[level].width * texture->levels[level].height <= SMALL_LEVEL;
}

// Each load keeps at least one more level than the last. So a moving camera, which is always
// finding new blocks, has the image decoded only a few times.
static int choose_first_whole(const Texture *texture) {
    int level = 0;
    while (level < texture->first_whole - 1 && !level_is_worth_keeping_whole(texture, level)) {
        level++;
    }
    return level;
}

// Leaves it with no level whole and no block present, but with its memory.
static void texture_clear(Texture *texture) {
    texture->first_whole = texture->level_count;
    for (int i = 0; i < texture->level_count; i++) {
        texture->levels[i].stride = blocks_along(texture->levels[i].width);
        texture->levels[i].origin = blocks_before(texture, i);
    }
    memset(texture->block_origins, 0,
           (size_t)blocks_before(texture, texture->level_count) * sizeof(int32_t));
}

// Gives the whole levels and the wanted blocks their places. Returns the number of texels.
static size_t texture_lay_out(Texture *texture, int first_whole) {
    texture->first_whole = first_whole;
    int32_t total = CLEAR_TEXELS;
    for (int i = first_whole; i < texture->level_count; i++) {
        TextureLevel *level = &texture->levels[i];
        level->stride = level->width + 2;
        level->origin = total + level->stride + 1;
        total += level->stride * (level->height + 2);
    }
    for (int32_t block = 0, end = blocks_before(texture, first_whole); block < end; block++) {
        if (texture->wants->blocks[block]) {
            texture->block_origins[block] = total;
            total += BLOCK_STRIDE * BLOCK_STRIDE;
        }
    }
    return (size_t)total;
}

// Here `y` counts from the border, and `row` starts with it.
static void store_in_blocks(Texture *texture, const TextureLevel *level, int block_y, int y,
                            const Texel *row) {
    if (block_y < 0 || block_y >= blocks_along(level->height)) {
        return;
    }
    const int32_t *origins = &texture->block_origins[level->origin + block_y * level->stride];
    const int above_origin = (y - block_y * BLOCK_SIDE) * BLOCK_STRIDE;
    for (int x = 0; x <= level->width; x += BLOCK_SIDE, origins++) {
        if (*origins) {
            const int left = level->width + 2 - x;
            memcpy(&texture->texels[*origins + above_origin], row + x,
                   (size_t)(left < BLOCK_STRIDE ? left : BLOCK_STRIDE) * sizeof(Texel));
        }
    }
}

static void store_row(Texture *texture, int number, int y, const Texel *row) {
    const TextureLevel *level = &texture->levels[number];
    if (number >= texture->first_whole) {
        memcpy(&texture->texels[level->origin + y * level->stride - 1], row - 1,
               (size_t)level->stride * sizeof(Texel));
        return;
    }
    store_in_blocks(texture, level, (y + 1) / BLOCK_SIDE, y + 1, row - 1);
    if ((y + 1) % BLOCK_SIDE == 0) {
        store_in_blocks(texture, level, (y + 1) / BLOCK_SIDE - 1, y + 1, row - 1);
    }
}

typedef struct {
    Mipmap mipmap;
    Texture *texture;
} TextureFilling;

static void take_row(Mipmap *mipmap, int level, int y, const Texel *row) {
    Texture *texture = ((TextureFilling *)mipmap)->texture;
    const int height = texture->levels[level].height;
    store_row(texture, level, y, row);
    if (y == 0) {
        store_row(texture, level, height, row);
    }
    if (y == height - 1) {
        store_row(texture, level, -1, row);
    }
}

static bool texture_fill(Texture *texture, TextureSource *source) {
    const int first_whole = choose_first_whole(texture);
    texture_clear(texture);
    Texel *texels = pages_malloc(texture_lay_out(texture, first_whole) * sizeof(Texel));
    TextureFilling filling = {{.take_row = take_row, .encoding = texture->encoding}, texture};
    if (texels) {
        memset(texels, 0, CLEAR_TEXELS * sizeof(Texel));
        free(texture->texels);
        texture->texels = texels;
    }
    texture->has_failed = !texels ||
                          !mipmap_begin(&filling.mipmap, source->width, source->height) ||
                          !source->decode(source, &filling.mipmap);
    mipmap_end(&filling.mipmap);
    texture->wants->is_pending = false;
    if (texture->has_failed) {
        texture_clear(texture);
        return false;
    }
    texture->opacity = filling.mipmap.has_alpha ? OPACITY_PARTIAL : OPACITY_FULL;
    return true;
}

bool texture_load(Texture *texture) {
    return texture_fill(texture, texture->source);
}

void texture_want_all(const Texture *texture) {
    for (int32_t block = 0, end = blocks_before(texture, 1); block < end; block++) {
        texture_want_block(texture, block);
    }
    texture_want_load(texture);
}

bool texture_load_all(const Texture *texture) {
    if (texture->first_whole == 0) {
        return true;
    }
    texture_want_all(texture);
    return texture_load((Texture *)texture);
}

static Texture *texture_create_empty(const TextureSource *source) {
    Texture *texture = calloc(1, sizeof *texture);
    if (!texture) {
        return NULL;
    }
    texture->encoding = source->encoding;
    for (int width = source->width, height = source->height;;
         width = mipmap_half(width), height = mipmap_half(height)) {
        texture->levels[texture->level_count++] = (TextureLevel){.width = width, .height = height};
        if (width == 1 && height == 1) {
            break;
        }
    }
    const size_t blocks = (size_t)blocks_before(texture, texture->level_count);
    texture->texels = calloc(CLEAR_TEXELS, sizeof(Texel));
    texture->block_origins = calloc(blocks + TABLE_PADDING, sizeof(int32_t));
    texture->wants = calloc(1, sizeof(TextureWants) + blocks * sizeof(atomic_bool));
    if (!texture->texels || !texture->block_origins || !texture->wants) {
        texture_destroy(texture);
        return NULL;
    }
    texture_clear(texture);
    return texture;
}

Texture *texture_from_source(TextureSource *source) {
    Texture *texture = texture_create_empty(source);
    if (!texture) {
        source->destroy(source);
        return NULL;
    }
    texture->source = source;
    texture->opacity = source->may_have_alpha ? OPACITY_UNKNOWN : OPACITY_FULL;
    return texture;
}

typedef struct {
    TextureSource source;
    const Pixel *pixels;
} PixelSource;

static bool add_pixels(TextureSource *source, Mipmap *mipmap) {
    for (ptrdiff_t y = 0; y < source->height; y++) {
        mipmap_add_row(mipmap, ((PixelSource *)source)->pixels + y * source->width);
    }
    return true;
}

static Texture *texture_make(const Pixel *pixels, int width, int height, TexelEncoding encoding) {
    PixelSource whole = {
        {.decode = add_pixels, .width = width, .height = height, .encoding = encoding}, pixels};
    Texture *texture = texture_create_empty(&whole.source);
    if (!texture) {
        return NULL;
    }
    texture_want_all(texture);
    if (!texture_fill(texture, &whole.source)) {
        texture_destroy(texture);
        return NULL;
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
    if (!texture) {
        return;
    }
    if (texture->source) {
        texture->source->destroy(texture->source);
    }
    free(texture->texels);
    free(texture->block_origins);
    free(texture->wants);
    free(texture);
}
