// What the keys and the mouse do to the viewer, with no window.
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "formats/image/image.h"
#include "support/check.h"
#include "support/random.h"
#include "support/scratch.h"
#include "viewer/pointer.h"
#include "viewer/seconds.h"
#include "viewer/session.h"

#define SMALL "image { size 200 100; background 0 0 0 }\n"
#define FRONT "camera { eye 0 0 11; target 0 0 0; fov 90; near 1; far 100 }\n"
#define THINGS                                                                                     \
    "object crate { mesh cube; scale 2; translate 0 0 -1 }\n"                                      \
    "object { mesh torus; scale 3; rotate x 50; translate 7 1 0 }\n"

static const PoseOptions AS_WRITTEN = {0};

static Session *start_on(const char *text) {
    return session_start((const char *[]){scratch_write("a.scene", text), NULL});
}

TEST(a_key_sees_the_time_that_the_key_before_it_set) {
    Session *session =
        start_on(SMALL THINGS "camera { animate eye linear { key 0 0 0 8; key 10 0 0 38 } }");
    action_perform(session->viewer, (Action){ACTION_SKIP, {1, 0, 0}});
    action_perform(session->viewer, (Action){.kind = ACTION_COPY_VIEW});
    assert_contains(buffer_text(&session->viewer->clipboard), "eye 0 0 11\n");
    session_end(session);
}

TEST(the_copied_view_gives_the_same_picture) {
    static const char *const CAMERAS[] = {
        "", FRONT, "camera { orbit 20 89.99; hfov 50 }",
        "camera { orbit 30 20; ortho 14; tilt 20 }",
        "camera { eye 9 9 20; plane 0 0 1; shift 0.1 -0.2; viewport 20 10 150 70 }"};
    Random random = {7};
    for (size_t i = 0; i < sizeof CAMERAS / sizeof *CAMERAS; i++) {
        Buffer text = {0};
        buffer_print(&text, SMALL THINGS "%s\n", CAMERAS[i]);
        Session *session = start_on(buffer_text(&text));
        for (int round = 0; round < 6; round++) {
            action_perform(session->viewer, (Action){.kind = ACTION_COPY_VIEW});
            assert_contains(session_terminal(), buffer_text(&session->viewer->clipboard));
            buffer_free(&text);
            buffer_print(&text, SMALL THINGS "%s", buffer_text(&session->viewer->clipboard));
            session_await_picture(session, buffer_text(&text), AS_WRITTEN);
            session_press(session, ACTION_TRACKBALL, 0);
            session_drag(session, (Vec2){100, 50},
                         (Vec2){random_between(&random, 60, 140), random_between(&random, 20, 80)});
        }
        buffer_free(&text);
        session_end(session);
    }
}

TEST(a_moved_camera_follows_a_resize_and_can_be_reset) {
    Session *session = start_on(SMALL THINGS "camera { eye 0 0 20; hfov 60 }");
    const PoseOptions tall = {.width = 90, .height = 140};
    session_drag(session, (Vec2){100, 50}, (Vec2){50, 50});
    viewer_set_screen(session->viewer, (Screen){90, 140, 2});
    session_await_picture(session, SMALL THINGS "camera { eye 20 0 0; hfov 60 }", tall);
    session_press(session, ACTION_RESET, 0);
    session_await_picture(session, SMALL THINGS "camera { eye 0 0 20; hfov 60 }", tall);
    session_end(session);
}

TEST(framing_brings_everything_back_into_view) {
    Session *session = start_on(SMALL THINGS "camera { eye 50 0 9; target 50 0 0; near 1; far 2 }");
    assert_contains(session_terminal(), "warning: nothing is in view");
    session_press(session, ACTION_FRAME_EVERYTHING, 0);
    const Frame *frame = session->viewer->viewpoint.frame;
    double reach = 0;
    for (size_t draw = 0; draw < frame->draw_count; draw++) {
        for (uint32_t vertex = 0; vertex < frame->draws[draw].mesh->vertex_count; vertex++) {
            const PointTrace trace = trace_vertex(frame, CONVENTION_LEFT, (MeshPart){draw, vertex});
            assert_int_equal(trace.outcode, 0);
            reach = fmax(reach, fmax(fabs(trace.ndc.x), fabs(trace.ndc.y)));
        }
    }
    assert_true(reach > 0.8);
    session_end(session);
}

TEST(the_style_keys_cycle_back_to_the_scene) {
    Session *session = start_on(SMALL FRONT THINGS);
    session_press(session, ACTION_WIREFRAME, 0);
    session_await_picture(session, SMALL FRONT THINGS, (PoseOptions){.wireframe = true});
    session_press(session, ACTION_WIREFRAME, 0);
    const Shading shadings[] = {SHADING_UNLIT, SHADING_FLAT, SHADING_GOURAUD, SHADING_PHONG};
    for (int i = 0; i < 5; i++) {
        session_press(session, ACTION_SHADING, 0);
        const PoseOptions options = {.has_shading = i < 4, .shading = shadings[i % 4]};
        session_await_picture(session, SMALL FRONT THINGS, options);
    }
    const int samples[] = {16, 1, 4};
    for (int i = 0; i < 3; i++) {
        session_press(session, ACTION_SAMPLES, 0);
        session_await_picture(session, SMALL FRONT THINGS, (PoseOptions){.samples = samples[i]});
    }
    session_press(session, ACTION_PASS, 0);
    session_press(session, ACTION_PASS, 0);
    const Pixel facing_z = picture_row(&session->viewer->canvas, 50)[100];
    assert_true(abs(facing_z.r - 128) <= 1 && abs(facing_z.g - 128) <= 1 && facing_z.b == 255);
    for (int i = 0; i < 3; i++) {
        session_press(session, ACTION_PASS, 0);
    }
    session_await_picture(session, SMALL FRONT THINGS, AS_WRITTEN);
    session_end(session);
}

// The crate's face is 10 from the eye, where a pixel is 0.2 across.
TEST(a_click_gives_the_point_in_every_space) {
    Session *session = start_on(SMALL FRONT THINGS);
    session_drag(session, (Vec2){104.5, 47.5}, (Vec2){105.5, 47.5});
    assert_contains(session_terminal(), "crate, triangle ");
    assert_contains(session_terminal(), "object    0.4500    0.2500    1.0000\n"
                                        "world     0.9000    0.5000    1.0000\n"
                                        "eye       0.9000    0.5000   10.0000\n"
                                        "clip      0.4500    0.5000    9.0909   10.0000\n"
                                        "image     0.0450    0.0500    0.9091\n"
                                        "screen  104.5000   47.5000    0.9091\n");
    session_press(session, ACTION_ORBIT, 3);
    PointTrace trace;
    assert_true(viewer_trace_pick(session->viewer, &trace));
    assert_vec3_near(vec4_xyz(trace.world), ((Vec3){0.9, 0.5, 1}), 1e-4);
    session_drag(session, (Vec2){3, 3}, (Vec2){3, 3});
    assert_false(viewer_trace_pick(session->viewer, &trace));
    session_end(session);
}

TEST(a_click_beside_a_line_finds_it) {
    Session *session = start_on(SMALL FRONT "mesh m { vertex -9 0.1 1; vertex 9 0.1 1; line 0 1 }\n"
                                            "object wire { mesh m }");
    session_drag(session, (Vec2){104.5, 47.5}, (Vec2){104.5, 47.5});
    assert_contains(session_terminal(), "wire, line 0\n");
    assert_contains(session_terminal(), "world     0.9000    0.1000    1.0000\n");
    session_end(session);
}

#define MOVING                                                                                     \
    "image { size 400 200 }\n" FRONT                                                               \
    "object { mesh cube; animate translate linear { key 0 -9 0 0; key 4 9 0 0 } }\n"

TEST(time_plays_steps_and_scrubs) {
    Session *session = start_on(MOVING);
    Viewer *viewer = session->viewer;
    session_press(session, ACTION_STEP, 1);
    session_await_picture(session, MOVING, (PoseOptions){.time = 1 / 30.0});
    const Rect track = viewer->layout.track;
    session_drag(session, (Vec2){track.x, track.y}, (Vec2){track.x + track.width * 0.75, 0});
    session_await_picture(session, MOVING, (PoseOptions){.time = 3});

    const double now = clock_seconds() + session->skipped + 1;
    playback_toggle(&viewer->playback, now);
    assert_true(viewer_update(viewer, now + 2));
    assert_true(viewer_deadline(viewer) < now + 2.1);
    session_press(session, ACTION_PLAY, 0);
    session_await_picture(session, MOVING, (PoseOptions){.time = 1});
    session_end(session);
}

TEST(a_heavy_scene_is_coarse_while_it_moves_and_then_refines_in_bands) {
    const char *text =
        SMALL THINGS "camera { eye 0 0 11 }\nlight { direction -3 0 -1; shadows on }";
    Session *session = start_on(text);
    Viewer *viewer = session->viewer;
    viewer->picture.pacer = (Pacer){0}; // on a busy machine, the first frame was slow too
    pacer_record_full(&viewer->picture.pacer, 1);
    viewer_touch(viewer);
    assert_true(viewer_update(viewer, clock_seconds() + session->skipped + 1));
    assert_true(viewer->picture.canvas.width <= 100 && viewer->canvas.width == 200);
    session_await_picture(session, text, AS_WRITTEN);
    assert_true(viewer->refinement.band_count > 1);
    session_end(session);
}

TEST(a_stage_view_shows_beside_the_picture_and_its_observer_orbits) {
    Session *session = start_on("image { size 400 200 }\n" FRONT THINGS);
    Viewer *viewer = session->viewer;
    session_press(session, ACTION_STAGE, SPACE_WORLD);
    session_press(session, ACTION_STAGE, SPACE_NDC);
    session_drag(session, (Vec2){100, 50}, (Vec2){50, 50});
    const Rect picture = viewer->layout.picture;
    session_await_picture(session, FRONT THINGS,
                          (PoseOptions){.width = picture.width, .height = picture.height});

    const Rect stage = viewer->layout.stage;
    const StageOptions options = {
        .position = SPACE_NDC, .azimuth = PI / 4, .width = stage.width, .height = stage.height};
    Picture expected = {0};
    assert_true(picture_resize(&expected, stage.width, stage.height));
    assert_true(
        stage_view_draw(viewer->render.stage_view, viewer->render.renderer, options, &expected));
    assert_near(picture_share_differing(&viewer->stage.canvas, &expected), 0, 0);
    assert_memory_equal(picture_row(&viewer->canvas, 100), picture_row(&expected, 100),
                        (size_t)stage.width * sizeof(Pixel));
    picture_free(&expected);
    session_press(session, ACTION_CLOSE_STAGE, 0);
    session_await_picture(session, FRONT THINGS, (PoseOptions){.width = 400, .height = 200});
    session_end(session);
}

TEST(saving_overwrites_nothing) {
    char project[PATH_MAX];
    assert_non_null(getcwd(project, sizeof project));
    Session *session = start_on(SMALL FRONT THINGS);
    scratch_write("a-001.png", "precious");
    assert_int_equal(symlink("nowhere", scratch_path("a-002.png")), 0);
    assert_int_equal(chdir(scratch_path("")), 0);
    session_press(session, ACTION_HELP, 0);
    session_press(session, ACTION_SAVE, 0);
    assert_int_equal(chdir(project), 0);

    assert_string_equal(session_terminal(), "a-003.png\n");
    assert_string_equal(scratch_read(scratch_path("a-001.png")).bytes, "precious");
    Image image;
    Report report = {0};
    assert_true(image_read(scratch_path("a-003.png"), &image, &report));
    const Picture saved = {image.pixels, image.width, image.height, (size_t)image.width, 0};
    assert_near(picture_share_differing(&saved, &session->viewer->picture.canvas), 0, 0);
    image_free(&image);
    session_end(session);
}

TEST(any_mix_of_keys_drags_and_sizes_comes_to_rest) {
    Session *session = start_on(MOVING THINGS "camera other { orbit 0 90; ortho 20 }");
    Viewer *viewer = session->viewer;
    Random random = {8};
    for (int i = 0; i < 300; i++) {
        const ActionKind kind = (ActionKind)random_below(&random, ACTION_COUNT);
        const Vec2 place = {random_below(&random, 120), random_below(&random, 120)};
        if (kind == ACTION_SAVE) {
            viewer_set_screen(viewer, (Screen){(int)place.x + 1, (int)place.y + 1, 1 + i % 2});
        } else {
            action_perform(viewer, (Action){kind, {random_below(&random, SPACE_COUNT), 1, 0}});
        }
        pointer_press(viewer, place, (DragKind)(DRAG_ROTATE + i % 3));
        pointer_move(viewer, (Vec2){place.x + i % 9, place.y});
        pointer_release(viewer);
        viewer->playback.is_playing = false;
        if (i % 4 == 0) {
            session_settle(session);
            assert_string_equal(report_text(&viewer->failure), "");
            assert_int_equal(viewer->canvas.width, viewer->screen.width);
        }
    }
    session_end(session);
}

static bool row_is_same(const Picture *canvas, Rect area, const Pixel *row) {
    return memcmp(picture_row(canvas, area.y) + area.x, row, (size_t)area.width * sizeof *row) == 0;
}

TEST(the_table_of_a_click_keeps_off_the_timeline) {
    Session *session = start_on("image { size 960 540 }; object { mesh cube; spin y 9 }");
    session_press(session, ACTION_STAGE, SPACE_EYE);
    const Viewer *viewer = session->viewer;
    const Rect bar = viewer->layout.timeline;
    const Rect picture = viewer->layout.picture;
    Pixel before[960];
    memcpy(before, picture_row(&viewer->canvas, bar.y) + bar.x, (size_t)bar.width * sizeof *before);
    const Vec2 middle = {picture.x + picture.width / 2.0, picture.y + picture.height / 2.0};
    session_drag(session, middle, middle);
    assert_contains(session_terminal(), "object 0, triangle");
    assert_true(row_is_same(&viewer->canvas, bar, before));
    session_end(session);
}

TEST(object_space_shows_what_the_flag_names) {
    const char *path =
        scratch_write("a.scene", SMALL THINGS "object group { object { mesh cone } }");
    const char *const names[] = {"crate", "1", "group", "0", "crat"};
    const size_t shown[] = {0, 1, 3, 0, 1};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        Session *session =
            session_start((const char *[]){path, "--stage", "object", "--object", names[i], NULL});
        assert_int_equal(session->viewer->stage_object, shown[i]);
        session_end(session);
    }
    assert_contains(session_terminal(), "did you mean 'crate'");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_copied_view_gives_the_same_picture),
        cmocka_unit_test(a_moved_camera_follows_a_resize_and_can_be_reset),
        cmocka_unit_test(framing_brings_everything_back_into_view),
        cmocka_unit_test(the_style_keys_cycle_back_to_the_scene),
        cmocka_unit_test(a_click_gives_the_point_in_every_space),
        cmocka_unit_test(a_click_beside_a_line_finds_it),
        cmocka_unit_test(time_plays_steps_and_scrubs),
        cmocka_unit_test(a_key_sees_the_time_that_the_key_before_it_set),
        cmocka_unit_test(a_heavy_scene_is_coarse_while_it_moves_and_then_refines_in_bands),
        cmocka_unit_test(a_stage_view_shows_beside_the_picture_and_its_observer_orbits),
        cmocka_unit_test(saving_overwrites_nothing),
        cmocka_unit_test(any_mix_of_keys_drags_and_sizes_comes_to_rest),
        cmocka_unit_test(the_table_of_a_click_keeps_off_the_timeline),
        cmocka_unit_test(object_space_shows_what_the_flag_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
