// stb_image asserts on some bad files, and misses some failed allocations. So every block that it
// takes is listed, and any trouble jumps straight out of it, to free whatever is on the list.
#include "formats/image/image_stb.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "platform/escape.h"
#include "platform/pages.h"

enum { MOST_BLOCKS = 32 }; // a progressive CMYK JPEG holds 14 at once

typedef struct Decoding Decoding;
struct Decoding {
    Escape escape;
    bool (*job)(Decoding *);
    const unsigned char *bytes;
    int length, position;
    const char *read_ahead; // stb's own buffer, which it fills before it needs to
    size_t largest_block;   // a file that unpacks to more is not the image that it claims to be
    void *blocks[MOST_BLOCKS];
    int width, height, channels;
    void *pixels; // bytes or floats
    DecodeStatus status;
};

// stb's hooks take no argument that could carry this.
static _Thread_local Decoding *current;

static _Noreturn void give_up(DecodeStatus status) {
    current->status = status;
    escape_take(&current->escape);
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
    void *resized = block ? realloc(block, size + 1) : pages_calloc(size + 1, 1);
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
#define STBI_NO_PNM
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

static const stbi_io_callbacks CALLBACKS = {read_bytes, skip_bytes, is_at_end};

static bool measure(Decoding *decoding) {
    return stbi_info_from_memory(decoding->bytes, decoding->length, &decoding->width,
                                 &decoding->height, &decoding->channels);
}

static bool keep_pixels(Decoding *decoding, void *pixels, int width, int height) {
    if (!pixels || width != decoding->width || height != decoding->height) {
        return false;
    }
    *find_block(pixels) = NULL;
    decoding->pixels = pixels;
    return true;
}

static bool decode_bytes(Decoding *decoding) {
    int width = 0, height = 0;
    stbi_uc *pixels =
        stbi_load_from_callbacks(&CALLBACKS, decoding, &width, &height, &decoding->channels, 4);
    return keep_pixels(decoding, pixels, width, height);
}

static bool decode_floats(Decoding *decoding) {
    int width = 0, height = 0;
    float *pixels =
        stbi_loadf_from_callbacks(&CALLBACKS, decoding, &width, &height, &decoding->channels, 4);
    return keep_pixels(decoding, pixels, width, height);
}

static void run_job(Escape *escape) {
    Decoding *decoding = (Decoding *)escape;
    decoding->status = decoding->job(decoding) ? DECODE_DONE : DECODE_DAMAGED;
}

static DecodeStatus run_guarded(bool (*job)(Decoding *), Decoding *decoding) {
    current = decoding;
    decoding->job = job;
    escape_run(&decoding->escape, run_job);
    for (size_t i = 0; i < COUNT_OF(decoding->blocks); i++) {
        free(decoding->blocks[i]);
    }
    current = NULL;
    return decoding->status;
}

static Decoding decoding_begin(ImageFile file, const ImageHeader *header) {
    // Sixteen bytes a pixel as floats, or eight in buffers that grow by doubling.
    const size_t padded = (size_t)(header->width + 32) * (size_t)(header->height + 32);
    return (Decoding){.bytes = file.bytes,
                      .length = (int)file.length,
                      .largest_block = 16 * padded + 2 * file.length + (1 << 20),
                      .width = header->width,
                      .height = header->height};
}

DecodeStatus image_stb_measure(ImageFile file, ImageHeader *header) {
    Decoding decoding = decoding_begin(file, &(ImageHeader){0});
    const DecodeStatus status = run_guarded(measure, &decoding);
    if (status == DECODE_DONE) {
        header->width = decoding.width;
        // A BMP that is stored top row first has a negative height.
        header->height = decoding.height > INT_MIN ? abs(decoding.height) : INT_MAX;
        header->may_have_alpha = decoding.channels % 2 == 0;
        header->decode_bytes = header->decode_bytes > 0 ? header->decode_bytes : 8;
    }
    return status;
}

DecodeStatus image_stb_decode(ImageFile file, const ImageHeader *header, Pixel **pixels) {
    Decoding decoding = decoding_begin(file, header);
    const DecodeStatus status = run_guarded(decode_bytes, &decoding);
    *pixels = decoding.pixels;
    return status;
}

DecodeStatus image_stb_decode_floats(ImageFile file, const ImageHeader *header,
                                     ColorAlpha **pixels) {
    Decoding decoding = decoding_begin(file, header);
    const DecodeStatus status = run_guarded(decode_floats, &decoding);
    *pixels = decoding.pixels;
    return status;
}
