// What `render` draws, and what it calls its files.
#include "cli/expect.h"
#include "formats/image/image.h"

enum { HALF_PIXELS = 8 * 4, LEFT = 9, RIGHT = 14 }; // a pixel on each side of half.scene

static uint32_t packed(Pixel pixel) {
    return (uint32_t)pixel.r << 24 | (uint32_t)pixel.g << 16 | (uint32_t)pixel.b << 8 | pixel.a;
}

// As 0xRRGGBBAA.
static uint32_t half_pixel(const char *flags, size_t index) {
    const Outcome outcome = scratch_run("hither render half.scene --format raw -o - %s", flags);
    assert_int_equal(outcome.status, 0);
    assert_int_equal(outcome.out.length, HALF_PIXELS * sizeof(Pixel));
    return packed(((const Pixel *)outcome.out.bytes)[index]);
}

// Copies out the numbers that end the file.
static void half_npy(const char *pass, const char *type, const char *shape, void *values,
                     size_t size) {
    assert_int_equal(scratch_run("hither render half.scene --pass %s -o pass.npy", pass).status, 0);
    const Contents file = scratch_read(scratch_path("pass.npy"));
    assert_true(file.length > size);
    assert_contains(file.bytes + 10, type);
    assert_contains(file.bytes + 10, shape);
    memcpy(values, file.bytes + file.length - size, size);
}

TEST(a_png_is_named_after_its_input_and_holds_the_picture) {
    const Outcome outcome = scratch_run("mkdir here; cd here; hither render ../half.scene");
    assert_string_equal(outcome.err.bytes, "");
    Image image;
    Report report = {0};
    assert_true(image_read(scratch_path("here/half.png"), &image, &report));
    assert_true(image.width == 8 && image.height == 4);
    assert_int_equal(packed(image.pixels[LEFT]), 0xff0000ff);
    assert_int_equal(packed(image.pixels[RIGHT]), 0x0000ffff);
    image_free(&image);
    expect_output("hither render - <half.scene | cmp - here/half.png", "");
}

TEST(flags_override_the_scene) {
    assert_int_equal(half_pixel("--background 0 1 0", RIGHT), 0x00ff00ff);
    assert_int_equal(half_pixel("--background '#102030'", RIGHT), 0x102030ff);
    assert_int_equal(half_pixel("--background 102030", RIGHT), 0x102030ff);
    assert_int_equal(half_pixel("--background transparent", RIGHT) & 0xff, 0);
    assert_int_equal(half_pixel("--camera away", LEFT), 0x0000ffff);
    assert_int_equal(half_pixel("--break depth-test --break fill-rule", LEFT), 0x00ff00ff);
    assert_int_equal(half_pixel("--renderer raycast", LEFT), 0xff0000ff);
    assert_int_equal(half_pixel("--threads 3 --simd scalar --samples 16", LEFT), 0xff0000ff);
    expect_output("hither render half.scene --size 5x3 --format raw | wc -c", "60\n");
}

TEST(each_way_of_showing_gives_a_picture_of_its_own) {
    expect_output(
        "for flags in '' '--view front' '--view back' '--view left' '--view top' \\\n"
        "  '--view iso --up z' '--orbit -20 10' '--color 1 0 0' --edges '--samples 1' \\\n"
        "  '--turntable 4 --time 1' '--stage object' '--stage eye' '--stage screen' \\\n"
        "  '--stage eye --observer 40 0' '--stage eye --convention opengl'; do\n"
        "  hither render corner.obj --size 96x96 -o shown.png $flags; cksum <shown.png\n"
        "done >sums; sort -u sums | wc -l",
        "16\n");
}

TEST(passes_are_exact_numbers) {
    float depth[HALF_PIXELS], normal[HALF_PIXELS][3];
    uint32_t count[HALF_PIXELS];
    Pixel color[HALF_PIXELS];
    half_npy("depth", "<f4", "(4, 8)", depth, sizeof depth);
    assert_near(depth[LEFT], 2, 1e-5);
    assert_true(isinf(depth[RIGHT]));
    half_npy("normal", "<f4", "(4, 8, 3)", normal, sizeof normal);
    assert_near(normal[LEFT][2], 1, 1e-6);
    half_npy("id", "<u4", "(4, 8)", count, sizeof count);
    assert_true(count[LEFT] == 1 && count[RIGHT] == 0);
    half_npy("overdraw", "<u4", "(4, 8)", count, sizeof count);
    assert_true(count[LEFT] == 2 && count[RIGHT] == 0);
    half_npy("color", "u1", "(4, 8, 4)", color, sizeof color);
    assert_int_equal(packed(color[LEFT]), 0xff0000ff);
}

TEST(passes_can_be_looked_at) {
    assert_int_equal(half_pixel("--pass depth", RIGHT), 0x000000ff);
    assert_int_equal(half_pixel("--pass depth", LEFT), 0xffffffff);
    assert_int_equal(half_pixel("--pass normal", LEFT), 0x8080ffff);
    assert_int_not_equal(half_pixel("--pass id", LEFT), half_pixel("--pass id", RIGHT));
    assert_int_not_equal(half_pixel("--pass overdraw", LEFT), half_pixel("--pass overdraw", RIGHT));
}

TEST(warnings_and_statistics_leave_the_picture_alone) {
    expect_status("hither render half.scene --camera away -o w.png", 0, "nothing is in view");
    expect_status("hither render half.scene --camera away --renderer raycast -o w.png", 0,
                  "nothing is in view");
    expect_output("for pass in color depth normal id overdraw; do\n"
                  "  hither render half.scene --pass $pass -o w.png 2>&1; done\n"
                  "hither render half.scene --renderer raycast -o w.png 2>&1\n"
                  "echo 'material m { opacity 0.5 }; object { mesh cube; material m }' |\n"
                  "  hither render - --size 9x9 -o w.png 2>&1",
                  "");
    expect_status("echo 'object { mesh grid }' | hither render - --size 9x9 --renderer raycast", 0,
                  "lines and points are left out");
    expect_status("{ echo 'material m { opacity 0.01 }'; for i in $(seq 130); do\n"
                  "echo 'object { mesh cube; material m }'; done; } | hither render - --size 4x4",
                  0, "more than 256 see-through surfaces");
    expect_status("hither render half.scene --stats --simd scalar --threads 2 -o /dev/null", 0,
                  "scalar, 2 threads");
    assert_int_equal(half_pixel("--stats", LEFT), 0xff0000ff);
}

TEST(frame_k_is_at_k_over_fps) {
    expect_output("hither render spin.scene --frames 2:9:3 --fps 10 -o k/%03d.png; ls k\n"
                  "hither render spin.scene --time 0.5 -o - | cmp - k/005.png\n"
                  "hither render spin.scene --frames 2:9:3 --fps 10 -o - >k.pngs\n"
                  "cat k/* | cmp - k.pngs",
                  "002.png\n005.png\n008.png\n");
    expect_output(
        "for t in 0 0.5 1; do hither render spin.scene --time $t --format raw; done >t.raw\n"
        "hither render spin.scene --frames 0:30:15 -o all.raw; cmp t.raw all.raw",
        "");
}

TEST(a_name_is_never_a_printf_format) {
    expect_output("hither render spin.scene --frames 7:7 -o 'p/%s%n 100%% %02d%x.png'\n"
                  "cp spin.scene '%d%s.scene'; hither render '%d%s.scene' --frames 1:1 -o p\n"
                  "LC_ALL=C ls p",
                  "%d%s-0001.png\n%s%n 100% 07%x.png\n");
}

TEST(a_turntable_alone_draws_one_whole_turn) {
    expect_output("hither render corner.obj --size 16x16 --turntable 1 --fps 4 -o turn/; ls turn",
                  "corner-0000.png\ncorner-0001.png\ncorner-0002.png\ncorner-0003.png\n");
    expect_output("hither render corner.obj --size 2x2 --turntable 2 --format raw | wc -c",
                  "960\n");
    expect_status("hither render corner.obj --size 16x16 --turntable 1 -o one.png", 0,
                  "only the start of the turn");
}

TEST(skip_existing_draws_only_what_is_missing) {
    expect_output("mkdir s; echo mine >s/1.png; : >s/2.png\n"
                  "hither render spin.scene --frames 0:2 -o s/%d.png --skip-existing\n"
                  "cat s/1.png; test -s s/0.png; test -s s/2.png\n"
                  "hither render broken.scene -o s/1.png --skip-existing",
                  "mine\n");
}

TEST(a_run_split_by_gnu_parallel_equals_a_single_one) {
    expect_output("hither render spin.scene --frames 0:19 -o single/%04d.png\n"
                  "HOME=$PWD parallel --will-cite hither render spin.scene --threads 1 \\\n"
                  "  --frames {}:19:4 -o split/%04d.png ::: 0 1 2 3\n"
                  "diff -r single split; cksum split/* | cut -d' ' -f1 | sort -u | wc -l",
                  "20\n");
}

TEST(one_bad_input_does_not_stop_the_rest) {
    expect_status("hither render half.scene broken.scene absent.stl corner.obj --size 8x8 -o batch",
                  1, "2 of 4 inputs failed");
    expect_output("ls batch", "corner.png\nhalf.png\n");
}

TEST(two_inputs_never_share_an_output) {
    expect_status("cp spin.scene corner.scene; hither render corner.* --size 8x8 -o twins", 0,
                  "keep the extensions");
    expect_output("ls twins", "corner.obj.png\ncorner.scene.png\n");
    expect_status("mkdir other; cp spin.scene other/half.scene\n"
                  "hither render half.scene other/half.scene -o rivals",
                  1, "other/half.scene: error: not drawn");
    expect_output("hither render half.scene -o - | cmp - rivals/half.png", "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_png_is_named_after_its_input_and_holds_the_picture),
        cmocka_unit_test(flags_override_the_scene),
        cmocka_unit_test(each_way_of_showing_gives_a_picture_of_its_own),
        cmocka_unit_test(passes_are_exact_numbers),
        cmocka_unit_test(passes_can_be_looked_at),
        cmocka_unit_test(warnings_and_statistics_leave_the_picture_alone),
        cmocka_unit_test(frame_k_is_at_k_over_fps),
        cmocka_unit_test(a_name_is_never_a_printf_format),
        cmocka_unit_test(a_turntable_alone_draws_one_whole_turn),
        cmocka_unit_test(skip_existing_draws_only_what_is_missing),
        cmocka_unit_test(a_run_split_by_gnu_parallel_equals_a_single_one),
        cmocka_unit_test(one_bad_input_does_not_stop_the_rest),
        cmocka_unit_test(two_inputs_never_share_an_output),
    };
    return cmocka_run_group_tests(tests, write_shared_inputs, NULL);
}
