// Automatic framing and presentation, checked by projecting every vertex.
#include "base/array.h"
#include "scene/pose/framing.h"
#include "scene/scenes.h"
#include "support/random.h"

static Vec3 corner_in_world(const Draw *draw, uint32_t index) {
    return mat4_apply_point(draw->object_to_world,
                            mesh_object_position(draw->mesh, draw->mesh->indices[index]));
}

// The box around every vertex: in image space, or in world space without a camera.
static Box measure(const Frame *frame, const Camera *camera) {
    Box box = box_empty();
    for (size_t i = 0; i < frame->draw_count; i++) {
        const Mesh *mesh = frame->draws[i].mesh;
        for (uint32_t k = 0; k < mesh->primitive_count * primitive_corners(mesh->primitive); k++) {
            const Vec3 position = corner_in_world(&frame->draws[i], k);
            box = box_including(box, camera ? image_point(camera, position) : position);
        }
    }
    return box;
}

static double farthest_side(Box box) {
    return fmax(fmax(box.max.x, -box.min.x), fmax(box.max.y, -box.min.y));
}

static void assert_all_visible(Box box) {
    assert_true(farthest_side(box) < 1 && box.min.z > 0 && box.max.z < 1);
}

static void print_random_objects(Buffer *text, Random *random) {
    static const char *const meshes[] = {"cube", "cone", "aircraft", "plane", "grid"};
    for (int i = 0; i < 3; i++) {
        const Vec3 size = random_vec3(random, 0.2, 3);
        const Vec3 turn = random_vec3(random, -180, 180);
        const Vec3 place = random_vec3(random, -4, 4);
        buffer_print(text,
                     "object { mesh %s; scale %f %f %f; rotate expmap %f %f %f\n"
                     "translate %f %f %f }\n",
                     meshes[random_below(random, COUNT_OF(meshes))], size.x, size.y, size.z, turn.x,
                     turn.y, turn.z, place.x, place.y, place.z);
    }
}

TEST(any_camera_frames_any_scene_tightly) {
    static const char *const cameras[] = {
        "",
        "fov 20; tilt 30",
        "hfov 70; orbit 200 -40",
        "target 1 2 3",
        "shift .2 -.1",
        "orbit 20 10; plane 0 0 1",
        "viewport 0 0 100 300; orbit 0 90",
    };
    Random random = {1};
    for (size_t round = 0; round < 10 * COUNT_OF(cameras); round++) {
        Buffer text = {0};
        buffer_print(&text, "camera { %s }\n", cameras[round % COUNT_OF(cameras)]);
        print_random_objects(&text, &random);
        Scene *scene = parse(buffer_text(&text));
        const Frame *frame = pose(scene, 0);
        Box box = measure(frame, &frame->camera);
        assert_all_visible(box);
        assert_near(farthest_side(box), 0.9, 1e-6);
        if (round % COUNT_OF(cameras) == 0) {
            assert_near(hypot(box_centre(box).x, box_centre(box).y), 0, 0.08);
        }

        Camera parallel = frame->camera;
        parallel.projection = PROJECTION_PARALLEL;
        parallel = framing_fit_depth(frame, framing_fit_view(frame, parallel));
        box = measure(frame, &parallel);
        assert_all_visible(box);
        assert_near(fmax(box_size(box).x, box_size(box).y), 1.8, 1e-6);

        assert_vec3_near(framing_world_bounds(frame).min, measure(frame, NULL).min, 1e-12);
        assert_vec3_near(framing_world_bounds(frame).max, measure(frame, NULL).max, 1e-12);
        scene_destroy(scene);
        buffer_free(&text);
    }
}

TEST(flat_tiny_and_distant_scenes_are_not_cut) {
    static const char *const texts[] = {
        "camera { orbit 0 90 }; object { mesh plane }",
        "camera { eye 0 4 0; ortho 3 }; object { mesh plane }",
        "camera { eye 0 4 0; near 1 }; object { mesh plane }",
        "mesh m { vertex 1 2 3; point 0; vertex 99 0 0 }; object { mesh m }",
        "camera { orbit 0 0 }; mesh m { vertex 0 0 0; vertex 0 0 5; line 0 1 }; object { mesh m }",
        "object { mesh sphere; scale 1e-20 }",
        "object { mesh sphere; scale 1e20 }",
        "object { mesh cube; scale 0 }",
        "object { mesh cube; scale 0.1; translate 3.168e8 0 0 }",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Scene *scene = parse(texts[i]);
        const Frame *frame = pose(scene, 0);
        assert_all_visible(measure(frame, &frame->camera));
        scene_destroy(scene);
    }
    Scene *scene = parse("camera { eye 0 .1 0; target 0 0 -1 }; object { mesh plane; scale 3e8 }");
    const Camera *camera = &pose(scene, 0)->camera;
    assert_true(camera->near > 0.01 && camera->near < 0.1 && camera->far > 2.9e8);
    scene_destroy(scene);
}

TEST(what_lies_beside_the_eye_does_not_drag_the_near_plane_in) {
    static const char *const texts[] = {
        "camera { eye 0 0 10 }; object { mesh cube }; object { mesh cube; translate 9 0 10.999 }",
        "camera { eye 0 0 10 }; object { mesh cube }; object { mesh cube; translate 9 0 8.999 }",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Scene *scene = parse(texts[i]);
        const Camera *camera = &pose(scene, 0)->camera;
        assert_true(camera->near > 1 && camera->near < 9 && camera->far > 11);
        scene_destroy(scene);
    }
    Scene *scene = parse("camera { eye 0 0 10 }; object { mesh cube }\n"
                         "object { mesh cube; scale 0.001; translate 0 0 9.99 }");
    const Frame *frame = pose(scene, 0);
    assert_all_visible(measure(frame, &frame->camera));
    scene_destroy(scene);
}

static void assert_steady_and_whole(Scene *scene) {
    const Camera first = pose(scene, 0)->camera;
    double farthest = 0;
    for (int step = 0; step < 97; step++) {
        const Frame *frame = pose(scene, step * 0.131);
        assert_vec3_near(frame->camera.eye, first.eye, 1e-9);
        const Box box = measure(frame, &frame->camera);
        assert_all_visible(box);
        farthest = fmax(farthest, farthest_side(box));
    }
    assert_true(farthest > 0.85);
    scene_destroy(scene);
}

TEST(an_animation_neither_pumps_nor_crops) {
    assert_steady_and_whole(parse("object { mesh cube; scale 5 1 1; spin y 30 }"));
    assert_steady_and_whole(parse("object { spin y 30; object { translate 5 0 0\n"
                                  "  object { mesh cube; translate 2 0 0; spin z 200 } } }"));
    assert_steady_and_whole(parse("object { mesh cube\n"
                                  "  animate translate bezier { key 0 0 0 0; key 1 9 9 0\n"
                                  "    key 12 -5 0 3 } }"));
    assert_steady_and_whole(parse("mesh m { curve polar \"2 + sin(time)\" \"t\"; range 0 7 }\n"
                                  "object { mesh m }"));
    assert_steady_and_whole(parse_with("object { mesh cube; scale 4 1 1; translate 50 0 0 }",
                                       (LoadOptions){.presentation.turntable = 4}));
}

TEST(what_outgrows_its_framing_is_followed_and_order_does_not_matter) {
    const char *text = "mesh m { curve polar \"1 + time\" \"t\"; range 0 7 }; object { mesh m }";
    Scene *used = parse(text);
    Scene *fresh = parse(text);
    pose(used, 500);
    pose_with(used, (PoseOptions){.width = 10, .height = 90, .wireframe = true});
    const Frame *frame = pose(used, 100);
    assert_all_visible(measure(frame, &frame->camera));
    assert_vec3_near(frame->camera.eye, pose(fresh, 100)->camera.eye, 0);
    scene_destroy(used);
    scene_destroy(fresh);
}

#define FACET "outer loop\nvertex 0 0 0\nvertex 2 0 0\nvertex 0 1 4\nendloop\n"

TEST(a_model_stands_the_right_way_up_in_every_view) {
    const char *path =
        scratch_write("Part.STL", "solid\nfacet normal 0 0 0\n" FACET "endfacet\nendsolid\n");
    static const struct {
        Presentation presentation;
        Vec3 forward, up;
    } cases[] = {
        {{.view = VIEW_FRONT}, {0, 1, 0}, {0, 0, 1}},
        {{.view = VIEW_TOP}, {0, 0, -1}, {0, 1, 0}},
        {{.view = VIEW_RIGHT}, {-1, 0, 0}, {0, 0, 1}},
        {{.view = VIEW_FRONT, .up = UP_Y}, {0, 0, -1}, {0, 1, 0}},
        {{.view = VIEW_BACK, .up = UP_Y}, {0, 0, 1}, {0, 1, 0}},
        {{.view = VIEW_LEFT, .up = UP_Y}, {1, 0, 0}, {0, 1, 0}},
        {{.view = VIEW_BOTTOM, .up = UP_Y}, {0, 1, 0}, {0, 0, 1}},
        {{.view = VIEW_ORBIT, .azimuth = PI, .elevation = PI / 2}, {0, 0, -1}, {0, -1, 0}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Scene *scene = load_with(path, (LoadOptions){.presentation = cases[i].presentation});
        const Frame *frame = pose(scene, 0);
        const ViewAxes axes = view_axes(&frame->camera);
        assert_vec3_near(axes.forward, cases[i].forward, 1e-9);
        assert_vec3_near(axes.up, cases[i].up, 1e-9);
        assert_near(farthest_side(measure(frame, &frame->camera)), 0.9, 0.05);
        assert_true(vec3_dot(frame->lights[0].world_direction, axes.forward) > 0.4);
        assert_vec3_near(framing_world_bounds(frame).max, ((Vec3){2, 1, 4}), 0);
        assert_string_equal(scene_object_name(scene, 0), "Part");
        scene_destroy(scene);
    }
}

TEST(a_model_gets_a_background_that_it_shows_against) {
    const char *plain = scratch_write("plain.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    const char *dark = scratch_write("dark.obj", "v 0 0 0 .1 .1 .2\nv 1 0 0 .2 .2 .2\nl 1 2\n");
    Scene *scene = load_with(plain, (LoadOptions){0});
    const Frame *frame = pose(scene, 0);
    assert_true(frame->background.g < 0.1 && frame->draws[0].material->color.g > 0.5);
    scene_destroy(scene);
    scene = load_with(dark, (LoadOptions){0});
    assert_true(pose(scene, 0)->background.g > 0.5);
    scene_destroy(scene);
}

TEST(presentation_applies_to_a_scene_file_too) {
    const Presentation presentation = {
        .view = VIEW_ISO, .has_color = true, .color = {0, 1, 0}, .edges = true, .turntable = 8};
    Scene *scene = parse_with("camera { eye 0 0 99; ortho 1; far 2 }\n"
                              "material m { color 1 0 0; texture checker }\n"
                              "mesh dot { vertex 3 0 0 color 1 0 0; point 0 }\n"
                              "object a { mesh cube; material m; translate 3 0 0 }\n"
                              "object { mesh dot }",
                              (LoadOptions){.presentation = presentation});
    const Frame *frame = pose(scene, 2);
    assert_all_visible(measure(frame, &frame->camera));
    assert_vec3_near(view_axes(&frame->camera).forward, vec3_unit((Vec3){-1, -1, -1}), 1e-9);
    assert_vec3_near(world_point(scene, "a", (Vec3){0, 0, 1}), ((Vec3){4, 0, 0}), 1e-9);
    assert_true(frame->draws[0].material->color.g == 1 &&
                !frame->draws[0].material->maps[MAP_COLOR].texture);
    assert_int_equal(count_primitives(frame, PRIMITIVE_LINES), 12);
    assert_true(frame->draws[1].material->color.g < 0.1 && !frame->draws[2].mesh->colors);
    assert_true(scene_is_animated(scene) && scene_duration(scene) == 8);
    scene_destroy(scene);
}

TEST(the_default_lights_follow_a_callers_camera) {
    Scene *scene = parse("object { mesh cube }");
    Camera own = pose(scene, 0)->camera;
    own.eye = (Vec3){0, 0, -20};
    own.near = own.far = 0;
    const Frame *frame = pose_with(scene, (PoseOptions){.own_camera = &own});
    assert_all_visible(measure(frame, &frame->camera));
    assert_true(frame->camera.eye.z == -20 && frame->lights[0].world_direction.z > 0.4);
    scene_destroy(scene);
}

TEST(a_parallel_view_without_a_height_is_framed) {
    static const char *const cameras[] = {"camera { ortho; orbit 0 0 }",
                                          "camera { ortho; eye 0 0 9 }", "camera { orbit 0 0 }"};
    for (size_t i = 0; i < 3; i++) {
        Buffer text = {0};
        buffer_print(&text, "%s; object { mesh cube; scale 1 9 1 }", cameras[i]);
        Scene *scene = parse_with(buffer_text(&text), (LoadOptions){.presentation.ortho = i == 2});
        const Frame *frame = pose(scene, 0);
        assert_int_equal(frame->camera.projection, PROJECTION_PARALLEL);
        assert_near(frame->camera.height, box_size(framing_world_bounds(frame)).y / 0.9, 1e-9);
        assert_true(i != 1 || frame->camera.eye.z == 9);
        assert_all_visible(measure(frame, &frame->camera));
        scene_destroy(scene);
        buffer_free(&text);
    }
}

TEST(the_ortho_flag_keeps_the_size_of_what_a_placed_camera_looks_at) {
    Scene *scene = parse_with("camera { eye 0 0 5; fov 90 }; object { mesh cube }",
                              (LoadOptions){.presentation.ortho = true});
    const Camera camera = pose(scene, 0)->camera;
    assert_int_equal(camera.projection, PROJECTION_PARALLEL);
    assert_near(camera.height, 10, 1e-9);
    scene_destroy(scene);
}

TEST(a_moving_formula_is_framed_coarsely_but_drawn_whole) {
    Scene *scene = parse("camera { ortho; orbit 0 0 }; object { mesh m }\n"
                         "mesh m { surface cartesian \"u\" \"3*sin(time)*sin(16*pi*u)\" \"v\"\n"
                         "range 0 1 0 1; steps 128 64 }");
    const Frame *frame = pose(scene, 2 * PI);
    assert_int_equal(count_primitives(frame, PRIMITIVE_TRIANGLES), 128 * 64 * 2);
    const double height = frame->camera.height;
    assert_near(height, 6 / 0.9, 0.2);
    assert_near(pose(scene, PI / 2)->camera.height, height, 0);
    scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_camera_frames_any_scene_tightly),
        cmocka_unit_test(flat_tiny_and_distant_scenes_are_not_cut),
        cmocka_unit_test(what_lies_beside_the_eye_does_not_drag_the_near_plane_in),
        cmocka_unit_test(an_animation_neither_pumps_nor_crops),
        cmocka_unit_test(what_outgrows_its_framing_is_followed_and_order_does_not_matter),
        cmocka_unit_test(a_model_stands_the_right_way_up_in_every_view),
        cmocka_unit_test(a_model_gets_a_background_that_it_shows_against),
        cmocka_unit_test(presentation_applies_to_a_scene_file_too),
        cmocka_unit_test(the_default_lights_follow_a_callers_camera),
        cmocka_unit_test(a_parallel_view_without_a_height_is_framed),
        cmocka_unit_test(the_ortho_flag_keeps_the_size_of_what_a_placed_camera_looks_at),
        cmocka_unit_test(a_moving_formula_is_framed_coarsely_but_drawn_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
