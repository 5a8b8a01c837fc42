// Images in and out. The inputs are put together here, byte by byte.
#include <libdeflate.h>
#include <pthread.h>
#include <stdlib.h>

#include "base/array.h"
#include "formats/image/image.h"
#include "formats/image/npy.h"
#include "formats/image/png.h"
#include "support/check.h"
#include "support/random.h"
#include "support/scratch.h"

#define BYTES(literal) ((Contents){literal, sizeof(literal) - 1})

static void append(Buffer *file, Contents bytes) {
    buffer_append(file, bytes.bytes, bytes.length);
}

static void append_big_endian(Buffer *file, size_t value, int byte_count) {
    while (byte_count-- > 0) {
        buffer_append(file, &(char){(char)(value >> 8 * byte_count)}, 1);
    }
}

static void append_chunk(Buffer *png, const char *type, Contents body) {
    if (body.bytes) {
        append_big_endian(png, body.length, 4);
        buffer_append(png, type, 4);
        append(png, body);
        const size_t checked = body.length + 4;
        append_big_endian(png, libdeflate_crc32(0, png->items + png->count - checked, checked), 4);
    }
}

typedef struct {
    size_t width, height, depth, color_type;
    Contents rows, palette, transparency; // each row starts with its filter, 0
} PngParts;

static Buffer make_png(PngParts parts) {
    Buffer png = {0}, header = {0};
    append_big_endian(&header, parts.width, 4);
    append_big_endian(&header, parts.height, 4);
    append_big_endian(&header, parts.depth << 32 | parts.color_type << 24, 5);
    char packed[1 << 14];
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(6);
    const size_t length = libdeflate_zlib_compress(compressor, parts.rows.bytes, parts.rows.length,
                                                   packed, sizeof packed);
    libdeflate_free_compressor(compressor);
    append(&png, BYTES("\x89PNG\r\n\x1a\n"));
    append_chunk(&png, "IHDR", (Contents){header.items, header.count});
    append_chunk(&png, "PLTE", parts.palette);
    append_chunk(&png, "tRNS", parts.transparency);
    append_chunk(&png, "IDAT", (Contents){packed, length});
    append_chunk(&png, "IEND", BYTES(""));
    buffer_free(&header);
    return png;
}

// Three pixels of one colour, as Adobe saves CMYK: 255 means no ink. Each ink is 0 or 255.
static Buffer make_red_cmyk_jpeg(void) {
    Buffer jpeg = {0};
    append(&jpeg, BYTES("\xff\xd8\xff\xee\0\16Adobe\0\144\0\0\0\0\0\xff\xdb\0\103\0"));
    for (int i = 0; i < 64; i++) {
        append(&jpeg, BYTES("\10")); // so that a block's first coefficient is its level - 128
    }
    append(&jpeg, BYTES("\xff\xc0\0\24\10\0\1\0\3\4\1\21\0\2\21\0\3\21\0\4\21\0"));
    // Each table has one code, the bit 0: "8 bits follow", and "the block ends".
    append(&jpeg, BYTES("\xff\xc4\0\24\0\1\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\10"));
    append(&jpeg, BYTES("\xff\xc4\0\24\20\1\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"));
    append(&jpeg, BYTES("\xff\xda\0\16\4\1\0\2\0\3\0\4\0\0\77\0"));
    const size_t no_ink = 0x80 << 1, full_ink = 0x7f << 1; // +128 and -128, between the two codes
    append_big_endian(&jpeg, no_ink << 30 | full_ink << 20 | full_ink << 10 | no_ink, 5);
    append(&jpeg, BYTES("\xff\xd9"));
    return jpeg;
}

static Buffer make_file(Contents bytes) {
    Buffer file = {0};
    append(&file, bytes);
    return file;
}

// All are three pixels by one.
typedef struct {
    Buffer file;
    Pixel expected[3];
} Sample;

enum { SAMPLE_COUNT = 12 };

static Sample make_sample(size_t number) {
    const Pixel red = {255, 0, 0, 255}, blue = {0, 0, 255, 255};
    const Pixel white = {255, 255, 255, 255}, black = {0, 0, 0, 255};
    const struct {
        PngParts png;
        Contents other;
        Pixel expected[3];
    } samples[SAMPLE_COUNT] = {
        {{3, 1, 2, 3, BYTES("\0\x18"), BYTES("\xff\0\0\0\0\xff\1\2\3"), BYTES("\xff\xff\x40")},
         .expected = {red, blue, {1, 2, 3, 64}}},
        {{3, 1, 1, 0, .rows = BYTES("\0\xa0")}, .expected = {white, black, white}},
        {{3, 1, 8, 0, .rows = BYTES("\0\0\x80\xff")},
         .expected = {black, {128, 128, 128, 255}, white}},
        {{3, 1, 8, 4, .rows = BYTES("\0\0\xff\7\11\xff\xff")},
         .expected = {black, {7, 7, 7, 9}, white}},
        {{3, 1, 16, 0, .rows = BYTES("\0\0\0\x80\x10\xff\xff")},
         .expected = {black, {128, 128, 128, 255}, white}},
        {{3, 1, 16, 2, .rows = BYTES("\0\xff\xff\0\0\0\0\0\0\0\0\xff\xff\1\1\2\2\3\3")},
         .expected = {red, blue, {1, 2, 3, 255}}},
        {.expected = {red, red, red}}, // the JPEG
        {.other = BYTES("P6 3 1 255\n\xff\0\0\0\0\xff\0\0\0"), .expected = {red, blue, black}},
        {.other = BYTES("\0\0\2\0\0\0\0\0\0\0\0\0\3\0\1\0\30\0\0\0\xff\xff\0\0\0\0\0"), // TGA
         .expected = {red, blue, black}},
        {.other = BYTES("\0\0\12\0\0\0\0\0\0\0\0\0\3\0\1\0\30\0\x82\0\0\xff"), // with a run
         .expected = {red, red, red}},
        {.other =
             BYTES("BM\102\0\0\0\0\0\0\0\66\0\0\0\50\0\0\0\3\0\0\0\xff\xff\xff\xff\1\0\30\0"
                   "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\xff\xff\0\0\0\0\0\0\0\0"),
         .expected = {red, blue, black}},
        {.other = BYTES("GIF89a\3\0\1\0\x80\0\0\xff\0\0\0\0\xff,\0\0\0\0\3\0\1\0\0\2\2\x44\x50\0;"),
         .expected = {red, blue, red}},
    };
    Sample sample = {.file = samples[number].png.width     ? make_png(samples[number].png)
                             : samples[number].other.bytes ? make_file(samples[number].other)
                                                           : make_red_cmyk_jpeg()};
    memcpy(sample.expected, samples[number].expected, sizeof sample.expected);
    return sample;
}

static bool decode(Buffer file, Image *image, Report *report) {
    return image_decode("name", (ImageFile){(unsigned char *)file.items, file.count}, TEXELS_SRGB,
                        image, report);
}

static void assert_refused(Buffer file, const char *cause) {
    Report report = {0};
    Image image;
    assert_false(decode(file, &image, &report));
    assert_contains(report_text(&report), cause);
    report_free(&report);
    buffer_free(&file);
}

TEST(palette_one_bit_grey_sixteen_bit_and_cmyk_images_have_the_right_colours) {
    for (size_t i = 0; i < SAMPLE_COUNT; i++) {
        Sample sample = make_sample(i);
        Report report = {0};
        Image image;
        image_read(scratch_write_bytes("image", sample.file.items, sample.file.count), &image,
                   &report);
        assert_string_equal(report_text(&report), "");
        assert_true(image.width == 3 && image.height == 1);
        assert_memory_equal(image.pixels, sample.expected, sizeof sample.expected);
        image_free(&image);
        buffer_free(&sample.file);
    }
}

TEST(a_file_cut_short_is_an_error_unless_every_pixel_is_there) {
    for (size_t i = 0; i < SAMPLE_COUNT; i++) {
        Sample sample = make_sample(i);
        while (sample.file.count-- > 0) {
            Report report = {0};
            Image image;
            if (decode(sample.file, &image, &report)) {
                assert_memory_equal(image.pixels, sample.expected, sizeof sample.expected);
            } else {
                assert_contains(report_text(&report), "name: error: the image ");
            }
            image_free(&image);
            report_free(&report);
        }
        buffer_free(&sample.file);
    }
}

TEST(a_damaged_file_gives_pixels_or_one_error) {
    Random random = {4};
    for (size_t i = 0; i < 100 * SAMPLE_COUNT; i++) {
        Sample sample = make_sample(i % SAMPLE_COUNT);
        sample.file.items[random_below(&random, (int)sample.file.count)] =
            (char)random_bits(&random);
        Report report = {0};
        Image image;
        const bool ok = decode(sample.file, &image, &report);
        assert_int_equal(report.errors, !ok);
        assert_int_equal(image.pixels != NULL, ok);
        image_free(&image);
        report_free(&report);
        buffer_free(&sample.file);
    }
}

TEST(a_refusal_names_the_limit_or_the_format) {
    assert_refused(make_png((PngParts){16385, 1, 8, 0, .rows = BYTES("")}),
                   "16385x1, past the limit");
    assert_refused(make_png((PngParts){9000, 9000, 8, 0, .rows = BYTES("")}), "cut short");
    assert_refused(make_png((PngParts){60000, 60000, 8, 2, .rows = BYTES("")}), "past the limit");
    assert_refused(make_file(BYTES("DDS |")), "DDS images are not supported");
    char *zeros = calloc(1 << 22, 1); // far more than one pixel
    assert_refused(make_png((PngParts){1, 1, 8, 0, .rows = {zeros, 1 << 22}}), "damaged");
    free(zeros);
}

typedef struct {
    Pixel pixels[37 * 21];
    Buffer png;
} Picture;

static void *encode_picture(void *picture) {
    png_encode(((Picture *)picture)->pixels, 37, 21, &((Picture *)picture)->png);
    return NULL;
}

TEST(png_keeps_every_pixel_and_drops_alpha_only_when_opaque_on_several_threads) {
    enum { COLOR_TYPE_AT = 25, RGB = 2, RGBA = 6 };
    Picture pictures[4] = {0};
    pthread_t threads[4];
    Random random = {5};
    for (size_t p = 0; p < 4; p++) {
        for (size_t i = 0; i < COUNT_OF(pictures[p].pixels); i++) {
            pictures[p].pixels[i] =
                (Pixel){(uint8_t)random_bits(&random), (uint8_t)i, (uint8_t)p, 255};
        }
        pictures[p].pixels[37 * 21 - 1].a = p % 2 ? 254 : 255;
        pthread_create(&threads[p], NULL, encode_picture, &pictures[p]);
    }
    for (size_t p = 0; p < 4; p++) {
        pthread_join(threads[p], NULL);
        const Buffer png = pictures[p].png;
        Image image;
        assert_true(decode(png, &image, &(Report){0}));
        assert_memory_equal(image.pixels, pictures[p].pixels, sizeof pictures[p].pixels);
        assert_int_equal(png.items[COLOR_TYPE_AT], p % 2 ? RGBA : RGB);
        assert_memory_equal(png.items + png.count - 8, "IEND\xae\x42\x60\x82", 8); // a known CRC
        image_free(&image);
        buffer_free(&pictures[p].png);
    }
}

TEST(npy_has_numpys_header_and_then_the_values) {
    Report report = {0};
    const float floats[6] = {1, 2, 3, 4, 5, INFINITY};
    assert_true(npy_write_float32(scratch_path("a.npy"), floats, (NpyShape){1, 2, 3}, &report));
    const Contents file = scratch_read(scratch_path("a.npy"));
    assert_int_equal(file.length, 128 + sizeof floats);
    assert_memory_equal(file.bytes, "\x93NUMPY\1\0\166\0", 10);
    assert_contains(file.bytes + 10,
                    "{'descr': '<f4', 'fortran_order': False, 'shape': (1, 2, 3), } ");
    assert_int_equal(file.bytes[127], '\n');
    assert_memory_equal(file.bytes + 128, floats, sizeof floats);
    assert_true(
        npy_write_uint32(scratch_path("b.npy"), (uint32_t[]){7, 8}, (NpyShape){2, 1, 1}, &report));
    assert_contains(scratch_read(scratch_path("b.npy")).bytes + 10,
                    "'<u4', 'fortran_order': False, 'shape': (2, 1), }");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(palette_one_bit_grey_sixteen_bit_and_cmyk_images_have_the_right_colours),
        cmocka_unit_test(a_file_cut_short_is_an_error_unless_every_pixel_is_there),
        cmocka_unit_test(a_damaged_file_gives_pixels_or_one_error),
        cmocka_unit_test(a_refusal_names_the_limit_or_the_format),
        cmocka_unit_test(png_keeps_every_pixel_and_drops_alpha_only_when_opaque_on_several_threads),
        cmocka_unit_test(npy_has_numpys_header_and_then_the_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
