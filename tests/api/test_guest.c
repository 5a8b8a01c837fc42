// The library inside a host that forks, or has its own ideas about floating point.
#define _GNU_SOURCE // for feenableexcept
#include <fenv.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __x86_64__
#include <xmmintrin.h>
#endif

#include <hither/hither.h>

#include "support/check.h"

// Large enough for several tiles, and with numbers that no binary fraction holds.
static const char *const text = "image { size 300 200; samples 4 }\n"
                                "camera { eye 0.3 2.1 4.7 }\n"
                                "light { direction -1 -2 -0.7; shadows on }\n"
                                "object ball { mesh sphere; translate 0.1 0.2 1e-310 }\n"
                                "object { mesh floor }\n";

typedef struct {
    uint8_t pixels[300 * 200 * 4];
    double world[4], screen[3];
    int width, height;
} Results;

static Results expected, actual;

// Makes every public call that computes.
static bool use_library(hither_renderer *renderer, Results *results) {
    static const float corners[] = {-3.1F, -1, 3.3F, 3.7F, -1, 3.1F, 1e-40F, -1, -9.9F};
    const hither_mesh_arrays arrays = {
        .struct_size = sizeof arrays, .name = "floor", .vertex_count = 3, .positions = corners};
    hither_mesh *mesh = hither_mesh_create(&arrays, NULL);
    const hither_load_options load = {.struct_size = sizeof load, .meshes = &mesh, .mesh_count = 1};
    hither_scene *scene = hither_scene_parse(text, NULL, &load, NULL);
    hither_point_trace trace = {.struct_size = sizeof trace};
    memset(results, 0, sizeof *results);
    const bool ok =
        hither_scene_size(scene, NULL, &results->width, &results->height, NULL) &&
        hither_render(renderer, scene, NULL, results->pixels, sizeof results->pixels, NULL) &&
        hither_trace_point(scene, NULL, "ball", (double[]){0, 0, 0}, &trace, NULL) &&
        !hither_scene_parse("object { mesh cube; scale 1e999 }", NULL, NULL, NULL);
    memcpy(results->world, trace.world, sizeof trace.world);
    memcpy(results->screen, trace.screen, sizeof trace.screen);
    hither_scene_destroy(scene);
    hither_mesh_destroy(mesh);
    return ok;
}

static bool gives_expected(hither_renderer *renderer) {
    return use_library(renderer, &actual) &&
           memcmp((const char *)&actual, (const char *)&expected, sizeof actual) == 0;
}

static int note_expected(void **state __attribute__((unused))) {
    hither_renderer *renderer = hither_renderer_create(1, NULL);
    const bool ok = use_library(renderer, &expected);
    hither_renderer_destroy(renderer);
    return ok && expected.world[2] == 1e-310 ? 0 : -1;
}

// A hang or a trap ends only the child.
static bool passes_in_child(bool (*check)(hither_renderer *renderer), hither_renderer *renderer) {
    const pid_t child = fork();
    if (child == 0) {
        alarm(60);
        _exit(!check(renderer));
    }
    int status = -1;
    waitpid(child, &status, 0);
    return status == 0;
}

static bool destroys(hither_renderer *renderer) {
    hither_renderer_destroy(renderer);
    return true;
}

static bool draws_and_destroys(hither_renderer *renderer) {
    return gives_expected(renderer) && destroys(renderer);
}

static bool draws_and_forks_again(hither_renderer *renderer) {
    return gives_expected(renderer) && passes_in_child(draws_and_destroys, renderer) &&
           draws_and_destroys(renderer);
}

// Straight after a picture the threads are awake and taking locks; later they sleep.
TEST(a_forked_child_draws_with_its_parents_renderer_or_destroys_it) {
    hither_renderer *renderer = hither_renderer_create(4, NULL);
    for (int round = 0; round < 3; round++) {
        assert_true(passes_in_child(destroys, renderer));
        assert_true(gives_expected(renderer));
        assert_true(passes_in_child(draws_and_forks_again, renderer));
    }
    hither_renderer_destroy(renderer);
}

// On x86-64 that is the rounding mode, traps, flags and flush-to-zero of the vector unit.
static unsigned control_word(void) {
#ifdef __x86_64__
    return _mm_getcsr();
#else
    return (unsigned)fegetround();
#endif
}

// With a renderer from before the host changed its arithmetic, and one from after.
static bool is_unmoved(hither_renderer *earlier) {
    feclearexcept(FE_ALL_EXCEPT);
    const unsigned control = control_word();
    const int rounding = fegetround();
    const int traps = fegetexcept();
    return draws_and_destroys(earlier) && draws_and_destroys(hither_renderer_create(3, NULL)) &&
           control_word() == control && fegetround() == rounding && fegetexcept() == traps &&
           fetestexcept(FE_ALL_EXCEPT) == 0;
}

static bool is_unmoved_by_traps(hither_renderer *renderer) {
    feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(FE_ALL_EXCEPT);
    return is_unmoved(renderer);
}

static bool is_unmoved_by_flushing(hither_renderer *renderer) {
#ifdef __x86_64__
    enum { FLUSH_TO_ZERO = 0x8000, DENORMALS_ARE_ZERO = 0x40 };
    _mm_setcsr(_mm_getcsr() | FLUSH_TO_ZERO | DENORMALS_ARE_ZERO);
#endif
    return is_unmoved(renderer);
}

TEST(the_hosts_arithmetic_changes_nothing_and_is_put_back) {
    hither_renderer *renderer = hither_renderer_create(2, NULL);
    assert_true(passes_in_child(is_unmoved_by_traps, renderer));
    assert_true(passes_in_child(is_unmoved_by_flushing, renderer));
    static const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    for (size_t i = 0; i < sizeof modes / sizeof *modes; i++) {
        fesetround(modes[i]);
        const bool passed = passes_in_child(is_unmoved, renderer);
        fesetround(FE_TONEAREST);
        assert_true(passed);
    }
    hither_renderer_destroy(renderer);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_forked_child_draws_with_its_parents_renderer_or_destroys_it),
        cmocka_unit_test(the_hosts_arithmetic_changes_nothing_and_is_put_back),
    };
    return cmocka_run_group_tests(tests, note_expected, NULL);
}
