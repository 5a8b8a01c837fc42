// Shadows, occlusion and faces in one plane, against the ray caster and against plain geometry.
#include <stdlib.h>

#include "pipeline/driver/renderer_state.h"
#include "pipeline/vertex_stage.h"
#include "raster/tile/shadow_patch.h"
#include "support/check.h"
#include "support/studio.h"
#include "teach/raycast/raycast.h"

enum { COLUMNS = 192, ROWS = 108, PIXELS = COLUMNS * ROWS };

static const Color white = {1, 1, 1};

static Studio *stage_create(Vec3 eye, Vec3 target, Light light) {
    Studio *studio = studio_create(COLUMNS, ROWS);
    studio_set_perspective(studio, eye, target, 0.1, 2000);
    light.color = white;
    light.intensity = 1;
    light.shadows = true;
    studio_add_light(studio, light);
    return studio;
}

// A rectangle about `centre`, with these half sides. Its front is u × v.
static Draw *stage_wall(Studio *studio, Material material, Vec3 centre, Vec3 u, Vec3 v) {
    return studio_draw(studio, studio_grid(studio, 1), material,
                       mat4_affine(mat3_from_columns(u, v, vec3_unit(vec3_cross(u, v))), centre));
}

static Draw *stage_floor(Studio *studio, Material material, double size) {
    return stage_wall(studio, material, (Vec3){0, 0, 0}, (Vec3){size, 0, 0}, (Vec3){0, 0, -size});
}

// The pixels whose green is far from that of all their neighbours in the ray caster's picture.
static int count_strays(Studio *studio, int tolerance) {
    Pixel *expected = test_calloc(PIXELS, sizeof *expected);
    assert_true(raycast_draw(&studio->frame, 2, expected, COLUMNS));
    const Pixel *pixels = studio_render(studio);
    int strays = 0;
    for (int i = COLUMNS + 1; i < PIXELS - COLUMNS - 1; i++) {
        int least = UINT8_MAX;
        int most = 0;
        for (int near = 0; near < 9; near++) {
            const int green = expected[i + (near / 3 - 1) * COLUMNS + near % 3 - 1].g;
            least = green < least ? green : least;
            most = green > most ? green : most;
        }
        strays += pixels[i].g < least - tolerance || pixels[i].g > most + tolerance;
    }
    test_free(expected);
    return strays;
}

TEST(an_avenue_has_sharp_shadows_wherever_the_target_is) {
    for (int i = 0; i < 3; i++) {
        const double reach = (double[]){0.1, 10, 1000}[i];
        Studio *studio = stage_create((Vec3){0, 1.7, 5}, (Vec3){0, 1.7 - 0.2 * reach, 5 - reach},
                                      (Light){.world_direction = {-1, -1.5, -0.6}});
        stage_floor(studio, material_default(), 600);
        Mesh *ball = studio_ball(studio, 16);
        for (int post = 0; post < 100; post++) {
            studio_draw(studio, ball, material_unlit(white, 1),
                        mat4_mul(mat4_translation((Vec3){2, 1, -3.0 * post}),
                                 mat4_scaling((Vec3){0.2, 1, 0.2})));
        }
        assert_in_range(count_strays(studio, 30), 0, 12);
        studio_destroy(studio);
    }
}

TEST(no_ghost_lies_where_a_cascade_ends) {
    Studio *studio = stage_create((Vec3){3, 3, 6}, (Vec3){0, 1, 0},
                                  (Light){.world_direction = {-1, -1.5, -0.6}});
    stage_floor(studio, material_default(), 1000);
    studio_draw(studio, studio_ball(studio, 16), material_unlit(white, 1),
                mat4_translation((Vec3){0, 1, 0}));
    assert_int_equal(count_strays(studio, 1), 0);
    studio_destroy(studio);
}

// A floor, and a level beam along z, seen at 1080p from `eye`. The light falls at 45° toward -x, so
// the beam's shadow lies from x = 0 to its `width`.
static const Plan *beam_prepare(Renderer *renderer, Studio *studio, Vec3 eye, LightKind kind,
                                double height, double width) {
    studio_set_perspective(studio, eye, (Vec3){0, 0, -10}, 0.1, 2000);
    studio_add_light(studio, (Light){kind, {-1, -1, -0.2}, {90, 90, 0}, white, 1, .shadows = true});
    stage_floor(studio, material_default(), 1000);
    stage_wall(studio, material_default(), (Vec3){height + width / 2, height, 0},
               (Vec3){width / 2, 0, 0}, (Vec3){0, 0, -200});
    assert_true(renderer_prepare(renderer, &studio->frame, (RenderOptions){0},
                                 (Target){.kind = OUTPUT_COLOR}));
    return &renderer->plan;
}

// In eye space.
static float unshadowed_at(const PlacedLight *light, Vec3 at, Vec3 normal) {
    const SurfacePoint point = {wide3(float3_from_vec3(at)), wide3(float3_from_vec3(normal)),
                                wide3(float3_from_vec3(vec3_scale(vec3_unit(at), -1)))};
    return shadow_unshadowed(light, &point, SHADOW_MAP_END);
}

static double floor_unshadowed(const Plan *plan, Vec3 world) {
    const Mat4 to_eye = plan->view.world_to_eye;
    return unshadowed_at(plan->lighting.lights, mat4_apply_point(to_eye, world),
                         mat4_apply_direction(to_eye, (Vec3){0, 1, 0}));
}

// The greatest change of light in one tiny step of a walk across the floor.
static double greatest_step(const Plan *plan, Vec3 from, Vec3 to) {
    enum { STEPS = 20000 };
    double greatest = 0;
    double before = floor_unshadowed(plan, from);
    for (int i = 1; i <= STEPS; i++) {
        const double lit = floor_unshadowed(plan, vec3_lerp(from, to, (double)i / STEPS));
        greatest = fmax(greatest, fabs(lit - before));
        before = lit;
    }
    return greatest;
}

TEST(a_long_edge_does_not_step_from_one_cascade_to_the_next) {
    Renderer *renderer = renderer_create((RendererOptions){0});
    for (LightKind kind = LIGHT_DIRECTIONAL; kind <= LIGHT_POINT; kind++) {
        Studio *studio = studio_create(1920, 1080);
        const Plan *plan = beam_prepare(renderer, studio, (Vec3){0, 1, 0}, kind, 20, 20);
        double greatest = 0;
        for (int i = -10; i <= 10; i++) {
            greatest = fmax(greatest,
                            greatest_step(plan, (Vec3){0.01 * i, 0, -4}, (Vec3){0.01 * i, 0, -24}));
        }
        assert_true(greatest > 0 && greatest < 0.1);
        studio_destroy(studio);
    }
    renderer_destroy(renderer);
}

// Each height of the eye puts the last samples of the floor at other distances.
TEST(a_shadow_keeps_its_place_and_its_soft_edge_out_to_the_horizon) {
    Renderer *renderer = renderer_create((RendererOptions){0});
    for (int i = 0; i < 8; i++) {
        Studio *studio = studio_create(1920, 1080);
        const Plan *plan =
            beam_prepare(renderer, studio, (Vec3){0, 1 + 0.1 * i, 0}, LIGHT_DIRECTIONAL, 4, 2);
        for (int z = -10; z > -200; z -= 30) {
            assert_true(floor_unshadowed(plan, (Vec3){1.4, 0, z}) == 0);
            assert_true(floor_unshadowed(plan, (Vec3){3.4, 0, z}) == 1);
            assert_true(greatest_step(plan, (Vec3){-1, 0, z}, (Vec3){3, 0, z}) < 0.1);
        }
        studio_destroy(studio);
    }
    renderer_destroy(renderer);
}

// Light that runs along a wall, to within a few degrees, sees too little of it to be stopped.
TEST(no_light_gets_into_a_closed_room) {
    Random random = {3};
    for (int i = 0; i < 36; i++) {
        const Vec3 eye = random_vec3(&random, -2, 2);
        const Vec3 signs = {i & 2 ? 1 : -1, i & 4 ? 1 : -1, i % 3 ? 1 : -1};
        Vec3 sizes = random_vec3(&random, 0.15, 1);
        sizes.y = i < 12 ? sizes.y : 0.08 * hypot(sizes.x, sizes.z); // under 5° from the floor
        const Vec3 outside = vec3_scale(
            vec3_unit((Vec3){signs.x * sizes.x, signs.y * sizes.y, signs.z * sizes.z}), 100);
        Studio *studio = stage_create(eye, vec3_scale(outside, -1),
                                      (Light){i % 2 ? LIGHT_POINT : LIGHT_DIRECTIONAL,
                                              vec3_scale(outside, -1), outside, .range = 0});
        studio->frame.samples = 4;
        studio->frame.camera.fov = radians(90);
        const Mat3 axes = mat3_from_columns((Vec3){3, 0, 0}, (Vec3){0, 3, 0}, (Vec3){0, 0, 3});
        for (int face = 0; face < 6; face++) {
            stage_wall(studio, material_default(),
                       vec3_scale(mat3_column(axes, face % 3), face < 3 ? 1 : -1),
                       mat3_column(axes, (face + 1) % 3), mat3_column(axes, (face + 2) % 3));
        }
        const Pixel *pixels = studio_render(studio);
        int lit = 0;
        for (int p = 0; p < PIXELS; p++) {
            lit += pixels[p].g > 0;
        }
        assert_in_range(lit, 0, 3);
        studio_destroy(studio);
    }
}

TEST(a_thin_wall_is_dark_behind_and_lit_in_front_down_to_its_foot) {
    for (int side = -1; side <= 1; side += 2) {
        Studio *studio = stage_create((Vec3){4 * side, 2, 5}, (Vec3){0, 0.3, 0},
                                      (Light){.world_direction = {-1, -0.7, -0.1}});
        studio->frame.samples = 4;
        stage_floor(studio, material_default(), 300);
        stage_wall(studio, material_default(), (Vec3){0, 1, 0}, (Vec3){0, 1, 0}, (Vec3){0, 0, 12});
        assert_in_range(count_strays(studio, 20), 0, 5);
        studio_destroy(studio);
    }
}

TEST(point_and_spot_lights_cast_shadows_in_every_direction) {
    for (LightKind kind = LIGHT_POINT; kind <= LIGHT_SPOT; kind++) {
        Studio *studio = stage_create((Vec3){1, 6, 6}, (Vec3){0, 0, 0},
                                      (Light){kind,
                                              {0.4, -1, 0},
                                              {0, 2, 0},
                                              .inner_angle = radians(60),
                                              .outer_angle = radians(75)});
        stage_floor(studio, material_default(), 50);
        stage_wall(studio, material_default(), (Vec3){0, 0, -4}, (Vec3){9, 0, 0}, (Vec3){0, 9, 0});
        Mesh *ball = studio_ball(studio, 24);
        for (int i = 0; i < 9; i++) {
            const Vec3 place = {0.35 * i * cos(2.4 * i), 0.5 + 0.1 * i, 0.35 * i * sin(2.4 * i)};
            studio_draw(studio, ball, material_default(),
                        mat4_mul(mat4_translation(place), mat4_scaling((Vec3){0.3, 0.3, 0.3})));
        }
        assert_in_range(count_strays(studio, 30), 0, 10);
        studio->lights[0].shadows = false;
        const uint64_t unshadowed = studio_hash(studio);
        studio->lights[0].shadows = true;
        assert_true(studio_hash(studio) != unshadowed);
        studio_destroy(studio);
    }
}

// A square of a wall that `stage_wall` made, in eye space.
static Patch patch_on_wall(const View *view, const Draw *wall, Vec2 corner, double side) {
    const Mat4 object_to_eye = vertex_matrices(view, wall).object_to_eye;
    Patch patch = {.normal = vec3_unit(mat4_apply_direction(object_to_eye, (Vec3){0, 0, 1}))};
    for (int i = 0; i < PATCH_CORNERS; i++) {
        patch.corners[i] = mat4_apply_point(
            object_to_eye, (Vec3){corner.x + (i & 1) * side, corner.y + (i >> 1) * side, 0});
    }
    return patch;
}

static void assert_patch_has(const Patch *patch, const PlacedLight *light, float unshadowed) {
    for (int i = 0; i < 49; i++) {
        const int row = i / 7;
        const Vec3 *c = patch->corners;
        const Vec3 at = vec3_lerp(vec3_lerp(c[0], c[1], i % 7 / 6.0),
                                  vec3_lerp(c[2], c[3], i % 7 / 6.0), row / 6.0);
        assert_true(unshadowed_at(light, at, patch->normal) == unshadowed);
    }
}

TEST(a_patch_is_called_lit_or_dark_only_if_all_its_points_are) {
    Random random = {5};
    int counts[3] = {0};
    Renderer *renderer = renderer_create((RendererOptions){0});
    for (int scene = 0; scene < 8; scene++) {
        Studio *studio = stage_create(
            (Vec3){1, 1.5, 7}, (Vec3){0, 0, 0},
            (Light){.world_direction = vec3_add(random_vec3(&random, -1, 1), (Vec3){0, -1.05, 0})});
        stage_floor(studio, material_default(), 9);
        for (int i = 0; i < 12; i++) {
            stage_wall(studio, material_default(), random_vec3(&random, -3, 3),
                       random_vec3(&random, -2, 2), random_vec3(&random, -0.2 * i - 0.02, 0.02));
        }
        assert_true(renderer_prepare(renderer, &studio->frame, (RenderOptions){0},
                                     (Target){.kind = OUTPUT_COLOR}));
        const PlacedLight *light = renderer->plan.lighting.lights;
        for (int i = 0; i < 3000; i++) {
            const Vec2 corner = {random_between(&random, -1, 1), random_between(&random, -1, 1)};
            const Patch patch =
                patch_on_wall(&renderer->plan.view, &studio->draws[i % 2 ? 0 : i % 13], corner,
                              random_between(&random, 0, 0.05));
            const PatchLight found = shadow_over_patch(light->shadow_map, &patch);
            counts[found]++;
            if (found != PATCH_MIXED) {
                assert_patch_has(&patch, light, found == PATCH_LIT ? 1 : 0);
            }
        }
        studio_destroy(studio);
    }
    assert_true(counts[PATCH_MIXED] > 500 && counts[PATCH_LIT] > 5000 && counts[PATCH_DARK] > 5000);
    renderer_destroy(renderer);
}

static Material material_ground(void) {
    Material material = material_default();
    material.shading = SHADING_SHADOW;
    return material;
}

// From above, with a ball of radius 1 that spans 20 pixels.
static Studio *ball_on(Material floor, Light light) {
    Studio *studio = stage_create((Vec3){0, 9, 0}, (Vec3){0, 0, 0}, light);
    studio->frame.camera.projection = PROJECTION_PARALLEL;
    studio->frame.camera.height = ROWS / 10.0;
    stage_floor(studio, floor, 50);
    studio_draw(studio, studio_ball(studio, 24), material_default(),
                mat4_translation((Vec3){0, 1, 0}));
    return studio;
}

TEST(a_shadow_surface_shows_only_the_light_that_it_loses) {
    Studio *studio = ball_on(material_ground(), (Light){.world_direction = {4, -3, 0}});
    studio->frame.background.a = 0;
    studio->frame.ambient = 0.2;
    const Pixel *middle = studio_render(studio) + ROWS / 2 * COLUMNS + COLUMNS / 2;
    assert_int_equal(middle[-30].a, 0);
    assert_int_equal(middle[20].g, 0);
    assert_near(middle[20].a, 255 * 0.6 / (0.6 + 0.2), 1);
    assert_true(studio_pass(studio, PASS_ID)[0] == 0);
    studio_destroy(studio);
}

TEST(the_ground_shadow_fades_smoothly_to_nothing) {
    Studio *studio = ball_on(material_ground(), (Light){.world_direction = {0, 1, 0}});
    studio->frame.background.a = 0;
    studio->frame.ambient = 1;
    studio->frame.occlusion = true;
    const Pixel *middle = studio_render(studio) + ROWS / 2 * COLUMNS + COLUMNS / 2;
    assert_true(middle[11].a > 8 && middle[40].a == 0);
    for (int x = 11; x < 40; x++) {
        assert_in_range(middle[x].a - middle[x + 1].a, 0, 20);
    }
    studio_destroy(studio);
}

TEST(occlusion_darkens_a_crease_and_leaves_planes_alone) {
    Studio *studio =
        stage_create((Vec3){0, 4, 4}, (Vec3){0, 0, 0}, (Light){.world_direction = {0, 1, 1}});
    studio->frame.ambient = 1;
    studio->frame.occlusion = true;
    stage_floor(studio, material_default(), 50);
    stage_wall(studio, material_default(), (Vec3){0, 0, 0}, (Vec3){50, 0, 0}, (Vec3){0, 50, 0});
    const Pixel *column = studio_render(studio) + COLUMNS / 2;
    for (int y = 0; y < ROWS; y++) {
        assert_true(abs(y - ROWS / 2) < 8 || column[y * COLUMNS].g == UINT8_MAX);
    }
    // Half of the sky is hidden there.
    const Pixel crease = column[ROWS / 2 * COLUMNS];
    assert_near(srgb_to_linear(crease.g / 255.0), 0.5, 0.15);
    studio_destroy(studio);
}

// The decal is green, and may be glass. It is whole if it looks as it does a little way above.
TEST(of_two_faces_in_one_plane_the_first_shows_from_everywhere) {
    for (int i = 0; i < 24; i++) {
        const Vec3 eye = {6 * cos(i), 0.8 + 0.2 * i, 6 * sin(i)};
        const bool decal_is_first = i % 4 < 2;
        Pixel *pictures[2];
        for (int lifted = 0; lifted < 2; lifted++) {
            Studio *studio =
                stage_create(eye, (Vec3){0, 0, 0}, (Light){.world_direction = {0, -1, 0}});
            studio->frame.samples = 4;
            for (int place = 0; place < 2; place++) {
                if (place == decal_is_first) {
                    stage_floor(studio, material_unlit((Color){1, 0, 0}, 1), 5);
                } else if (decal_is_first || !lifted) {
                    stage_wall(studio, material_unlit((Color){0, 1, 0}, i % 2 ? 1 : 0.5F),
                               (Vec3){1, 0, 0}, (Vec3){1, 0, 0.4}, (Vec3){0.4, 0, -1});
                }
            }
            // The floor moves away along the line of sight, which leaves its outline where it is.
            const Mat4 away = mat4_mul(mat4_translation(vec3_scale(eye, -0.25)),
                                       mat4_scaling((Vec3){1.25, 1.25, 1.25}));
            Mat4 *floor = &studio->draws[decal_is_first].object_to_world;
            *floor = lifted && decal_is_first ? mat4_mul(away, *floor) : *floor;
            pictures[lifted] = memcpy(test_malloc(PIXELS * sizeof(Pixel)), studio_render(studio),
                                      PIXELS * sizeof(Pixel));
            studio_destroy(studio);
        }
        for (int p = 0; p < PIXELS; p++) {
            assert_int_equal(pictures[0][p].g, pictures[1][p].g);
        }
        test_free(pictures[0]);
        test_free(pictures[1]);
    }
}

TEST(a_face_just_above_another_is_not_taken_to_lie_in_it) {
    Studio *studio =
        stage_create((Vec3){1, 4, 3}, (Vec3){0, 0, 0}, (Light){.world_direction = {0, -1, 0}});
    stage_floor(studio, material_unlit((Color){1, 0, 0}, 1), 5);
    stage_wall(studio, material_unlit((Color){0, 1, 0}, 1), (Vec3){0, 0.001, 0}, (Vec3){1, 0, 0},
               (Vec3){0, 0, -1});
    assert_int_equal(studio_render(studio)[ROWS / 2 * COLUMNS + COLUMNS / 2].g, UINT8_MAX);
    studio_destroy(studio);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_avenue_has_sharp_shadows_wherever_the_target_is),
        cmocka_unit_test(no_ghost_lies_where_a_cascade_ends),
        cmocka_unit_test(a_long_edge_does_not_step_from_one_cascade_to_the_next),
        cmocka_unit_test(a_shadow_keeps_its_place_and_its_soft_edge_out_to_the_horizon),
        cmocka_unit_test(no_light_gets_into_a_closed_room),
        cmocka_unit_test(a_thin_wall_is_dark_behind_and_lit_in_front_down_to_its_foot),
        cmocka_unit_test(point_and_spot_lights_cast_shadows_in_every_direction),
        cmocka_unit_test(a_patch_is_called_lit_or_dark_only_if_all_its_points_are),
        cmocka_unit_test(a_shadow_surface_shows_only_the_light_that_it_loses),
        cmocka_unit_test(the_ground_shadow_fades_smoothly_to_nothing),
        cmocka_unit_test(occlusion_darkens_a_crease_and_leaves_planes_alone),
        cmocka_unit_test(of_two_faces_in_one_plane_the_first_shows_from_everywhere),
        cmocka_unit_test(a_face_just_above_another_is_not_taken_to_lie_in_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
