#include "formats/image/png_deflate.h"

#include <stdlib.h>
#include <string.h>

#include "platform/library.h"

#if HAS_LIBDEFLATE
#include <libdeflate.h>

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

unsigned char *deflate_whole(const unsigned char *rows, int length, int *compressed_length) {
    struct libdeflate_compressor *compressor =
        libdeflate_alloc_compressor(choose_level(rows, length));
    if (!compressor) {
        return NULL;
    }
    const size_t room = libdeflate_zlib_compress_bound(compressor, (size_t)length);
    unsigned char *compressed = malloc(room);
    if (compressed) {
        *compressed_length =
            (int)libdeflate_zlib_compress(compressor, rows, (size_t)length, compressed, room);
    }
    libdeflate_free_compressor(compressor);
    return compressed;
}

bool inflate_whole(const unsigned char *packed, size_t packed_length, unsigned char *rows,
                   size_t length) {
    struct libdeflate_decompressor *inflater = libdeflate_alloc_decompressor();
    const bool inflated =
        inflater && libdeflate_zlib_decompress(inflater, packed, packed_length, rows, length,
                                               NULL) == LIBDEFLATE_SUCCESS;
    libdeflate_free_decompressor(inflater);
    return inflated;
}
#else
bool inflate_whole(const unsigned char *packed, size_t packed_length, unsigned char *rows,
                   size_t length) {
    (void)packed, (void)packed_length, (void)rows, (void)length;
    return false;
}
#endif

#if HAS_LIBDEFLATE && __has_include(<isa-l/igzip_lib.h>) && !defined(NO_ISAL)
#include <isa-l/igzip_lib.h>

static LibraryFunction isal_function(const char *name) {
    return library_function("isal", 2, name);
}

bool isal_load(Isal *isal) {
    *isal = (Isal){
        (__typeof__(&isal_deflate_init))isal_function("isal_deflate_init"),
        (__typeof__(&isal_deflate_set_dict))isal_function("isal_deflate_set_dict"),
        (__typeof__(&isal_deflate))isal_function("isal_deflate"),
        (__typeof__(&isal_adler32))isal_function("isal_adler32"),
    };
    return isal->init && isal->set_dictionary && isal->deflate && isal->adler32;
}

typedef struct {
    struct isal_zstream stream;
    uint8_t matches[ISAL_DEF_LVL1_DEFAULT];
} IsalMemory;

// With no history, ISA-L 2.30 hashes its own address by mistake, and one strip in some thousands
// comes out otherwise. So the first byte is stored in a block of its own, and becomes the history.
static void store_first_byte(const Isal *isal, struct isal_zstream *stream) {
    const uint8_t block[] = {0, 1, 0, 0xfe, 0xff, stream->next_in[0]};
    memcpy(stream->next_out, block, sizeof block);
    stream->next_out += sizeof block;
    stream->avail_out -= (uint32_t)sizeof block;
    isal->set_dictionary(stream, stream->next_in++, 1);
    stream->avail_in--;
}

// Level 1 fits its codes to the strip. Level 2 saves nothing more, and what level 3 writes depends
// on the width of the processor's vectors.
unsigned char *deflate_strip(const Isal *isal, const unsigned char *rows, int length,
                             int *compressed_length) {
    const uint32_t room = (uint32_t)(length + length / 4 + 1024); // more than noise takes
    IsalMemory *memory = malloc(sizeof *memory);
    unsigned char *compressed = memory ? malloc(room) : NULL;
    if (compressed) {
        struct isal_zstream *stream = &memory->stream;
        isal->init(stream);
        stream->level = 1;
        stream->level_buf = memory->matches;
        stream->level_buf_size = sizeof memory->matches;
        stream->flush = SYNC_FLUSH;
        stream->next_in = (uint8_t *)rows;
        stream->avail_in = (uint32_t)length;
        stream->next_out = compressed;
        stream->avail_out = room;
        store_first_byte(isal, stream);
        if (isal->deflate(stream) != COMP_OK || stream->avail_out == 0) {
            free(compressed);
            compressed = NULL;
        }
        *compressed_length = (int)(room - stream->avail_out);
    }
    free(memory);
    return compressed;
}
#else
bool isal_load(Isal *isal) {
    *isal = (Isal){0};
    return false;
}

// Nothing calls it, since ISA-L cannot be loaded.
unsigned char *deflate_strip(const Isal *isal, const unsigned char *rows, int length,
                             int *compressed_length) {
    (void)isal, (void)rows, (void)length, (void)compressed_length;
    return NULL;
}
#endif
