#include "formats/image/png_stb.h"

#include <stdlib.h>

#include "platform/pages.h"

// Each byte less the one a pixel to its left. Trying every filter on every row gains little, and
// with this one a strip needs nothing from the strip above it.
enum { FILTER_SUB = 1 };

// stb's hook takes no argument of ours.
static _Thread_local PngStrip *hooked_strip;
// stb forgets this block if its last allocation fails, so it is lent to stb, and freed here.
static _Thread_local unsigned char *compressed;

static void free_unless_lent(void *block) {
    if (block != compressed) {
        free(block);
    }
}

#if HAS_LIBDEFLATE
#include <libdeflate.h>

static unsigned char *compress_rows(const unsigned char *rows, int length, int *compressed_length) {
    const Isal *isal = hooked_strip->isal;
    if (isal) {
        hooked_strip->adler32 = isal->adler32(1, rows, (uint64_t)length);
    }
    compressed = isal ? deflate_strip(isal, rows, length, compressed_length)
                      : deflate_whole(rows, length, compressed_length);
    return compressed;
}

#define STBIW_ZLIB_COMPRESS(rows, length, result_length, level)                                    \
    compress_rows(rows, length, result_length)
#define STBIW_CRC32(bytes, length) libdeflate_crc32(0, bytes, (size_t)(length))
#endif

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#define STBI_WRITE_NO_STDIO
#define STBIW_ASSERT(condition) ((void)0)
#define STBIW_MALLOC(size) pages_malloc(size)
#define STBIW_REALLOC(block, size) realloc(block, size)
#define STBIW_FREE(block) free_unless_lent(block)
#pragma GCC diagnostic ignored "-Wunused-function"
#include <stb_image_write.h>

// stb takes this from a variable, which is set before any thread can read it.
__attribute__((constructor)) static void fix_filter(void) {
    stbi_write_force_png_filter = FILTER_SUB;
}

static void append_file(void *file, void *bytes, int length) {
    buffer_append(file, bytes, (size_t)length);
}

bool png_stb_encode(PngStrip *strip, const unsigned char *bytes) {
    hooked_strip = strip;
    const bool ok = stbi_write_png_to_func(append_file, &strip->file, strip->width, strip->height,
                                           strip->channels, bytes, 0);
    free(compressed);
    compressed = NULL;
    return ok && !strip->file.failed;
}

uint32_t png_stb_crc32(const char *bytes, size_t length) {
    return stbiw__crc32((unsigned char *)bytes, (int)length);
}
