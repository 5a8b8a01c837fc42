#include "formats/image/png_stb.h"

#include <libdeflate.h>
#include <stdlib.h>

#include "platform/pages.h"

// Each byte less the one a pixel to its left. Trying every filter on every row gains little.
enum { FILTER_SUB = 1 };

// stb forgets this block if its last allocation fails, so it is lent to stb, and freed here.
static _Thread_local unsigned char *compressed;

// Level 2 is the fastest through the runs of zeros that a plain background makes, and level 1
// through detail. Higher levels take twice as long to save a few per cent.
static int choose_level(const unsigned char *rows, int length) {
    enum { STEP = 4099 }; // a prime, so that the samples do not fall in one column
    int zeros = 0;
    for (int i = 0; i < length; i += STEP) {
        zeros += rows[i] == 0;
    }
    return zeros > length / STEP * 3 / 4 ? 2 : 1;
}

static unsigned char *compress_rows(const unsigned char *rows, int length, int *compressed_length) {
    struct libdeflate_compressor *compressor =
        libdeflate_alloc_compressor(choose_level(rows, length));
    if (!compressor) {
        return NULL;
    }
    const size_t room = libdeflate_zlib_compress_bound(compressor, (size_t)length);
    compressed = pages_malloc(room);
    if (compressed) {
        *compressed_length =
            (int)libdeflate_zlib_compress(compressor, rows, (size_t)length, compressed, room);
    }
    libdeflate_free_compressor(compressor);
    return compressed;
}

static void free_unless_lent(void *block) {
    if (block != compressed) {
        free(block);
    }
}

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#define STBI_WRITE_NO_STDIO
#define STBIW_ASSERT(condition) ((void)0)
#define STBIW_MALLOC(size) pages_malloc(size)
#define STBIW_REALLOC(block, size) realloc(block, size)
#define STBIW_FREE(block) free_unless_lent(block)
#define STBIW_ZLIB_COMPRESS(rows, length, result_length, level)                                    \
    compress_rows(rows, length, result_length)
#define STBIW_CRC32(bytes, length) libdeflate_crc32(0, bytes, (size_t)(length))
#pragma GCC diagnostic ignored "-Wunused-function"
#include <stb_image_write.h>

// stb takes this from a variable, which is set before any thread can read it.
__attribute__((constructor)) static void fix_filter(void) {
    stbi_write_force_png_filter = FILTER_SUB;
}

static void append_file(void *png, void *bytes, int length) {
    buffer_append(png, bytes, (size_t)length);
}

bool png_stb_encode(const unsigned char *bytes, int width, int height, int channels, Buffer *png) {
    const bool ok = stbi_write_png_to_func(append_file, png, width, height, channels, bytes, 0);
    free(compressed);
    compressed = NULL;
    return ok && !png->failed;
}
