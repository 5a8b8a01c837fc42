// The public library, through its header alone.
#include <pthread.h>
#include <stdlib.h>

#include <hither/hither.h>

#include "support/check.h"
#include "support/scratch.h"

enum { WIDTH = 8, HEIGHT = 4, ROW = 4 * WIDTH, BYTES = ROW * HEIGHT };

// With the square, the left half of the picture is covered and the rest is blue.
static const char *const stage = "image { size 8 4; samples 1; background 0 0 1 }\n"
                                 "camera { eye 0 0 2; ortho 2; near 1; far 9 }\n"
                                 "material plain { shading unlit }\n"
                                 "object it { mesh mine; material plain }\n";
static const float positions[] = {-2, -1, 0, 0, -1, 0, 0, 1, 0, -2, 1, 0};
static const float orange[] = {1, 0.4F, 0, 1, 1, 0.4F, 0, 1, 1, 0.4F, 0, 1, 1, 0.4F, 0, 1};
static const uint32_t indices[] = {0, 1, 2, 0, 2, 3};
static const hither_mesh_arrays square = {.struct_size = sizeof square,
                                          .name = "mine",
                                          .vertex_count = 4,
                                          .positions = positions,
                                          .colors = orange,
                                          .index_count = 6,
                                          .indices = indices};

static hither_report *report;
static hither_renderer *renderer;
static hither_mesh *square_mesh;
static hither_scene *square_scene;

static hither_scene *parse_with(const char *text, hither_mesh *mesh, hither_report *messages) {
    const hither_load_options load = {.struct_size = sizeof load, .meshes = &mesh, .mesh_count = 1};
    return hither_scene_parse(text, NULL, &load, messages);
}

static int create_handles(void **state __attribute__((unused))) {
    report = hither_report_create();
    renderer = hither_renderer_create(2, report);
    square_mesh = hither_mesh_create(&square, report);
    square_scene = parse_with(stage, square_mesh, report);
    assert_string_equal(hither_report_text(report), "");
    return 0;
}

static int destroy_handles(void **state __attribute__((unused))) {
    hither_scene_destroy(square_scene);
    hither_mesh_destroy(square_mesh);
    hither_renderer_destroy(renderer);
    hither_report_destroy(report);
    return 0;
}

#define assert_refused(call, message)                                                              \
    do {                                                                                           \
        assert_false(call);                                                                        \
        assert_contains(hither_report_text(report), message);                                      \
    } while (0)

TEST(the_callers_arrays_are_drawn_into_the_callers_rows) {
    enum { STRIDE = ROW + 8, USED = STRIDE * (HEIGHT - 1) + ROW };
    uint8_t pixels[USED + 1];
    memset(pixels, 7, sizeof pixels);
    const hither_picture_options options = {.struct_size = sizeof options, .stride = STRIDE};
    assert_refused(hither_render(renderer, square_scene, &options, pixels, USED - 1, report),
                   "does not fit");
    assert_int_equal(pixels[0], 7);
    assert_true(hither_render(renderer, square_scene, &options, pixels, USED, report));
    assert_string_equal(hither_report_text(report), "");
    for (size_t y = 0; y < HEIGHT; y++) {
        const uint8_t *row = pixels + y * STRIDE;
        assert_memory_equal(row + 4 * 3, ((uint8_t[]){255, 102, 0, 255, 0, 0, 255, 255}), 8);
        assert_int_equal(row[ROW], 7);
    }
}

TEST(lines_and_points_need_no_indices) {
    static const float ends[] = {-1.75F, 0.25F, 0, 1.75F, 0.25F, 0}; // pixels (0, 1) and (7, 1)
    for (hither_primitive primitive = HITHER_LINES; primitive <= HITHER_POINTS; primitive++) {
        const hither_mesh_arrays arrays = {sizeof arrays, "mine", primitive, 2, .positions = ends};
        hither_mesh *mesh = hither_mesh_create(&arrays, report);
        hither_scene *scene = parse_with(stage, mesh, report);
        uint8_t pixels[BYTES];
        assert_true(hither_render(renderer, scene, NULL, pixels, sizeof pixels, report));
        assert_int_equal(pixels[ROW], 255);
        assert_int_equal(pixels[ROW + 4 * 3], primitive == HITHER_LINES ? 255 : 0);
        hither_scene_destroy(scene);
        hither_mesh_destroy(mesh);
    }
}

TEST(bad_arrays_are_refused) {
    hither_mesh_arrays arrays = square;
    arrays.vertex_count = 3;
    assert_refused(hither_mesh_create(&arrays, report), "indices[5] is 3");
    arrays.vertex_count = SIZE_MAX;
    assert_refused(hither_mesh_create(&arrays, report), "limit");
    arrays = square;
    arrays.index_count = 5;
    assert_refused(hither_mesh_create(&arrays, report), "multiple of 3");
    arrays = square;
    arrays.positions = (float[12]){0, NAN};
    assert_refused(hither_mesh_create(&arrays, report), "positions[1] is not finite");
    arrays.positions = NULL;
    assert_refused(hither_mesh_create(&arrays, report), "'positions' is NULL");
    arrays = square;
    arrays.colors = (float[16]){255};
    assert_refused(hither_mesh_create(&arrays, report), "colors[0] is not from 0 to 1");
    arrays = square;
    arrays.primitive = (hither_primitive)3;
    assert_refused(hither_mesh_create(&arrays, report), "primitive");
}

TEST(a_file_loads_and_its_mistakes_are_reported) {
    const char *path = scratch_write("parts/a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    hither_scene *scene = hither_scene_load(path, NULL, report);
    int width, height;
    assert_true(hither_scene_size(scene, NULL, &width, &height, report));
    assert_true(width == 1280 && height == 720);
    hither_scene_destroy(scene);
    scene =
        hither_scene_parse("mesh a { file \"a.obj\" }", scratch_path("parts/b.scene"), NULL, NULL);
    assert_non_null(scene);
    hither_scene_destroy(scene);

    assert_refused(hither_scene_load(scratch_path("absent.scene"), NULL, report), "absent.scene");
    assert_refused(hither_scene_parse("\n  objct {}", "typed", NULL, report), "typed:2:3: error");
    assert_null(hither_scene_parse("objct {}", NULL, NULL, NULL));
}

TEST(misuse_is_an_error_and_never_a_crash) {
    uint8_t pixels[BYTES];
    assert_refused(hither_scene_load(NULL, NULL, report), "'path' is NULL");
    assert_refused(hither_mesh_create(NULL, report), "'arrays' is NULL");
    assert_refused(parse_with(stage, NULL, report), "meshes[0] is NULL");
    assert_refused(hither_renderer_create(-1, report), "threads");
    assert_refused(hither_render(NULL, square_scene, NULL, pixels, BYTES, report), "'renderer'");
    assert_refused(hither_render(renderer, NULL, NULL, pixels, BYTES, report), "'scene'");
    const size_t size = sizeof(hither_picture_options);
    const hither_picture_options bad[] = {
        {0, .time = 1},
        {size, .time = NAN},
        {size, .width = 4},
        {size, .samples = 3},
        {size, .camera = "none"},
        {size, .stride = ROW - 4},
        {size, .stride = ROW + 1},
        {size, .stride = SIZE_MAX - 3},
        {size, .width = 99999, .height = 1},
    };
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        assert_refused(hither_render(renderer, square_scene, &bad[i], pixels, BYTES, report),
                       "error");
    }
    hither_scene_destroy(NULL);
    hither_mesh_destroy(NULL);
    hither_renderer_destroy(NULL);
    hither_report_destroy(NULL);
}

TEST(a_later_versions_struct_works_until_it_asks_for_more) {
    struct {
        hither_picture_options known;
        double added;
    } later = {.known.struct_size = sizeof later};
    int width, height;
    assert_true(hither_scene_size(square_scene, &later.known, &width, &height, report));
    later.added = 1;
    assert_refused(hither_scene_size(square_scene, &later.known, &width, &height, report),
                   "hither " HITHER_VERSION " does not have");
}

TEST(a_point_is_traced_through_every_space) {
    hither_scene *scene = hither_scene_parse(
        "image { size 800 600 }\n"
        "camera { eye 10 12 18; target 0 0 0; up 1 1 0; fov 60; near 1; far 100 }\n"
        "object crate { mesh cube; rotate y 45; translate 5 1 8 }\n",
        NULL, NULL, report);
    hither_point_trace trace = {.struct_size = sizeof trace};
    assert_true(hither_trace_point(scene, NULL, "crate", (double[]){1, 1, 1}, &trace, report));
    assert_near(trace.world[0], 6.414214, 1e-6);
    assert_near(trace.eye[2], 14.092283, 1e-6);
    assert_near(trace.clip[3], 8.136183, 1e-6);
    assert_near(trace.image[2], 0.938423, 1e-6);
    assert_near(trace.screen[0], 537.8413, 1e-4);
    assert_near(trace.object_to_world[2][3], 8, 1e-12);
    assert_true(trace.inside);

    assert_true(hither_trace_point(scene, NULL, NULL, (double[]){20, 24, 36}, &trace, report));
    assert_true(!trace.inside && isnan(trace.screen[0]));
    assert_refused(hither_trace_point(scene, NULL, "crat", (double[3]){0}, &trace, report),
                   "crate");
    trace.struct_size = 0;
    assert_refused(hither_trace_point(scene, NULL, NULL, (double[3]){0}, &trace, report),
                   "struct_size");
    hither_scene_destroy(scene);
}

enum { FILM_FRAMES = 12, FILM_BYTES = 4 * 96 * 64 };

typedef struct {
    uint8_t frames[FILM_FRAMES][FILM_BYTES];
    bool drawn;
} Film;

// Every film has handles of its own, except for the mesh.
static void *film_draw(void *argument) {
    Film *film = argument;
    hither_scene *scene = parse_with("image { size 96 64 }\n"
                                     "light { direction -1 -2 -1; shadows on }\n"
                                     "object { mesh mine; object { mesh torus; spin x 20 } }\n",
                                     square_mesh, NULL);
    hither_renderer *own = hither_renderer_create(2, NULL);
    film->drawn = true;
    for (int i = 0; i < FILM_FRAMES && film->drawn; i++) {
        const hither_picture_options options = {.struct_size = sizeof options, .time = i};
        film->drawn = hither_render(own, scene, &options, film->frames[i], FILM_BYTES, NULL);
    }
    hither_renderer_destroy(own);
    hither_scene_destroy(scene);
    return NULL;
}

TEST(two_renderers_work_on_two_threads) {
    static Film alone, together[2];
    pthread_t threads[2];
    for (int i = 0; i < 2; i++) {
        assert_int_equal(pthread_create(&threads[i], NULL, film_draw, &together[i]), 0);
    }
    for (int i = 0; i < 2; i++) {
        pthread_join(threads[i], NULL);
    }
    film_draw(&alone);
    assert_true(alone.drawn && together[0].drawn && together[1].drawn);
    assert_memory_not_equal(alone.frames[0], alone.frames[1], FILM_BYTES);
    assert_memory_equal(together[0].frames, alone.frames, sizeof alone.frames);
    assert_memory_equal(together[1].frames, alone.frames, sizeof alone.frames);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_callers_arrays_are_drawn_into_the_callers_rows),
        cmocka_unit_test(lines_and_points_need_no_indices),
        cmocka_unit_test(bad_arrays_are_refused),
        cmocka_unit_test(a_file_loads_and_its_mistakes_are_reported),
        cmocka_unit_test(misuse_is_an_error_and_never_a_crash),
        cmocka_unit_test(a_later_versions_struct_works_until_it_asks_for_more),
        cmocka_unit_test(a_point_is_traced_through_every_space),
        cmocka_unit_test(two_renderers_work_on_two_threads),
    };
    return cmocka_run_group_tests(tests, create_handles, destroy_handles);
}
