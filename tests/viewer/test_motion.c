// The camera, the clock, the observer and the pacer, each alone.
#include "pipeline/2_view.h"
#include "support/check.h"
#include "support/random.h"
#include "teach/trace/trace.h"
#include "viewer/navigator.h"
#include "viewer/observer.h"
#include "viewer/pacer.h"
#include "viewer/playback.h"

static const Camera FRONT = {.eye = {0, 0, 10},
                             .up = {0, 1, 0},
                             .fov = PI / 2,
                             .near = 1,
                             .far = 100,
                             .viewport = {0, 0, 400, 200}};

static Vec3 on_screen(const Camera *camera, Vec3 world_point) {
    const Mat4 identity = mat4_identity();
    const Vec3 screen = trace_point(camera, CONVENTION_LEFT, &identity, world_point).screen;
    return (Vec3){screen.x, screen.y, 0};
}

static Camera random_camera(Random *random) {
    Camera camera = FRONT;
    camera.target = random_vec3(random, -50, 50);
    camera.eye = vec3_add(camera.target, random_vec3(random, -20, 20));
    camera.up = random_vec3(random, -1, 1);
    camera.tilt = random_between(random, -3, 3);
    camera.fov = random_between(random, 0.2, 2);
    camera.projection = random_below(random, 2) ? PROJECTION_PARALLEL : PROJECTION_PERSPECTIVE;
    camera.height = random_between(random, 1, 30);
    return camera;
}

TEST(orbiting_goes_right_and_up_around_the_target) {
    Camera camera = FRONT;
    camera_orbit(&camera, PI / 2, 0);
    assert_vec3_near(camera.eye, ((Vec3){10, 0, 0}), 1e-12);
    camera_orbit(&camera, 0, PI / 6);
    assert_vec3_near(camera.eye, ((Vec3){5 * sqrt(3), 5, 0}), 1e-12);
    assert_near(camera.tilt, 0, 1e-12);

    Camera z_up = {.eye = {0, -4, 0}, .up = {0, 0, 1}};
    camera_orbit(&z_up, PI / 2, 0);
    assert_vec3_near(z_up.eye, ((Vec3){4, 0, 0}), 1e-12);
}

TEST(orbiting_stops_at_a_pole_and_can_leave_one) {
    Camera camera = FRONT;
    camera_orbit(&camera, 0, 3);
    assert_vec3_near(camera.eye, ((Vec3){0, 10, 0}), 0.02);
    assert_vec3_near(view_axes(&camera).right, ((Vec3){1, 0, 0}), 1e-9);

    camera.eye = (Vec3){0, 10, 0};
    camera_orbit(&camera, PI / 2, -PI / 2);
    assert_vec3_near(camera.eye, ((Vec3){10, 0, 0}), 1e-9);
    assert_near(camera.tilt, 0, 1e-9);
}

TEST(the_scene_follows_the_trackball) {
    Camera camera = FRONT;
    camera_roll_ball(&camera, (Vec2){200, 100}, (Vec2){300, 100}); // from the middle to the rim
    assert_vec3_near(camera.eye, ((Vec3){-10, 0, 0}), 1e-6);

    camera = FRONT;
    camera_roll_ball(&camera, (Vec2){390, 100}, (Vec2){200, 0}); // a quarter of the way round it
    assert_vec3_near(camera.eye, FRONT.eye, 1e-6);
    assert_vec3_near(on_screen(&camera, (Vec3){5, 0, 0}), ((Vec3){200, 50, 0}), 1e-5);
}

TEST(the_trackball_rolls_over_a_pole_without_a_jolt) {
    Camera camera = FRONT;
    for (int i = 0; i < 6; i++) {
        camera_roll_ball(&camera, (Vec2){200, 100}, (Vec2){200, 150}); // 30° each
        assert_vec3_near(view_axes(&camera).right, ((Vec3){1, 0, 0}), 1e-9);
    }
    assert_vec3_near(camera.eye, ((Vec3){0, 0, -10}), 1e-9);
    assert_vec3_near(view_axes(&camera).up, ((Vec3){0, -1, 0}), 1e-9);
}

TEST(the_target_follows_a_pan_and_grows_with_a_zoom) {
    Random random = {5};
    for (int i = 0; i < 200; i++) {
        Camera camera = random_camera(&random);
        const Vec3 point = camera.target;
        camera_pan(&camera, (Vec2){30, -20});
        assert_vec3_near(on_screen(&camera, point), ((Vec3){230, 80, 0}), 1e-6);
        camera_zoom(&camera, 2);
        assert_vec3_near(on_screen(&camera, point), ((Vec3){260, 60, 0}), 1e-6);
    }
}

TEST(zooming_for_ever_leaves_a_usable_camera) {
    Camera camera = FRONT;
    camera_slide(&camera, (Vec3){1e7, 0, 0});
    for (int i = 0; i < 4000; i++) {
        camera_zoom(&camera, i < 2000 ? 2 : 0.5);
        assert_vec3_near(view_axes(&camera).forward, ((Vec3){0, 0, -1}), 1e-3);
    }
}

TEST(turning_and_sliding_use_the_cameras_own_axes) {
    Random random = {6};
    for (int i = 0; i < 200; i++) {
        const Camera start = random_camera(&random);
        const ViewAxes axes = view_axes(&start);
        const Vec3 turns[] = {{PI / 2, 0, 0}, {0, PI / 2, 0}, {0, 0, PI / 2}};
        const Vec3 forwards[] = {axes.right, axes.up, axes.forward};
        const Vec3 ups[] = {axes.up, vec3_scale(axes.forward, -1), axes.right};
        for (int turn = 0; turn < 3; turn++) {
            Camera camera = start;
            camera_turn(&camera, turns[turn]);
            assert_vec3_near(camera.eye, start.eye, 1e-9);
            assert_vec3_near(view_axes(&camera).forward, forwards[turn], 1e-9);
            assert_vec3_near(view_axes(&camera).up, ups[turn], 1e-9);
        }
        Camera camera = start;
        camera_slide(&camera, (Vec3){0, 0, 1});
        assert_vec3_near(vec3_unit(vec3_sub(camera.eye, start.eye)), axes.forward, 1e-9);
        assert_vec3_near(view_axes(&camera).up, axes.up, 1e-9);
    }
}

TEST(a_view_is_written_in_short_numbers) {
    Camera camera = FRONT;
    camera.near = camera.far = 0;
    camera_orbit(&camera, PI / 2, PI / 6);
    Buffer text = {0};
    camera_write(&camera, 400, 200, &text);
    assert_string_equal(buffer_text(&text),
                        "camera {\n  eye 8.66025 5 0\n  target 0 0 0\n  up 0 1 0\n  fov 90\n}\n");
    buffer_free(&text);
}

TEST(play_follows_the_wall_clock_and_starts_over) {
    Playback playback = {.time = 1, .duration = 4};
    playback_advance(&playback, 50);
    assert_near(playback.time, 1, 0);
    playback_toggle(&playback, 100);
    playback_advance(&playback, 102);
    assert_near(playback.time, 3, 0);
    playback_advance(&playback, 103.5);
    assert_near(playback.time, 0.5, 0);
    playback_toggle(&playback, 104);
    playback_advance(&playback, 200);
    assert_near(playback.time, 0.5, 0);
}

TEST(steps_land_on_frames_and_stay_in_range) {
    Playback playback = {.time = 0.11, .duration = 4, .is_playing = true};
    playback_step(&playback, -1, 30);
    assert_false(playback.is_playing);
    assert_near(playback.time, 3 / 30.0, 0);
    for (int frame = 4; frame < 130; frame++) {
        playback_step(&playback, 1, 30);
        assert_near(playback.time, fmin(frame / 30.0, 4), 0);
    }
    playback_seek(&playback, -1);
    assert_near(playback.time, 0, 0);

    Playback endless = {0};
    playback_seek(&endless, 25);
    assert_near(playback_span(&endless), 30, 0);
}

TEST(the_observer_glides_through_every_space_between) {
    Observer observer = {0};
    observer_go_to(&observer, SPACE_WORLD, 10);
    assert_false(observer_is_travelling(&observer));
    observer_go_to(&observer, SPACE_NDC, 10);
    for (int frame = 1; frame < 300; frame++) {
        const double before = observer.position;
        observer_advance(&observer, 10 + frame / 60.0);
        assert_near(observer.position - before, 0.03, 0.03 + 1e-12);
    }
    assert_false(observer_is_travelling(&observer));
    assert_near(observer_options(&observer).position, SPACE_NDC, 0);
}

TEST(the_pacer_settles_on_frames_that_keep_up) {
    for (int milliseconds = 1; milliseconds < 700; milliseconds += 7) {
        Pacer pacer = {0};
        for (int frame = 0; frame < 12; frame++) {
            const Coarseness coarseness = pacer_coarseness(&pacer);
            const double seconds = milliseconds / 1000.0 / (coarseness.one_sample ? 2 : 1) /
                                   pow(coarseness.shrink + 1, 2);
            assert_true(frame < 6 || seconds <= 0.05);
            assert_true(milliseconds > 50 || !coarseness.one_sample);
            pacer_record_moving(&pacer, seconds);
        }
        pacer_record_full(&pacer, 0.004); // the scene has become light
        assert_false(pacer_coarseness(&pacer).one_sample);
        assert_int_equal(pacer_band_count(&pacer), 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(orbiting_goes_right_and_up_around_the_target),
        cmocka_unit_test(orbiting_stops_at_a_pole_and_can_leave_one),
        cmocka_unit_test(the_scene_follows_the_trackball),
        cmocka_unit_test(the_trackball_rolls_over_a_pole_without_a_jolt),
        cmocka_unit_test(the_target_follows_a_pan_and_grows_with_a_zoom),
        cmocka_unit_test(zooming_for_ever_leaves_a_usable_camera),
        cmocka_unit_test(turning_and_sliding_use_the_cameras_own_axes),
        cmocka_unit_test(a_view_is_written_in_short_numbers),
        cmocka_unit_test(play_follows_the_wall_clock_and_starts_over),
        cmocka_unit_test(steps_land_on_frames_and_stay_in_range),
        cmocka_unit_test(the_observer_glides_through_every_space_between),
        cmocka_unit_test(the_pacer_settles_on_frames_that_keep_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
