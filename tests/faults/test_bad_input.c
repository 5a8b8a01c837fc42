// Inputs that are drawn in part, or that fail in part, as a user meets them.
#include "cli/expect.h"

// Both are whole files. `bad` has one more face, with a %s for one of its coordinates.
static void assert_vertex_dropped(const char *extension, const char *bad, const char *good) {
    const Outcome outcome =
        scratch_run("set -e; printf '%s' >good.%s; hither render good.%s --size 32x32\n"
                    "for number in nan -NaN inf -inf 1e999; do printf '%s' $number >bad.%s\n"
                    "  hither render bad.%s --size 32x32 2>>why; cmp bad.png good.png; done\n"
                    "grep -c 'warning: left out 1 face.*NaN or infinite' why; rm why",
                    good, extension, extension, bad, extension, extension);
    assert_string_equal(outcome.err.bytes, "");
    assert_string_equal(outcome.out.bytes, "5\n");
}

#define OBJ_TRIANGLE "v 0 0 0\nv 1 0 0\nv 0 1 1\nf 1 2 3\n"
#define FACET(x)                                                                                   \
    "facet normal 0 0 0\nouter loop\nvertex " x                                                    \
    " 0 0\nvertex 1 0 0\nvertex 0 1 1\nendloop\nendfacet\n"
#define PLY_HEADER(vertices, faces)                                                                \
    "ply\nformat ascii 1.0\nelement vertex " vertices "\nproperty float x\nproperty float y\n"     \
    "property float z\nelement face " faces                                                        \
    "\nproperty list uchar int vertex_indices\nend_header\n"                                       \
    "0 0 0\n1 0 0\n0 1 1\n"

TEST(a_face_with_a_nan_or_infinite_vertex_is_left_out_with_a_warning) {
    assert_vertex_dropped("obj", OBJ_TRIANGLE "v %s 9 9\nf 1 2 4\n", OBJ_TRIANGLE);
    assert_vertex_dropped("stl", "solid\n" FACET("%s") FACET("0") "endsolid\n",
                          "solid\n" FACET("0") "endsolid\n");
    assert_vertex_dropped("ply", PLY_HEADER("4", "2") "%s 9 9\n3 0 1 3\n3 0 1 2\n",
                          PLY_HEADER("3", "1") "3 0 1 2\n");
}

TEST(a_model_with_no_finite_face_is_an_error) {
    scratch_write("void.obj", "v nan 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    expect_status("hither render void.obj", 1, "nothing to draw");
}

TEST(layers_past_the_limit_get_a_warning) {
    expect_output("sheets() { echo 'image { size 4 4 }; material m { opacity 0.001 }'\n"
                  "  seq -f 'object { mesh plane; material m; translate 0 %ge-4 0 }' $1; }\n"
                  "sheets 256 | hither render - -o a.png 2>&1\n"
                  "sheets 257 | hither render - -o a.png 2>&1 | grep -c 'warning.* 256'",
                  "1\n");
}

TEST(every_command_reports_a_full_disk) {
    expect_status("hither check half.scene >/dev/full", 1, "the disk is full");
    expect_status("hither trace half.scene --pixel 1 1 >/dev/full", 1, "the disk is full");
    expect_status("hither rotation x 90 >/dev/full", 1, "the disk is full");
    expect_status("hither --help >/dev/full", 1, "the disk is full");
    expect_status("hither explain half.scene -o /dev/full", 1, "the disk is full");
    expect_status("hither render half.scene --format raw -o - >&-", 1, "cannot write");
}

TEST(a_page_or_a_frame_never_overwrites_an_input) {
    scratch_write("outer.scene", "include \"inner1.png\"\n");
    scratch_write("inner1.png", "object { mesh cube }\n");
    expect_status("hither explain outer.scene -o outer.scene", 1, "will not overwrite");
    expect_status("hither explain outer.scene -o inner1.png", 1, "will not overwrite");
    expect_status("hither render outer.scene --size 8x8 --frames 0:2 -o inner%d.png", 1,
                  "will not overwrite");
    expect_output("cat outer.scene inner1.png", "include \"inner1.png\"\nobject { mesh cube }\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_face_with_a_nan_or_infinite_vertex_is_left_out_with_a_warning),
        cmocka_unit_test(a_model_with_no_finite_face_is_an_error),
        cmocka_unit_test(layers_past_the_limit_get_a_warning),
        cmocka_unit_test(every_command_reports_a_full_disk),
        cmocka_unit_test(a_page_or_a_frame_never_overwrites_an_input),
    };
    return cmocka_run_group_tests(tests, write_shared_inputs, NULL);
}
