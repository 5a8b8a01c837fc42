// PNG out. Files are taken apart here as the specification says, with every checksum tested.
#include <libdeflate.h>
#include <stdlib.h>

#include "formats/image/png.h"
#include "formats/image/png_deflate.h"
#include "support/check.h"
#include "support/random.h"
#include "support/scratch.h"

typedef struct {
    size_t width, height, channels, data_chunks;
    bool is_srgb;
    Buffer data;
} Chunks;

static size_t big_endian(const char *bytes) {
    const unsigned char *at = (const unsigned char *)bytes;
    return (size_t)at[0] << 24 | (size_t)at[1] << 16 | (size_t)at[2] << 8 | at[3];
}

static Chunks read_chunks(Buffer png) {
    assert_memory_equal(png.items, "\x89PNG\r\n\x1a\n\0\0\0\rIHDR", 16);
    assert_memory_equal(png.items + png.count - 12, "\0\0\0\0IEND", 8);
    Chunks chunks = {big_endian(png.items + 16), big_endian(png.items + 20),
                     .channels = png.items[25] == 6 ? 4 : 3};
    for (const char *at = png.items + 8; at < png.items + png.count; at += 12 + big_endian(at)) {
        const size_t length = big_endian(at);
        assert_int_equal(big_endian(at + 8 + length), libdeflate_crc32(0, at + 4, 4 + length));
        if (memcmp(at + 4, "IDAT", 4) == 0) {
            buffer_append(&chunks.data, at + 8, length);
            chunks.data_chunks++;
        } else if (memcmp(at + 4, "sRGB", 4) == 0) {
            chunks.is_srgb = length == 1 && at[8] == 0 && chunks.data_chunks == 0;
        }
    }
    return chunks;
}

static void assert_pixels(const Chunks *chunks, const Pixel *pixels) {
    const size_t row_length = 1 + chunks->width * chunks->channels;
    unsigned char *rows = malloc(row_length * chunks->height);
    assert_non_null(rows);
    struct libdeflate_decompressor *inflater = libdeflate_alloc_decompressor();
    assert_true(libdeflate_zlib_decompress(inflater, chunks->data.items, chunks->data.count, rows,
                                           row_length * chunks->height,
                                           NULL) == LIBDEFLATE_SUCCESS);
    size_t wrong = 0;
    for (size_t y = 0; y < chunks->height; y++) {
        const unsigned char *byte = rows + y * row_length;
        assert_int_equal(*byte++, 1); // the Sub filter
        unsigned char pixel[4] = {0, 0, 0, chunks->channels == 3 ? 255 : 0};
        for (size_t x = 0; x < chunks->width; x++) {
            for (size_t channel = 0; channel < chunks->channels; channel++) {
                pixel[channel] += *byte++;
            }
            wrong += memcmp(pixel, pixels++, sizeof pixel) != 0;
        }
    }
    assert_int_equal(wrong, 0);
    libdeflate_free_decompressor(inflater);
    free(rows);
}

typedef struct {
    int width, height;
    int run;            // pixels of one colour; 1 is noise
    size_t see_through; // the one pixel that is not opaque, counted from 1; or 0
} Sample;

static Pixel *make_pixels(Sample sample) {
    const size_t count = (size_t)sample.width * (size_t)sample.height;
    Pixel *pixels = malloc(count * sizeof *pixels);
    assert_non_null(pixels);
    Random random = {7};
    uint64_t bits = 0;
    for (size_t i = 0; i < count; i++) {
        bits = i % (size_t)sample.run == 0 ? random_bits(&random) : bits;
        pixels[i] = (Pixel){(uint8_t)bits, (uint8_t)(bits >> 8), (uint8_t)(bits >> 16),
                            i + 1 == sample.see_through ? 254 : 255};
    }
    return pixels;
}

// Returns the number of data chunks.
static size_t check_sample(Sample sample) {
    Pixel *pixels = make_pixels(sample);
    Buffer png = {0};
    assert_true(png_encode(pixels, sample.width, sample.height, &png));
    Chunks chunks = read_chunks(png);
    assert_int_equal(chunks.width, sample.width);
    assert_int_equal(chunks.height, sample.height);
    assert_int_equal(chunks.channels, sample.see_through ? 4 : 3);
    assert_true(chunks.is_srgb);
    assert_pixels(&chunks, pixels);
    for (int threads = 2; threads <= 5; threads += 3) {
        Pool *pool = pool_create(threads);
        Buffer shared = {0};
        assert_true(png_encode_on(pool, pixels, sample.width, sample.height, &shared));
        assert_int_equal(shared.count, png.count);
        assert_true(memcmp(shared.items, png.items, png.count) == 0);
        buffer_free(&shared);
        pool_destroy(pool);
    }
    buffer_free(&chunks.data);
    buffer_free(&png);
    free(pixels);
    return chunks.data_chunks;
}

TEST(small_and_flat_pictures_are_compressed_whole) {
    static const Sample samples[] = {
        {1, 1, 1, 0}, {1, 1, 1, 1}, {37, 21, 1, 0}, {640, 360, 100, 0}, {640, 360, 100, 230400}};
    for (size_t i = 0; i < sizeof samples / sizeof *samples; i++) {
        assert_int_equal(check_sample(samples[i]), 1);
    }
}

TEST(strips_join_into_the_same_file_on_any_number_of_threads) {
    static const Sample samples[] = {{640, 360, 1, 0},      {640, 360, 1, 1}, {641, 359, 4, 230119},
                                     {640, 360, 3, 100000}, {16384, 9, 2, 0}, {5, 13108, 2, 0}};
    for (size_t i = 0; i < sizeof samples / sizeof *samples; i++) {
        assert_int_equal(check_sample(samples[i]) > 3, HAS_LIBDEFLATE);
    }
}

#if HAS_LIBDEFLATE
#define RENDER "render \"$PROJECT/scenes/ripples.scene\" --size 480x270 --samples 1 --frames 0:2"

TEST(the_command_writes_the_same_files_on_any_threads_and_with_narrower_vectors) {
    const Outcome outcome = scratch_run(
        "set -e; hither " RENDER " --threads 1 -o one/; hither " RENDER " --threads 2 -o two/\n"
#if defined(__x86_64__) && !defined(SANITIZED)
        "qemu-x86_64 -cpu Nehalem \"$(command -v hither)\" " RENDER " -o old/; diff -r one old\n"
#endif
        "diff -r one two; grep -ao IDAT one/ripples-0002.png | wc -l");
    assert_int_equal(outcome.status, 0);
    assert_string_equal(outcome.out.bytes, "4\n"); // two strips, and the stream's two ends
}
#endif

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_and_flat_pictures_are_compressed_whole),
        cmocka_unit_test(strips_join_into_the_same_file_on_any_number_of_threads),
#if HAS_LIBDEFLATE
        cmocka_unit_test(
            the_command_writes_the_same_files_on_any_threads_and_with_narrower_vectors),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
