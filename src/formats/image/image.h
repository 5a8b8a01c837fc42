// Reads PNG, JPEG, WebP, TIFF, TGA, BMP, GIF, PNM, OpenEXR and Radiance HDR images, told apart by
// their contents. Functions that fail have reported an error, and leave no pixels.
#pragma once

#include "base/report.h"
#include "formats/image/decoded.h"
#include "raster/shade/mipmap.h"

// Light with no upper bound, as in a panorama. Every value is finite, and none is negative.
typedef struct {
    Color *pixels; // top row first
    int width, height;
} LinearImage;

// An image past the limits is refused before it is decoded.
bool image_read(const char *path, Image *image, Report *report);
// `name` is for messages. `encoding` says how to bring floating-point pixels to bytes.
bool image_decode(const char *name, ImageFile file, TexelEncoding encoding, Image *image,
                  Report *report);
void image_free(Image *image);

// Floating-point pixels come as they are, and any others are taken as sRGB. Alpha is dropped.
bool image_read_linear(const char *path, LinearImage *image, Report *report);
bool image_decode_linear(const char *name, ImageFile file, LinearImage *image, Report *report);
void linear_image_free(LinearImage *image);

// Reads the header, and checks it against the limits. A kind of image that we cannot decode is
// left for the caller to report: then it returns true, with `header->lacking` set.
bool image_measure(const char *name, ImageFile file, ImageHeader *header, Report *report);
