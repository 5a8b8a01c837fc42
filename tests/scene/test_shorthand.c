// Formulas, `let`, `repeat` and `copy`, and what may be written straight in an object.
#include "base/array.h"
#include "scene/parse/grammar.h"
#include "scene/parse/value_text.h"
#include "scene/pose/framing.h"
#include "scene/scenes.h"

static const Vec3 ORIGIN = {0, 0, 0};

TEST(a_formula_stands_for_any_number) {
    static const struct {
        const char *steps;
        Vec3 to; // from (1, 0, 0)
    } cases[] = {
        {"translate a/4 -a 2^a", {1.5, -2, 4}},
        {"translate (a+1)*2 -(a) max(a, 7)", {7, -2, 7}},
        {"translate (cos(0)*2, (a + 1)/2, \"a * 3\")", {3, 1.5, 6}},
        {"translate(a,A,(a*1)-1)", {3, 2, 1}},
        {"let b = (a + 1) * 2; let a=b+a; translate a b 0", {9, 6, 0}},
        {"rotate z a*45", {0, 1, 0}},
        {"rotate z (pi/2)rad; rotate x pi/2 rad", {0, 0, 1}},
        {"rotate z degrees(atan2(1, 0))", {0, 1, 0}},
        {"let x 90; rotate z x; rotate x x", {0, 0, 1}},
        {"scale 50%", {0.5, 0, 0}},
        {"translate polar a 90", {1, 2, 0}},
        {"let polar 3; translate polar 0 0", {4, 0, 0}},
        {"translate homogeneous 2 4 6 a", {2, 2, 3}},
        {"matrix\n cos(0) 0 0 a\n sin(0) 1 0 0\n a 0 1 0\n 0 0 0 1\n scale 2", {6, 0, 4}},
        {"repeat 3 as i { repeat i { translate 1 i 0 } }", {4, 5, 0}},
        {"repeat 0 { translate nowhere }", {1, 0, 0}},
        {"animate translate { repeat 0.1*30 as i { key (i-1)*2 0 i 0 } }", {1, 1, 0}},
        // Brackets that only separate values, as they always could.
        {"translate(1)-2(3)", {2, -2, 3}},
        {"rotate (z)-90; translate((1e-0))-2 0", {1, -3, 0}},
        {"translate (1 2)-3", {2, 2, -3}},
        {"translate cylindrical(1,90,2)// comment\n", {1, 1, 2}},
        {"rotate z(90)about(1,1,0)", {2, 1, 0}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer text = {0};
        buffer_print(&text, "let a 2; object it { %s }", cases[i].steps);
        Scene *scene = parse(buffer_text(&text));
        assert_vec3_near(world_point(scene, "it", (Vec3){1, 0, 0}), cases[i].to, 1e-12);
        scene_destroy(scene);
        buffer_free(&text);
    }
}

TEST(the_ends_of_a_range_need_no_space_between_them) {
    static const char *const ranges[] = {"(2*3)-2", "-2 (2*4)-2", "(2*4)-2 -2"};
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        Buffer text = {0};
        buffer_print(&text, "mesh m { curve cartesian t 0 0; range %s }; object { mesh m }",
                     ranges[i]);
        Scene *scene = parse(buffer_text(&text));
        Report report = {0};
        const Box bounds = scene_pose(scene, (PoseOptions){0}, &report)->draws[0].mesh->bounds;
        assert_true(bounds.min.x == -2 && bounds.max.x == 6);
        report_free(&report);
        scene_destroy(scene);
        buffer_free(&text);
    }
}

TEST(colours_are_as_css_has_them) {
    static const char *const same[][2] = {
        {"tomato", "#ff6347"},
        {"RebeccaPurple", "#639"},
        {"#f80", "#ff8800"},
        {"rgb(255, 99, 71)", "tomato"},
        {"rgb(100%, 0%, 0%)", "red"},
        {"hsl(120, 100%, 50%)", "lime"},
        {"hsl 270 .5 .4", "#663399"},
        {"hsl -330 1 .5", "1 .5 0"},
        {"0.2", "#333"},
    };
    Report report = {0};
    for (size_t i = 0; i < COUNT_OF(same); i++) {
        Color a, b;
        assert_true(color_from_text(same[i][0], "a", &a, &report) &&
                    color_from_text(same[i][1], "b", &b, &report));
        assert_vec3_near(((Vec3){a.r, a.g, a.b}), ((Vec3){b.r, b.g, b.b}), 1e-6);
    }
}

TEST(overrides_reach_repeats_curves_and_cameras) {
    const char *text = "let n 2; let n n+1; let t 7\n"
                       "repeat n { object { mesh { curve cartesian t*n 0 0; steps n } } }\n"
                       "camera { eye 0 0 n }";
    Override five = {word_from_text("N"), 4};
    Scene *plain = parse(text);
    Scene *scene = parse_with(text, (LoadOptions){.presentation.overrides = {&five, 1, 1}});
    assert_int_equal(count_primitives(pose(plain, 0), PRIMITIVE_LINES), 3 * 3);
    assert_int_equal(count_primitives(pose(scene, 0), PRIMITIVE_LINES), 5 * 5);
    assert_near(framing_world_bounds(pose(scene, 0)).max.x, 5, 1e-6);
    assert_true(scene_camera_fingerprint(plain, 0) != scene_camera_fingerprint(scene, 0));
    scene_destroy(plain);
    scene_destroy(scene);
}

TEST(each_turn_has_names_of_its_own) {
    Scene *scene = parse("material paint-1 { color blue }; material paint { color red }\n"
                         "repeat 2 as i { material own { opacity i }\n"
                         "  object post { mesh cube; material own; translate i 0 0 }\n"
                         "  repeat 3 as j { object flag { mesh cube; material paint\n"
                         "    within post { scale 2+j } } } }");
    const Frame *frame = pose(scene, 0);
    assert_vec3_near(world_point(scene, "flag-1-2", ORIGIN), ((Vec3){-3, 0, 0}), 1e-12);
    assert_true(frame->draws[0].material->opacity == 0 && frame->draws[4].material->opacity == 1);
    assert_true(frame->draws[5].material->color.r == 1);
    scene_destroy(scene);
}

TEST(a_copy_has_the_children_and_steps_and_then_its_own) {
    Scene *scene = parse("object rear { color blue; translate 0 5 0; copy wheel }\n"
                         "object wheel { mesh torus; color red; opacity .5; scale 2\n"
                         "  object hub { mesh cube; translate 1 0 0 }\n"
                         "  object nut { within hub { scale 3 } }\n"
                         "  object cap { within wheel { translate 0 0 1 } } }\n"
                         "object spare { copy rear; translate 0 0 7 }");
    const Frame *frame = pose(scene, 0);
    assert_int_equal(frame->draw_count, 6);
    assert_vec3_near(world_point(scene, "rear.hub", ORIGIN), ((Vec3){2, 5, 0}), 1e-12);
    assert_vec3_near(world_point(scene, "rear.nut", ORIGIN), ((Vec3){-4, 5, 0}), 1e-12);
    assert_vec3_near(world_point(scene, "rear.cap", ORIGIN), ((Vec3){0, 5, 2}), 1e-12);
    assert_vec3_near(world_point(scene, "spare.hub", ORIGIN), ((Vec3){2, 5, 7}), 1e-12);
    assert_true(frame->draws[1].material->color.b == 1 &&
                frame->draws[1].material->opacity == 0.5F);
    assert_true(frame->draws[3].material->color.b == 0);
    scene_destroy(scene);
}

TEST(an_objects_material_statements_change_what_it_would_wear) {
    scratch_write("two.mtl", "newmtl a\nKd 1 0 0\nnewmtl b\nKd 0 1 0\n");
    scratch_write("two.obj", "mtllib two.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\n"
                             "usemtl a\nf 1 2 3\nusemtl b\nf 1 2 4\n");
    Scene *scene = load_with(
        scratch_write("a.scene", "object { opacity .5; object { mesh \"two.obj\"; cull back } }\n"
                                 "object { mesh two.obj }\n"
                                 "object { object { mesh cube; color #00f }; material m }\n"
                                 "material m { animate opacity { key 0 0; key 4 1 } }\n"
                                 "repeat 2 { object { mesh cube; color tan } }"),
        (LoadOptions){0});
    const Draw *draws = pose(scene, 1)->draws;
    assert_true(draws[0].material->color.r == 1 && draws[1].material->color.r == 0);
    assert_true(draws[1].material->opacity == 0.5F && draws[1].material->cull == CULL_BACK);
    assert_true(draws[3].material->opacity == 1 && draws[3].mesh == draws[1].mesh);
    assert_true(draws[4].material->color.r == 0 && draws[4].material->opacity == 0.25F);
    assert_ptr_equal(draws[5].material, draws[6].material);
    scene_destroy(scene);
}

TEST(an_inherited_shading_does_not_hide_an_objects_own_metal) {
    Scene *scene = parse("object { shading wireframe; object { mesh cube; metallic 1 } }\n"
                         "object { mesh cube; shading flat; metallic 1 }");
    const Frame *frame = pose(scene, 0);
    assert_int_equal(frame->draws[0].material->shading, SHADING_PBR);
    assert_int_equal(frame->draws[1].material->shading, SHADING_FLAT);
    scene_destroy(scene);
}

TEST(a_vertex_may_have_a_w) {
    Scene *scene =
        parse("let uv 9; object { mesh { vertex 2 4 6 2 uv 0 0; vertex 0 0 0 uv 1 1; line 0 1 } }");
    assert_vec3_near(framing_world_bounds(pose(scene, 0)).max, ((Vec3){1, 2, 3}), 0);
    scene_destroy(scene);
}

TEST(round_shapes_take_segments) {
    Scene *scene = parse("object { mesh cube }\n"
                         "object { mesh cylinder 6 }; object { mesh torus segments 5 3 }\n"
                         "repeat 40 as i { object { mesh sphere 4+i 2 } }");
    const Draw *draws = pose(scene, 0)->draws;
    assert_int_equal(draws[0].mesh->primitive_count, 12);
    assert_int_equal(draws[1].mesh->primitive_count, 6 * 4);
    assert_int_equal(draws[2].mesh->primitive_count, 5 * 3 * 2);
    assert_int_equal(draws[3].mesh->primitive_count, 8); // an octahedron
    scene_destroy(scene);
}

TEST(a_target_follows_its_object) {
    Scene *scene = parse("camera { eye 0 0 0; target a-b }\n"
                         "object { scale 2; camera rider { eye 0 0 1; target a-b } }\n"
                         "light { position 0 3 4; target a-b }\n"
                         "object a-b { mesh cube; translate 3 0 0; spin z 90 }");
    const Frame *frame = pose(scene, 1);
    assert_vec3_near(frame->camera.target, ((Vec3){0, 3, 0}), 1e-12);
    assert_vec3_near(frame->lights[0].world_direction, ((Vec3){0, 0, -1}), 1e-12);
    frame = pose_with(scene, (PoseOptions){.camera = "rider"});
    assert_vec3_near(frame->camera.target, ((Vec3){3, 0, 0}), 1e-12);
    scene_destroy(scene);
}

TEST(text_is_one_unit_high_and_every_triangle_faces_the_front) {
    Scene *scene = parse("mesh m { text \"HO\" 2*3 \"s\" left }; object { mesh m }");
    const Mesh *mesh = pose(scene, 0)->draws[0].mesh;
    assert_vec3_near(mesh->bounds.min, ORIGIN, 0.02);
    assert_near(mesh->bounds.max.y, 1, 0.01);
    for (uint32_t i = 0; i < mesh->primitive_count; i++) {
        const Vec3 a = mesh_object_position(mesh, mesh_corner(mesh, i, 0));
        const Vec3 b = mesh_object_position(mesh, mesh_corner(mesh, i, 1));
        const Vec3 c = mesh_object_position(mesh, mesh_corner(mesh, i, 2));
        assert_true(vec3_cross(vec3_sub(b, a), vec3_sub(c, a)).z > -1e-7);
    }
    scene_destroy(scene);
}

TEST(a_label_faces_the_camera_over_its_object) {
    Scene *scene =
        parse("camera { eye 9 0 0 }; camera above { eye 0 9 0; up 1 0 0 }\n"
              "object { label \"H\" size 1; mesh sphere; color red; scale 2; spin x 50 }");
    const Draw *label = &pose(scene, 1)->draws[1];
    assert_vec3_near(mat4_apply_point(label->object_to_world, (Vec3){1, 0, 1}),
                     ((Vec3){1, 2.6, -1}), 0.01);
    assert_true(label->material->shading == SHADING_UNLIT && label->material->color.g == 0);
    assert_false(draw_casts_shadow(label));
    label = &pose_with(scene, (PoseOptions){.camera = "above"})->draws[1];
    assert_vec3_near(mat4_apply_point(label->object_to_world, (Vec3){0, 0, 1}), ((Vec3){2.6, 1, 0}),
                     0.01);
    scene_destroy(scene);
}

static void assert_is_a_name(const char *name) {
    Buffer text = {0};
    buffer_print(&text, "object %s { mesh %s; material %s; translate 1 0 0 }\n", name, name, name);
    buffer_print(&text, "mesh %s { vertex 0 0 0; point 0 }; material %s { width 3 }\n", name, name);
    buffer_print(&text, "camera %s { eye 0 0 7 }; object it { within %s { scale 2 } }", name, name);
    Scene *scene = parse(buffer_text(&text));
    const Frame *frame = pose(scene, 0);
    assert_true(count_primitives(frame, PRIMITIVE_POINTS) == 1 &&
                frame->draws[0].material->width == 3);
    assert_vec3_near(world_point(scene, "it", ORIGIN), ((Vec3){-1, 0, 0}), 0);
    scene_destroy(scene);
    buffer_free(&text);
}

TEST(any_word_is_still_a_name) {
    static const char *const names[] = {
        "a-b",     "2*pi",      "pi",  "sin", "sin()", "(a)",      "a+(",         "1/4",
        "12",      "tomato",    "as",  "hsl", "polar", "studio",   "pbr",         "a-0",
        "a.b",     "wheel.obj", "a=b", "50%", "rad",   "segments", "homogeneous", "\"wheel.obj\"",
        "\"a b\"",
    };
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_is_a_name(names[i]);
    }
    for (Keyword keyword = 0; keyword < KEYWORD_COUNT; keyword++) {
        assert_is_a_name(grammar_rule(keyword)->word);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_formula_stands_for_any_number),
        cmocka_unit_test(the_ends_of_a_range_need_no_space_between_them),
        cmocka_unit_test(colours_are_as_css_has_them),
        cmocka_unit_test(overrides_reach_repeats_curves_and_cameras),
        cmocka_unit_test(each_turn_has_names_of_its_own),
        cmocka_unit_test(a_copy_has_the_children_and_steps_and_then_its_own),
        cmocka_unit_test(an_objects_material_statements_change_what_it_would_wear),
        cmocka_unit_test(an_inherited_shading_does_not_hide_an_objects_own_metal),
        cmocka_unit_test(a_vertex_may_have_a_w),
        cmocka_unit_test(round_shapes_take_segments),
        cmocka_unit_test(a_target_follows_its_object),
        cmocka_unit_test(text_is_one_unit_high_and_every_triangle_faces_the_front),
        cmocka_unit_test(a_label_faces_the_camera_over_its_object),
        cmocka_unit_test(any_word_is_still_a_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
