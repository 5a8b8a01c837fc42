// The commands of docs/animation.md, word for word, on a scene whose colour is known.
#include "cli/expect.h"

static int run_documented_commands(void **state __attribute__((unused))) {
    scratch_write("scenes/solar-system.scene", "image { samples 1; background #00c000 }\n");
    scratch_write("part.stl", "solid\nfacet normal 0 0 0\nouter loop\nvertex 0 0 0\nvertex 1 0 0\n"
                              "vertex 0 0 1\nendloop\nendfacet\nendsolid\n");
    expect_output(
        "sed -n '/^## Video and GIF/,/^## More/p' \"$PROJECT/docs/animation.md\" |\n"
        "  sed -n '/^```sh/,/^```$/p' | grep -v '^```' >commands; sh -e commands </dev/null",
        "");
    return 0;
}

static const char *probe(const char *file, const char *entries) {
    return scratch_run("ffprobe -v error -count_packets -show_entries stream=%s -of csv=p=0 %s",
                       entries, file)
        .out.bytes;
}

// BT.709 gives green 0.7152 of the luma. Luma runs from 16 to 235, and chroma 112 to either side.
static void assert_is_bt709_green(const char *file) {
    assert_string_equal(
        probe(file, "pix_fmt,color_range,color_space,color_transfer,color_primaries"),
        "yuv420p,tv,bt709,bt709,bt709\n");
    const Contents planes =
        scratch_run("ffmpeg -nostdin -i %s -frames:v 1 -vf crop=2:2 -f rawvideo -", file).out;
    assert_int_equal(planes.length, 6);
    const double luma = 0.7152 * 192 / 255;
    assert_near((uint8_t)planes.bytes[0], 16 + 219 * luma, 1.5);
    assert_near((uint8_t)planes.bytes[4], 128 - 224 * luma / 1.8556, 1.5);
    assert_near((uint8_t)planes.bytes[5], 128 - 224 * luma / 1.5748, 1.5);
}

TEST(piped_frames_become_a_bt709_video) {
    assert_is_bt709_green("solar-system.mp4");
    assert_string_equal(probe("solar-system.mp4", "nb_read_packets"), "120\n");
}

TEST(numbered_pictures_become_one_too) {
    assert_is_bt709_green("film.mp4");
    assert_string_equal(probe("film.mp4", "nb_read_packets"), "60\n");
    expect_output(
        "rm frames/003[13].png; ffmpeg -nostdin -pattern_type glob -i 'frames/*.png' gaps.mp4", "");
    assert_string_equal(probe("gaps.mp4", "nb_read_packets"), "58\n");
}

TEST(a_turntable_becomes_a_gif_of_one_turn) {
    assert_string_equal(probe("part.gif", "duration,nb_read_packets"), "4.000000,100\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(piped_frames_become_a_bt709_video),
        cmocka_unit_test(numbered_pictures_become_one_too),
        cmocka_unit_test(a_turntable_becomes_a_gif_of_one_turn),
    };
    return cmocka_run_group_tests(tests, run_documented_commands, NULL);
}
