// A picture is cut into strips, stb makes a file of each, and the files are joined. A strip stays
// in the cache from packing to compressing, and any thread can take one. The cuts depend only on
// the picture, so the number of threads does not show in the file.
#include "formats/image/png.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "base/output.h"
#include "formats/image/png_stb.h"
#include "platform/pages.h"

enum { STRIP_PIXELS = 1 << 16 };

// One of stb's files is a signature, a header chunk, one data chunk and an end chunk.
enum { SIGNATURE_BYTES = 8, HEADER_AT = 16, HEADER_BYTES = 13, DATA_AT = 33, END_BYTES = 12 };

typedef struct {
    PoolJob job;
    const Pixel *pixels;
    int width, height, strip_height, channels;
    const Isal *isal; // NULL for a single strip
    PngStrip *strips;
    atomic_bool has_alpha, failed;
} PngJob;

// Whether fewer than one pixel in 11 differs from its neighbour, as in a line drawing. ISA-L would
// make such a file up to 60% larger than libdeflate does, which is quick through it anyway.
static bool is_mostly_flat(const Pixel *pixels, size_t count) {
    enum { STEP = 251 }; // a prime, so that the samples do not fall in one column
    size_t changes = 0;
    for (size_t i = 1; i < count; i += STEP) {
        changes += memcmp(&pixels[i], &pixels[i - 1], sizeof(Pixel)) != 0;
    }
    return changes * STEP * 11 < count;
}

// Drops the alphas, and returns whether they were all opaque. Each pixel is copied whole, and the
// next one covers its alpha, so `rgb` needs one spare byte.
static bool pack_opaque(const Pixel *pixels, size_t count, unsigned char *rgb) {
    uint32_t common_bits = UINT32_MAX;
#pragma GCC unroll 8
    for (size_t i = 0; i < count; i++) {
        uint32_t bits;
        memcpy(&bits, &pixels[i], sizeof bits);
        memcpy(rgb + 3 * i, &bits, sizeof bits);
        common_bits &= bits;
    }
    Pixel common;
    memcpy(&common, &common_bits, sizeof common);
    return common.a == 255;
}

static bool encode_without_alpha(PngJob *job, PngStrip *strip, const Pixel *pixels) {
    const size_t count = (size_t)strip->width * (size_t)strip->height;
    unsigned char *rgb = pages_malloc(3 * count + 1);
    if (rgb && !pack_opaque(pixels, count, rgb)) {
        job->has_alpha = true;
    }
    const bool ok = rgb && (job->has_alpha || png_stb_encode(strip, rgb));
    free(rgb);
    return ok;
}

static void task_encode(const PoolJob *shared, int thread __attribute__((unused)), int number) {
    PngJob *job = (PngJob *)shared;
    const int top = number * job->strip_height;
    const int height =
        job->height - top < job->strip_height ? job->height - top : job->strip_height;
    const Pixel *pixels = job->pixels + (size_t)top * (size_t)job->width;
    PngStrip *strip = &job->strips[number];
    buffer_free(&strip->file);
    *strip = (PngStrip){job->width, height, job->channels, .isal = job->isal};
    const bool ok = job->channels == 4 ? png_stb_encode(strip, (const unsigned char *)pixels)
                                       : job->has_alpha || encode_without_alpha(job, strip, pixels);
    if (!ok) {
        job->failed = true;
    }
}

static void encode_strips(Pool *pool, PngJob *job, int channels) {
    job->channels = channels;
    pool_run(pool, &job->job);
}

static void store_big_endian(char *bytes, uint32_t value) {
    for (int i = 0; i < 4; i++) {
        bytes[i] = (char)(value >> (24 - 8 * i));
    }
}

// `length` is at most that of the header.
static void append_chunk(Buffer *png, const char type[4], const char *body, size_t length) {
    char chunk[12 + HEADER_BYTES];
    store_big_endian(chunk, (uint32_t)length);
    memcpy(chunk + 4, type, 4);
    memcpy(chunk + 8, body, length);
    store_big_endian(chunk + 8 + length, png_stb_crc32(chunk + 4, 4 + length));
    buffer_append(png, chunk, 12 + length);
}

// Adler-32 is a sum of the bytes plus one, and above it a sum of those sums (RFC 1950).
static uint32_t adler32_of_strips(const PngStrip *strips, int count) {
    enum { MODULUS = 65521 };
    uint64_t sum = 1;
    uint64_t sum_of_sums = 0;
    for (const PngStrip *strip = strips; strip < strips + count; strip++) {
        const uint64_t length =
            (uint64_t)strip->height * (1 + (uint64_t)strip->width * (uint64_t)strip->channels);
        const uint64_t sum_before = sum + MODULUS - 1; // the strip has counted its own one
        sum_of_sums = (sum_of_sums + length * sum_before + (strip->adler32 >> 16)) % MODULUS;
        sum = (sum_before + (strip->adler32 & 0xffff)) % MODULUS;
    }
    return (uint32_t)(sum_of_sums << 16 | sum);
}

// A reader runs all the data chunks together, into one zlib stream.
static void join_strips(const PngJob *job, Buffer *png) {
    const Buffer *first = &job->strips[0].file;
    char header[HEADER_BYTES];
    memcpy(header, buffer_text(first) + HEADER_AT, sizeof header);
    store_big_endian(header + 4, (uint32_t)job->height);
    buffer_append(png, first->items, SIGNATURE_BYTES);
    append_chunk(png, "IHDR", header, sizeof header);
    append_chunk(png, "sRGB", "\0", 1); // the perceptual intent
    if (job->isal) {
        append_chunk(png, "IDAT", "\x78\x01", 2); // zlib's header: deflate, with a 32 KiB window
    }
    for (int i = 0; i < job->job.count; i++) {
        const Buffer *file = &job->strips[i].file;
        buffer_append(png, file->items + DATA_AT, file->count - DATA_AT - END_BYTES);
    }
    if (job->isal) {
        char ending[6] = {3, 0}; // an empty last block, and the checksum
        store_big_endian(ending + 2, adler32_of_strips(job->strips, job->job.count));
        append_chunk(png, "IDAT", ending, sizeof ending);
    }
    buffer_append(png, first->items + first->count - END_BYTES, END_BYTES);
}

bool png_encode_on(Pool *pool, const Pixel *pixels, int width, int height, Buffer *png) {
    const size_t count = (size_t)width * (size_t)height;
    PngJob job = {{task_encode, 1}, pixels, width, height, .strip_height = height};
    Isal isal;
    if (count > STRIP_PIXELS && !is_mostly_flat(pixels, count) && isal_load(&isal)) {
        job.isal = &isal;
        job.strip_height = STRIP_PIXELS / width;
        job.job.count = (height + job.strip_height - 1) / job.strip_height;
    }
    job.strips = calloc((size_t)job.job.count, sizeof *job.strips);
    if (!job.strips) {
        return false;
    }
    job.has_alpha = pixels[0].a != 255;
    encode_strips(pool, &job, 3);
    if (job.has_alpha) {
        encode_strips(pool, &job, 4);
    }
    if (!job.failed) {
        join_strips(&job, png);
    }
    for (int i = 0; i < job.job.count; i++) {
        buffer_free(&job.strips[i].file);
    }
    free(job.strips);
    return !job.failed && !png->failed;
}

bool png_encode(const Pixel *pixels, int width, int height, Buffer *png) {
    return png_encode_on(NULL, pixels, width, height, png);
}

bool png_write(const char *path, const Pixel *pixels, int width, int height, Report *report) {
    Buffer png = {0};
    const bool ok = png_encode(pixels, width, height, &png)
                        ? output_save(path, png.items, png.count, report)
                        : report_out_of_memory(report, path);
    buffer_free(&png);
    return ok;
}
