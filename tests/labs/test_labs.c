// `make lab`, run on the answers, on nothing yet, and on a student's usual mistakes.
#include <stdlib.h>

#include "base/array.h"
#include "formats/image/image.h"
#include "support/check.h"
#include "support/scratch.h"

// One answer with some text replaced, and what `make lab` must then say of it.
typedef struct {
    const char *lab, *right, *wrong;
    const char *said[3];
} Edit;

static Outcome make_lab(const char *from, const char *lab) {
    return scratch_run(
        "MAKEFLAGS= make -s -C \"$PROJECT\" lab BUILD=%s FROM='%s' LAB=%s LAB_OUT='%s'",
        BUILD_FOLDER, from, lab, scratch_path("out"));
}

static void make_edit(const Edit *edit) {
    Buffer name = {0}, text = {0};
    buffer_print(&name, "my labs/%s.c", edit->lab);
    const char *answer = scratch_read(scratch_path(buffer_text(&name))).bytes;
    const char *at = strstr(answer, edit->right);
    assert_contains(answer, edit->right);
    assert_non_null(at);
    buffer_print(&text, "#include <stdio.h>\n#include <stdlib.h>\n%.*s%s%s", (int)(at - answer),
                 answer, edit->wrong, at + strlen(edit->right));
    scratch_write(buffer_text(&name), buffer_text(&text));
    buffer_free(&name);
    buffer_free(&text);
}

// The edits are in the order of the labs, and so is what is said of them.
static Outcome make_lab_with(const Edit *edits, size_t count, const char *lab) {
    assert_int_equal(
        scratch_run("rm -rf 'my labs'; cp -R \"$PROJECT/labs/answers\" 'my labs'").status, 0);
    for (size_t i = 0; i < count; i++) {
        make_edit(&edits[i]);
    }
    const Outcome outcome = make_lab(scratch_path("my labs"), lab);
    const char *rest = outcome.out.bytes;
    for (size_t i = 0; i < count; i++) {
        for (size_t k = 0; k < 3 && edits[i].said[k]; k++) {
            assert_contains(rest, edits[i].said[k]);
            rest = strstr(rest, edits[i].said[k]);
        }
    }
    return outcome;
}

// In the picture that was written: between its first and second columns, and marked in its third.
static void count_differences(int *between, int *marked) {
    Image image;
    Report report = {0};
    assert_true(image_read(scratch_path("out/picture.png"), &image, &report));
    const int step = (image.width - 12) / 3;
    *between = *marked = 0;
    for (int y = 40; y < image.height - 36; y++) {
        const Pixel *row = image.pixels + (size_t)y * (size_t)image.width + 12;
        for (int x = 0; x < step; x++) {
            const Pixel a = row[x], b = row[x + step];
            *between += abs(a.r - b.r) > 2 || abs(a.g - b.g) > 2 || abs(a.b - b.b) > 2;
            *marked += row[x + 2 * step].r == 255;
        }
    }
    image_free(&image);
}

TEST(the_answers_draw_hithers_pictures) {
    const Outcome outcome = make_lab("labs/answers", "");
    assert_string_equal(outcome.err.bytes, "");
    assert_contains(outcome.out.bytes, "Drawn with your labs alone");
    assert_contains(outcome.out.bytes, "15 of 15 right");
    assert_int_equal(outcome.status, 0);
    int between, marked;
    count_differences(&between, &marked);
    assert_in_range(between, 0, 10);
    const Outcome lines =
        scratch_run("cd \"$PROJECT/labs\"; cat answers/* pipeline.c algebra.c | wc -l");
    assert_in_range(strtol(lines.out.bytes, NULL, 10), 100, 499);
}

TEST(an_unwritten_lab_is_to_do) {
    const Edit half[] = {{"01_model",
                          "return mat4_mul(translation,",
                          "TODO(0); return mat4_mul(translation,",
                          {"to do: model_matrix"}}};
    assert_int_not_equal(make_lab_with(half, 1, "model").status, 0);
    const Outcome outcome = make_lab("labs", "");
    assert_contains(outcome.out.bytes, " 1  model  ");
    assert_contains(outcome.out.bytes, "15  skin  ");
    assert_null(strstr(outcome.out.bytes, "DOES NOT"));
    assert_contains(make_lab("labs", "99").err.bytes, "There is no lab 99");
}

TEST(a_wrong_lab_is_told_its_input_its_value_and_its_slip) {
    static const Edit edits[] = {
        {"01_model",
         "mat4_mul(translation, mat4_mul(rotation, scaling))",
         "mat4_mul(scaling, mat4_mul(rotation, translation))",
         {"model_matrix(SCALE_2_3_4, ROTATE_Z_90,", "m[0][1] is -2, and should be -3",
          "The order is reversed"}},
        {"02_view", "cross(forward, up_hint)", "cross(up_hint, forward)", {"Your x points left"}},
        {"03_perspective",
         "{0, 0, k, -k * near}, {0, 0, t, 0}",
         "{0, 0, k, t}, {0, 0, -k * near, 0}",
         {"perspective_matrix(2 * atan(0.5), 2, 5, 15)", "transposed"}},
        {"04_clip",
         "return distances[plane];",
         "return distances[plane] / clip.w;",
         {"is 0.625, and should be 5", "clipping after the divide"}},
        {"05_divide", "clip.z / clip.w", "clip.z", {"z is divided too"}},
        {"06_viewport",
         "(1 - ndc.y)",
         "(1 + ndc.y)",
         {"y is 100, and should be 220", "from the top"}},
        {"07_fill", "ceil(right - 0.5)", "floor(right + 0.5)", {"on a right edge"}},
        {"08_depth", "depth < *stored", "depth <= *stored", {"the earlier stays"}},
        {"09_interpolate",
         "1 / corner_w.x, 1 / corner_w.y, 1 / corner_w.z",
         "corner_w.x, corner_w.y, corner_w.z",
         {"Divide by w"}},
        {"10_lighting", "unit(add(to_light, to_eye))", "add(to_light, to_eye)", {"a unit vector"}},
        {"11_quaternion", "cross(a.v, b.v)", "cross(b.v, a.v)", {"That is b·a"}},
        {"12_slerp", "angle < 1e-6", "false", {"nan", "Equal ends"}},
        {"13_texture", "texture.width - 0.5", "texture.width", {"x is 1.5, and should be 1"}},
        {"14_shadow", " + bias", " - bias", {"The bias forgives"}},
        {"15_skin",
         "mat4_apply(joints[i].inverse_bind, point(bind_position))",
         "point(bind_position)",
         {"by inverse_bind"}},
    };
    const Outcome outcome = make_lab_with(edits, COUNT_OF(edits), "");
    assert_contains(outcome.out.bytes, "\n0 of 15 right");
    assert_int_not_equal(outcome.status, 0);
}

TEST(a_broken_lab_blocks_no_other) {
    static const Edit edits[] = {
        {"02_view",
         "cross(right, forward);",
         "cross(right, forward)",
         {"view         DOES NOT COMPILE", "02_view.c:", "perspective  right"}},
        {"05_divide", "Vec3 divide(", "Vec3 devide(", {"DOES NOT LINK", "divide is missing"}},
        {"06_viewport",
         "    return",
         "if (width == 5) *(volatile int *)0 = 1; return",
         {"CRASHED", "viewport((Vec3){0, 0.5, 1}, 5, 3)", "fill         right"}},
        {"08_depth",
         "    const bool",
         "while (depth > 0.6) printf(\"at %g\\n\", depth); const bool",
         {"STUCK", "depth_test(&stored, 0.75)", "at 0.75\n"}},
        {"10_lighting",
         "    const double n_dot_l",
         "exit(0); const double n_dot_l",
         {"CRASHED", "called exit()"}},
        {"15_skin",
         "{0, 0, 0}",
         "skin_point(bind_position, joints, weights, count)",
         {"CRASHED", "calls itself"}},
    };
    const Outcome outcome = make_lab_with(edits, COUNT_OF(edits), "");
    assert_contains(outcome.out.bytes, "your labs 1, 3, 4, 7, 9, 11, 12, 13, and the answers");
    assert_contains(outcome.out.bytes, "\n9 of 15 right");
    assert_int_not_equal(outcome.status, 0);
}

TEST(a_wrong_lab_shows_in_the_picture) {
    const Edit affine[] = {{"09_interpolate",
                            "1 / corner_w.x, 1 / corner_w.y, 1 / corner_w.z",
                            "1, 1, 1",
                            {"the screen's weights", "Drawn with your lab 9,"}}};
    make_lab_with(affine, 1, "9");
    int between, marked;
    count_differences(&between, &marked);
    assert_true(between > 10000);
    assert_int_equal(marked, between);

    const Edit cut_late[] = {{"04_clip",
                              "d / (d - clip_distance(outside.clip, plane))",
                              "d / inside.clip.w / (d / inside.clip.w - "
                              "clip_distance(outside.clip, plane) / outside.clip.w)",
                              {"clip_polygon({(-2, -1, 3, 4),", "clipping after the divide"}}};
    make_lab_with(cut_late, 1, "4");
}

TEST(the_picture_catches_what_the_cases_miss) {
    const Edit edits[] = {
        {"05_divide",
         "    return",
         "if (clip.w > 5) clip.x = 0; return",
         {"divide       right", "the picture is not hither's"}},
        {"05_divide",
         "    return",
         "if (clip.w > 5) abort(); return",
         {"divide       right", "No picture could be drawn", "Drawn with the answers"}},
    };
    for (size_t i = 0; i < COUNT_OF(edits); i++) {
        assert_int_not_equal(make_lab_with(&edits[i], 1, "05").status, 0);
    }
}

TEST(other_right_answers_are_right) {
    static const Edit edits[] = {
        {"03_perspective",
         "const double t = tan(fov / 2)",
         "const float t = tanf((float)fov / 2)",
         {NULL}},
        {"04_clip",
         "int i = 0; i < polygon.count; i++",
         "int n = 0, i = 1; n < polygon.count; n++, i = (i + 1) % polygon.count",
         {NULL}},
        {"07_fill",
         "(y - top.y) * (bottom.x - top.x) / (bottom.y - top.y)",
         "(y - top.y) * ((bottom.x - top.x) / (bottom.y - top.y))",
         {NULL}},
        {"07_fill", "(Span){0, 0}", "(Span){9, 2}", {NULL}},
        {"12_slerp",
         "of_to = -of_to;",
         "from = (Quat){-from.s, scale(from.v, -1)};",
         {"15 of 15 right"}},
    };
    assert_int_equal(make_lab_with(edits, COUNT_OF(edits), "").status, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_answers_draw_hithers_pictures),
        cmocka_unit_test(an_unwritten_lab_is_to_do),
        cmocka_unit_test(a_wrong_lab_is_told_its_input_its_value_and_its_slip),
        cmocka_unit_test(a_broken_lab_blocks_no_other),
        cmocka_unit_test(a_wrong_lab_shows_in_the_picture),
        cmocka_unit_test(the_picture_catches_what_the_cases_miss),
        cmocka_unit_test(other_right_answers_are_right),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
