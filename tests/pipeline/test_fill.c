// Which samples a primitive covers, and which primitive wins them.
#include <stdlib.h>

#include "pipeline/probe/probe.h"
#include "raster/tile/tile.h"
#include "support/check.h"
#include "support/studio.h"

static const Color white = {1, 1, 1};
static const int sample_counts[3] = {1, 4, 16};

static void add_screen_triangle(Studio *studio, Vec2 a, Vec2 b, Vec2 c) {
    Mesh *mesh = studio_mesh(studio, PRIMITIVE_TRIANGLES, 3, 1);
    mesh->positions[0] = (Float3){(float)a.x, (float)-a.y, 0};
    mesh->positions[1] = (Float3){(float)b.x, (float)-b.y, 0};
    mesh->positions[2] = (Float3){(float)c.x, (float)-c.y, 0};
    studio_draw(studio, mesh, material_unlit(white, 1), mat4_identity());
}

static int count_values(Studio *studio, Pass pass, float value) {
    const float *values = studio_pass(studio, pass);
    int count = 0;
    for (int i = 0; i < studio->frame.width * studio->frame.height; i++) {
        count += values[i] == value;
    }
    return count;
}

TEST(two_halves_of_a_square_get_15_and_10_pixels) {
    Studio *studio = studio_create(8, 8);
    add_screen_triangle(studio, (Vec2){0.5, 0.5}, (Vec2){5.5, 0.5}, (Vec2){5.5, 5.5});
    add_screen_triangle(studio, (Vec2){0.5, 5.5}, (Vec2){0.5, 0.5}, (Vec2){5.5, 5.5});
    assert_int_equal(count_values(studio, PASS_ID, 1), 15);
    assert_int_equal(count_values(studio, PASS_ID, 2), 10);
    assert_int_equal(count_values(studio, PASS_OVERDRAW, 2), 0);
    studio->options.breakage.no_fill_rule = true;
    assert_int_equal(count_values(studio, PASS_OVERDRAW, 2), 6);
    assert_int_equal(count_values(studio, PASS_OVERDRAW, 1), 30);
    studio_destroy(studio);
}

// The edge test, in whole numbers: a sample on an edge counts if that is a top or a left one.
static bool edges_cover(const Vec2 corners[3], int64_t x, int64_t y) {
    int64_t xs[3];
    int64_t ys[3];
    for (int i = 0; i < 3; i++) {
        xs[i] = llround(corners[i].x * SUBPIXELS);
        ys[i] = llround(corners[i].y * SUBPIXELS);
    }
    const int64_t area = (xs[1] - xs[0]) * (ys[2] - ys[0]) - (xs[2] - xs[0]) * (ys[1] - ys[0]);
    bool inside = area != 0;
    for (int i = 0; i < 3; i++) {
        const int64_t dx = (xs[(i + 1) % 3] - xs[i]) * (area > 0 ? 1 : -1);
        const int64_t dy = (ys[(i + 1) % 3] - ys[i]) * (area > 0 ? 1 : -1);
        const int64_t side = dx * (y - ys[i]) - dy * (x - xs[i]);
        inside = inside && (side > 0 || (side == 0 && (dy < 0 || (dy == 0 && dx > 0))));
    }
    return inside;
}

// Corners on a coarse grid often put samples exactly on an edge.
static Vec2 random_corner(Random *random, Vec2 centre, double reach, double grid) {
    const Vec3 offset = random_vec3(random, -reach, reach);
    return (Vec2){round((centre.x + offset.x) * grid) / grid,
                  round((centre.y + offset.y) * grid) / grid};
}

static void check_spans(Studio *studio, Renderer *renderer) {
    const Frame *frame = &studio->frame;
    const SamplePattern *pattern = sample_pattern(frame->samples);
    ProbedPrimitive probed;
    assert_true(probe_primitive(renderer, frame, (Breakage){0}, 0, 0, &probed));
    assert_int_equal(probed.corner_count, 3);
    const Pixel *pixels = studio_render(studio);
    const ProbedSpan *span = probed.spans;
    for (int y = 0; y < frame->height; y++) {
        int covered[256] = {0};
        for (int s = 0; s < pattern->count; s++) {
            const bool has_span = span != NULL && span < probed.spans + probed.count &&
                                  span->row == y && span->sample == s;
            for (int x = 0; x < frame->width; x++) {
                const bool expected =
                    edges_cover(probed.snapped, x * SUBPIXELS + pattern->positions[s].x,
                                y * SUBPIXELS + pattern->positions[s].y);
                assert_true(expected == (has_span && x >= span->left && x < span->right));
                covered[x] += expected;
            }
            span = has_span ? span + 1 : span;
        }
        for (int x = 0; x < frame->width; x++) {
            assert_near(pixels[y * frame->width + x].a, 255.0 * covered[x] / pattern->count, 0.51);
        }
    }
    free(probed.spans);
}

TEST(spans_equal_a_brute_force_edge_test) {
    const double reaches[5] = {0.7, 3, 20, 300, 11000};
    const double grids[4] = {2, 8, 16, 256};
    Random random = {1};
    Renderer *renderer = renderer_create((RendererOptions){.threads = 1});
    for (int i = 0; i < 600; i++) {
        Studio *studio = studio_create(140, 20);
        studio->frame.samples = sample_counts[i % 3];
        studio->frame.background.a = 0;
        studio->renderer.threads = 1;
        const Vec2 centre = random_corner(&random, (Vec2){125, 10}, 10, 256);
        const Vec2 a = random_corner(&random, centre, reaches[i % 5], grids[i % 4]);
        const Vec2 b = i % 7 ? random_corner(&random, centre, reaches[i % 5], grids[i % 4])
                             : random_corner(&random, a, 0.5, grids[i % 4]); // a sliver
        add_screen_triangle(studio, a, b,
                            (Vec2){2 * centre.x - a.x, i % 2 ? a.y : 2 * centre.y - a.y});
        check_spans(studio, renderer);
        studio_destroy(studio);
    }
    renderer_destroy(renderer);
}

// Half opaque over nothing: a missed sample lowers a pixel's alpha, and a repeated one raises it.
static void check_covered_once(Studio *studio) {
    studio->frame.background.a = 0;
    const Pixel *pixels = studio_render(studio);
    for (int i = 0; i < studio->frame.width * studio->frame.height; i++) {
        assert_true(pixels[i].a == 128);
    }
}

// From inside a closed mesh, every line of sight meets it once. Most of it is cut away.
TEST(a_mesh_around_the_eye_covers_each_sample_once) {
    const uint32_t rings[4] = {3, 7, 40, 150};
    Random random = {2};
    uint64_t clipped = 0;
    for (int i = 0; i < 24; i++) {
        Studio *studio = studio_create(200, 150);
        const Vec3 eye = random_vec3(&random, -0.2, 0.2);
        studio_set_perspective(studio, eye, random_vec3(&random, -9, 9), 0.001, 10);
        studio->frame.camera.fov = radians(i % 5 ? 150 : 0.5);
        studio->frame.samples = sample_counts[i % 3];
        studio_draw(studio, studio_ball(studio, rings[i % 4]), material_unlit(white, 0.5F),
                    mat4_identity());
        check_covered_once(studio);
        clipped += studio->stats.clipped;
        studio_destroy(studio);
    }
    assert_true(clipped > 100);
}

TEST(a_mesh_with_its_vertices_on_samples_covers_each_sample_once) {
    Random random = {3};
    for (int i = 0; i < 6; i++) {
        Studio *studio = studio_create(200, 150);
        studio->frame.samples = sample_counts[i % 3];
        Mesh *mesh = studio_grid(studio, 64);
        for (uint32_t v = 0; v < mesh->vertex_count; v++) {
            const Vec2 centre = {mesh->positions[v].x * 128 + 100.5,
                                 mesh->positions[v].y * 128 - 75.5};
            const Vec2 corner = random_corner(&random, centre, 0.7, i < 3 ? 2 : 8);
            mesh->positions[v] = (Float3){(float)corner.x, (float)corner.y, 0};
        }
        studio_draw(studio, mesh, material_unlit(white, 0.5F), mat4_identity());
        check_covered_once(studio);
        studio_destroy(studio);
    }
}

TEST(near_and_far_cut_a_floor_along_clean_lines) {
    Studio *studio = studio_create(200, 150);
    studio_set_perspective(studio, (Vec3){0, 0, 0}, (Vec3){0, 0, -1}, 2, 8);
    const Mat3 flat = mat3_from_columns((Vec3){19, 0, 7}, (Vec3){7, 0, -19}, (Vec3){0, 1, 0});
    studio_draw(studio, studio_grid(studio, 30), material_unlit(white, 1),
                mat4_affine(flat, (Vec3){0, -1, 0}));
    const float *overdraw = studio_pass(studio, PASS_OVERDRAW);
    for (int y = 0; y < 150; y++) {
        const double distance = 75 / tan(radians(30)) / (y + 0.5 - 75);
        for (int x = 0; x < 200; x++) {
            assert_true(overdraw[y * 200 + x] == (distance > 2 && distance < 8));
        }
    }
    studio_destroy(studio);
}

TEST(of_equal_depths_the_earlier_wins_whatever_is_drawn_first) {
    Studio *studio = studio_create(64, 64);
    studio_rectangle(studio, material_unlit(white, 1), (Vec4){0, 0, 40, 64}, 0);
    Mesh *later = studio_grid(studio, 8);
    later->positions[8].z = 5; // one corner is nearer, so this draw is taken first
    studio_draw(studio, later, material_unlit(white, 1),
                mat4_mul(mat4_translation((Vec3){32, -32, 0}), mat4_scaling((Vec3){32, 32, 1})));
    assert_int_equal(count_values(studio, PASS_ID, 1), 40 * 64);
    assert_int_equal(count_values(studio, PASS_ID, 2), 24 * 64);
    studio_destroy(studio);
}

// Together the copies have more triangles than a tile keeps primitives for.
TEST(a_deep_pile_of_copies_shows_the_first) {
    Studio *studio = studio_create(64, 64);
    Mesh *mesh = studio_grid(studio, 64);
    const Mat4 place =
        mat4_mul(mat4_translation((Vec3){32, -32, 0}), mat4_scaling((Vec3){32, 32, 1}));
    for (int i = 0; i < 50; i++) {
        studio_draw(studio, mesh, material_unlit(white, 1), place);
    }
    studio_rectangle(studio, material_unlit(white, 1), (Vec4){0, 0, 16, 64}, 5);
    assert_int_equal(count_values(studio, PASS_ID, 1), 48 * 64);
    assert_int_equal(count_values(studio, PASS_ID, 51), 16 * 64);
    assert_int_equal(count_values(studio, PASS_OVERDRAW, 50), 48 * 64);
    studio_render(studio);
    assert_true(studio->stats.triangles > PRIMITIVES_CROWDED);
    studio_destroy(studio);
}

static Studio *two_balls_at(Vec3 place, double size, Projection projection) {
    Studio *studio = studio_create(160, 120);
    studio_set_perspective(studio, vec3_add(place, (Vec3){0, 0, 4 * size}), place, size / 10,
                           size * 1e10);
    studio->frame.camera.projection = projection;
    studio->frame.camera.height = 4 * size;
    studio_add_light(
        studio, (Light){LIGHT_POINT,
                        .world_position = vec3_add(place, (Vec3){size, size, 4 * size}), white, 1});
    Mesh *ball = studio_ball(studio, 16);
    for (int i = 0; i < 2; i++) {
        Material material = material_default();
        material.color.r = (float)i;
        studio_draw(studio, ball, material,
                    mat4_mul(mat4_translation(vec3_add(place, (Vec3){i * size / 4, 0, 0})),
                             mat4_scaling((Vec3){size, size, size})));
    }
    return studio;
}

TEST(a_scene_looks_the_same_anywhere_and_at_any_size) {
    const double sizes[3] = {0.1, 1e-12, 1e12};
    for (int i = 0; i < 6; i++) {
        Studio *home = two_balls_at((Vec3){0, 0, 0}, 1, (Projection)(i % 2));
        home->frame.camera.far = 10;
        Studio *away = two_balls_at(vec3_scale((Vec3){1, 1, -1}, 3.168e9 * sizes[i / 2]),
                                    sizes[i / 2], (Projection)(i % 2));
        const Pixel *expected = studio_render(home);
        const Pixel *actual = studio_render(away);
        int different = 0;
        for (int p = 0; p < 160 * 120; p++) {
            different +=
                abs(expected[p].r - actual[p].r) > 1 || abs(expected[p].g - actual[p].g) > 1;
        }
        assert_true(expected[60 * 160 + 80].g > 200);
        assert_in_range(different, 0, 2);
        studio_destroy(home);
        studio_destroy(away);
    }
}

TEST(lines_and_points_have_their_width_and_a_depth) {
    Studio *studio = studio_create(300, 40);
    Material material = material_unlit(white, 1);
    material.width = 3;
    Mesh *line = studio_mesh(studio, PRIMITIVE_LINES, 2, 1);
    line->positions[0] = (Float3){-1e6F, -10.5F, 0};
    line->positions[1] = (Float3){1e6F, -10.5F, 0};
    studio_draw(studio, line, material, mat4_identity());
    studio_draw(studio, studio_mesh(studio, PRIMITIVE_POINTS, 1, 1), material,
                mat4_translation((Vec3){128.5, -30.5, 0}));
    studio_rectangle(studio, material, (Vec4){0, 0, 100, 40}, 20);
    studio_rectangle(studio, material, (Vec4){0, 0, 300, 40}, 0);
    assert_int_equal(count_values(studio, PASS_ID, 1), 200 * 3);
    assert_int_equal(count_values(studio, PASS_ID, 2), 3 * 3);
    studio_destroy(studio);
}

TEST(a_viewport_confines_the_picture) {
    Studio *studio = studio_create(300, 200);
    studio->frame.camera.viewport = (Rect){100, -10, 50, 150};
    studio_rectangle(studio, material_unlit(white, 1), (Vec4){-1e5, -1e5, 1e5, 1e5}, 0);
    assert_int_equal(count_values(studio, PASS_ID, 1), 50 * 140);
    assert_true(studio->values[100] == 1 && studio->values[139 * 300 + 149] == 1);
    studio_destroy(studio);
}

TEST(a_mirror_does_not_change_which_side_is_culled) {
    for (int i = 0; i < 4; i++) {
        Studio *studio = studio_create(64, 64);
        studio_set_perspective(studio, (Vec3){0, 0, 4}, (Vec3){0, 0, 0}, 1, 10);
        Material material = material_default();
        material.cull = i % 2 ? CULL_FRONT : CULL_BACK;
        studio_draw(studio, studio_ball(studio, 64), material,
                    mat4_scaling((Vec3){i < 2 ? 1 : -1, 1, 1}));
        assert_near(studio_pass(studio, PASS_DEPTH)[32 * 64 + 32], i % 2 ? 5 : 3, 0.01);
        assert_near(studio_pass(studio, PASS_NORMAL)[3 * (32 * 64 + 32) + 2], 1, 0.01);
        studio_destroy(studio);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_halves_of_a_square_get_15_and_10_pixels),
        cmocka_unit_test(spans_equal_a_brute_force_edge_test),
        cmocka_unit_test(a_mesh_around_the_eye_covers_each_sample_once),
        cmocka_unit_test(a_mesh_with_its_vertices_on_samples_covers_each_sample_once),
        cmocka_unit_test(near_and_far_cut_a_floor_along_clean_lines),
        cmocka_unit_test(of_equal_depths_the_earlier_wins_whatever_is_drawn_first),
        cmocka_unit_test(a_deep_pile_of_copies_shows_the_first),
        cmocka_unit_test(a_scene_looks_the_same_anywhere_and_at_any_size),
        cmocka_unit_test(lines_and_points_have_their_width_and_a_depth),
        cmocka_unit_test(a_viewport_confines_the_picture),
        cmocka_unit_test(a_mirror_does_not_change_which_side_is_culled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
