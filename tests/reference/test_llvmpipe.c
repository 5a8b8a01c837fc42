// hither's pictures against llvmpipe's.
#include <stdio.h>
#include <stdlib.h>

#include "base/array.h"
#include "formats/image/png.h"
#include "llvmpipe/llvmpipe.h"
#include "pipeline/driver/renderer.h"
#include "scene/scene.h"
#include "scenes/models.h"
#include "scenes/scenes.h"
#include "support/check.h"
#include "support/scratch.h"

enum { SEEDS = 3, VISIBLE_STEP = 3 }; // of 255

static const double MOST_DIFFERING = 0.001; // of the pixels
static const double LEAST_DECIBELS = 42;    // where the two may choose different mip levels
static const double LEAST_DRAWN = 0.03;     // two empty pictures would agree too

typedef struct {
    double differing; // the share of pixels where a channel differs by more than VISIBLE_STEP
    double decibels;  // the peak signal-to-noise ratio
    double drawn;     // the share of llvmpipe's pixels that differ from its first
} Difference;

typedef bool Tolerance(Difference difference);

static bool few_pixels_differ(Difference difference) {
    return difference.differing <= MOST_DIFFERING;
}

static bool noise_is_low(Difference difference) {
    return difference.decibels >= LEAST_DECIBELS;
}

// Mesa keeps some memory until the program ends.
const char *__lsan_default_suppressions(void);
__attribute__((visibility("default"))) const char *__lsan_default_suppressions(void) {
    return "leak:libOSMesa\nleak:libLLVM\n";
}

static Difference measure_difference(const Pixel *ours, const Pixel *theirs, size_t count) {
    size_t differing = 0, drawn = 0;
    double squares = 0;
    for (size_t i = 0; i < count; i++) {
        const int r = abs(ours[i].r - theirs[i].r);
        const int g = abs(ours[i].g - theirs[i].g);
        const int b = abs(ours[i].b - theirs[i].b);
        differing += r > VISIBLE_STEP || g > VISIBLE_STEP || b > VISIBLE_STEP || ours[i].a != 255;
        drawn += memcmp(&theirs[i], &theirs[0], sizeof *theirs) != 0;
        squares += r * r + g * g + b * b;
    }
    const double pixels = (double)count;
    return (Difference){(double)differing / pixels, 10 * log10(255 * 255 * 3 * pixels / squares),
                        (double)drawn / pixels};
}

static void draw_with_hither(const Frame *frame, Pixel *pixels) {
    Renderer *renderer = renderer_create((RendererOptions){0});
    assert_non_null(renderer);
    assert_true(renderer_draw(renderer, frame, (RenderOptions){0}, pixels, (size_t)frame->width));
    renderer_destroy(renderer);
}

static void draw_with_llvmpipe(const Frame *frame, Pixel *pixels) {
    Report report = {0};
    Llvmpipe *llvmpipe = llvmpipe_create(frame, LLVMPIPE_EXACT, &report);
    assert_string_equal(report_text(&report), "");
    llvmpipe_draw(llvmpipe);
    llvmpipe_read(llvmpipe, pixels);
    llvmpipe_destroy(llvmpipe);
}

static void keep_picture(const char *path, const Frame *frame, const Pixel *pixels) {
    Report report = {0};
    png_write(path, pixels, frame->width, frame->height, &report);
    print_error("see %s\n%s", path, report_text(&report));
    report_free(&report);
}

static void assert_frame_agrees(const char *name, const Frame *frame, Tolerance *is_within) {
    const size_t count = (size_t)frame->width * (size_t)frame->height;
    Pixel *ours = calloc(2 * count, sizeof *ours);
    assert_non_null(ours);
    Pixel *theirs = ours + count;
    draw_with_hither(frame, ours);
    draw_with_llvmpipe(frame, theirs);
    const Difference difference = measure_difference(ours, theirs, count);
    print_message("%s: %.4f%% differ, %.1f dB\n", name, 100 * difference.differing,
                  difference.decibels);
    if (!is_within(difference)) {
        keep_picture(BUILD_FOLDER "/tests/reference/hither.png", frame, ours);
        keep_picture(BUILD_FOLDER "/tests/reference/llvmpipe.png", frame, theirs);
    }
    free(ours);
    assert_true(is_within(difference));
    assert_true(difference.drawn >= LEAST_DRAWN);
}

static void assert_file_agrees(const char *name, const char *path, PoseOptions pose,
                               Tolerance *is_within) {
    Report report = {0};
    Scene *scene = scene_load(path, (LoadOptions){0}, &report);
    const Frame *frame = scene ? scene_pose(scene, pose, &report) : NULL;
    assert_string_equal(report_text(&report), "");
    assert_non_null(frame);
    assert_frame_agrees(name, frame, is_within);
    scene_destroy(scene);
}

static void assert_seeds_agree(const char *name, int seeds, PoseOptions pose,
                               Tolerance *is_within) {
    const char *path = scratch_path("seeded.scene");
    for (int seed = 1; seed <= seeds; seed++) {
        Report report = {0};
        scenes_write(name, (uint64_t)seed, path, &report);
        assert_string_equal(report_text(&report), "");
        assert_file_agrees(name, path, pose, is_within);
    }
}

static const PoseOptions AS_WRITTEN = {0};
static const PoseOptions HALF_HD = {.width = 960, .height = 540};

TEST(bunny_agrees) {
    assert_seeds_agree("bunny", SEEDS, HALF_HD, few_pixels_differ);
}

TEST(bunny_with_four_samples_agrees) {
    assert_seeds_agree("bunny-aa", SEEDS, HALF_HD, few_pixels_differ);
}

TEST(crowd_agrees) {
    assert_seeds_agree("crowd", 2, HALF_HD, few_pixels_differ);
}

TEST(cubes_agree) {
    assert_seeds_agree("cubes", SEEDS, HALF_HD, few_pixels_differ);
}

// At its full size, since the size decides which mip levels are used.
TEST(room_agrees) {
    assert_seeds_agree("room", SEEDS, AS_WRITTEN, noise_is_low);
}

TEST(clipping_agrees) {
    assert_seeds_agree("clip", SEEDS, AS_WRITTEN, few_pixels_differ);
    assert_seeds_agree("clip", 1, (PoseOptions){.samples = 4}, few_pixels_differ);
}

TEST(parallel_projection_agrees) {
    assert_seeds_agree("ortho", SEEDS, AS_WRITTEN, few_pixels_differ);
}

TEST(perspective_texture_agrees) {
    assert_seeds_agree("floor", SEEDS, AS_WRITTEN, few_pixels_differ);
}

TEST(normals_under_uneven_scale_agree) {
    assert_seeds_agree("squash", SEEDS, AS_WRITTEN, few_pixels_differ);
}

// no-cull is left to squash, and 4k to bunny, which draw the same things for less.
TEST(general_workloads_agree) {
    static const char *const names[] = {"lights", "thin", "shuffled", "objects"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_seeds_agree(names[i], 1, HALF_HD, few_pixels_differ);
    }
}

#define STILL_CAMERA "eye 1 2.5 6; near 1; far 20"
#define SUN "light { direction -1 -2 -2 }"
#define GLOSS "color 0.9 0.5 0.3; specular 0.6 0.6 0.6; shininess 20"

// Three shapes under uneven scales, one of them mirrored.
static void assert_still_life_agrees(const char *name, const char *camera, const char *lights,
                                     const char *material) {
    char text[1024];
    snprintf(text, sizeof text,
             "image { size 480 360; background 0.2 0.2 0.3 }\n"
             "camera { %s }\nambient 0.15\n%s\nmaterial look { %s }\n"
             "object {\n material look\n"
             " object { mesh torus; rotate x 35; scale 1 1.3 1; translate -1.6 0.3 0 }\n"
             " object { mesh sphere; scale 1 0.7 1; mirror 1 0.2 0; translate 1.5 0.6 0 }\n"
             " object { mesh cube; scale 0.6; rotate y 25; translate 0.1 -0.7 1 }\n}\n",
             camera, lights, material);
    const char *path = scratch_write("still-life.scene", text);
    assert_file_agrees(name, path, (PoseOptions){.samples = 1}, few_pixels_differ);
    assert_file_agrees(name, path, (PoseOptions){.samples = 4}, few_pixels_differ);
}

TEST(point_lights_agree) {
    assert_still_life_agrees("point lights", STILL_CAMERA,
                             "light { position 0 1.5 2; color 1 0.9 0.7 }\n"
                             "light { position -3 -2 1; color 0.3 0.5 1; intensity 1.5 }",
                             GLOSS);
}

TEST(mirrored_objects_agree_under_every_culling) {
    assert_still_life_agrees("cull none", STILL_CAMERA, SUN, GLOSS "; cull none");
    assert_still_life_agrees("cull back", STILL_CAMERA, SUN, GLOSS "; cull back");
    assert_still_life_agrees("cull front", STILL_CAMERA, SUN, GLOSS "; cull front");
}

TEST(gouraud_shading_agrees_on_both_sides) {
    assert_still_life_agrees("gouraud", STILL_CAMERA, SUN "\nlight { position 0 0 3 }",
                             GLOSS "; shading gouraud");
    assert_still_life_agrees("gouraud inside", STILL_CAMERA, SUN,
                             GLOSS "; shading gouraud; cull front");
}

TEST(flat_shading_agrees) {
    assert_still_life_agrees("flat", STILL_CAMERA, SUN, "color 0.9 0.5 0.3; shading flat");
}

TEST(cameras_agree) {
    assert_still_life_agrees("tilt and shift",
                             STILL_CAMERA "; tilt 20; shift 0.15 -0.1; viewport 40 30 300 310", SUN,
                             GLOSS);
    assert_still_life_agrees("lit parallel", STILL_CAMERA "; ortho 4; shift -0.1 0.05", SUN, GLOSS);
}

// The texture coordinates run past both ends of the image.
static void assert_sampling_agrees(const char *filter, const char *wrap, Tolerance *is_within) {
    char text[1024], name[64];
    snprintf(text, sizeof text,
             "image { size 640 480; samples 1; background 0.2 0.2 0.3 }\n"
             "camera { eye 0.3 0.9 1.5; near 0.1; far 10 }\n"
             "material look { shading unlit; texture \"%s\"; filter %s; wrap %s }\n"
             "mesh square {\n"
             " vertex -1 0 1 uv -0.6 -0.3\n vertex 1 0 1 uv 1.3 -0.3\n"
             " vertex 1 0 -1 uv 1.3 1.4\n vertex -1 0 -1 uv -0.6 1.4\n face 0 1 2 3\n}\n"
             "object { mesh square; material look; rotate y 10 }\n",
             CRATE_FILE, filter, wrap);
    snprintf(name, sizeof name, "%s, %s", filter, wrap);
    assert_file_agrees(name, scratch_write("sampling.scene", text), AS_WRITTEN, is_within);
}

TEST(every_filter_agrees_under_every_wrap) {
    static const char *const wraps[] = {"repeat", "clamp", "mirror"};
    for (size_t i = 0; i < COUNT_OF(wraps); i++) {
        assert_sampling_agrees("nearest", wraps[i], few_pixels_differ);
        assert_sampling_agrees("bilinear", wraps[i], few_pixels_differ);
        assert_sampling_agrees("trilinear", wraps[i], noise_is_low);
    }
}

int main(void) {
    setenv("LP_NUM_THREADS", "0", 1);  // the thread sanitizer cannot follow llvmpipe's workers
    setenv("GALLIVM_PERF", "nopt", 1); // each shader draws once, so compiling is the larger cost
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bunny_agrees),
        cmocka_unit_test(bunny_with_four_samples_agrees),
        cmocka_unit_test(crowd_agrees),
        cmocka_unit_test(cubes_agree),
        cmocka_unit_test(room_agrees),
        cmocka_unit_test(clipping_agrees),
        cmocka_unit_test(parallel_projection_agrees),
        cmocka_unit_test(perspective_texture_agrees),
        cmocka_unit_test(normals_under_uneven_scale_agree),
        cmocka_unit_test(general_workloads_agree),
        cmocka_unit_test(point_lights_agree),
        cmocka_unit_test(mirrored_objects_agree_under_every_culling),
        cmocka_unit_test(gouraud_shading_agrees_on_both_sides),
        cmocka_unit_test(flat_shading_agrees),
        cmocka_unit_test(cameras_agree),
        cmocka_unit_test(every_filter_agrees_under_every_wrap),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
