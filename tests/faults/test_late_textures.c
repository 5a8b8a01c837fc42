// An image is decoded only when a picture needs it, so that is when its faults show.
#include "formats/image/image_texture.h"
#include "support/check.h"
#include "support/scratch.h"

static void write_model(const char *image) {
    scratch_write("a.obj",
                  "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl m\nf 1/1 2/1 3/1\n");
    scratch_write("a.mtl", "newmtl m\nKd 1 1 1\nmap_Kd t.pgm\n");
    scratch_write("t.pgm", image);
}

TEST(a_damaged_image_stops_only_the_commands_that_show_it) {
    static const char *const showing[] = {"render a.obj -o no.png",
                                          "render a.obj -o no.png --renderer raycast",
                                          "render a.obj -o no.png --stage eye",
                                          "trace a.obj --pixel 8 8", "explain a.obj -o no.html"};
    static const char *const others[] = {"check a.obj", "render a.obj -o a.png --color ff0000",
                                         "render a.obj -o a.npy --pass depth"};
    write_model("P2 2 1 255 7 oops");
    for (size_t i = 0; i < sizeof showing / sizeof *showing; i++) {
        const Outcome outcome = scratch_run("hither %s --size 16x16", showing[i]);
        assert_contains(outcome.err.bytes, "t.pgm: error: the image is damaged");
        assert_int_equal(outcome.status, 1);
    }
    assert_int_not_equal(scratch_run("ls no.*").status, 0);
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        assert_int_equal(scratch_run("hither %s", others[i]).status, 0);
    }
}

static int corner_green(const char *flags) {
    const Outcome outcome =
        scratch_run("hither render a.obj --size 16x16 --format raw -o - %s", flags);
    assert_int_equal(outcome.status, 0);
    return (uint8_t)outcome.out.bytes[1];
}

TEST(a_dark_texture_gets_a_light_background_from_the_first_picture) {
    write_model("P2 1 1 255 10");
    assert_true(corner_green("") > 200 && corner_green("--renderer raycast") > 200);
    assert_int_equal(corner_green("--background 000000"), 0);
    write_model("P2 1 1 255 200");
    assert_true(corner_green("") < 100);
}

static Texture *open_large_image(void) {
    scratch_run("echo P5 4096 2049 255 >large.pgm; truncate -s 9M large.pgm");
    Texture *texture = NULL;
    assert_true(
        image_texture_from_file(scratch_path("large.pgm"), TEXELS_SRGB, &texture, &(Report){0}));
    return texture;
}

TEST(a_large_file_may_be_deleted_before_it_is_decoded_but_not_changed) {
    Texture *texture = open_large_image();
    scratch_run("rm large.pgm");
    assert_true(texture_load(texture));
    texture_destroy(texture);

    texture = open_large_image();
    scratch_run("echo P5 2049 4096 255 >large.pgm; truncate -s 9M large.pgm");
    Report report = {0};
    assert_false(texture_load(texture) || image_texture_report_failure(texture, &report));
    assert_contains(report_text(&report), "large.pgm: error: the image has changed");
    report_free(&report);
    texture_destroy(texture);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_damaged_image_stops_only_the_commands_that_show_it),
        cmocka_unit_test(a_dark_texture_gets_a_light_background_from_the_first_picture),
        cmocka_unit_test(a_large_file_may_be_deleted_before_it_is_decoded_but_not_changed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
