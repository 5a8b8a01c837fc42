// The program's usage, and the commands other than `render`.
#include "base/array.h"
#include "cli/expect.h"

TEST(bad_usage_has_status_2_and_names_the_cause) {
    static const char *const cases[][2] = {
        {"", "name a command"},
        {"rendr half.scene", "did you mean 'render'?"},
        {"half.scene", "did you mean 'hither render half.scene'?"},
        {"--size 4x4 render", "--size goes after a command"},
        {"render", "name an input"},
        {"render half.scene --sampels 4", "did you mean '--samples'?"},
        {"render half.scene --json", "render does not take --json"},
        {"render half.scene --edges=yes", "takes no value"},
        {"render half.scene --size", "--size needs WxH"},
        {"render half.scene --size 0x4", "not '0x4'"},
        {"render half.scene --size 4x4x4", "not '4x4x4'"},
        {"render half.scene --samples 2", "1|4|16"},
        {"render half.scene --time nan", "takes a number"},
        {"render half.scene --time 0,5", "takes a number"},
        {"render half.scene --fps 0", "above 0"},
        {"render half.scene --threads 0", "from 1 to 256"},
        {"render half.scene --frames 5:1", "counts upward"},
        {"render half.scene --frames 0:9:0", "counts upward"},
        {"render half.scene --frames 0:", "a range such as"},
        {"render half.scene --frames 0:99999999999", "a range such as"},
        {"render half.scene --frames 0:1 --time 1", "does not go with"},
        {"render half.scene --frames 0:1 -o one.png", "%04d"},
        {"render half.scene --frames 0:1 -o %d-%d.png", "only one %d"},
        {"render half.scene --pass dpeth", "did you mean 'depth'?"},
        {"render half.scene --orbit 30 --edges", "--orbit needs AZ EL"},
        {"render half.scene --color #ff0000", "unless it is quoted"},
        {"render half.scene --color 255 0 0", "--color"},
        {"render half.scene --renderer raycast --pass id", "does not go with"},
        {"render half.scene --observer 10 10", "need --stage"},
        {"render half.scene -o photo.jpg", "ffmpeg"},
        {"render half.scene spin.scene -o one.png", "takes a folder"},
        {"render half.scene -", "standard input"},
        {"check half.scene spin.scene", "more than one input"},
        {"trace half.scene", "exactly one of"},
        {"trace half.scene --pixel 1 1 --vertex 0", "exactly one of"},
        {"trace half.scene --pixel 1.5 1", "two whole numbers"},
        {"rotation", "give an orientation"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Outcome outcome = scratch_run("hither %s", cases[i][0]);
        assert_contains(outcome.err.bytes, cases[i][1]);
        assert_contains(outcome.err.bytes, "--help");
        assert_int_equal(outcome.status, 2);
        assert_int_equal(outcome.out.length, 0);
    }
    expect_output("ls", "broken.scene\ncorner.obj\nhalf.scene\nspin.scene\n");
}

// No processor has both.
TEST(a_missing_simd_path_is_bad_usage) {
    expect_status("hither render half.scene --simd neon -o /dev/null && "
                  "hither render half.scene --simd sse2 -o /dev/null",
                  2, "this processor cannot run");
}

TEST(help_and_version_go_to_standard_output) {
    expect_output("hither --version", "hither " HITHER_VERSION "\n");
    assert_contains(scratch_run("hither --help").out.bytes, "Commands:");
    assert_contains(scratch_run("hither trace -h").out.bytes, "--pixel X Y");
    assert_contains(scratch_run("hither help check").out.bytes, "Usage: hither check");
    expect_status("hither --help >/dev/full", 1, "the disk is full");
}

TEST(values_may_be_negative_joined_or_in_one_word) {
    expect_output("t() { hither trace spin.scene --object box --json \"$@\"; }\n"
                  "t --point -1 -.5 2 --time -1 >a; t --point=-1,-.5,2 --time=-1 >b\n"
                  "t --time -1e0 --point '-1 -0.5 +2' >c; cmp a b; cmp a c\n"
                  "grep -o '\"object\": [^]]*]' a",
                  "\"object\": [-1, -0.5, 2, 1]\n");
    expect_output("cp ./half.scene ./-h.scene; hither check -- -h.scene | head -1",
                  "objects    2\n");
}

TEST(check_counts_and_bounds) {
    expect_output("hither check half.scene --json | tr -d ' '",
                  "{\"triangles\":4,\"lines\":0,\"points\":0,\"objects\":2,"
                  "\"bounds\":[[-2,-1,-1],[0,1,0]],\"duration\":0,"
                  "\"animations\":[],\"cameras\":[\"\",\"away\"]}\n");
    assert_contains(scratch_run("hither check corner.obj").out.bytes, "(0, 0, 0) to (1, 2, 3)");
    assert_contains(scratch_run("echo 'ambient 1' | hither check - --json").out.bytes,
                    "\"bounds\": null");
}

TEST(bad_input_has_status_1) {
    expect_status("hither check broken.scene --json", 1, "broken.scene:1:21: error");
    expect_status("hither check absent.scene", 1, "absent.scene");
    expect_status("hither check half.scene --camera awya", 1, "away");
    expect_status("hither trace half.scene --object frnt --point 0 0 0", 1, "front");
    expect_status("hither render half.scene --size 20000x20", 1, "16384");
}

TEST(view_hands_its_arguments_to_the_window) {
    scratch_write("helpers/hither-view", "#!/bin/sh\necho \"$@\"\n");
    expect_status("HITHER_HELPERS=helpers hither view half.scene", 1, "libsdl2-dev");
    expect_output(
        "chmod +x helpers/hither-view; HITHER_HELPERS=helpers hither view half.scene --edges",
        "view half.scene --edges\n");
    expect_output("ldd \"$(command -v hither)\" | grep -ci 'sdl\\|assimp' || true", "0\n");
}

TEST(explain_writes_a_page_but_never_over_its_input) {
    expect_output("hither explain spin.scene; grep -ci '<!doctype html>' spin.html", "1\n");
    expect_status("hither explain spin.scene -o spin.scene", 1, "will not overwrite");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_usage_has_status_2_and_names_the_cause),
        cmocka_unit_test(a_missing_simd_path_is_bad_usage),
        cmocka_unit_test(help_and_version_go_to_standard_output),
        cmocka_unit_test(values_may_be_negative_joined_or_in_one_word),
        cmocka_unit_test(check_counts_and_bounds),
        cmocka_unit_test(bad_input_has_status_1),
        cmocka_unit_test(view_hands_its_arguments_to_the_window),
        cmocka_unit_test(explain_writes_a_page_but_never_over_its_input),
    };
    return cmocka_run_group_tests(tests, write_shared_inputs, NULL);
}
