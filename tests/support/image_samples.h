// Small image files of every format, put together byte by byte.
#pragma once

#include "formats/image/decoded.h"
#include "support/scratch.h"

#define BYTES(literal) ((Contents){literal, sizeof(literal) - 1})

typedef struct {
    size_t width, height, depth, color_type;
    Contents rows, palette, transparency; // each row starts with its filter
} PngParts;

// All are three pixels by one.
typedef struct {
    Buffer file;
    Pixel expected[3];
} ImageSample;

enum { IMAGE_SAMPLE_COUNT = 29 };

ImageSample make_image_sample(size_t number);
Buffer make_png(PngParts parts);
Buffer make_file(Contents bytes);
// One row, not compressed, whatever `compression` says. `channels` has a letter for each, in the
// order of the alphabet, and `values` has three for each.
Buffer make_exr(const char *channels, const float *values, char compression);
// `extra` is what a fourth sample means, in TIFF's own numbers.
Buffer make_tiff(Contents samples, size_t bits, size_t extra);

static inline ImageFile image_file(Buffer file) {
    return (ImageFile){(const unsigned char *)file.items, file.count};
}
