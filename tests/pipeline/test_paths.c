// Neither the instruction set, nor the threads, nor any shortcut changes the picture.
#include <stdlib.h>

#include "pipeline/cull/clusters.h"
#include "pipeline/probe/probe.h"
#include "support/check.h"
#include "support/studio.h"

// Of the picture and every pass of some random frames. A change that alters them alters users'
// pictures.
static const uint64_t stored_hashes[] = {0xd383c7da7cdce789, 0x986e192733dbeee4, 0xe75fa0bd23e2da36,
                                         0xbfec3213757a1125, 0xbb20f2d363a45bca, 0x2094c7ffe72a8d5f,
                                         0x85aaaba5a9d5b245, 0xa5cc56aba5a9821b};

// The thread sanitizer is slow, and one path shows it all that the threads do.
#ifdef __SANITIZE_THREAD__
enum { EVERY_PATH = false };
#else
enum { EVERY_PATH = true };
#endif

TEST(every_path_and_thread_count_gives_the_stored_bytes) {
    for (uint64_t seed = 0; seed < sizeof stored_hashes / sizeof *stored_hashes; seed++) {
        Studio *studio = seed < 6 ? studio_random(seed) : studio_random_physical(seed);
        for (Simd simd = SIMD_SCALAR; simd < SIMD_COUNT; simd++) {
            if (simd_available(simd) && (EVERY_PATH || simd == simd_widest())) {
                studio->renderer = (RendererOptions){(int)simd + (int)seed % 2, simd};
                assert_int_equal(studio_hash(studio), stored_hashes[seed]);
            }
        }
        assert_true(studio->stats.prepared > 500 && studio->stats.clipped > 0);
        studio_destroy(studio);
    }
}

// Widens every bound until it rules nothing out.
static void loosen_bounds(Clusters *clusters) {
    clusters->half_size = (Float3){1024, 1024, 1024};
    uint32_t below = clusters->count;
    for (int level = 0; level < clusters->level_count; level++) {
        for (uint32_t i = 0; i < below; i++) {
            BoundsNode *node = &clusters->levels[level][i / BRANCHES];
            node->cone_sine[i % BRANCHES] = 1;
            for (int axis = 0; axis < 3; axis++) {
                node->half_size[axis][i % BRANCHES] = 1024;
            }
        }
        below = (below + BRANCHES - 1) / BRANCHES;
    }
}

TEST(culling_by_bounds_changes_no_pixel) {
    for (uint64_t seed = 10; seed < 22; seed++) {
        Studio *culled = studio_random(seed);
        Studio *whole = studio_random(seed);
        for (size_t i = 0; i < whole->mesh_count; i++) {
            loosen_bounds(whole->meshes[i].clusters);
        }
        const size_t count = (size_t)whole->frame.width * (size_t)whole->frame.height;
        assert_memory_equal(studio_pass(culled, PASS_ID), studio_pass(whole, PASS_ID),
                            count * sizeof(float));
        assert_memory_equal(studio_render(culled), studio_render(whole), count * sizeof(Pixel));
        assert_true(culled->stats.clusters < whole->stats.clusters);
        studio_destroy(culled);
        studio_destroy(whole);
    }
}

TEST(a_coarse_cascade_leaves_out_only_what_a_finer_one_shows) {
    Studio *studios[2];
    for (int i = 0; i < 2; i++) {
        Studio *studio = studios[i] = studio_create(320, 540);
        studio_set_perspective(studio, (Vec3){0, 2, 3}, (Vec3){0, 0, -3}, 0.1, 500);
        studio_add_light(studio, (Light){.world_direction = {-1, -1.5, -0.6},
                                         .color = {1, 1, 1},
                                         .intensity = 1,
                                         .shadows = true});
        const Mat3 flat = mat3_from_columns((Vec3){99, 0, 0}, (Vec3){0, 0, -99}, (Vec3){0, 1, 0});
        studio_draw(studio, studio_grid(studio, 1), material_default(),
                    mat4_affine(flat, (Vec3){0, 0, 0}));
        Mesh *ball = studio_ball(studio, 4);
        Random random = {7};
        for (int n = 0; n < 390; n++) {
            const double away = exp(n / 100.0);
            const Vec3 place = {random_between(&random, -0.3, 0.3) * away, 0.3, 2 - away};
            studio_draw(studio, ball, material_default(),
                        mat4_mul(mat4_translation(place), mat4_scaling((Vec3){0.05, 0.05, 0.05})));
        }
        if (i == 1) {
            loosen_bounds(ball->clusters);
        }
    }
    assert_memory_equal(studio_render(studios[0]), studio_render(studios[1]),
                        sizeof(Pixel[540][320]));
    studio_destroy(studios[0]);
    studio_destroy(studios[1]);
}

// The wall hides a long run of squares. With a gap, the last of them shows through it.
TEST(a_wall_hides_all_behind_it_but_not_its_gaps_or_what_is_in_front) {
    for (int gap = 0; gap < 2; gap++) {
        Studio *studio = studio_create(64, 64);
        const Material red = material_unlit((Color){1, 0, 0}, 1);
        const Material green = material_unlit((Color){0, 1, 0}, 1);
        studio_rectangle(studio, red, (Vec4){0, 0, 50, 64}, 0);
        studio_rectangle(studio, red, (Vec4){50 + gap, 0, 64, 64}, 0);
        for (int i = 1; i < 90; i++) {
            studio_rectangle(studio, green, (Vec4){5, 5, i < 89 ? 30 : 60, 30}, -0.1 * i);
        }
        studio_rectangle(studio, material_unlit((Color){0, 0, 1}, 0.5F), (Vec4){0, 40, 64, 50}, 1);
        const Pixel *pixels = studio_render(studio);
        assert_int_equal(pixels[10 * 64 + 10].g, 0);
        assert_int_equal(pixels[10 * 64 + 50].g, gap * UINT8_MAX);
        assert_near(pixels[45 * 64 + 10].b, 255 * srgb_from_linear(0.5), 1);
        studio_destroy(studio);
    }
}

TEST(a_renderer_keeps_nothing_from_the_frame_before) {
    Renderer *renderer = renderer_create((RendererOptions){0});
    assert_non_null(renderer);
    for (uint64_t seed = 30; seed < 36; seed++) {
        Studio *studio = studio_random(seed);
        const size_t count = (size_t)studio->frame.width * (size_t)studio->frame.height;
        Pixel *pixels = test_calloc(count, sizeof *pixels);
        assert_true(renderer_draw(renderer, &studio->frame, studio->options, pixels,
                                  (size_t)studio->frame.width));
        assert_memory_equal(pixels, studio_render(studio), count * sizeof *pixels);
        test_free(pixels);
        studio_destroy(studio);
    }
    renderer_destroy(renderer);
}

TEST(the_picture_may_lie_anywhere_in_memory) {
    Renderer *renderer = renderer_create((RendererOptions){0});
    Studio *studio = studio_random(3);
    const Pixel *expected = studio_render(studio);
    const size_t width = (size_t)studio->frame.width;
    const size_t stride = width + 2;
    const size_t size = stride * (size_t)studio->frame.height * sizeof(Pixel);
    for (size_t offset = 0; offset < 5; offset++) {
        unsigned char *memory = test_calloc(size + offset, 1);
        Pixel *pixels = (Pixel *)(memory + offset);
        assert_true(renderer_draw(renderer, &studio->frame, studio->options, pixels, stride));
        for (size_t y = 0; y < (size_t)studio->frame.height; y++) {
            assert_memory_equal(pixels + y * stride, expected + y * width, width * sizeof(Pixel));
            assert_memory_equal(pixels + y * stride + width, (Pixel[2]){0}, 2 * sizeof(Pixel));
        }
        test_free(memory);
    }
    studio_destroy(studio);
    renderer_destroy(renderer);
}

TEST(the_probe_finds_the_drawn_colour_and_its_cause) {
    Renderer *renderer = renderer_create((RendererOptions){0});
    Studio *studio = studio_random(3); // opaque, with one sample
    const Pixel *pixels = studio_render(studio);
    const float *ids = studio_pass(studio, PASS_ID);
    Random random = {1};
    for (int i = 0; i < 100; i++) {
        const int at = random_below(&random, studio->frame.width * studio->frame.height);
        ProbedPixel probed;
        assert_true(probe_pixel(renderer, &studio->frame, (Breakage){0}, at % studio->frame.width,
                                at / studio->frame.width, &probed));
        assert_memory_equal(&probed.color, &pixels[at], sizeof(Pixel));
        size_t winners = 0;
        for (size_t f = 0; f < probed.count; f++) {
            winners +=
                probed.fragments[f].result == FRAGMENT_VISIBLE ? probed.fragments[f].draw + 1 : 0;
        }
        assert_int_equal(winners, (size_t)ids[at]);
        free(probed.fragments);
    }
    studio_destroy(studio);
    renderer_destroy(renderer);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_path_and_thread_count_gives_the_stored_bytes),
        cmocka_unit_test(culling_by_bounds_changes_no_pixel),
        cmocka_unit_test(a_coarse_cascade_leaves_out_only_what_a_finer_one_shows),
        cmocka_unit_test(a_wall_hides_all_behind_it_but_not_its_gaps_or_what_is_in_front),
        cmocka_unit_test(a_renderer_keeps_nothing_from_the_frame_before),
        cmocka_unit_test(the_picture_may_lie_anywhere_in_memory),
        cmocka_unit_test(the_probe_finds_the_drawn_colour_and_its_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
