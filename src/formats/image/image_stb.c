// stb_image asserts on some bad files, and misses some failed allocations. So every block that it
// takes is listed, and any trouble jumps straight out of it, to free whatever is on the list.
#include "formats/image/image_stb.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"

enum { MOST_BLOCKS = 32 }; // a progressive CMYK JPEG holds 14 at once

typedef struct {
    const unsigned char *bytes;
    int length, position;
    const char *read_ahead; // stb's own buffer, which it fills before it needs to
    size_t largest_block;   // a file that unpacks to more is not the image that it claims to be
    void *blocks[MOST_BLOCKS];
    DecodeStatus status;
    jmp_buf escape;
} Decoding;

// stb's hooks take no argument that could carry this.
static _Thread_local Decoding *current;

static _Noreturn void give_up(DecodeStatus status) {
    current->status = status;
    longjmp(current->escape, 1);
}

// Finding NULL finds a free place.
static void **find_block(const void *block) {
    for (size_t i = 0; i < MOST_BLOCKS; i++) {
        if (current->blocks[i] == block) {
            return &current->blocks[i];
        }
    }
    give_up(DECODE_DAMAGED);
}

// New blocks are cleared, so that a damaged file cannot show what memory held before.
static void *resize_block(void *block, size_t size) {
    if (size > current->largest_block) {
        give_up(DECODE_DAMAGED);
    }
    void **listed = find_block(block);
    void *resized = block ? realloc(block, size + 1) : calloc(size + 1, 1);
    if (!resized) {
        give_up(DECODE_OUT_OF_MEMORY);
    }
    return *listed = resized;
}

static void free_block(void *block) {
    *find_block(block) = NULL;
    free(block);
}

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_NO_HDR
#define STBI_NO_PIC
#define STBI_NO_PSD
#define STBI_ASSERT(condition) ((condition) ? (void)0 : give_up(DECODE_DAMAGED))
#define STBI_MALLOC(size) resize_block(NULL, size)
#define STBI_REALLOC(block, size) resize_block(block, size)
#define STBI_FREE(block) free_block(block)
#pragma GCC diagnostic ignored "-Wunused-function"
#include <stb_image.h>

static void skip_bytes(void *user, int count) {
    Decoding *decoding = user;
    const int left = decoding->length - decoding->position;
    decoding->position += count >= 0 && count < left ? count : left;
}

static int read_bytes(void *user, char *into, int wanted) {
    Decoding *decoding = user;
    const int left = decoding->length - decoding->position;
    decoding->read_ahead = decoding->read_ahead ? decoding->read_ahead : into;
    if (wanted > left && (left == 0 || into != decoding->read_ahead)) {
        give_up(DECODE_CUT_SHORT);
    }
    const int count = wanted < left ? wanted : left;
    memcpy(into, decoding->bytes + decoding->position, (size_t)count);
    decoding->position += count;
    return count;
}

static int is_at_end(void *user) {
    const Decoding *decoding = user;
    return decoding->position == decoding->length;
}

static int read_png_side(const unsigned char *at) {
    return at[0] >= 0x80 ? INT_MAX : at[0] << 24 | at[1] << 16 | at[2] << 8 | at[3];
}

static bool measure(Decoding *decoding, Image *image) {
    // stb calls a huge PNG damaged, but the message should name the limit.
    if (decoding->length >= 24 && memcmp(decoding->bytes + 12, "IHDR", 4) == 0) {
        image->width = read_png_side(decoding->bytes + 16);
        image->height = read_png_side(decoding->bytes + 20);
        return true;
    }
    // This version of stb overruns its buffer on a 16-bit PNM.
    return stbi_info_from_memory(decoding->bytes, decoding->length, &image->width, &image->height,
                                 NULL) &&
           !(decoding->bytes[0] == 'P' &&
             stbi_is_16_bit_from_memory(decoding->bytes, decoding->length));
}

static bool decode(Decoding *decoding, Image *image) {
    const stbi_io_callbacks callbacks = {read_bytes, skip_bytes, is_at_end};
    int width = 0, height = 0, channels = 0;
    stbi_uc *pixels = stbi_load_from_callbacks(&callbacks, decoding, &width, &height, &channels, 4);
    if (!pixels || width != image->width || height != image->height) {
        return false;
    }
    *find_block(pixels) = NULL;
    image->pixels = (Pixel *)pixels;
    return true;
}

static DecodeStatus run_guarded(bool (*job)(Decoding *, Image *), Decoding *decoding,
                                Image *image) {
    current = decoding;
    if (setjmp(decoding->escape) == 0) {
        decoding->status = job(decoding, image) ? DECODE_DONE : DECODE_DAMAGED;
    }
    for (size_t i = 0; i < COUNT_OF(decoding->blocks); i++) {
        free(decoding->blocks[i]);
    }
    current = NULL;
    return decoding->status;
}

DecodeStatus image_stb_measure(const unsigned char *bytes, int length, Image *image) {
    Decoding decoding = {.bytes = bytes, .length = length, .largest_block = 1 << 20};
    const DecodeStatus status = run_guarded(measure, &decoding, image);
    // A BMP that is stored top row first has a negative height.
    image->height = image->height < 0 && image->height > INT_MIN ? -image->height : image->height;
    return status;
}

DecodeStatus image_stb_decode(const unsigned char *bytes, int length, Image *image) {
    // Eight bytes a pixel at most, in buffers that grow by doubling.
    const size_t padded = (size_t)(image->width + 32) * (size_t)(image->height + 32);
    Decoding decoding = {.bytes = bytes,
                         .length = length,
                         .largest_block = 16 * padded + 2 * (size_t)length + (1 << 20)};
    return run_guarded(decode, &decoding, image);
}
