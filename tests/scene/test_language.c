// What each statement means.
#include "base/array.h"
#include "scene/parse/grammar.h"
#include "scene/parse/value_text.h"
#include "scene/pose/framing.h"
#include "scene/scenes.h"

TEST(each_step_moves_a_point_as_worked_out) {
    static const struct {
        const char *steps;
        Vec3 from, to;
    } cases[] = {
        {"rotate y 45; translate 5 1 8", {1, 1, 1}, {6.414214, 2, 8}},
        {"rotate x 90; rotate z 90", {1, 1, 0}, {0, 1, 1}},
        {"rotate y -1.5707963rad", {1, 0, 0}, {0, 0, 1}},
        {"rotate axis 1 1 2 60", {2, -1, 5}, {4.391540, 0.063113, 3.272673}},
        {"rotate aim 3 -4 5", {1, 0, 0}, {0.857493, 0, -0.514496}},
        {"rotate aim 0 0 1 up 1 0 0", {0, 1, 0}, {1, 0, 0}},
        {"rotate fixed xzy 90 90 0", {1, 1, 0}, {0, 1, 1}},
        {"rotate euler zxy 90 90 0", {1, 1, 0}, {0, 1, 1}},
        {"rotate quat 2 2 2 2", {1, 0, 0}, {0, 1, 0}},
        {"rotate expmap 0 0 90", {1, 0, 0}, {0, 1, 0}},
        {"rotate matrix .71 -.71 0 .71 .71 0 0 0 1", {1, 1, 0}, {0, 1.414214, 0}},
        {"rotate z 90 about 1 1 0", {2, 1, 0}, {1, 2, 0}},
        {"translate cylindrical 2 90 3", {0, 0, 0}, {0, 2, 3}},
        {"translate spherical 1.41421356 90 45", {0, 0, 0}, {0, 1, 1}},
        {"scale 2; scale 1 2 3", {1, 1, 1}, {2, 4, 6}},
        {"shear zx 2", {1, 1, 1}, {1, 1, 3}},
        {"mirror 1 -1 0", {1, 2, 3}, {2, 1, 3}},
        {"matrix\n 0 1 0 5\n 1 0 0 6 # by rows\n -1 0 1 7\n 0 0 0 1", {1, 2, 3}, {7, 7, 9}},
        {"frame 4 -2 5  1 0 0  0 0 1  0 -1 0", {-2, -4, -1}, {2, -1, 1}},
        {"translate 1 0 0; spin z 45; translate 0 0 1", {0, 0, 0}, {0, 1, 1}},
        {"spin axis 1 1 1 60", {1, 0, 0}, {0, 1, 0}},
        {"animate translate linear { key 1 0 0 0; key 5 4 8 0 }", {0, 0, 0}, {1, 2, 0}},
        {"animate translate step { key 0 1 0 0; key 1 2 0 0 }", {0, 0, 0}, {2, 0, 0}},
        {"animate scale linear { key 0 1; key 1.5 4 1 1; loop }", {1, 1, 1}, {2, 1, 1}},
        {"animate rotate slerp { key 0 z 0; key 4 z 120 }", {1, 0, 0}, {0.5, 0.866025, 0}},
        {"animate rotate matrix { key 0 y 90; key 4 y -90 }", {1, 1, 1}, {0, 1, 0}},
        {"animate rotate axis-angle { key 0 z 0; key 4 z 360 }", {1, 0, 0}, {-1, 0, 0}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer text = {0};
        buffer_print(&text, "object a { mesh cube; %s }", cases[i].steps);
        Scene *scene = parse(buffer_text(&text));
        const Frame *frame = pose(scene, 2);
        assert_vec3_near(mat4_apply_point(frame->draws[0].object_to_world, cases[i].from),
                         cases[i].to, 2e-6);
        scene_destroy(scene);
        buffer_free(&text);
    }
}

TEST(children_take_their_parents_steps_and_material) {
    Scene *scene = parse("object Parent {\n"
                         "  object { mesh cube; translate 1 0 0; object leaf { mesh cube } }\n"
                         "  object { mesh cube; material blue }\n"
                         "  spin z 90; material RED\n"
                         "}\n"
                         "material red { color 1 0 0 }; material blue { color 0 0 1 }");
    const Frame *frame = pose(scene, 1);
    assert_vec3_near(world_point(scene, "LEAF", (Vec3){0, 0, 0}), ((Vec3){0, 1, 0}), 1e-12);
    assert_int_equal(frame->draw_count, 3);
    assert_true(frame->draws[1].material->color.r == 1 && frame->draws[1].material->color.b == 0);
    assert_true(frame->draws[2].material->color.r == 0);
    assert_int_equal(frame->draws[2].object, 3);
    assert_string_equal(scene_object_name(scene, 0), "Parent");
    assert_string_equal(scene_object_name(scene, 1), "");
    scene_destroy(scene);
}

TEST(within_acts_in_the_other_frame_wherever_that_is_defined) {
    Scene *scene = parse("object { scale 2; object moon { translate 3 0 0\n"
                         "  within planet { rotate z 90 } } }\n"
                         "object lost { within flat { translate 1 0 0 } }\n"
                         "object flat { scale 0 }\n"
                         "object planet { animate translate { key 0 5 0 0; key 1 4 0 0 } }");
    pose(scene, 0);
    assert_vec3_near(world_point(scene, "moon", (Vec3){0, 0, 0}), ((Vec3){5, 1, 0}), 1e-12);
    pose(scene, 1);
    assert_vec3_near(world_point(scene, "moon", (Vec3){0, 0, 0}), ((Vec3){4, 2, 0}), 1e-12);
    assert_vec3_near(world_point(scene, "lost", (Vec3){1, 2, 3}), ((Vec3){1, 2, 3}), 0);
    scene_destroy(scene);
}

TEST(the_worked_camera_gives_the_worked_point) {
    Scene *scene = parse("image { size 800 600 }\n"
                         "camera { eye 10 12 18; up 1 1 0; fov 60; near 1; far 100 }");
    const Vec3 image_position = image_point(&pose(scene, 0)->camera, (Vec3){6.414214, 2, 8});
    assert_vec3_near(image_position, ((Vec3){0.344603, -0.066216, 0.938423}), 1e-6);
    assert_false(scene_depth_is_fitted(scene));
    scene_destroy(scene);
}

TEST(cameras_orbit_ride_and_share_the_picture) {
    Scene *scene = parse("image { size 400 200 }\n"
                         "camera { orbit 90 30 2; target 1 0 0; hfov 90; viewport 200 0 200 100 }\n"
                         "camera pole { orbit 90 90 2; target 0 0 0 }\n"
                         "object { spin y 90; translate 0 5 0\n"
                         "  camera Rider { eye 0 0 1; target 0 0 2; plane 1 0 1; ortho 3 } }");
    Camera camera = pose_with(scene, (PoseOptions){.width = 800, .height = 400})->camera;
    assert_vec3_near(camera.eye, ((Vec3){1 + sqrt(3), 1, 0}), 1e-12);
    assert_near(tan(camera.fov / 2), 0.5, 1e-12);
    assert_memory_equal(&camera.viewport, (&(Rect){400, 0, 400, 200}), sizeof(Rect));
    camera = pose_with(scene, (PoseOptions){.camera = "pole"})->camera;
    assert_vec3_near(view_axes(&camera).right, ((Vec3){0, 0, -1}), 1e-12);
    camera = pose_with(scene, (PoseOptions){.time = 1, .camera = "rider"})->camera;
    assert_vec3_near(camera.eye, ((Vec3){1, 5, 0}), 1e-12);
    assert_vec3_near(camera.target, ((Vec3){2, 5, 0}), 1e-12);
    assert_vec3_near(camera.plane, vec3_unit((Vec3){1, 0, -1}), 1e-12);
    assert_true(camera.projection == PROJECTION_PARALLEL && camera.height == 3);

    Report report = {0};
    assert_null(scene_pose(scene, (PoseOptions){.camera = "ridr"}, &report));
    assert_contains(report_text(&report), "did you mean 'Rider'?");
    report_free(&report);
    scene_destroy(scene);
}

TEST(lights_and_materials_follow_their_keys) {
    Scene *scene =
        parse("material m { animate color { key 0 #000000; key 2 1 1 1 }; color 1 0 0\n"
              "  animate opacity linear { key 0 1; key 4 0 }; cutout .25; specular #808080 }\n"
              "object { mesh cube; material m; spin z 90\n"
              "  light { direction 2 0 0; shadows on; animate intensity { key 0 0; key 2 3 } }\n"
              "  light { position 1 0 0; color 0 .5 1 } }");
    const Frame *frame = pose(scene, 1);
    const Material *material = frame->draws[0].material;
    assert_near(material->color.g, 0.5, 1e-6);
    assert_near(material->opacity, 0.75, 1e-6);
    assert_near(material->specular.r, 0.215861, 1e-6);
    assert_true(material->alpha_mode == ALPHA_CUTOUT && material->cutout == 0.25F);
    assert_true(frame->light_count == 2 && frame->ambient == 0 && frame->lights[0].shadows);
    assert_vec3_near(frame->lights[0].world_direction, ((Vec3){0, 1, 0}), 1e-12);
    assert_near(frame->lights[0].intensity, 1.5, 1e-12);
    assert_vec3_near(frame->lights[1].world_position, ((Vec3){0, 1, 0}), 1e-12);
    assert_near(frame->lights[1].color.g, 0.214041, 1e-6);
    assert_true(scene_is_animated(scene) && scene_duration(scene) == 4);
    scene_destroy(scene);
}

TEST(physical_statements_fill_the_material) {
    Scene *scene = parse(
        "material a { roughness .25; ior 2; clearcoat 1 .5; transmission .75; specular #ff0000 .5\n"
        "  emission 1 0 1 3; tiling 4 2; animate metallic { key 0 0; key 2 1 } }\n"
        "material b { shading flat; metallic 1; emission 2 }; material c { shading shadow }\n"
        "object { mesh cube; material a }; object { mesh cube; material b }\n"
        "object { mesh cube; material c }");
    const Frame *frame = pose(scene, 1);
    const Material *a = frame->draws[0].material;
    const PhysicalMaterial *physical = &a->physical;
    assert_true(a->shading == SHADING_PBR && physical->metallic == 0.5F && physical->ior == 2);
    assert_true(physical->roughness == 0.25F && physical->transmission == 0.75F);
    assert_true(physical->clearcoat == 1 && physical->clearcoat_roughness == 0.5F);
    assert_true(physical->specular == 0.5F && physical->specular_color.g == 0);
    assert_true(a->emission.r == 3 && a->emission.g == 0 && a->maps[MAP_NORMAL].has_transform);
    assert_true(a->maps[MAP_COLOR].transform[0][0] == 4 && a->maps[MAP_COLOR].transform[1][1] == 2);
    assert_true(frame->draws[1].material->shading == SHADING_FLAT);
    assert_true(frame->draws[1].material->emission.g == 2);
    pose_with(scene, (PoseOptions){.has_shading = true, .shading = SHADING_GOURAUD});
    assert_true(a->shading == SHADING_GOURAUD &&
                frame->draws[2].material->shading == SHADING_SHADOW);
    assert_true(pose(scene, 0)->draws[0].material->shading == SHADING_PBR);
    scene_destroy(scene);
}

TEST(maps_hold_colours_or_numbers_and_paint_leaves_the_finish) {
    const char *text = "material m { roughness .5; animate color { key 0 1 0 0; key 1 0 1 0 }\n"
                       "  emission-map \"tests/scene/version-1/swatch.ppm\"\n"
                       "  normal-map \"tests/scene/version-1/swatch.ppm\" 2\n"
                       "  metallic-roughness-map \"tests/scene/version-1/swatch.ppm\" }\n"
                       "object { mesh cube; material m }";
    Scene *scene = parse(text);
    const Material *material = pose(scene, 0)->draws[0].material;
    assert_int_equal(material->maps[MAP_EMISSION].texture->encoding, TEXELS_SRGB);
    assert_int_equal(material->maps[MAP_NORMAL].texture->encoding, TEXELS_LINEAR);
    assert_true(material->emission.b == 1 && material->normal_scale == 2);
    assert_true(material->physical.metallic == 1 && material->physical.roughness == 0.5F);
    scene_destroy(scene);
    scene =
        parse_with(text, (LoadOptions){.presentation = {.has_color = true, .color = {0, 0, 1}}});
    material = pose(scene, 1)->draws[0].material;
    assert_true(material->color.b == 1 && material->color.g == 0 && material->emission.b == 0);
    assert_non_null(material->maps[MAP_NORMAL].texture);
    scene_destroy(scene);
}

TEST(spot_lights_and_exposure_reach_the_frame) {
    Scene *scene =
        parse("image { animate exposure { key 0 1; key 2 3 }; tone neutral; occlusion on }\n"
              "light { cone 30 45; direction 0 -2 0; position 1 2 3; falloff on }\n"
              "light { position 0 0 0; shadows on }; object { mesh cube }");
    const Frame *frame = pose(scene, 1);
    const Light *spot = &frame->lights[0];
    assert_true(frame->exposure == 2 && frame->tone == TONE_NEUTRAL && frame->occlusion);
    assert_true(spot->kind == LIGHT_SPOT && spot->falls_off && spot->world_position.z == 3);
    assert_vec3_near(spot->world_direction, ((Vec3){0, -1, 0}), 0);
    assert_near(spot->inner_angle, PI / 6, 1e-15);
    assert_near(spot->outer_angle, PI / 4, 1e-15);
    assert_true(frame->lights[1].kind == LIGHT_POINT && frame->lights[1].shadows);
    frame = pose_with(scene, (PoseOptions){.exposure = 5, .has_tone = true});
    assert_true(frame->exposure == 5 && frame->tone == TONE_NONE);
    scene_destroy(scene);
}

TEST(defaults_are_as_documented) {
    Scene *scene = parse("camera { eye 0 0 5 }; ambient 1; object { mesh cube }");
    const Frame *frame = pose(scene, 0);
    assert_true(frame->width == 1280 && frame->height == 720 && frame->samples == 4);
    assert_true(frame->background.g == 0 && frame->background.a == 1 && frame->light_count == 0);
    assert_near(frame->camera.fov, PI / 4, 1e-15);
    assert_true(!scene_is_animated(scene) && scene_duration(scene) == 0);
    scene_destroy(scene);
    scene = parse("image { background transparent }; object { mesh cube }");
    frame = pose(scene, 0);
    assert_true(frame->background.a == 0 && frame->light_count > 0 && frame->ambient > 0);
    scene_destroy(scene);
}

TEST(meshes_come_from_vertices_formulas_and_edges) {
    Scene *scene =
        parse("mesh cube { face 0 1 2 3; line 0 1 2; point 3\n"
              "  vertex 0 0 0; vertex 1 0 0; vertex 1 1 0 color #ff0000; vertex 0 1 0 }\n"
              "mesh rod { curve cartesian \"t * time\" \"0\" \"0\"; range 1 180deg; steps 5 }\n"
              "material wire { shading wireframe }\n"
              "object { mesh cube }; object { mesh cube; material wire }; object { mesh rod }");
    const Frame *frame = pose(scene, 2);
    assert_int_equal(count_primitives(frame, PRIMITIVE_TRIANGLES), 2);
    assert_int_equal(count_primitives(frame, PRIMITIVE_LINES), 2 + (2 + 4) + 5);
    assert_int_equal(count_primitives(frame, PRIMITIVE_POINTS), 2);
    assert_near(framing_world_bounds(frame).max.x, 2 * PI, 1e-6);
    frame = pose_with(scene, (PoseOptions){.time = 3, .wireframe = true});
    assert_int_equal(count_primitives(frame, PRIMITIVE_TRIANGLES), 0);
    assert_near(framing_world_bounds(frame).max.x, 3 * PI, 1e-6);
    scene_destroy(scene);
}

static void assert_drawable(const Frame *frame) {
    const Camera *camera = &frame->camera;
    const Mat4 world_to_clip =
        mat4_mul(project_eye_to_reversed_clip(camera), view_world_to_eye(camera, CONVENTION_LEFT));
    for (int i = 0; i < 16; i++) {
        assert_true(isfinite(world_to_clip.m[i / 4][i % 4]));
    }
    assert_true(camera->near < camera->far && camera->viewport.width > 0);
    assert_true(camera->projection == PROJECTION_PARALLEL || camera->near > 0);
    assert_near(vec3_length(view_axes(camera).forward), 1, 1e-9);
    for (size_t i = 0; i < frame->light_count; i++) {
        const Light *light = &frame->lights[i];
        assert_true(light->kind == LIGHT_POINT || vec3_length(light->world_direction) > 0);
        assert_true(light->intensity >= 0);
    }
}

TEST(keys_that_go_bad_on_the_way_still_give_a_frame) {
    static const char *const texts[] = {
        "camera { animate eye { key 0 0 0 4; key 2 0 0 -4 } }",
        "camera { eye 0 0 4; animate up { key 0 0 1 0; key 2 0 -1 0 } }",
        "camera { eye 0 0 4; far 5; animate near { key 0 1; key 2 9 } }",
        "camera { eye 0 0 4; animate far bezier { key 0 90; key .5 .1; key 2 .2 } }",
        "camera { eye 0 0 4; animate plane { key 0 1 0 1; key 2 1 0 -1 } }",
        "camera { animate fov bezier { key 0 170; key .5 1; key 2 2 } }",
        "camera { animate ortho bezier { key 0 99; key .5 .1; key 2 .2 }; shift 2 0 }",
        "camera { animate orbit bezier { key 0 0 0 99; key .5 0 90 .1; key 2 9 180 .2 } }",
        "light { animate direction { key 0 1 0 0; key 2 -1 0 0 } }",
        "object { animate scale { key 0 1; key 2 -1 }; mesh cube; camera { eye 1 2 3 } }",
        "object { animate scale { key 0 1; key 2 -1 }; light { direction 1 1 1 } }",
        "object { scale 0; camera }",
        "object { mesh cube; matrix 1 0 0 0  0 1 0 0  0 0 1 0  0 0 1 1 }",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Buffer text = {0};
        buffer_print(&text, "%s\nobject { mesh cube }", texts[i]);
        Scene *scene = parse(buffer_text(&text));
        for (int eighth = 0; eighth <= 16; eighth++) {
            assert_drawable(pose(scene, eighth / 8.0));
        }
        scene_destroy(scene);
        buffer_free(&text);
    }
}

TEST(a_fingerprint_follows_only_its_camera) {
    Scene *first = parse("camera { eye 1 2 3 }; camera b { eye 1 2 3 }");
    Scene *second = parse("ambient 1\ncamera {\n eye 1  2 3 # same\n}; camera b { eye 1 2 4 }");
    assert_true(scene_camera_fingerprint(first, 0) == scene_camera_fingerprint(second, 0));
    assert_true(scene_camera_fingerprint(first, 1) != scene_camera_fingerprint(second, 1));
    scene_destroy(first);
    scene_destroy(second);
}

TEST(arguments_take_the_same_spellings) {
    Report report = {0};
    Color color;
    Orientation rotation;
    double numbers[2];
    assert_true(color_from_text("#FF0080", "--color", &color, &report));
    assert_true(color.r == 1 && color.g == 0);
    assert_true(orientation_from_text("matrix 0,-1,0; 1,0,0; 0,0,1", "it", &rotation, &report));
    assert_vec3_near(mat3_column(rotation.matrix, 0), ((Vec3){0, 1, 0}), 1e-15);
    assert_true(numbers_from_text("(1, \u22122)", "it", numbers, 2, &report) && numbers[1] == -2);
    assert_false(color_from_text("", "--color", &color, &report));
    assert_false(orientation_from_text("y 45 6", "it", &rotation, &report));
    assert_contains(report_text(&report), "expected nothing more, but found '6'");
    report_free(&report);
}

#define FROZEN "tests/scene/version-1/"

TEST(the_frozen_sample_of_version_1_still_opens) {
    Scene *scene = load_with(FROZEN "everything.scene", (LoadOptions){0});
    assert_true(scene_object_count(scene) == 17 && scene_camera_count(scene) == 6);
    for (size_t camera = 0; camera < scene_camera_count(scene); camera++) {
        const PoseOptions options = {.time = 1, .camera = scene_camera_name(scene, camera)};
        assert_drawable(pose_with(scene, options));
    }
    assert_vec3_near(world_point(scene, "crate", (Vec3){1, 1, 1}), ((Vec3){7, 1.5, 2}), 1e-12);
    assert_vec3_near(world_point(scene, "flier", (Vec3){0, 0, sqrt(2)}), ((Vec3){-1, 4, 2}), 1e-12);
    assert_true(scene_duration(scene) == 6);
    scene_destroy(scene);
}

TEST(the_reference_names_every_statement) {
    Buffer reference = {0};
    buffer_print(&reference, "%s%s", scratch_read("docs/scenes.md").bytes,
                 scratch_read("docs/materials.md").bytes);
    for (Keyword keyword = 0; keyword < KEYWORD_COUNT; keyword++) {
        Buffer quoted = {0};
        buffer_print(&quoted, "`%s", grammar_rule(keyword)->word);
        assert_contains(buffer_text(&reference), buffer_text(&quoted));
        buffer_free(&quoted);
    }
    buffer_free(&reference);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_step_moves_a_point_as_worked_out),
        cmocka_unit_test(children_take_their_parents_steps_and_material),
        cmocka_unit_test(within_acts_in_the_other_frame_wherever_that_is_defined),
        cmocka_unit_test(the_worked_camera_gives_the_worked_point),
        cmocka_unit_test(cameras_orbit_ride_and_share_the_picture),
        cmocka_unit_test(lights_and_materials_follow_their_keys),
        cmocka_unit_test(physical_statements_fill_the_material),
        cmocka_unit_test(maps_hold_colours_or_numbers_and_paint_leaves_the_finish),
        cmocka_unit_test(spot_lights_and_exposure_reach_the_frame),
        cmocka_unit_test(defaults_are_as_documented),
        cmocka_unit_test(meshes_come_from_vertices_formulas_and_edges),
        cmocka_unit_test(keys_that_go_bad_on_the_way_still_give_a_frame),
        cmocka_unit_test(a_fingerprint_follows_only_its_camera),
        cmocka_unit_test(arguments_take_the_same_spellings),
        cmocka_unit_test(the_frozen_sample_of_version_1_still_opens),
        cmocka_unit_test(the_reference_names_every_statement),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
