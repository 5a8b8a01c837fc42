// A program that uses the library can carry on after memory runs out: the call that failed says so,
// and gives the right result when it is made again with the same handles.
#include <hither/hither.h>
#include <limits.h>

#include "support/check.h"
#include "support/heap.h"

enum { WIDTH = 16, HEIGHT = 12, MOMENTS = 2 };

typedef struct {
    hither_report *report;
    hither_mesh *mesh;
    hither_scene *scene;
    hither_renderer *renderer;
    hither_picture_options options;
    uint8_t pixels[MOMENTS][WIDTH * HEIGHT * 4];
    hither_point_trace trace;
    int failures;
} Session;

static bool create_mesh(Session *session) {
    static const float positions[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1};
    static const float colors[] = {1, 0, 0, 1, 0, 1, 0, 0.5F, 0, 0, 1, 1, 1, 1, 1, 1};
    static const uint32_t indices[] = {0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3};
    const hither_mesh_arrays arrays = {.struct_size = sizeof arrays,
                                       .name = "mine",
                                       .vertex_count = 4,
                                       .positions = positions,
                                       .colors = colors,
                                       .index_count = 12,
                                       .indices = indices};
    session->mesh = hither_mesh_create(&arrays, session->report);
    return session->mesh != NULL;
}

static bool parse_scene(Session *session) {
    const hither_load_options options = {sizeof options, .meshes = &session->mesh, .mesh_count = 1};
    session->scene = hither_scene_parse(
        "image { duration 1 }; light { direction -1 -2 -1 }; ambient 0.2\n"
        "material wire { shading wireframe }\n"
        "mesh wave { surface cartesian \"u\" \"sin(u + time) - 1\" \"v\"; steps 1 }\n"
        "object it { mesh mine; spin y 40 }; object { mesh wave }\n"
        "object { mesh mine; material wire; translate 1 0 0 }\n"
        "camera { eye 2 2 3 }\n",
        NULL, &options, session->report);
    return session->scene != NULL;
}

static bool parse_shadows(Session *session) {
    session->scene = hither_scene_parse("light { direction -1 -2 -1; shadows on }\n"
                                        "object { mesh cube }; object { mesh plane; scale 2 }\n",
                                        NULL, NULL, session->report);
    return session->scene != NULL;
}

static bool load_model(Session *session) {
    session->scene = hither_scene_load("tests/fuzz/samples/house.obj", NULL, session->report);
    return session->scene != NULL;
}

static bool create_renderer(Session *session) {
    session->renderer = hither_renderer_create(1, session->report);
    return session->renderer != NULL;
}

// Each picture is a second later than the one before.
static bool render(Session *session) {
    const bool done = hither_render(session->renderer, session->scene, &session->options,
                                    session->pixels[(int)session->options.time],
                                    sizeof session->pixels[0], session->report);
    session->options.time += done;
    return done;
}

static bool trace(Session *session) {
    session->trace.struct_size = sizeof session->trace;
    return hither_trace_point(session->scene, &session->options, NULL, (double[]){1, 0, 0},
                              &session->trace, session->report);
}

typedef bool Call(Session *session);

static void call_until_done(Call *call, Session *session) {
    if (!call(session)) {
        assert_contains(hither_report_text(session->report), "out of memory");
        session->failures++;
        assert_true(call(session));
    }
}

// `calls` ends with NULL. Allocations are counted from the call numbered `first_short`.
static void run_session(Call *const *calls, size_t first_short, long allowed, Session *session) {
    *session = (Session){
        .report = hither_report_create(),
        .options = {.struct_size = sizeof session->options, .width = WIDTH, .height = HEIGHT}};
    for (size_t i = 0; calls[i]; i++) {
        if (i == first_short) {
            heap_plan_shortage(allowed, SHORTAGE_PASSING);
        }
        call_until_done(calls[i], session);
    }
    hither_renderer_destroy(session->renderer);
    hither_scene_destroy(session->scene);
    hither_mesh_destroy(session->mesh);
    hither_report_destroy(session->report);
}

static void assert_recovers(Call *const *calls, size_t first_short) {
    const long blocks = heap_blocks_in_use();
    Session expected;
    run_session(calls, first_short, LONG_MAX, &expected);
    int failures = 0;
    bool ran_short = true;
    for (long allowed = 0; ran_short; allowed++) {
        Session session;
        run_session(calls, first_short, allowed, &session);
        ran_short = heap_end_shortage();
        assert_int_equal(heap_blocks_in_use(), blocks);
        assert_memory_equal(session.pixels, expected.pixels, sizeof session.pixels);
        assert_memory_equal(session.trace.clip, expected.trace.clip, sizeof session.trace.clip);
        failures += session.failures;
    }
    assert_true(failures > 0);
}

TEST(a_moving_scene_with_the_callers_arrays_recovers) {
    assert_recovers(
        (Call *[]){create_mesh, parse_scene, create_renderer, render, render, trace, NULL}, 0);
}

TEST(a_model_file_recovers) {
    assert_recovers((Call *[]){load_model, create_renderer, render, NULL}, 0);
}

TEST(a_renderer_recovers_its_shadow_maps) {
    assert_recovers((Call *[]){parse_shadows, create_renderer, render, NULL}, 2);
}

TEST(a_report_that_cannot_be_made_is_null) {
    heap_plan_shortage(0, SHORTAGE_LASTING);
    const hither_report *report = hither_report_create();
    assert_true(heap_end_shortage());
    assert_null(report);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_moving_scene_with_the_callers_arrays_recovers),
        cmocka_unit_test(a_model_file_recovers),
        cmocka_unit_test(a_renderer_recovers_its_shadow_maps),
        cmocka_unit_test(a_report_that_cannot_be_made_is_null),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
