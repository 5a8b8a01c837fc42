#include "posed.h"
#include "support/random.h"
#include "support/scratch.h"
#include "teach/trace/trace.h"

static const char CRATE[] =
    "image { size 800 600 }\n"
    "camera { eye 10 12 18; target 0 0 0; up 1 1 0; fov 60; near 1; far 100 }\n"
    "object crate { mesh cube; rotate y 45; translate 5 1 8 }\n"
    "object empty { translate 1 0 0 }\n";

// One unit is one pixel, and screen y is 8 - y.
static const char SQUARE[] =
    "image { size 8 8; samples 1 }\n"
    "camera { eye 4 4 5; target 4 4 0; ortho 8; near 1; far 9 }\n"
    "mesh halves {\n"
    "  vertex 0.5 7.5 0; vertex 5.5 7.5 0; vertex 5.5 2.5 0; vertex 0.5 2.5 0\n"
    "  face 0 1 2; face 3 0 2\n"
    "}\n"
    "object square { mesh halves }\n";

// Every pixel looks through these in turn: cut-out, transparent, culled, opaque and hidden.
static const char LAYERS[] =
    "camera { eye 0 0 10; target 0 0 0; fov 30; near 1; far 30 }\n"
    "light { direction 0 -3 -4 }\nambient 0.1\n"
    "mesh sheet { vertex -2 -2 0; vertex 2 -2 0; vertex 0 2.2 0; face 0 1 2 }\n"
    "mesh leaf { file \"%s\" }\n"
    "material glass { color 0.2 0.5 1; opacity 0.4 }\n"
    "material away { cull front }\n"
    "material wall { color 1 0.5 0; specular 0.5 0.5 0.5 }\n"
    "material holes { cutout 0.5 }\n"
    "object back { mesh sheet; scale 2; translate 0 0 -2 }\n"
    "object wall { mesh sheet; material wall }\n"
    "object away { mesh sheet; material away; translate 0 0 1 }\n"
    "object glass { mesh sheet; material glass; rotate z 20; translate 0 0 2 }\n"
    "object leaf { mesh leaf; material holes; translate 0 0 3 }\n"
    "image { size 31 23; samples %d; background transparent }\n";

// Opaque at its left, and clear from a little left of the middle.
static const char LEAF[] = "ply\nformat ascii 1.0\nelement vertex 3\n"
                           "property float x\nproperty float y\nproperty float z\n"
                           "property uchar red\nproperty uchar green\nproperty uchar blue\n"
                           "property uchar alpha\nelement face 1\n"
                           "property list uchar int vertex_indices\nend_header\n"
                           "-2 -1 0 0 200 0 255\n2 -1 0 0 200 0 0\n0 1.5 0 0 200 0 0\n3 0 1 2\n";

static const char *layers_path(int samples) {
    Buffer text = {0};
    buffer_print(&text, LAYERS, scratch_write("leaf.ply", LEAF), samples);
    const char *path = scratch_write("layers.scene", buffer_text(&text));
    buffer_free(&text);
    return path;
}

static const char *trace(const char *scene, const char *flags) {
    const Outcome outcome =
        scratch_run("hither trace '%s' %s", scratch_write("traced.scene", scene), flags);
    assert_string_equal(outcome.err.bytes, "");
    assert_int_equal(outcome.status, 0);
    return outcome.out.bytes;
}

// What follows the first use of a key.
static const char *json_after(const char *json, const char *key) {
    Buffer quoted = {0};
    buffer_print(&quoted, "\"%s\":", key);
    const char *found = strstr(json, buffer_text(&quoted));
    buffer_free(&quoted);
    assert_non_null(found);
    return found + strlen(key) + 3 + strspn(found + strlen(key) + 3, " ");
}

static void assert_numbers(const char *json, const char *key, const double *expected, int count,
                           double tolerance) {
    const char *at = json_after(json, key);
    for (int i = 0; i < count; i++) {
        at += strspn(at, "[], ");
        char *end;
        assert_near(strtod(at, &end), expected[i], tolerance);
        assert_true(end > at);
        at = end;
    }
}

static void assert_starts(const char *text, const char *start) {
    assert_memory_equal(text, start, strlen(start));
}

TEST(worked_point_in_the_left_convention) {
    const char *json = trace(CRATE, "--object crate --point 1 1 1 --json");
    assert_numbers(json, "object", (double[]){1, 1, 1, 1}, 4, 0);
    assert_numbers(json, "world", (double[]){6.414214, 2, 8, 1}, 4, 1e-6);
    assert_numbers(json, "eye", (double[]){3.738339, -0.538744, 14.092283, 1}, 4, 1e-6);
    assert_numbers(json, "clip", (double[]){2.803755, -0.538744, 7.635185, 8.136183}, 4, 1e-6);
    assert_numbers(json, "image", (double[]){0.344603, -0.066216, 0.938423}, 3, 1e-6);
    assert_numbers(json, "screen", (double[]){537.8413, 319.8647, 0.938423}, 3, 1e-4);
    assert_numbers(json, "object_to_world", (double[]){0.707107, 0, 0.707107, 5}, 4, 1e-6);
    assert_starts(json_after(json, "inside"), "true");
}

TEST(worked_points_in_the_opengl_convention) {
    const char *json = trace(CRATE, "--object crate --point 1 1 1 --convention opengl --json");
    assert_numbers(json, "eye", (double[]){3.738339, -0.538744, -14.092283}, 3, 1e-6);
    assert_numbers(json, "clip", (double[]){4.856245, -0.933131, 12.356774, 14.092283}, 4, 1e-6);
    assert_numbers(json, "image", (double[]){0.344603, -0.066216, 0.876847}, 3, 1e-6);
    assert_numbers(json, "screen", (double[]){537.8413, 319.8647, 0.938423}, 3, 1e-4);
    json = trace(CRATE, "--object empty --point 4 2 9.41 --convention opengl --json");
    assert_numbers(json, "eye", (double[]){2.851851, -2.264982, -13.620753}, 3, 1e-6);
}

TEST(the_text_lines_up_the_same_numbers) {
    const char *text = trace(CRATE, "--object CRATE --point 1 1 1");
    assert_contains(text, "Point (1, 1, 1) of \"crate\", in the left convention\n");
    assert_contains(text, "  world     6.414214    2          8         1\n"
                          "  eye       3.738339   -0.538744  14.092283  1\n");
}

TEST(a_point_behind_the_eye_is_not_divided) {
    const char *json = trace(CRATE, "--object empty --point 20 24 36 --json");
    assert_starts(json_after(json, "image"), "null");
    assert_starts(json_after(json, "screen"), "null");
    assert_starts(json_after(json, "inside"), "false");
    assert_contains(trace(CRATE, "--object 1 --point 20 24 36"), "w is not positive");
}

TEST(the_halves_of_a_square_cover_15_and_10_pixels) {
    const char *upper = trace(SQUARE, "--object square --triangle 0 --json");
    assert_numbers(upper, "covered", (double[]){15}, 1, 0);
    assert_numbers(upper, "row", (double[]){0}, 1, 0);
    assert_numbers(upper, "first", (double[]){0}, 1, 0);
    assert_numbers(upper, "last", (double[]){4}, 1, 0);
    assert_numbers(trace(SQUARE, "--triangle 1 --json"), "covered", (double[]){10}, 1, 0);
    assert_contains(trace(SQUARE, "--triangle 1"), "covers 10 pixels");
    assert_contains(trace(SQUARE, "--triangle 1 --break fill-rule"), "covers 21 pixels");
    assert_numbers(trace(SQUARE, "--vertex 2 --json"), "screen", (double[]){5.5, 5.5, 0.5}, 3,
                   1e-9);
}

static double screen_area(const TriangleTrace *trace) {
    const int count = trace->after[CLIP_PLANES - 1].count;
    double twice = 0;
    for (int i = 0; i < count; i++) {
        twice += vec3_cross(trace->screen[i], trace->screen[(i + 1) % count]).z;
    }
    return fabs(twice) / 2;
}

static void assert_cut_by_each_plane(const TriangleTrace *trace, Convention convention) {
    const ClipVolume volume = clip_view_volume(convention);
    for (int last = 0; last < CLIP_PLANES; last++) {
        for (int i = 0; i < trace->after[last].count; i++) {
            for (int plane = 0; plane <= last; plane++) {
                const Vec4 corner = trace->after[last].vertices[i].clip_position;
                assert_true(vec4_dot(volume.planes[plane], corner) > -1e-9);
            }
        }
    }
}

// The polygon comes from six planes, and the spans from the renderer, which cuts at fewer.
TEST(the_spans_fill_the_clipped_polygon) {
    Random random = {7};
    Buffer text = {0};
    buffer_print(&text, "image { size 120 90; samples 4 }\nobject { mesh soup }\n"
                        "camera { eye 0 0 3; target 0 0 0; fov 70; near 1; far 5 }\nmesh soup {\n");
    for (int i = 0; i < 180; i++) {
        const Vec3 corner = random_vec3(&random, -4, 4);
        buffer_print(&text, "vertex %f %f %f\n", corner.x, corner.y, corner.z);
    }
    for (int i = 0; i < 180; i += 3) {
        buffer_print(&text, "face %d %d %d\n", i, i + 1, i + 2);
    }
    buffer_print(&text, "}\n");
    Posed posed = posed_from_text(buffer_text(&text));
    int cut = 0;
    for (size_t i = 0; i < 60; i++) {
        const Convention convention = i % 2 ? CONVENTION_OPENGL : CONVENTION_LEFT;
        MeshPart triangle;
        TriangleTrace traced;
        assert_true(trace_find_triangle(posed.frame, 0, i, &triangle));
        assert_true(trace_triangle(posed.renderer, posed.frame, convention, (Breakage){0}, triangle,
                                   &traced));
        assert_cut_by_each_plane(&traced, convention);
        assert_near((double)trace_covered_samples(&traced) / 4, screen_area(&traced), 12);
        cut += traced.after[CLIP_PLANES - 1].count > 3;
        trace_triangle_free(&traced);
    }
    assert_true(cut > 20);
    posed_free(&posed);
    buffer_free(&text);
}

TEST(a_traced_pixel_has_the_rendered_colour) {
    for (int samples = 1; samples <= 16; samples *= 4) {
        Posed posed = posed_from_text(scratch_read(layers_path(samples)).bytes);
        const Frame *frame = posed.frame;
        Pixel *pixels = posed_render(&posed);
        unsigned results = 0;
        for (int i = 0; i < frame->width * frame->height; i++) {
            PixelTrace traced;
            assert_true(trace_pixel(posed.renderer, frame, CONVENTION_LEFT, (Breakage){0},
                                    i % frame->width, i / frame->width, &traced));
            assert_memory_equal(&traced.probed.color, &pixels[i], sizeof(Pixel));
            for (size_t fragment = 0; fragment < traced.probed.count; fragment++) {
                results |= 1U << traced.probed.fragments[fragment].result;
            }
            trace_pixel_free(&traced);
        }
        assert_int_equal(results, 0x1f);
        free(pixels);
        posed_free(&posed);
    }
}

TEST(a_pixel_tells_what_became_of_each_fragment) {
    const char *scene = scratch_read(layers_path(1)).bytes;
    const char *at = json_after(trace(scene, "--pixel 15 11 --json"), "fragments");
    const char *const fates[5][2] = {{"\"back\"", "\"hidden\""},
                                     {"\"wall\"", "\"visible\""},
                                     {"\"away\"", "\"culled\""},
                                     {"\"glass\"", "\"blended\""},
                                     {"\"leaf\"", "\"cutout\""}};
    for (int i = 0; i < 5; i++) {
        at = json_after(at, "object");
        assert_starts(at, fates[i][0]);
        assert_starts(json_after(at, "result"), fates[i][1]);
        assert_numbers(at, "eye_depth", (double[]){i == 0 ? 12 : 11 - i}, 1, 1e-4);
        if (i == 1) {
            assert_numbers(at, "barycentric", (double[]){11. / 42, 11. / 42, 20. / 42}, 3, 1e-3);
            assert_numbers(at, "n_dot_l", (double[]){0.8}, 1, 1e-5);
            assert_numbers(at, "eye_normal", (double[]){0, 0, -1}, 3, 1e-5);
        }
    }
    assert_numbers(trace(scene, "--pixel 15 11 --convention opengl --json"), "eye_normal",
                   (double[]){0, 0, 1}, 3, 1e-5);
    assert_contains(trace(scene, "--pixel 15 11"), "hidden: fragment 1 is nearer");
    assert_contains(trace(scene, "--pixel 0 0"), "shows the background");
}

TEST(triangles_are_numbered_through_an_objects_materials) {
    scratch_write("two.mtl", "newmtl red\nKd 1 0 0\nnewmtl blue\nKd 0 0 1\n");
    scratch_write("two.obj", "mtllib two.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 7 8 9\n"
                             "usemtl red\nf 1 2 3\nusemtl blue\nf 4 2 3\n");
    const Outcome outcome = scratch_run("hither trace two.obj --triangle 1 --json");
    assert_int_equal(outcome.status, 0);
    assert_numbers(outcome.out.bytes, "world", (double[]){7, 8, 9}, 3, 1e-6);
}

TEST(a_question_without_an_answer_is_an_error) {
    const char *const cases[][2] = {
        {"--object crat --point 0 0 0", "crate"},
        {"--object crate --triangle 12", "from 0 to 11"},
        {"--object crate --vertex 1000", "has no vertex 1000"},
        {"--object empty --triangle 0", "none of its own"},
        {"--pixel 800 0", "to (799, 599)"},
    };
    scratch_write("crate.scene", CRATE);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const Outcome outcome = scratch_run("hither trace crate.scene %s", cases[i][0]);
        assert_int_equal(outcome.status, 1);
        assert_int_equal(outcome.out.length, 0);
        assert_contains(outcome.err.bytes, cases[i][1]);
    }
}

TEST(a_corner_cut_at_the_side_shows_no_rounding_error) {
    scratch_write("floor.scene", "image { size 640 360 }; object { mesh plane; scale 9 }\n"
                                 "camera { eye 4 3 7; target 0 1 0; fov 40; near 3; far 14 }\n");
    const char *text = scratch_run("hither trace floor.scene --triangle 0").out.bytes;
    assert_contains(text, "  G    0  266.788478");
    assert_null(strstr(text, "e-1"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(worked_point_in_the_left_convention),
        cmocka_unit_test(worked_points_in_the_opengl_convention),
        cmocka_unit_test(the_text_lines_up_the_same_numbers),
        cmocka_unit_test(a_point_behind_the_eye_is_not_divided),
        cmocka_unit_test(the_halves_of_a_square_cover_15_and_10_pixels),
        cmocka_unit_test(the_spans_fill_the_clipped_polygon),
        cmocka_unit_test(a_traced_pixel_has_the_rendered_colour),
        cmocka_unit_test(a_pixel_tells_what_became_of_each_fragment),
        cmocka_unit_test(triangles_are_numbered_through_an_objects_materials),
        cmocka_unit_test(a_question_without_an_answer_is_an_error),
        cmocka_unit_test(a_corner_cut_at_the_side_shows_no_rounding_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
