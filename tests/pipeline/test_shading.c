// Colours, against values worked out from the formulas.
#include <stdlib.h>

#include "raster/shade/lighting.h"
#include "raster/tile/encode.h"
#include "support/check.h"
#include "support/studio.h"

static const Color white = {1, 1, 1};
static const Color red = {1, 0, 0};
static const Color green = {0, 1, 0};

#define assert_shows(byte, linear) assert_near(byte, 255 * srgb_from_linear(linear), 0.6)

TEST(the_quick_encoding_is_the_srgb_curve) {
    for (int i = 0; i < 256; i++) {
        assert_int_equal(encode_channel((float)srgb_to_linear(i / 255.0)), i);
    }
    for (int i = 0; i <= 100000; i++) {
        assert_near(encode_channel((float)i / 100000), 255 * srgb_from_linear(i / 100000.0), 0.56);
    }
}

TEST(a_highlight_is_a_power_for_any_shininess) {
    const float shininesses[] = {0, 0.5F, 1, 7, 32, 33.3F, 1000, 5000};
    for (size_t i = 0; i < sizeof shininesses / sizeof *shininesses; i++) {
        const Gloss gloss = gloss_from_shininess(shininesses[i]);
        for (int step = 1; step <= 2000; step++) {
            const float cosine = (float)step / 2000;
            assert_near(gloss_highlight(&gloss, cosine), pow((double)cosine, shininesses[i]), 1e-4);
        }
    }
}

static double blinn_phong(Vec3 point, Vec3 light) {
    const Vec3 to_light = vec3_unit(vec3_sub(light, point));
    const Vec3 halfway = vec3_unit(vec3_add(to_light, (Vec3){0, 0, 1}));
    return 0.5 * 0.1 + 0.8 * (0.5 * to_light.z + 0.25 * pow(halfway.z, 8));
}

TEST(each_kind_of_shading_lights_its_own_points) {
    const Vec3 light = {40, -20, 30};
    const Vec3 corners[3] = {{0, -64, 0}, {64, -64, 0}, {64, 0, 0}};
    const Vec3 weights = {15.5 / 64, 25.0 / 64, 23.5 / 64}; // at pixel (48, 40)
    const double expected[4] = {
        [SHADING_PHONG] = blinn_phong((Vec3){48.5, -40.5, 0}, light),
        [SHADING_GOURAUD] = weights.x * blinn_phong(corners[0], light) +
                            weights.y * blinn_phong(corners[1], light) +
                            weights.z * blinn_phong(corners[2], light),
        [SHADING_FLAT] = blinn_phong((Vec3){128.0 / 3, -128.0 / 3, 0}, light),
        [SHADING_UNLIT] = 0.5,
    };
    for (Shading shading = SHADING_PHONG; shading <= SHADING_UNLIT; shading++) {
        Studio *studio = studio_create(64, 64);
        studio->frame.ambient = 0.1;
        studio_add_light(studio, (Light){LIGHT_POINT, .world_position = light, white, 0.8});
        const Material material = {
            shading, {0.5F, 0.5F, 0.5F}, {0.25F, 0.25F, 0.25F}, 8, .opacity = 1};
        studio_rectangle(studio, material, (Vec4){0, 0, 64, 64}, 0);
        assert_shows(studio_render(studio)[40 * 64 + 48].g, expected[shading]);
        studio_destroy(studio);
    }
}

TEST(edges_are_averaged_in_linear_light_and_have_no_dark_fringe) {
    Studio *studio = studio_create(8, 8);
    studio->frame.samples = 4;
    studio_rectangle(studio, material_unlit(green, 1), (Vec4){0, 0, 2.5, 8}, 0);
    assert_shows(studio_render(studio)[2].g, 0.5);
    studio->frame.background.a = 0;
    assert_memory_equal(&studio_render(studio)[2], (&(Pixel){0, 255, 0, 128}), sizeof(Pixel));
    assert_int_equal(studio->pixels[3].a, 0);
    studio_destroy(studio);
}

TEST(crossing_panes_blend_in_the_right_order_on_each_side) {
    Studio *studio = studio_create(64, 8);
    studio_rectangle(studio, material_unlit(red, 0.5F), (Vec4){0, 0, 64, 8}, 0);
    studio_rectangle(studio, material_unlit(green, 0.5F), (Vec4){0, 0, 64, 8}, 0)
        ->object_to_world.m[2][0] = 10;
    studio_rectangle(studio, material_unlit((Color){0, 0, 1}, 1), (Vec4){0, 0, 64, 8}, -20);
    studio_rectangle(studio, material_unlit(white, 0.5F), (Vec4){0, 0, 64, 8}, -30);
    const Pixel *pixels = studio_render(studio);
    assert_shows(pixels[10].r, 0.5);
    assert_shows(pixels[10].g, 0.25);
    assert_shows(pixels[50].r, 0.25);
    assert_shows(pixels[50].g, 0.5);
    assert_shows(pixels[50].b, 0.25);
    studio_destroy(studio);
}

TEST(too_many_layers_are_reported) {
    for (int extra = 0; extra < 2; extra++) {
        Studio *studio = studio_create(4, 1);
        for (int i = 0; i < RENDER_MAX_LAYERS + extra; i++) {
            studio_rectangle(studio, material_unlit(white, 0.001F), (Vec4){0, 0, 4, 1}, 0);
        }
        assert_shows(studio_render(studio)[0].g, 1 - pow(0.999, RENDER_MAX_LAYERS));
        assert_int_equal(studio->stats.too_many_layers, extra);
        studio_destroy(studio);
    }
}

TEST(a_cutout_has_holes_in_its_picture_passes_and_shadow) {
    Studio *studio = studio_create(64, 16);
    studio->texture = texture_create((Pixel[]){{255, 0, 0, 100}, {255, 0, 0, 200}}, 2, 1);
    studio_add_light(
        studio,
        (Light){.world_direction = {0, -1, -1}, .color = white, .intensity = 1, .shadows = true});
    Material leaf = material_unlit(white, 1);
    leaf.maps[MAP_COLOR].texture = studio->texture;
    leaf.maps[MAP_COLOR].filter = FILTER_NEAREST;
    leaf.alpha_mode = ALPHA_CUTOUT;
    leaf.cutout = 0.5F;
    studio_rectangle(studio, leaf, (Vec4){0, 0, 64, 8}, 8);
    studio_rectangle(studio, material_default(), (Vec4){0, 0, 64, 16}, 0);
    const Pixel *pixels = studio_render(studio);
    assert_shows(pixels[4 * 64 + 10].g, sqrt(0.5));
    assert_memory_equal(&pixels[4 * 64 + 50], (&(Pixel){255, 0, 0, 255}), sizeof(Pixel));
    assert_shows(pixels[12 * 64 + 10].g, sqrt(0.5));
    assert_shows(pixels[12 * 64 + 50].g, 0);
    const float *depths = studio_pass(studio, PASS_DEPTH);
    assert_near(depths[4 * 64 + 10], 100, 1e-4);
    assert_near(depths[4 * 64 + 50], 92, 1e-4);
    studio_destroy(studio);
}

// A ball over a floor of any size: lit everywhere but where the way to the light meets the ball.
TEST(a_shadow_falls_where_it_should_and_nowhere_else) {
    const double floor_sizes[4] = {20, 1e3, 1e6, 1e9};
    for (int i = 0; i < 8; i++) {
        Studio *studio = studio_create(160, 160);
        studio_set_perspective(studio, (Vec3){0, 0, 10}, (Vec3){0, 0, 0}, 0.1, 100);
        const Vec3 to_light = vec3_unit((Vec3){1, 0.5, i % 2 ? 1 : 0.15});
        studio_add_light(studio, (Light){.world_direction = vec3_scale(to_light, -1),
                                         .color = white,
                                         .intensity = 1,
                                         .shadows = true});
        const double size = floor_sizes[i / 2];
        studio_draw(studio, studio_grid(studio, 1), material_default(),
                    mat4_scaling((Vec3){size, size, 1}));
        studio_draw(studio, studio_ball(studio, 40), material_default(),
                    mat4_translation((Vec3){0, 0, 1}));
        const Pixel *pixels = studio_render(studio);
        const float *ids = studio_pass(studio, PASS_ID);
        for (int p = 0; p < 160 * 160; p++) {
            const int row = p / 160;
            const double per_pixel = 10 * tan(radians(30)) / 80;
            const Vec3 to_ball = {(79.5 - p % 160) * per_pixel, (row - 79.5) * per_pixel, 1};
            const double miss = vec3_length(vec3_cross(to_ball, to_light));
            if (ids[p] == 1 && fabs(miss - 1) > 0.06) {
                assert_shows(pixels[p].g, miss > 1 ? to_light.z : 0);
            }
        }
        studio_destroy(studio);
    }
}

// Balls far away spread the first two cascades thin. Only the finest can keep a near edge sharp.
TEST(a_near_shadow_stays_sharp_among_distant_casters) {
    Studio *studio = studio_create(200, 200);
    studio_set_perspective(studio, (Vec3){0, 0, 4}, (Vec3){0, 0, 0}, 0.1, 2000);
    studio_add_light(
        studio,
        (Light){.world_direction = {-1, 0, -1}, .color = white, .intensity = 1, .shadows = true});
    studio_draw(studio, studio_grid(studio, 1), material_default(), mat4_scaling((Vec3){2, 2, 1}));
    studio_draw(studio, studio_grid(studio, 1), material_default(),
                mat4_translation((Vec3){2, 0, 1}));
    Mesh *ball = studio_ball(studio, 8);
    for (int side = -1; side <= 1; side += 2) {
        studio_draw(studio, ball, material_default(),
                    mat4_translation((Vec3){0, side * 400, -1000}));
    }
    const Pixel *row = studio_render(studio) + 100 * 200; // the shadow begins at x = 0, pixel 100
    for (int x = 80; x < 120; x++) {
        if (abs(x - 100) > 2) {
            assert_shows(row[x].g, x < 100 ? sqrt(0.5) : 0);
        }
    }
    studio_destroy(studio);
}

TEST(a_distant_checker_averages_to_half_the_light) {
    enum { SIDE = 45 }; // odd, as are some of the smaller levels
    Pixel checker[SIDE * SIDE];
    for (int i = 0; i < SIDE * SIDE; i++) {
        checker[i] = i % 2 ? (Pixel){255, 255, 255, 255} : (Pixel){0, 0, 0, 255};
    }
    Studio *studio = studio_create(4, 4);
    Material material = material_unlit(white, 1);
    material.maps[MAP_COLOR].texture = studio->texture = texture_create(checker, SIDE, SIDE);
    studio_rectangle(studio, material, (Vec4){0, 0, 4, 4}, 0);
    assert_shows(studio_render(studio)[5].g, 0.5);
    studio_destroy(studio);
}

// A floor from z = -1 (black) to -9 (white) under the eye; the sight line meets it at z = -3.
static Studio *receding_floor(void) {
    Studio *studio = studio_create(33, 33);
    studio_set_perspective(studio, (Vec3){0, 1, 0}, (Vec3){0, 0, -3}, 0.1, 100);
    Mesh *mesh = studio_grid(studio, 1);
    for (uint32_t i = 0; i < 4; i++) {
        mesh->colors[i] = (ColorAlpha){0, mesh->uvs[i].v, 0, 1};
    }
    const Mat3 flat = mat3_from_columns((Vec3){1, 0, 0}, (Vec3){0, 0, -4}, (Vec3){0, 1, 0});
    studio_draw(studio, mesh, material_unlit(white, 1), mat4_affine(flat, (Vec3){0, 0, -5}));
    return studio;
}

TEST(attributes_follow_the_surface_unless_that_is_switched_off) {
    Studio *studio = receding_floor();
    assert_shows(studio_render(studio)[16 * 33 + 16].g, 0.25);
    assert_near(studio_pass(studio, PASS_DEPTH)[16 * 33 + 16], sqrt(10), 1e-5);
    studio->options.breakage.no_perspective = true;
    assert_shows(studio_render(studio)[16 * 33 + 16].g, 0.7); // its place on the screen
    studio_destroy(studio);
}

TEST(without_near_clipping_what_is_behind_the_eye_shows_upside_down) {
    Studio *studio = studio_create(33, 33);
    studio_set_perspective(studio, (Vec3){0, 0, 0}, (Vec3){0, 0, -1}, 0.1, 100);
    studio_draw(studio, studio_ball(studio, 20), material_unlit(white, 1),
                mat4_translation((Vec3){0, 2, 6}));
    assert_int_equal(studio_render(studio)[26 * 33 + 16].g, 0);
    studio->options.breakage.no_near_clip = true;
    assert_int_equal(studio_render(studio)[26 * 33 + 16].g, 255);
    studio_destroy(studio);
}

TEST(without_the_depth_test_the_later_surface_covers_the_nearer) {
    Studio *studio = studio_create(4, 4);
    studio_rectangle(studio, material_unlit(red, 1), (Vec4){0, 0, 4, 4}, 5);
    studio_rectangle(studio, material_unlit(green, 1), (Vec4){0, 0, 4, 4}, 0);
    assert_int_equal(studio_render(studio)[0].g, 0);
    studio->options.breakage.no_depth_test = true;
    assert_int_equal(studio_render(studio)[0].g, 255);
    studio_destroy(studio);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_quick_encoding_is_the_srgb_curve),
        cmocka_unit_test(a_highlight_is_a_power_for_any_shininess),
        cmocka_unit_test(each_kind_of_shading_lights_its_own_points),
        cmocka_unit_test(edges_are_averaged_in_linear_light_and_have_no_dark_fringe),
        cmocka_unit_test(crossing_panes_blend_in_the_right_order_on_each_side),
        cmocka_unit_test(too_many_layers_are_reported),
        cmocka_unit_test(a_cutout_has_holes_in_its_picture_passes_and_shadow),
        cmocka_unit_test(a_shadow_falls_where_it_should_and_nowhere_else),
        cmocka_unit_test(a_near_shadow_stays_sharp_among_distant_casters),
        cmocka_unit_test(a_distant_checker_averages_to_half_the_light),
        cmocka_unit_test(attributes_follow_the_surface_unless_that_is_switched_off),
        cmocka_unit_test(without_near_clipping_what_is_behind_the_eye_shows_upside_down),
        cmocka_unit_test(without_the_depth_test_the_later_surface_covers_the_nearer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
