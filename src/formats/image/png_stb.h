// stb_image_write, set up to compress with libdeflate.
#pragma once

#include "base/buffer.h"

// `channels` bytes make a pixel: 3 for RGB, 4 for RGBA. False when memory runs out.
bool png_stb_encode(const unsigned char *bytes, int width, int height, int channels, Buffer *png);
