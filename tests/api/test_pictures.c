// What only C can get wrong with passes, files from memory and cancelling. tests/python has the
// pictures themselves.
#include <signal.h>
#include <string.h>

#include <hither/hither.h>

#include "support/check.h"

static const char triangle[] = "v -9 -9 2\nv 0 9 2\nv 9 -9 2\nf 1 2 3\n";
static const hither_file file = {sizeof file, "a.obj", triangle, sizeof triangle - 1};
static const hither_load_options from_memory = {sizeof from_memory, .files = &file, .file_count = 1,
                                                .root = ""};
static const hither_camera camera = {
    sizeof camera, .intrinsics = {{4, 0, 1}, {0, 5, 1}, {0, 0, 1}},
    .world_to_camera = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};

static hither_report *report;
static hither_renderer *renderer;
static hither_scene *scene;
static hither_cancel *cancel;
static float depths[4];

static int create_handles(void **state __attribute__((unused))) {
    report = hither_report_create();
    renderer = hither_renderer_create(2, report);
    scene = hither_scene_load("./a.obj", &from_memory, report);
    cancel = hither_cancel_create();
    return !scene;
}

static int destroy_handles(void **state __attribute__((unused))) {
    hither_cancel_destroy(cancel);
    hither_scene_destroy(scene);
    hither_renderer_destroy(renderer);
    hither_report_destroy(report);
    return 0;
}

static bool draw_depths(hither_picture_options options, size_t byte_count) {
    options.struct_size = sizeof options;
    options.width = options.height = 2;
    options.own_camera = &camera;
    return hither_render_pass(renderer, scene, &options, HITHER_PASS_DEPTH, depths, byte_count,
                              report);
}

TEST(a_pass_must_fit_and_has_no_gaps) {
    assert_false(draw_depths((hither_picture_options){0}, sizeof depths - 1));
    assert_contains(hither_report_text(report), "needs 16 bytes");
    assert_false(draw_depths((hither_picture_options){.stride = 12}, sizeof depths));
    assert_false(draw_depths((hither_picture_options){.light_count = 1}, sizeof depths));
    assert_false(draw_depths((hither_picture_options){.transform_count = 1}, sizeof depths));
    assert_true(draw_depths((hither_picture_options){0}, sizeof depths));
    assert_float_equal(depths[3], 2, 1e-5);
}

TEST(an_array_of_a_later_versions_structs_is_read_by_its_size) {
    struct {
        hither_transform known;
        double unknown;
    } moves[2] = {{{sizeof moves[0], "0", {{0}}}, 0}, {{sizeof moves[0], "a", {{0}}}, 0}};
    for (int i = 0; i < 2; i++) {
        memcpy(moves[i].known.object_to_parent, camera.world_to_camera,
               sizeof camera.world_to_camera);
    }
    moves[1].known.object_to_parent[2][3] = 3;
    assert_true(
        draw_depths((hither_picture_options){.transforms = &moves[0].known, .transform_count = 2},
                    sizeof depths));
    assert_float_equal(depths[3], 5, 1e-5);
}

static void request_cancel(int number __attribute__((unused))) {
    hither_cancel_request(cancel); // NOLINT(bugprone-signal-handler)
}

TEST(a_signal_handler_cancels_only_the_calls_that_ask) {
    signal(SIGINT, request_cancel);
    raise(SIGINT);
    signal(SIGINT, SIG_DFL);
    assert_false(draw_depths((hither_picture_options){.cancel = cancel}, sizeof depths));
    assert_string_equal(hither_report_text(report), "hither: error: cancelled\n");
    assert_true(draw_depths((hither_picture_options){0}, sizeof depths));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_pass_must_fit_and_has_no_gaps),
        cmocka_unit_test(an_array_of_a_later_versions_structs_is_read_by_its_size),
        cmocka_unit_test(a_signal_handler_cancels_only_the_calls_that_ask),
    };
    return cmocka_run_group_tests(tests, create_handles, destroy_handles);
}
