// Every allocation on the way from an image file to texels, or to light, fails in turn.
#include "formats/image/image.h"
#include "formats/image/image_texture.h"
#include "support/check.h"
#include "support/heap.h"
#include "support/image_samples.h"

static bool load(Texture *texture, Report *report) {
    const bool ok = texture_load_all(texture) || image_texture_report_failure(texture, report);
    texture_destroy(texture);
    return ok;
}

static bool read_texture(const char *path, Report *report) {
    Texture *texture = NULL;
    return image_texture_from_file(path, TEXELS_SRGB, &texture, report) && load(texture, report);
}

static bool read_masked(const char *path, Report *report) {
    Texture *color = NULL;
    Texture *mask = NULL;
    if (!image_texture_from_file(path, TEXELS_SRGB, &color, report) ||
        !image_texture_from_file(path, TEXELS_SRGB, &mask, report)) {
        texture_destroy(color);
        return false;
    }
    Texture *both = image_texture_masked(color, mask);
    return both ? load(both, report) : report_out_of_memory(report, path);
}

static bool read_light(const char *path, Report *report) {
    LinearImage image;
    const bool ok = image_read_linear(path, &image, report);
    linear_image_free(&image);
    return ok;
}

static void sweep(bool (*read)(const char *, Report *), const char *path) {
    const long blocks = heap_blocks_in_use();
    bool ran_short = true;
    for (long allowed = 0; ran_short; allowed++) {
        Report report = {0};
        heap_plan_shortage(allowed, SHORTAGE_PASSING);
        const bool ok = read(path, &report);
        ran_short = heap_end_shortage();
        assert_true(ok ? report.errors == 0 : ran_short && report.ran_out_of_memory);
        report_free(&report);
        assert_int_equal(heap_blocks_in_use(), blocks);
    }
}

TEST(running_out_of_memory_is_reported_and_leaks_nothing) {
    for (size_t i = 0; i < IMAGE_SAMPLE_COUNT; i++) {
        ImageSample sample = make_image_sample(i);
        const char *path = scratch_write_bytes("image", sample.file.items, sample.file.count);
        sweep(read_texture, path);
        sweep(read_masked, path);
        sweep(read_light, path);
        buffer_free(&sample.file);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(running_out_of_memory_is_reported_and_leaks_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
