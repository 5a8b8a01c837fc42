// The two compressors behind stb_image_write. Each returns a block to free, or NULL when memory
// runs out.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// A build for a system that has neither library falls back on stb's own compressor, which is slow.
#if __has_include(<libdeflate.h>) && !defined(NO_LIBDEFLATE)
#define HAS_LIBDEFLATE 1
#else
#define HAS_LIBDEFLATE 0
#endif

// With libdeflate: a whole zlib stream.
unsigned char *deflate_whole(const unsigned char *rows, int length, int *compressed_length);
// The way back, to exactly `length` bytes. False if that fails, or there is no libdeflate.
bool inflate_whole(const unsigned char *packed, size_t packed_length, unsigned char *rows,
                   size_t length);

// ISA-L, which is about three times as fast, and can leave a stream open for more.
struct isal_zstream;
typedef struct {
    void (*init)(struct isal_zstream *stream);
    int (*set_dictionary)(struct isal_zstream *stream, uint8_t *bytes, uint32_t length);
    int (*deflate)(struct isal_zstream *stream);
    uint32_t (*adler32)(uint32_t sum, const unsigned char *bytes, uint64_t length);
} Isal;

// False if ISA-L is not installed, or was not when hither was built.
bool isal_load(Isal *isal);
// Deflate blocks that end on a whole byte, so that those of the next strip can follow them.
unsigned char *deflate_strip(const Isal *isal, const unsigned char *rows, int length,
                             int *compressed_length);
