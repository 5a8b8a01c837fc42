// Physical materials, against glTF's formulas worked in double, and against conservation of energy.
#include <stdlib.h>

#include "raster/shade/brdf.h"
#include "raster/shade/environment.h"
#include "support/check.h"
#include "support/studio.h"
#include "teach/raycast/raycast.h"

enum { SIDE = 64, MIDDLE = SIDE / 2 * SIDE + SIDE / 2 };

static const Color white = {1, 1, 1};

#define assert_shows(byte, linear) assert_near(byte, 255 * srgb_from_linear(linear), 0.7)

static Material material_physical(Color color, float metallic, float roughness) {
    Material material = material_default();
    material.shading = SHADING_PBR;
    material.color = color;
    material.physical.metallic = metallic;
    material.physical.roughness = roughness;
    return material;
}

// A ball that fills the picture, seen along -z.
static Studio *ball_studio(Material material) {
    Studio *studio = studio_create(SIDE, SIDE);
    const double half = SIDE / 2.0;
    studio_draw(
        studio, studio_ball(studio, 96), material,
        mat4_mul(mat4_translation((Vec3){half, -half, 0}), mat4_scaling((Vec3){half, half, half})));
    return studio;
}

// Zero near the outline and outside it.
static Vec3 ball_normal(int pixel) {
    const int row = pixel / SIDE;
    const Vec2 at = {(pixel % SIDE + 0.5) * 2 / SIDE - 1, 1 - (row + 0.5) * 2 / SIDE};
    const double squared = at.x * at.x + at.y * at.y;
    return squared < 0.95 ? (Vec3){at.x, at.y, sqrt(1 - squared)} : (Vec3){0, 0, 0};
}

static double ggx(double alpha, double n_dot_h) {
    return alpha * alpha / (PI * pow(n_dot_h * n_dot_h * (alpha * alpha - 1) + 1, 2));
}

// V · D
static double specular_brdf(double alpha, Vec3 n, Vec3 l, Vec3 v) {
    const double nl = vec3_dot(n, l);
    const double nv = vec3_dot(n, v);
    const double a2 = alpha * alpha;
    return ggx(alpha, vec3_dot(n, vec3_unit(vec3_add(l, v)))) * 0.5 /
           (nl * sqrt(a2 + (1 - a2) * nv * nv) + nv * sqrt(a2 + (1 - a2) * nl * nl));
}

static double schlick(double f0, double cosine) {
    return f0 + (1 - f0) * pow(1 - cosine, 5);
}

// π · BRDF · n·l, in green, for an eye on +z.
static double appendix_b(const Material *material, Vec3 n, Vec3 l) {
    const PhysicalMaterial *p = &material->physical;
    const Vec3 v = {0, 0, 1};
    if (vec3_dot(n, l) <= 0) {
        return 0;
    }
    const double v_dot_h = vec3_unit(vec3_add(l, v)).z;
    const double specular = specular_brdf(pow(p->roughness, 2), n, l, v);
    const double fresnel = p->specular * schlick(pow((p->ior - 1) / (p->ior + 1), 2), v_dot_h);
    const double dielectric = (1 - fresnel) * material->color.g / PI + fresnel * specular;
    const double metal = schlick(material->color.g, v_dot_h) * specular;
    const double base = (1 - p->metallic) * dielectric + p->metallic * metal;
    const double coat = p->clearcoat * schlick(0.04, n.z);
    const double coat_brdf = coat > 0 ? specular_brdf(pow(p->clearcoat_roughness, 2), n, l, v) : 0;
    return PI * ((1 - coat) * base + coat * coat_brdf) * vec3_dot(n, l);
}

static void assert_ball_follows_appendix_b(Material material, Vec3 to_light) {
    Studio *studio = ball_studio(material);
    studio_add_light(
        studio,
        (Light){.world_direction = vec3_scale(to_light, -1), .color = white, .intensity = 1});
    const Pixel *pixels = studio_render(studio);
    double error = 0;
    int count = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        if (ball_normal(i).z > 0) {
            const double expected = fmin(appendix_b(&material, ball_normal(i), to_light), 1);
            error += fabs(pixels[i].g - 255 * srgb_from_linear(expected));
            count++;
        }
    }
    assert_near(error / count, 0, 0.4);
    studio_destroy(studio);
}

TEST(spheres_under_a_light_follow_appendix_b) {
    const Vec3 lights[2] = {{0.4, 0.5, 0.8}, {0.9, 0.2, -0.4}};
    for (int i = 0; i < 3 * 3 * 5; i++) {
        const float green = (float[]){0.02F, 0.4F, 1}[i % 3];
        const float metallic = (float[]){0, 0.5F, 1}[i / 3 % 3];
        const float roughness = (float[]){0.1F, 0.25F, 0.5F, 0.75F, 1}[i / 9];
        assert_ball_follows_appendix_b(
            material_physical((Color){0.8F, green, 0.1F}, metallic, roughness),
            vec3_unit(lights[i % 2]));
    }
}

TEST(ior_specular_and_clearcoat_follow_their_extensions) {
    Material material = material_physical((Color){0.1F, 0.1F, 0.1F}, 0.2F, 0.5F);
    material.physical.ior = 2.4F;
    material.physical.specular = 0.6F;
    assert_ball_follows_appendix_b(material, vec3_unit((Vec3){0.4, 0.5, 0.8}));
    material.physical.clearcoat = 0.8F;
    material.physical.clearcoat_roughness = 0.25F;
    assert_ball_follows_appendix_b(material, vec3_unit((Vec3){0.4, 0.5, 0.8}));
}

static void surround(Studio *studio, const Environment *environment) {
    studio->frame.surroundings = (Surroundings){environment, 1, mat3_identity(), false};
}

// At half of white, so that too much light would show as well as too little.
TEST(a_white_furnace_stays_white) {
    Environment *even = environment_from_panorama(&(Color){0.5F, 0.5F, 0.5F}, 1, 1);
    for (int i = 0; i < 3 * 5 * 2; i++) {
        Material material = material_physical(white, (float[]){0, 0.5F, 1}[i % 3],
                                              (float[]){0, 0.3F, 0.55F, 0.8F, 1}[i / 6]);
        material.physical.clearcoat = i % 4 == 0 ? 1 : 0;
        Studio *studio = ball_studio(material);
        surround(studio, i % 2 ? even : NULL);
        studio->frame.ambient = i % 2 ? 0 : 0.5;
        const Pixel *pixels = studio_render(studio);
        for (int p = 0; p < SIDE * SIDE; p++) {
            assert_true(ball_normal(p).z == 0 || abs(pixels[p].g - 188) <= 1);
        }
        studio_destroy(studio);
    }
    environment_destroy(even);
}

static Vec3 panorama_direction(int x, int y, int width, int height) {
    const double around = 2 * PI * ((x + 0.5) / width - 0.5);
    const double down = PI * (y + 0.5) / height;
    return (Vec3){sin(down) * cos(around), cos(down), sin(down) * sin(around)};
}

TEST(the_reflectance_table_is_the_integral_of_the_brdf) {
    ReflectanceTable table;
    reflectance_table_fill(&table);
    for (int i = 0; i < 12; i++) {
        const double roughness = (double[]){0.35, 0.6, 1}[i % 3];
        const double n_dot_v = (double[]){0.15, 0.4, 0.7, 1}[i / 3];
        const Vec3 v = {sqrt(1 - n_dot_v * n_dot_v), n_dot_v, 0};
        double sums[2] = {0, 0};
        for (int at = 0; at < 400 * 100; at++) {
            const Vec3 l = panorama_direction(at % 400, at / 400, 400, 200);
            const double weight = specular_brdf(roughness * roughness, (Vec3){0, 1, 0}, l, v) *
                                  l.y * sqrt(1 - l.y * l.y) * pow(PI / 200, 2);
            const double share = schlick(0, vec3_dot(v, vec3_unit(vec3_add(l, v))));
            sums[0] += weight * (1 - share);
            sums[1] += weight * share;
        }
        const WideReflectance found = reflectance_at(&table, (float)roughness, (float)n_dot_v);
        assert_near(found.face_on, sums[0], 0.015);
        assert_near(found.edge_on, sums[1], 0.005);
    }
}

// A small sun shows any lump or ring in the blur.
TEST(each_level_is_the_panorama_under_its_lobe) {
    enum { COLUMNS = 200, ROWS = 100 };
    Color *pixels = test_calloc((size_t)COLUMNS * ROWS, sizeof *pixels);
    for (int i = 0; i < COLUMNS * ROWS; i++) {
        pixels[i].g =
            0.5F + 0.4F * (float)panorama_direction(i % COLUMNS, i / COLUMNS, COLUMNS, ROWS).x;
    }
    pixels[20 * COLUMNS + 130].g = 2000;
    pixels[0].r = NAN;
    Environment *environment = environment_from_panorama(pixels, COLUMNS, ROWS);
    Random random = {1};
    for (int i = 0; i < 60; i++) {
        const double roughness = (3 + i % 6) / 8.0;
        const Vec3 axis = vec3_unit(random_vec3(&random, -1, 1));
        double sums[2] = {0, 0};
        for (int at = 0; at < COLUMNS * ROWS; at++) {
            const Vec3 l = panorama_direction(at % COLUMNS, at / COLUMNS, COLUMNS, ROWS);
            const double weight =
                ggx(roughness * roughness, vec3_dot(axis, vec3_unit(vec3_add(l, axis)))) *
                fmax(vec3_dot(axis, l), 0) * sqrt(1 - l.y * l.y);
            sums[0] += weight * pixels[at].g;
            sums[1] += weight;
        }
        const WideVec3 found =
            environment_radiance(environment, wide3(float3_from_vec3(axis)), (float)roughness);
        assert_near(found.y / (sums[0] / sums[1]), 1, 0.08);
        assert_true(found.x == 0);
    }
    environment_destroy(environment);
    test_free(pixels);
}

TEST(the_background_and_a_mirror_show_the_panorama_the_right_way_round) {
    // In quarters from the left: -x to -z, -z to +x, +x to +z, +z to -x. The lower half is black.
    Color pixels[32][64] = {0};
    for (int i = 0; i < 16 * 64; i++) {
        pixels[i / 64][i % 64].g = (float[]){0.1F, 0.2F, 0.4F, 0.8F}[i % 64 / 16];
    }
    Environment *environment = environment_from_panorama(pixels[0], 64, 32);
    Studio *studio = studio_create(SIDE, SIDE);
    studio_set_perspective(studio, (Vec3){0, 0, 4}, (Vec3){0, 0, 0}, 0.1, 100);
    studio_draw(studio, studio_grid(studio, 1), material_physical(white, 1, 0), mat4_identity());
    surround(studio, environment);
    studio->frame.surroundings.is_background = true;
    const Pixel *picture = studio_render(studio);
    assert_shows(picture[4 * SIDE + 4].g, 0.1);
    assert_shows(picture[4 * SIDE + 60].g, 0.2);
    assert_shows(picture[22 * SIDE + 42].g, 0.4);
    assert_shows(picture[22 * SIDE + 22].g, 0.8);
    assert_true(picture[60 * SIDE + 4].g == 0 && picture[42 * SIDE + 22].g == 0);
    studio_destroy(studio);
    environment_destroy(environment);
}

static Studio *wall_studio(Material material) {
    Studio *studio = studio_create(SIDE, SIDE);
    studio_rectangle(studio, material, (Vec4){0, 0, SIDE, SIDE}, 0);
    return studio;
}

static Pixel middle_by_rays(const Studio *studio) {
    Pixel pixels[SIDE * SIDE];
    assert_true(raycast_draw(&studio->frame, 1, pixels, SIDE));
    return pixels[MIDDLE];
}

// The map leans every normal toward +u and +v, wherever mirrors and mirrored uvs leave those.
TEST(a_normal_map_leans_along_the_texture_however_it_is_mirrored) {
    const Vec3 to_light = vec3_unit((Vec3){0.6, 0.2, 1});
    for (int bits = 0; bits < 16; bits++) {
        const float u_sign = bits & 1 ? -1 : 1;
        const double y_sign = bits & 2 ? -1 : 1;
        const double z_sign =
            bits & 4 ? -1 : 1; // shows the back, where all of the normal is reversed
        Studio *studio = studio_create(SIDE, SIDE);
        Material material = material_default();
        material.maps[MAP_NORMAL].texture = studio->texture =
            texture_create_linear(&(Pixel){204, 170, 238, 255}, 1, 1);
        Mesh *mesh = studio_grid(studio, 1);
        mesh->tangents = bits & 8 ? malloc(4 * sizeof(Tangent)) : NULL;
        for (uint32_t i = 0; i < 4; i++) {
            mesh->uvs[i].u *= u_sign;
            if (mesh->tangents) {
                mesh->tangents[i] = (Tangent){{u_sign, 0, 0}, u_sign};
            }
        }
        studio_draw(studio, mesh, material, mat4_scaling((Vec3){SIDE, SIDE * y_sign, z_sign}));
        studio_add_light(
            studio,
            (Light){.world_direction = vec3_scale(to_light, -1), .color = white, .intensity = 1});
        const Vec3 normal = vec3_unit((Vec3){153 * u_sign * z_sign, 85 * y_sign * z_sign, 221});
        assert_shows(studio_render(studio)[MIDDLE].g, vec3_dot(normal, to_light));
        assert_shows(middle_by_rays(studio).g, vec3_dot(normal, to_light));
        studio_destroy(studio);
    }
}

TEST(each_map_has_its_own_uvs_and_transform) {
    Studio *studio = studio_create(SIDE, SIDE);
    studio->texture =
        texture_create_linear((Pixel[]){{51, 51, 51, 255}, {153, 153, 153, 255}}, 2, 1);
    Material material = material_physical(white, 1, 0);
    material.emission = (Color){0, 0.5F, 0};
    material.maps[MAP_OCCLUSION] =
        (TextureMap){studio->texture, FILTER_NEAREST, .uses_second_uvs = true};
    material.maps[MAP_EMISSION] =
        (TextureMap){studio->texture, FILTER_NEAREST, .has_transform = true,
                     .transform = {{0, -1, 1}, {1, 0, 0}}};
    Mesh *mesh = studio_grid(studio, 1);
    mesh->second_uvs = malloc(4 * sizeof(Uv));
    for (uint32_t i = 0; i < 4; i++) {
        mesh->second_uvs[i] = (Uv){1 - mesh->uvs[i].u, 0};
    }
    studio_draw(studio, mesh, material,
                mat4_mul(mat4_translation((Vec3){32, -32, 0}), mat4_scaling((Vec3){32, 32, 1})));
    studio->frame.ambient = 1;
    const Pixel *pixels = studio_render(studio);
    assert_shows(pixels[8 * SIDE + 8].g, 0.6 + 0.5 * 0.2);
    assert_shows(pixels[56 * SIDE + 56].g, 0.2 + 0.5 * 0.6);
    studio_destroy(studio);
}

// The values are worked from the tone mapper's specification.
TEST(exposure_and_the_neutral_tone_leave_the_background_alone) {
    Studio *studio = studio_create(SIDE, SIDE);
    studio->frame.background = (ColorAlpha){0.25F, 0.25F, 0.25F, 1};
    studio->frame.exposure = 2;
    studio->frame.tone = TONE_NEUTRAL;
    studio_rectangle(studio, material_unlit((Color){0.25F, 0.15F, 0.1F}, 1), (Vec4){0, 0, 1, 1}, 0);
    studio_rectangle(studio, material_unlit((Color){1.02F, 0.27F, 0.12F}, 1), (Vec4){1, 0, 2, 1},
                     0);
    const Pixel *pixels = studio_render(studio);
    assert_shows(pixels[0].r, 0.46);
    assert_shows(pixels[0].b, 0.16);
    assert_shows(pixels[1].r, 0.961081);
    assert_shows(pixels[1].g, 0.337458);
    assert_shows(pixels[1].b, 0.212733);
    assert_shows(pixels[2].r, 0.25);
    studio_destroy(studio);
}

TEST(thin_glass_tints_what_lies_behind_it) {
    Material glass = material_physical((Color){1, 0.5F, 0}, 0, 0);
    glass.physical.transmission = 1;
    for (int has_wall = 0; has_wall < 2; has_wall++) {
        Studio *studio = wall_studio(glass);
        studio->frame.background = (ColorAlpha){0.5F, 0.5F, 0.5F, 1};
        studio->frame.ambient = 0.25;
        if (has_wall) {
            studio_rectangle(studio, material_unlit(white, 1), (Vec4){0, 0, SIDE, SIDE}, -5);
        }
        const Pixel seen[2] = {studio_render(studio)[0], middle_by_rays(studio)};
        const double behind = has_wall ? 1 : 0.5;
        for (int i = 0; i < 2; i++) {
            assert_shows(seen[i].r, 0.04 * 0.25 + 0.96 * behind);
            assert_shows(seen[i].g, 0.04 * 0.25 + 0.96 * behind / 2);
            assert_shows(seen[i].b, 0.04 * 0.25);
        }
        studio_destroy(studio);
    }
}

TEST(a_spot_light_fades_across_its_cone_and_with_distance) {
    Studio *studio = wall_studio(material_default());
    studio_add_light(studio, (Light){LIGHT_SPOT,
                                     {0, 0, -1},
                                     {0.5, -0.5, 40},
                                     white,
                                     1200,
                                     .falls_off = true,
                                     .range = 100,
                                     .inner_angle = radians(20),
                                     .outer_angle = radians(45)});
    const Pixel *pixels = studio_render(studio);
    for (int x = 0; x < SIDE; x++) {
        const double distance = hypot(x, 40);
        const double cone =
            clamp((40 / distance - cos(radians(45))) / (cos(radians(20)) - cos(radians(45))), 0, 1);
        assert_shows(pixels[x].g,
                     1200 * cone * cone * (1 - pow(distance / 100, 4)) * 40 / pow(distance, 3));
    }
    studio_destroy(studio);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(spheres_under_a_light_follow_appendix_b),
        cmocka_unit_test(ior_specular_and_clearcoat_follow_their_extensions),
        cmocka_unit_test(a_white_furnace_stays_white),
        cmocka_unit_test(the_reflectance_table_is_the_integral_of_the_brdf),
        cmocka_unit_test(each_level_is_the_panorama_under_its_lobe),
        cmocka_unit_test(the_background_and_a_mirror_show_the_panorama_the_right_way_round),
        cmocka_unit_test(a_normal_map_leans_along_the_texture_however_it_is_mirrored),
        cmocka_unit_test(each_map_has_its_own_uvs_and_transform),
        cmocka_unit_test(exposure_and_the_neutral_tone_leave_the_background_alone),
        cmocka_unit_test(thin_glass_tints_what_lies_behind_it),
        cmocka_unit_test(a_spot_light_fades_across_its_cone_and_with_distance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
