// Writes PNG, marked as sRGB: RGB when every pixel is opaque, else RGBA. Several threads may do so
// at once.
#pragma once

#include "base/report.h"
#include "platform/pool.h"
#include "raster/shade/color.h"

// `pixels` has its top row first and no gaps between rows; a side is from 1 to 16384.

// Appends the file's bytes to `png`. False when memory runs out.
bool png_encode(const Pixel *pixels, int width, int height, Buffer *png);
// The same bytes, with the work shared among a pool's threads.
bool png_encode_on(Pool *pool, const Pixel *pixels, int width, int height, Buffer *png);
// Writes through base/output.h, so "-" is standard output.
bool png_write(const char *path, const Pixel *pixels, int width, int height, Report *report);
