// Checks what tinyexr takes on trust in an OpenEXR file, and would otherwise abort or overrun on.
#pragma once

#include "formats/image/decoded.h"

typedef enum { EXR_PLAIN, EXR_PIZ, EXR_OTHER } ExrPacking;

// How the pixels of the largest level are cut into chunks.
typedef struct {
    size_t table;                  // where their offsets start in the file
    int top;                       // the number of the first row
    int width, height;             // of the image
    int chunk_width, chunk_height; // a scanline chunk is as wide as the image
    size_t pixel_bytes;
    bool is_tiled;
    ExrPacking packing;
} ExrLayout;

// Before the header is parsed. DECODE_UNSUPPORTED for a deep or multi-part file.
DecodeStatus exr_check_header(ImageFile file);
DecodeStatus exr_check_chunks(ImageFile file, const ExrLayout *layout);
