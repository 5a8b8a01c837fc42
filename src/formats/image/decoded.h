// What every image format's decoder takes and gives.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

#include "raster/shade/color.h"

// All the bytes of an image file.
typedef struct {
    const unsigned char *bytes;
    size_t length;
} ImageFile;

typedef struct {
    int width, height;
    bool may_have_alpha;
    int decode_bytes;    // about how much memory decoding takes, for each pixel
    const char *lacking; // with DECODE_UNSUPPORTED, the whole cause
} ImageHeader;

typedef struct {
    Pixel *pixels; // top row first
    int width, height;
} Image;

typedef enum {
    DECODE_DONE,
    DECODE_DAMAGED,
    DECODE_CUT_SHORT,
    DECODE_UNSUPPORTED, // a variant, or a library, that we lack
    DECODE_OUT_OF_MEMORY,
} DecodeStatus;

// A format has one of the two decoders. They are given a header that `measure` made and that is
// within the limits, and on success return a block from malloc, with the top row first.
typedef struct {
    DecodeStatus (*measure)(ImageFile file, ImageHeader *header);
    DecodeStatus (*decode)(ImageFile file, const ImageHeader *header, Pixel **pixels);
    DecodeStatus (*decode_floats)(ImageFile file, const ImageHeader *header, ColorAlpha **pixels);
} ImageFormat;

extern const ImageFormat image_png, image_jpeg, image_bmp, image_tga, image_gif, image_hdr;
extern const ImageFormat image_pnm, image_webp, image_tiff, image_exr;

static inline DecodeStatus image_lacks(ImageHeader *header, const char *cause) {
    header->lacking = cause;
    return DECODE_UNSUPPORTED;
}

static inline size_t image_count_pixels(const ImageHeader *header) {
    return (size_t)header->width * (size_t)header->height;
}

static inline bool image_has_mark(ImageFile file, size_t offset, const char *mark) {
    const size_t length = strlen(mark);
    return file.length >= offset + length && memcmp(file.bytes + offset, mark, length) == 0;
}

// Low byte first. It must lie inside the file.
static inline uint32_t image_uint32(ImageFile file, size_t offset) {
    const unsigned char *at = file.bytes + offset;
    return at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24;
}
