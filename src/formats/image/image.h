// Reads PNG, JPEG, TGA, BMP, GIF and PNM images, told apart by their contents.
#pragma once

#include "base/report.h"
#include "formats/image/decoded.h"
#include "raster/shade/texture.h"

// An image past the texture limits is refused before it is decoded. A failure leaves no pixels.
bool image_read(const char *path, Image *image, Report *report);
// `name` is for messages.
bool image_decode(const char *name, const unsigned char *bytes, size_t length, Image *image,
                  Report *report);
void image_free(Image *image);
// The name of a format that we know but cannot decode, or NULL.
const char *image_lacking_format(const unsigned char *bytes, size_t length);
// From the start of the file alone. 0 if that does not say, or if the image would be refused.
uint64_t image_count_texels(const char *path);

// The same, prepared for drawing. They return NULL after reporting an error. Where a missing file
// should only be a warning, ask input_problem (base/input.h) first.
Texture *image_read_texture(const char *path, Report *report);

static inline uint64_t texture_count_texels(const Texture *texture) {
    return (uint64_t)texture->levels[0].width * (uint64_t)texture->levels[0].height;
}
