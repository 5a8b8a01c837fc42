// stb_image_write, with the compressors of png_deflate.h behind its hook.
#pragma once

#include "base/buffer.h"
#include "formats/image/png_deflate.h"

// Some rows of a picture, as a PNG file of their own. Start with the first four fields set.
typedef struct {
    int width, height;
    int channels;     // 3 for RGB, 4 for RGBA
    const Isal *isal; // NULL if these are all the rows; else the file's data is an open stream
    Buffer file;
    uint32_t adler32; // of the filtered rows, for an open stream
} PngStrip;

// False when memory runs out. Free the file even then.
bool png_stb_encode(PngStrip *strip, const unsigned char *bytes);
// The checksum that ends a chunk.
uint32_t png_stb_crc32(const char *bytes, size_t length);
