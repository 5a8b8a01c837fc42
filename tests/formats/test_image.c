// Images in and out.
#include <pthread.h>
#include <stdlib.h>

#include "base/array.h"
#include "formats/image/image.h"
#include "formats/image/image_png.h"
#include "formats/image/image_texture.h"
#include "formats/image/npy.h"
#include "formats/image/png.h"
#include "support/check.h"
#include "support/image_samples.h"
#include "support/random.h"
#include "support/scratch.h"

static bool decode(Buffer file, Image *image, Report *report) {
    return image_decode("name", image_file(file), TEXELS_SRGB, image, report);
}

static void assert_refused(Buffer file, const char *cause) {
    Report report = {0};
    Image image;
    assert_false(decode(file, &image, &report));
    assert_contains(report_text(&report), cause);
    report_free(&report);
    buffer_free(&file);
}

TEST(every_kind_of_image_has_the_right_colours) {
    for (size_t i = 0; i < IMAGE_SAMPLE_COUNT; i++) {
        ImageSample sample = make_image_sample(i);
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
    for (size_t i = 0; i < IMAGE_SAMPLE_COUNT; i++) {
        ImageSample sample = make_image_sample(i);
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
    for (size_t i = 0; i < 100 * IMAGE_SAMPLE_COUNT; i++) {
        ImageSample sample = make_image_sample(i % IMAGE_SAMPLE_COUNT);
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

static void assert_same_texels(const Texture *texture, const Image *image) {
    Texture *expected = texture_create(image->pixels, image->width, image->height);
    const TextureLevel last = expected->levels[expected->level_count - 1];
    assert_true(texture_load_all(texture));
    assert_memory_equal(texture->texels, expected->texels, (size_t)last.origin * sizeof(Texel));
    texture_destroy(expected);
}

TEST(a_texture_has_its_images_pixels_and_its_header_never_hides_alpha) {
    for (size_t i = 0; i < IMAGE_SAMPLE_COUNT; i++) {
        ImageSample sample = make_image_sample(i);
        Texture *texture = NULL;
        assert_true(image_texture_take_bytes("name", (unsigned char *)sample.file.items,
                                             sample.file.count, TEXELS_SRGB, &texture,
                                             &(Report){0}));
        assert_same_texels(texture, &(Image){sample.expected, 3, 1});
        assert_true(texture->source->may_have_alpha || !texture_has_alpha(texture));
        texture_destroy(texture);
    }
}

static void take_no_row(Mipmap *mipmap __attribute__((unused)), int level __attribute__((unused)),
                        int y __attribute__((unused)), const Texel *row __attribute__((unused))) {
}

TEST(the_quick_way_through_a_png_agrees_with_stb_for_every_filter_and_depth) {
    enum { SIDE = 13 };
    static const size_t kinds[][3] = {{8, 0, 1},  {8, 2, 3},  {8, 4, 2},  {8, 6, 4},
                                      {16, 0, 1}, {16, 2, 3}, {16, 6, 4}, {8, 3, 1},
                                      {4, 3, 1},  {1, 3, 1}}; // and channels
    Random random = {6};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        char bytes[SIDE * (SIDE * 8 + 1)];
        const size_t stride = (SIDE * kinds[i][0] * kinds[i][2] + 7) / 8 + 1;
        for (size_t at = 0; at < sizeof bytes; at++) {
            bytes[at] = (char)(at % stride ? random_bits(&random) : (at / stride + i) % 5);
        }
        const char *palette = kinds[i][1] == 3 ? bytes : NULL;
        Buffer png = make_png((PngParts){SIDE,
                                         SIDE,
                                         kinds[i][0],
                                         kinds[i][1],
                                         {bytes, SIDE * stride},
                                         {palette, 768},
                                         {palette, 100}});
        Mipmap mipmap = {.take_row = take_no_row};
        assert_true(mipmap_begin(&mipmap, SIDE, SIDE) && png_add_rows(image_file(png), &mipmap));
        mipmap_end(&mipmap);
        Image image;
        Texture *texture = NULL;
        assert_true(decode(png, &image, &(Report){0}));
        assert_true(image_texture_take_bytes("name", (unsigned char *)png.items, png.count,
                                             TEXELS_SRGB, &texture, &(Report){0}));
        assert_same_texels(texture, &image);
        texture_destroy(texture);
        image_free(&image);
    }
}

static void assert_left_out(Buffer file, const char *cause) {
    Report report = {0};
    Texture *texture = NULL;
    assert_true(image_texture_take_bytes("name", (unsigned char *)file.items, file.count,
                                         TEXELS_SRGB, &texture, &report));
    assert_null(texture);
    assert_contains(report_text(&report), "name: warning: cannot read the texture: ");
    assert_contains(report_text(&report), cause);
    report_free(&report);
}

TEST(a_variant_that_we_cannot_decode_is_named_in_a_warning) {
    assert_left_out(make_file(BYTES("\xabKTX 20\xbb\r\n")), "KTX2");
    assert_left_out(
        make_file(BYTES("BM\0\0\0\0\0\0\0\0\66\0\0\0\50\0\0\0\3\0\0\0\1\0\0\0\1\0\10\0\1\0")),
        "compressed BMP");
    assert_left_out(make_file(BYTES("\xff\xd8\xff\xc9\0\13\10\0\1\0\1\1\1\21\0\xff\xd9")),
                    "arithmetic");
    assert_left_out(make_file(BYTES("#?RADIANCE\nFORMAT=32-bit_rle_xyze\n\n-Y 1 +X 1\n1234")),
                    "XYZ");
    assert_left_out(make_tiff(BYTES("123412341234"), 32, 0), "32-bit");
    assert_left_out(make_exr("Y", (float[3]){0}, 8), "DWA");
    assert_left_out(make_exr("UV", (float[6]){0}, 0), "channels");
}

static void assert_light(Buffer file, Vec3 greens) {
    LinearImage image;
    assert_true(image_read_linear(scratch_write_bytes("light", file.items, file.count), &image,
                                  &(Report){0}));
    assert_true(image.width == 3 && image.height == 1);
    assert_vec3_near(((Vec3){image.pixels[0].g, image.pixels[1].g, image.pixels[2].g}), greens,
                     1e-4);
    linear_image_free(&image);
    buffer_free(&file);
}

TEST(a_panorama_is_linear_light_with_no_upper_bound_and_nothing_negative) {
    assert_light(make_exr("Y", (float[]){5000, -1, NAN}, 0), (Vec3){5000, 0, 0});
    assert_light(make_file(BYTES("#?RGBE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 3\n"
                                 "\0\x80\0\x81\0\xc0\0\x8b\0\x80\0\x7f")),
                 (Vec3){1, 1536, 0.25});
    assert_light(make_file(BYTES("P2 3 1 255 0 128 255")), (Vec3){0, 0.21586, 1});
}

TEST(a_refusal_names_the_limit_or_the_format) {
    assert_refused(make_png((PngParts){16385, 1, 8, 0, .rows = BYTES("")}),
                   "16385x1, past the limit");
    assert_refused(make_png((PngParts){9000, 9000, 8, 0, .rows = BYTES("")}), "cut short");
    assert_refused(make_png((PngParts){60000, 60000, 8, 2, .rows = BYTES("")}), "past the limit");
    assert_refused(make_file(BYTES("DDS |")), "DDS images are not supported");
    Buffer exr = make_file(BYTES("v/1\1\2\0\0\0type\0string\0\4\0\0\0oops")); // tinyexr would abort
    Buffer sound = make_exr("Y", (float[3]){0}, 0);
    buffer_append(&exr, sound.items + 8, sound.count - 8);
    buffer_free(&sound);
    assert_refused(exr, "damaged");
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
        cmocka_unit_test(every_kind_of_image_has_the_right_colours),
        cmocka_unit_test(a_file_cut_short_is_an_error_unless_every_pixel_is_there),
        cmocka_unit_test(a_damaged_file_gives_pixels_or_one_error),
        cmocka_unit_test(a_texture_has_its_images_pixels_and_its_header_never_hides_alpha),
        cmocka_unit_test(the_quick_way_through_a_png_agrees_with_stb_for_every_filter_and_depth),
        cmocka_unit_test(a_variant_that_we_cannot_decode_is_named_in_a_warning),
        cmocka_unit_test(a_panorama_is_linear_light_with_no_upper_bound_and_nothing_negative),
        cmocka_unit_test(a_refusal_names_the_limit_or_the_format),
        cmocka_unit_test(png_keeps_every_pixel_and_drops_alpha_only_when_opaque_on_several_threads),
        cmocka_unit_test(npy_has_numpys_header_and_then_the_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
