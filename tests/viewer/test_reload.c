// What a save does to the viewer, with no window.
#include <unistd.h>

#include "support/check.h"
#include "support/scratch.h"
#include "viewer/display.h"
#include "viewer/seconds.h"
#include "viewer/session.h"

#define SMALL "image { size 160 120 }\n"
#define FRONT SMALL "camera { eye 0 0 8; target 0 0 0 }\n"
#define RIGHT SMALL "camera { eye 8 0 0; target 0 0 0 }\n"
#define ABOVE SMALL "camera { eye 0 5 6; target 0 0 0 }\n"
#define THING(color)                                                                               \
    "material m { color " color " }\nobject a { mesh cube; material m; scale 1 1 2 }\n"
#define RED THING("1 0 0")
#define GREEN THING("0 1 0")
#define BLUE THING("0 0 1")
#define SPINNER "object { mesh cone; spin z 40; translate 2 0 0 }\n"

static const PoseOptions AS_WRITTEN = {0};

static Session *start_on(const char *name, const char *text) {
    return session_start((const char *[]){scratch_write(name, text), NULL});
}

// Half the window's height is a quarter turn.
static void orbit_to_the_right(Session *session) {
    session_drag(session, (Vec2){100, 20}, (Vec2){40, 20});
}

TEST(a_save_keeps_the_view_and_time_unless_it_changes_the_camera) {
    Session *session = start_on("keep.scene", FRONT RED SPINNER);
    const PoseOptions later = {.time = 2};
    orbit_to_the_right(session);
    session_press(session, ACTION_SKIP, 2);
    session_await_picture(session, RIGHT RED SPINNER, later);
    scratch_write("keep.scene", "# the camera moves down a line\n" FRONT GREEN SPINNER);
    session_await_picture(session, RIGHT GREEN SPINNER, later);
    scratch_write("keep.scene", ABOVE GREEN SPINNER);
    session_await_picture(session, ABOVE GREEN SPINNER, later);
    session_end(session);
}

TEST(a_broken_save_keeps_the_picture_and_the_view) {
    Session *session = start_on("broken.scene", FRONT RED);
    const Viewer *viewer = session->viewer;
    orbit_to_the_right(session);
    scratch_write("broken.scene", FRONT "object { mesh cube; translat 1 0 0 }\n");
    session_await_message(session, "broken.scene:3:21: error");
    assert_contains(session_terminal(), "translat 1 0 0 }\n                      ^\n");
    session_await_picture(session, RIGHT RED, AS_WRITTEN);
    assert_true(picture_share_differing(&viewer->canvas, &viewer->picture.canvas) > 0.05);
    assert_memory_equal(viewer->canvas.pixels, viewer->picture.canvas.pixels,
                        10 * 160 * sizeof(Pixel));

    scratch_write("broken.scene", "");
    session_await_message(session, "empty");
    scratch_write("broken.scene", FRONT BLUE);
    session_await_picture(session, RIGHT BLUE, AS_WRITTEN);
    assert_near(picture_share_differing(&viewer->canvas, &viewer->picture.canvas), 0, 0);
    session_end(session);
}

TEST(it_starts_on_a_file_that_is_not_there_yet) {
    Session *session = session_start((const char *[]){scratch_path("later.scene"), NULL});
    assert_contains(session_terminal(), "later.scene: error");
    for (ActionKind kind = ACTION_NONE; kind < ACTION_COUNT; kind++) {
        session_press(session, kind, 1); // with no scene, none may crash
    }
    session_drag(session, (Vec2){9, 9}, (Vec2){9, 9});
    session_end(session);

    session = session_start((const char *[]){scratch_path("later.scene"), NULL});
    scratch_write("later.scene", "include \"parts/part.scene\"\n");
    session_await_message(session, "part.scene");
    scratch_write("parts/part.scene", FRONT RED);
    session_await_picture(session, FRONT RED, AS_WRITTEN);
    session_end(session);
}

#define FLAT_SQUARE(color)                                                                         \
    FRONT "ambient 1\nmaterial m { color " color " }\n"                                            \
          "mesh s { vertex -1 -1 0; vertex 1 -1 0; vertex 1 1 0; vertex -1 1 0; face 0 1 2 3 }\n"  \
          "object { mesh s; material m }\n"
#define SQUARE_OBJ "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nusemtl m\nf 1/1 2/1 3/1 4/1\n"

static const Float3 *positions_after_adding_a_light(Session *session) {
    const Viewpoint *viewpoint = &session->viewer->viewpoint;
    const size_t lights_before = viewpoint->frame->light_count;
    assert_int_equal(scratch_run("echo 'light { direction 0 0 1 }' >>files.scene").status, 0);
    for (const double since = clock_seconds(); viewpoint->frame->light_count == lights_before;) {
        assert_true(patience_remains(since));
        session_settle(session);
    }
    return viewpoint->frame->draws[0].mesh->positions;
}

TEST(every_file_that_it_uses_is_watched_and_an_unchanged_one_is_kept) {
    const char *scene = FRONT "ambient 1\nmesh s { file \"square.obj\" }\nobject { mesh s }\n";
    scratch_write("square.obj", "mtllib a.mtl\n" SQUARE_OBJ);
    scratch_write("a.mtl", "newmtl m\nKd 1 0 0\n");
    scratch_write("b.mtl", "newmtl m\nmap_Kd dot.ppm\n");
    scratch_write_bytes("dot.ppm", "P6 1 1 255\n\0\0\xff", 14);
    Session *session = start_on("files.scene", scene);
    session_await_picture(session, FLAT_SQUARE("1 0 0"), AS_WRITTEN);
    scratch_write("a.mtl", "newmtl m\nKd 0 1 0\n");
    session_await_picture(session, FLAT_SQUARE("0 1 0"), AS_WRITTEN);
    scratch_write("square.obj", "mtllib b.mtl\n" SQUARE_OBJ);
    session_await_picture(session, FLAT_SQUARE("0 0 1"), AS_WRITTEN);
    scratch_write_bytes("dot.ppm", "P6 1 1 255\n\xff\xff\0", 14);
    session_await_picture(session, FLAT_SQUARE("1 1 0"), AS_WRITTEN);

    // A model whose texture was saved while it loaded is read once more, by the first of these.
    const Float3 *positions = positions_after_adding_a_light(session);
    assert_ptr_equal(positions_after_adding_a_light(session), positions);
    session_end(session);
}

TEST(a_burst_of_saves_ends_on_the_last) {
    Session *session = start_on("burst.scene", FRONT RED);
    for (int i = 0; i < 200; i++) {
        scratch_write("burst.scene", i % 3 ? FRONT GREEN : "object {");
    }
    scratch_write("burst.scene", FRONT BLUE);
    session_await_picture(session, FRONT BLUE, AS_WRITTEN);
    assert_int_equal(session->viewer->messages.errors, 0);
    session_end(session);
}

TEST(another_file_starts_afresh_and_is_watched_instead) {
    Session *session = start_on("first.scene", FRONT RED SPINNER);
    orbit_to_the_right(session);
    session_press(session, ACTION_SKIP, 1);
    viewer_open(session->viewer, scratch_write("second.scene", "oops"));
    session_await_message(session, "second.scene:1:1");
    session_await_picture(session, RIGHT RED SPINNER, (PoseOptions){.time = 1});
    scratch_write("second.scene", FRONT BLUE SPINNER);
    session_await_picture(session, FRONT BLUE SPINNER, AS_WRITTEN);
    session_end(session);
}

TEST(a_piped_scene_is_read_once_and_its_includes_are_watched) {
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    dprintf(ends[1], FRONT "include \"%s\"\n", scratch_write("piped.scene", RED));
    close(ends[1]);
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", ends[0]);
    Session *session = session_start((const char *[]){path, NULL});
    session_await_picture(session, FRONT RED, AS_WRITTEN);
    scratch_write("piped.scene", BLUE);
    session_await_picture(session, FRONT BLUE, AS_WRITTEN);
    session_end(session);
    close(ends[0]);
}

TEST(the_chosen_camera_outlives_a_save) {
    const char *path = scratch_write("named.scene", FRONT RED "camera side { eye 8 0 0 }\n");
    Session *session = session_start((const char *[]){path, "--camera", "SIDE", NULL});
    session_await_picture(session, RIGHT RED, AS_WRITTEN);
    scratch_write("named.scene", FRONT BLUE);
    session_await_message(session, "no camera is named 'SIDE'");
    session_await_picture(session, FRONT BLUE, AS_WRITTEN);
    scratch_write("named.scene", FRONT RED "camera top { eye 0 5 6 }\ncamera side { eye 8 0 0 }\n");
    session_await_picture(session, RIGHT RED, AS_WRITTEN);
    session_press(session, ACTION_NEXT_CAMERA, 0);
    session_await_picture(session, FRONT RED, AS_WRITTEN);
    session_press(session, ACTION_NEXT_CAMERA, 0);
    session_await_picture(session, ABOVE RED, AS_WRITTEN);
    session_end(session);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_save_keeps_the_view_and_time_unless_it_changes_the_camera),
        cmocka_unit_test(a_broken_save_keeps_the_picture_and_the_view),
        cmocka_unit_test(it_starts_on_a_file_that_is_not_there_yet),
        cmocka_unit_test(every_file_that_it_uses_is_watched_and_an_unchanged_one_is_kept),
        cmocka_unit_test(a_burst_of_saves_ends_on_the_last),
        cmocka_unit_test(another_file_starts_afresh_and_is_watched_instead),
        cmocka_unit_test(a_piped_scene_is_read_once_and_its_includes_are_watched),
        cmocka_unit_test(the_chosen_camera_outlives_a_save),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
