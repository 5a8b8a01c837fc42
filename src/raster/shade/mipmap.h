// Makes a mipmap: an image in linear light, and copies of it that are each half as wide.
//
// The image goes in row by row, and rows of every level come out as soon as they are known. So no
// level has to be in memory unless the taker wants it.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "raster/shade/color.h"

enum { TEXTURE_MAX_LEVELS = 16, TEXEL_ONE = INT16_MAX };

// What an image's values mean.
typedef enum {
    TEXELS_SRGB,   // colours, and their opacity
    TEXELS_LINEAR, // four separate numbers, such as a normal or a roughness
} TexelEncoding;

// Linear light from 0 to TEXEL_ONE, which tells all 256 sRGB values apart.
typedef struct {
    uint16_t r, g, b, a;
} Texel;

// The last three rows of one level, which are as many as a texel of the next can cover.
typedef struct {
    int width, height;
    int y; // of the newest row; 0 is the bottom
    Texel *rows[3];
} MipmapLevel;

// Make this the first member of a struct that holds where the rows go.
typedef struct Mipmap Mipmap;
struct Mipmap {
    // row[-1] and row[width] repeat the texels at the opposite end.
    void (*take_row)(Mipmap *mipmap, int level, int y, const Texel *row);
    TexelEncoding encoding;
    bool has_alpha; // some pixel so far was not opaque
    uint16_t linear[256], alphas[256];
    MipmapLevel levels[TEXTURE_MAX_LEVELS];
    Texel *memory;
};

static inline int mipmap_half(int size) {
    return size > 1 ? size / 2 : 1;
}

// Set `take_row` and `encoding` first. False when memory runs out.
bool mipmap_begin(Mipmap *mipmap, int width, int height);
// Give it the top row first.
void mipmap_add_row(Mipmap *mipmap, const Pixel *pixels);
void mipmap_end(Mipmap *mipmap);
