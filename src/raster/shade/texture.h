// An image prepared for filtering: a mipmap, of which only what pictures have shown is in memory.
//
// This is virtual texturing. The small levels are kept whole, and the large ones in blocks. A
// sampler that finds a block missing reads clear texels, and notes that it wanted the block. Once
// the picture is done, the image is decoded, and the picture is drawn again. The texels themselves
// never depend on which are kept, so neither does the final picture.
#pragma once

#include <stdatomic.h>
#include <stddef.h>

#include "raster/shade/mipmap.h"

// Blocks overlap by one texel, so that any square of four texels lies within one block.
enum { BLOCK_SHIFT = 5, BLOCK_SIDE = 1 << BLOCK_SHIFT, BLOCK_STRIDE = BLOCK_SIDE + 1 };

// Row 0 is the bottom, where v is 0. Each level has a border one texel wide, copied from its
// opposite side, so the four texels around any point are always two pairs of neighbours.
// In a level that is kept in blocks, the last two fields count blocks, which start at the border.
typedef struct {
    int32_t width, height; // without the border
    int32_t stride;        // texels from one row to the next
    int32_t origin;        // index of texel (0, 0)
} TextureLevel;

// An image that can be decoded at any time. Make this the first member of a struct that holds it.
typedef struct TextureSource TextureSource;
struct TextureSource {
    bool (*decode)(TextureSource *source, Mipmap *mipmap); // adds every row, or fails
    void (*destroy)(TextureSource *source);
    int width, height; // at most 16384
    TexelEncoding encoding;
    bool may_have_alpha;
    size_t decode_bytes; // about how much memory decoding takes
};

// What samplers, on any thread, have asked for.
typedef struct {
    atomic_bool is_pending; // since the last load
    atomic_bool blocks[];
} TextureWants;

typedef enum { OPACITY_UNKNOWN, OPACITY_FULL, OPACITY_PARTIAL } TextureOpacity;

typedef struct Texture Texture;
struct Texture {
    Texel *texels;
    TextureLevel levels[TEXTURE_MAX_LEVELS]; // each half the size of the one before
    int level_count;
    int first_whole;        // the levels before this one are kept in blocks
    int32_t *block_origins; // the index of each block's first texel, or 0 if it is missing
    TextureWants *wants;
    TexelEncoding encoding;
    TextureOpacity opacity;
    TextureSource *source; // NULL if it was made from pixels
    bool has_failed;       // the last load did
    // For pipeline/driver/streaming.h.
    bool is_listed;
    Texture *next_partial;
};

// These return NULL when memory runs out. `pixels` has its top row first.
Texture *texture_create(const Pixel *pixels, int width, int height);
// The same for plain numbers, where 255 is 1.
Texture *texture_create_linear(const Pixel *pixels, int width, int height);
// Decodes nothing yet. It takes over the source, even if it fails.
Texture *texture_from_source(TextureSource *source);
void texture_destroy(Texture *texture);

// Decodes the source, and keeps what has been wanted. Nothing else may use the texture meanwhile.
// False if the source fails or memory runs out.
bool texture_load(Texture *texture);
// Has the next load keep every level whole.
void texture_want_all(const Texture *texture);
// Both, for a caller that reads `texels` itself.
bool texture_load_all(const Texture *texture);

static inline void texture_want_load(const Texture *texture) {
    if (!atomic_load_explicit(&texture->wants->is_pending, memory_order_relaxed)) {
        atomic_store_explicit(&texture->wants->is_pending, true, memory_order_relaxed);
    }
}

static inline void texture_want_block(const Texture *texture, int32_t block) {
    if (!atomic_load_explicit(&texture->wants->blocks[block], memory_order_relaxed)) {
        atomic_store_explicit(&texture->wants->blocks[block], true, memory_order_relaxed);
    }
}

// Whether some texel is not opaque. If only decoding can tell, it asks for that, and says no.
static inline bool texture_has_alpha(const Texture *texture) {
    if (texture->opacity == OPACITY_UNKNOWN) {
        texture_want_load(texture);
    }
    return texture->opacity == OPACITY_PARTIAL;
}

// The mean of all texels. If that is not known yet, it asks for it, and returns NULL.
static inline const Texel *texture_mean(const Texture *texture) {
    if (texture->first_whole == texture->level_count) {
        texture_want_load(texture);
        return NULL;
    }
    return &texture->texels[texture->levels[texture->level_count - 1].origin];
}

static inline uint64_t texture_count_texels(const Texture *texture) {
    return (uint64_t)texture->levels[0].width * (uint64_t)texture->levels[0].height;
}
