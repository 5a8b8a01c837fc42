// An image prepared for filtering: linear light, with every smaller copy that it will need.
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

// Row 0 is the bottom, where v is 0. Each level has a border one texel wide, copied from its
// opposite side, so the four texels around any point are always two pairs of neighbours.
typedef struct {
    int32_t width, height; // without the border
    int32_t stride;        // texels from one row to the next
    int32_t origin;        // index of texel (0, 0)
} TextureLevel;

typedef struct {
    Texel *texels;
    TextureLevel levels[TEXTURE_MAX_LEVELS]; // each half the size of the one before
    int level_count;
    TexelEncoding encoding;
    bool has_alpha; // some texel is not opaque
} Texture;

// `pixels` has its top row first; a side is at most 16384. Returns NULL when memory runs out.
Texture *texture_create(const Pixel *pixels, int width, int height);
// The same for plain numbers, where 255 is 1.
Texture *texture_create_linear(const Pixel *pixels, int width, int height);
void texture_destroy(Texture *texture);
