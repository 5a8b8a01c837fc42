// The terms that `hither trace` shows on the way: a hierarchy's steps, and a pixel's shading.
#include <stdio.h>

#include "support/scratch.h"
#include "teach/printed.h"

static const char *trace(const char *scene, const char *flags) {
    const Outcome outcome =
        scratch_run("hither trace '%s' %s", scratch_write("traced.scene", scene), flags);
    assert_string_equal(outcome.err.bytes, "");
    assert_int_equal(outcome.status, 0);
    return outcome.out.bytes;
}

// The parent's steps stand on both sides of its child, and one of them moves.
static const char ARM[] = "object upper {\n"
                          "  scale 2\n"
                          "  object lower { mesh cube; rotate z 90; translate (3, 0, 0) }\n"
                          "  translate 0 0 1\n"
                          "  spin y 45\n"
                          "  within post { mirror 1 0 0 }\n"
                          "}\n"
                          "object post { translate 5 0 0 }\n";

TEST(each_step_down_a_hierarchy_is_shown) {
    static const struct {
        const char *step;
        Vec3 point;
    } steps[] = {
        {"\"rotate z 90\"", {0, 1, 0}}, {"\"translate (3, 0, 0)\"", {3, 1, 0}},
        {"\"scale 2\"", {6, 2, 0}},     {"\"translate 0 0 1\"", {6, 2, 1}},
        {"\"spin y 45\"", {1, 2, -6}},  {"\"within post\"", {9, 2, -6}},
    };
    const char *json = trace(ARM, "--object lower --point 1 0 0 --time 2 --json");
    assert_numbers(after(json, "\"world\""), 9, 2, -6);
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        json = after(after(json, steps[i].step), "\"point\"");
        assert_numbers(json, steps[i].point.x, steps[i].point.y, steps[i].point.z, 1);
    }
    assert_null(strstr(json, "\"step\""));
    assert_numbers(after(trace(ARM, "--vertex 0"), "Step 3, in \"upper\": scale 2\n"), 2, 0, 0, 0);
}

TEST(a_scene_of_very_many_steps_shows_each_run_as_one) {
    Buffer scene = {0};
    buffer_print(&scene, "object { mesh cube\n");
    for (int i = 0; i < 20000; i++) {
        buffer_print(&scene, "translate 1 0 0\n");
    }
    buffer_print(&scene, "}\n");
    const char *json = after(trace(buffer_text(&scene), "--point 0 0 0 --json"), "\"step\"");
    assert_numbers(after(json, "\"point\""), 20000, 0, 0, 1);
    assert_null(strstr(json, "\"step\""));
    buffer_free(&scene);
}

// The square fills 16 by 16 pixels, and faces a light with n·l = 0.6 and n·h = √0.8.
static const char *trace_square(const char *material, const char *rest, const char *flags) {
    Buffer scene = {0};
    buffer_print(&scene,
                 "image { size 16 16; samples 1 }\n"
                 "camera { eye 0 0 5; target 0 0 0; ortho 2 }\n"
                 "light { direction 4 0 -3; intensity 0.5 }\nambient 0.1\n"
                 "mesh square { vertex -1 -1 0 uv 0 0; vertex 1 -1 0 uv 1 0\n"
                 "  vertex 1 1 0 uv 1 1; vertex -1 1 0 uv 0 1; face 0 1 2 3 }\n"
                 "material paint { %s }\nobject { mesh square; material paint }\n%s\n",
                 material, rest);
    const char *answer = trace(buffer_text(&scene), flags);
    buffer_free(&scene);
    return answer;
}

static double number_after(const char *text, const char *label) {
    text = after(text, label);
    return take_number(&text);
}

TEST(a_pixel_shows_its_uv_and_mip_level) {
    const char *flags = "--pixel 3 5 --json";
    const char *plain = trace_square("", "", flags);
    assert_numbers(after(plain, "\"uv\""), 3.5 / 16, 10.5 / 16);
    assert_contains(plain, "\"mip_level\": null");

    // Half of the texels are white, so the coarsest level is a half.
    scratch_write("stripes.pgm", "P2 4 2 255  0 255 0 255  0 255 0 255\n");
    const char *near = trace_square("texture \"stripes.pgm\"", "", flags);
    assert_numbers(after(near, "\"uv\""), 3.5 / 16, 10.5 / 16, 1.0 / 16, 0, 0, -1.0 / 16, 0);
    assert_near(number_after(near, "\"texel\""), 0.375, 1e-3);
    const char *tiled = trace_square("texture \"stripes.pgm\"; tiling 12 1", "", flags);
    assert_near(number_after(tiled, "\"mip_level\""), log2(3), 0.002);
    assert_numbers(after(after(tiled, "\"texture\""), "\"size\""), 4, 2, 0.625, 10.5 / 16);
    assert_near(number_after(tiled, "\"texel\""), 0.5, 1e-3);
    assert_contains(trace_square("texture \"stripes.pgm\"; tiling 8", "", "--pixel 3 5"),
                    "4 × 2, at mip level 1.00\n");
}

TEST(a_pixel_shows_each_lights_terms) {
    const char *flags = "--pixel 3 5 --json";
    const char *phong =
        trace_square("specular 1 1 1; shininess 2; emission 1 1 1 0.125", "", flags);
    assert_numbers(after(phong, "\"emission\""), 0.125, 0.125, 0.125, 0.925);
    assert_numbers(after(phong, "\"from_around\""), 0.1);
    assert_numbers(after(phong, "\"n_dot_l\""), 0.6, sqrt(0.8), 1, 0.3, 0.3, 0.3, 0.4);
    assert_numbers(after(phong, "\"added\""), 0.7);

    // glTF's formulas, for a white metal whose roughness is 1: D = 1/π, F = 1, V = 1/(2·1.6).
    const char *metal = trace_square("metallic 1; roughness 1", "", flags);
    assert_numbers(after(metal, "\"diffuse\""), 0, 0, 0, 0.5 * 0.6 / 3.2);

    const char *lamp = trace_square("", "light { position -0.5625 0.3125 2; falloff on }", flags);
    assert_numbers(after(after(lamp, "\"added\""), "\"n_dot_l\""), 1, 1, 1, 0.25);
    assert_numbers(after(after(lamp, "\"added\""), "\"attenuation\""), 0.25);

    const char *gouraud = trace_square("shading gouraud", "", flags);
    assert_numbers(after(gouraud, "\"from_around\""), 0, 0, 0, 0.4);
    assert_numbers(after(gouraud, "\"per_vertex\": true"), 0);
}

TEST(the_terms_add_up_for_every_kind_of_shading) {
    static const char *const materials[] = {"specular 0.5 0.5 0.5",
                                            "shading gouraud; specular 1 1 1",
                                            "shading flat",
                                            "shading shadow",
                                            "roughness 0.4; texture checker; emission 1 0 0 0.1",
                                            "metallic 0.5; clearcoat 1 0.3; emission 1 1 1"};
    static const char *const surroundings[] = {
        "", "environment { studio }; image { exposure 2; tone neutral; occlusion on }",
        "light { position 0 0 2; direction 0 0 -1; cone 10 40; falloff on; shadows on }"};
    for (size_t i = 0; i < COUNT_OF(materials) * COUNT_OF(surroundings); i++) {
        const size_t place = i / COUNT_OF(materials);
        const char *json = trace_square(materials[i % COUNT_OF(materials)], surroundings[place],
                                        "--pixel 3 5 --json");
        double total = number_after(json, "\"emission\"") + number_after(json, "\"from_around\"") +
                       number_after(json, "\"from_vertices\"");
        for (const char *light = json; (light = strstr(light, "\"added\"")); light++) {
            total += number_after(light, "\"added\"");
        }
        assert_near(total, number_after(json, "\"sum\""), 1e-5);
        if (place != 1) {
            assert_near(fmin(total, 1), number_after(json, "\"shaded\""), 1e-5);
        }
    }
}

TEST(of_two_faces_in_one_plane_the_first_is_called_visible) {
    const char *scene = "image { size 320 200; samples 1 }\ncamera { eye 1.3 3 4; target 0 0 0 }\n"
                        "object decal { mesh plane; scale .6; rotate y 20 }\n"
                        "object floor { mesh plane; scale 2 }\n";
    for (int x = 140; x < 180; x += 5) {
        char flags[32];
        snprintf(flags, sizeof flags, "--pixel %d 100", x);
        assert_contains(trace(scene, flags), "\"floor\"\n  hidden: fragment 0 is as near");
    }
}

TEST(a_face_that_is_only_just_nearer_is_not_said_to_win_a_tie) {
    const char *scene = "image { size 320 200; samples 1 }\ncamera { eye 0 9 1; target 0 0 0 }\n"
                        "object decal { mesh plane; scale .6; translate 0 0.00005 0 }\n"
                        "object floor { mesh plane; scale 2 }\n";
    assert_contains(trace(scene, "--pixel 165 100"), "\"floor\"\n  hidden: fragment 0 is nearer");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_step_down_a_hierarchy_is_shown),
        cmocka_unit_test(a_scene_of_very_many_steps_shows_each_run_as_one),
        cmocka_unit_test(a_pixel_shows_its_uv_and_mip_level),
        cmocka_unit_test(a_pixel_shows_each_lights_terms),
        cmocka_unit_test(the_terms_add_up_for_every_kind_of_shading),
        cmocka_unit_test(of_two_faces_in_one_plane_the_first_is_called_visible),
        cmocka_unit_test(a_face_that_is_only_just_nearer_is_not_said_to_win_a_tie),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
