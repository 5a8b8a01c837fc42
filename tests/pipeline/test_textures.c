// Textures that are decoded on demand, against the same ones made whole; and anisotropic filtering.
#include <stdlib.h>

#include "pipeline/probe/probe.h"
#include "support/check.h"
#include "support/studio.h"
#include "teach/raycast/raycast.h"

enum { COLUMNS = 48, ROWS = 32 };

typedef struct {
    TextureSource source;
    Pixel *pixels;
    int decodings;
    bool is_damaged;
} Noise;

static bool noise_decode(TextureSource *source, Mipmap *mipmap) {
    Noise *noise = (Noise *)source;
    noise->decodings++;
    for (ptrdiff_t y = 0; y < source->height / (noise->is_damaged ? 2 : 1); y++) {
        mipmap_add_row(mipmap, noise->pixels + y * source->width);
    }
    return !noise->is_damaged;
}

static void noise_destroy(TextureSource *source) {
    free(((Noise *)source)->pixels);
}

// Its source always says that it may have alpha.
static Texture *noise_create(Noise *noise, int width, int height, uint8_t least_alpha) {
    *noise = (Noise){{noise_decode, noise_destroy, width, height, .may_have_alpha = true},
                     .pixels = malloc((size_t)width * (size_t)height * sizeof(Pixel))};
    assert_non_null(noise->pixels);
    Random random = {1};
    for (int i = 0; i < width * height; i++) {
        const uint32_t bits = (uint32_t)random_bits(&random);
        noise->pixels[i] = (Pixel){(uint8_t)bits, (uint8_t)(bits >> 8), (uint8_t)(bits >> 16),
                                   (uint8_t)(bits >> 24 | least_alpha)};
    }
    return texture_from_source(&noise->source);
}

// Two walls, one behind the other, whose texture is stretched in places and shrunk in others.
static Studio *walls_create(Texture *texture) {
    Studio *studio = studio_create(COLUMNS, ROWS);
    Material material = material_unlit((Color){1, 1, 1}, 1);
    material.maps[MAP_COLOR].texture = studio->texture = texture;
    Mesh *mesh = studio_grid(studio, 4);
    for (uint32_t i = 0; i < mesh->vertex_count; i++) {
        const Uv uv = {2 * mesh->uvs[i].u - 1, 2 * mesh->uvs[i].v - 1};
        mesh->uvs[i] = (Uv){powf(uv.u, 7), powf(uv.v, 7)};
    }
    for (int i = 0; i < 2; i++) {
        studio_draw(studio, mesh, material, mat4_affine(mat3_identity(), (Vec3){0, 0, -0.5 * i}));
    }
    studio_set_perspective(studio, (Vec3){0, 0, 3}, (Vec3){0, 0, 0}, 0.01, 100);
    return studio;
}

static void walls_vary(Studio *studio, uint64_t seed) {
    Random random = {seed};
    const Vec3 eye = {random_below(&random, 9) / 4.0 - 1, 0.3, 0.3 + random_below(&random, 3)};
    studio_set_perspective(studio, eye, (Vec3){0, 0, 0}, 0.01, 100);
    for (int i = 0; i < 2; i++) {
        Material *material = &studio->materials[i];
        material->maps[MAP_COLOR].filter = (Filter)(seed % 4);
        material->maps[MAP_COLOR].wrap_u = (Wrap)random_below(&random, 3);
        material->maps[MAP_COLOR].wrap_v = (Wrap)random_below(&random, 3);
        material->alpha_mode = (AlphaMode)random_below(&random, 3);
        material->cutout = 0.5F;
    }
}

static void assert_same_probe_and_rays(Studio *lazy, Studio *whole) {
    Pixel pixels[2][COLUMNS * ROWS];
    ProbedPixel probed[2];
    Renderer *renderer = renderer_create((RendererOptions){.threads = 1});
    for (int i = 0; i < 2; i++) {
        const Frame *frame = i == 0 ? &lazy->frame : &whole->frame;
        assert_true(probe_pixel(renderer, frame, (Breakage){0}, COLUMNS / 2, ROWS / 2, &probed[i]));
        assert_true(raycast_draw(frame, 2, pixels[i], COLUMNS));
    }
    assert_true(probed[0].count > 0 && probed[0].count == probed[1].count);
    const size_t last = probed[0].count - 1;
    assert_memory_equal(&probed[0].color, &probed[1].color, sizeof(Pixel));
    assert_memory_equal(&probed[0].fragments[last].base, &probed[1].fragments[last].base,
                        sizeof(ColorAlpha));
    assert_memory_equal(pixels[0], pixels[1], sizeof pixels[0]);
    free(probed[0].fragments);
    free(probed[1].fragments);
    renderer_destroy(renderer);
}

TEST(a_picture_is_the_same_whatever_is_in_memory_on_every_path) {
    static const int sides[][2] = {{1024, 512}, {671, 800}, {8191, 33}, {1, 1}};
    for (uint64_t seed = 0; seed < 16; seed++) {
        const int *size = sides[seed / 4];
        Noise noise;
        Studio *lazy = walls_create(noise_create(&noise, size[0], size[1], seed % 3 ? 0 : 255));
        Studio *whole = walls_create(texture_create(noise.pixels, size[0], size[1]));
        const Simd simd = (Simd)(seed % SIMD_COUNT);
        lazy->renderer = (RendererOptions){2, simd_available(simd) ? simd : SIMD_AUTO};
        whole->renderer = (RendererOptions){1, SIMD_SCALAR};
        for (uint64_t view = 0; view < 2; view++) {
            walls_vary(lazy, seed + 17 * view);
            walls_vary(whole, seed + 17 * view);
            if (seed % 5 == 0) {
                assert_same_probe_and_rays(lazy, whole);
            }
            assert_memory_equal(studio_render(lazy), studio_render(whole),
                                sizeof(Pixel[COLUMNS * ROWS]));
            assert_true(studio_hash(lazy) == studio_hash(whole));
        }
        studio_destroy(lazy);
        studio_destroy(whole);
    }
}

TEST(a_few_stretched_triangles_take_blocks_and_a_moving_camera_decodes_only_a_few_times) {
    Noise noise;
    Studio *studio = walls_create(noise_create(&noise, 1024, 1024, 255));
    studio_render(studio);
    assert_int_equal(noise.decodings, 1);
    assert_int_equal(studio->texture->first_whole, 2); // 256 by 256
    assert_int_not_equal(studio->texture->block_origins[0], 0);
    studio_render(studio);
    assert_int_equal(noise.decodings, 1);
    for (int i = 0; i < 40; i++) {
        const Vec3 target = {i / 20.0 - 1, i / 20.0 - 1, 0};
        studio_set_perspective(studio, vec3_add(target, (Vec3){0, 0, 0.05}), target, 0.01, 100);
        studio_render(studio);
    }
    assert_in_range(noise.decodings, 2, 3);
    studio_destroy(studio);
}

TEST(degenerate_triangles_that_come_into_view_one_by_one_take_one_more_decoding) {
    enum { PANELS = 6 };
    Noise noise;
    Studio *studio = studio_create(COLUMNS, ROWS);
    Material material = material_unlit((Color){1, 1, 1}, 1);
    material.maps[MAP_COLOR].texture = studio->texture = noise_create(&noise, 1024, 1024, 255);
    for (int i = 0; i < PANELS; i++) {
        Mesh *mesh = studio_grid(studio, 4);
        for (uint32_t corner = 0; corner < 3; corner++) {
            mesh->uvs[mesh_corner(mesh, 0, corner)] = (Uv){(float)i / PANELS, 0.1F};
        }
        studio_draw(studio, mesh, material, mat4_affine(mat3_identity(), (Vec3){9 * i, 0, 0}));
    }
    for (int i = 0; i < PANELS; i++) {
        studio_set_perspective(studio, (Vec3){9 * i, 0, 4}, (Vec3){9 * i, 0, 0}, 0.1, 100);
        studio_render(studio);
    }
    assert_int_equal(noise.decodings, 2);
    assert_int_equal(studio->texture->first_whole, 1);
    studio_destroy(studio);
}

TEST(a_depth_pass_decodes_only_what_may_make_holes) {
    Noise noise;
    Studio *studio = walls_create(noise_create(&noise, 8, 8, 0));
    studio->materials[0].alpha_mode = studio->materials[1].alpha_mode = ALPHA_IGNORE;
    studio->materials[0].opacity = 0.5F;
    assert_near(studio_pass(studio, PASS_DEPTH)[ROWS / 2 * COLUMNS + COLUMNS / 2], 3, 1e-5);
    assert_int_equal(noise.decodings, 0);
    studio->materials[0].alpha_mode = ALPHA_CUTOUT;
    studio->materials[0].cutout = 1;
    assert_near(studio_pass(studio, PASS_DEPTH)[ROWS / 2 * COLUMNS + COLUMNS / 2], 3.5, 1e-5);
    assert_int_equal(noise.decodings, 1);
    studio_destroy(studio);
}

TEST(a_texture_that_fails_to_load_fails_every_picture_until_it_loads) {
    Noise noise;
    Studio *studio = walls_create(noise_create(&noise, 300, 300, 255));
    Renderer *renderer = renderer_create((RendererOptions){.threads = 1});
    Pixel pixels[COLUMNS * ROWS];
    ProbedPixel probed;
    noise.is_damaged = true;
    assert_false(renderer_draw(renderer, &studio->frame, studio->options, pixels, COLUMNS));
    assert_false(raycast_draw(&studio->frame, 1, pixels, COLUMNS));
    assert_false(probe_pixel(renderer, &studio->frame, (Breakage){0}, 1, 1, &probed));
    noise.is_damaged = false;
    assert_true(renderer_draw(renderer, &studio->frame, studio->options, pixels, COLUMNS));
    renderer_destroy(renderer);
    studio_destroy(studio);
}

TEST(colours_count_by_their_alpha_in_smaller_levels_and_numbers_do_not) {
    const Pixel pixels[4] = {{255, 0, 0, 255}, {0, 255, 0, 0}, {0, 255, 0, 0}, {0, 255, 0, 0}};
    for (int height = 1; height <= 2; height++) {
        Texture *colors = texture_create(pixels, 4 / height, height);
        Texture *numbers = texture_create_linear(pixels, 4 / height, height);
        assert_near(texture_mean(colors)->r, TEXEL_ONE, 4);
        assert_near(texture_mean(numbers)->r, TEXEL_ONE / 4.0, 1);
        assert_near(texture_mean(colors)->a, TEXEL_ONE / 4.0, 1);
        assert_near(texture_mean(numbers)->a, TEXEL_ONE / 4.0, 1);
        texture_destroy(colors);
        texture_destroy(numbers);
    }
}

// A checkered floor that runs to the horizon, turned about the line of sight by `roll`.
static Studio *floor_create(int scale, Filter filter, double roll) {
    enum { SIDE = 64, SQUARE = 16 };
    Pixel checker[SIDE * SIDE];
    for (int i = 0; i < SIDE * SIDE; i++) {
        const uint8_t grey = (i % SIDE / SQUARE + i / SIDE / SQUARE) % 2 ? 255 : 0;
        checker[i] = (Pixel){grey, grey, grey, 255};
    }
    Studio *studio = studio_create(COLUMNS * scale, ROWS * scale);
    studio_set_perspective(studio, (Vec3){0, 1, 0}, (Vec3){2, 0, -7}, 0.1, 100);
    studio->frame.camera.fov = 0.12;
    studio->frame.camera.tilt = roll;
    Material material = material_unlit((Color){1, 1, 1}, 1);
    studio->texture = texture_create(checker, SIDE, SIDE);
    material.maps[MAP_COLOR] = (TextureMap){.texture = studio->texture, .filter = filter};
    Mesh *mesh = studio_grid(studio, 1);
    for (uint32_t i = 0; i < 4; i++) {
        mesh->uvs[i] = (Uv){mesh->uvs[i].u * 140, mesh->uvs[i].v * 140};
    }
    const Mat3 flat = mat3_from_columns((Vec3){50, 0, 0}, (Vec3){0, 0, -50}, (Vec3){0, 1, 0});
    studio_draw(studio, mesh, material, mat4_affine(flat, (Vec3){0, 0, 0}));
    return studio;
}

// The mean difference, in linear light, from a picture with 144 unfiltered samples to the pixel.
static double floor_error(Filter filter, double roll) {
    enum { SCALE = 12 };
    Studio *fine = floor_create(SCALE, FILTER_NEAREST, roll);
    Studio *studio = floor_create(1, filter, roll);
    const Pixel *samples = studio_render(fine);
    const Pixel *pixels = studio_render(studio);
    double error = 0;
    for (int i = 0; i < COLUMNS * ROWS; i++) {
        double sum = 0;
        for (int j = 0; j < SCALE * SCALE; j++) {
            const int y = i / COLUMNS * SCALE + j / SCALE;
            sum += samples[(y * COLUMNS + i % COLUMNS) * SCALE + j % SCALE].g / 255.0;
        }
        error += fabs(srgb_to_linear(pixels[i].g / 255.0) - sum / (SCALE * SCALE));
    }
    studio_destroy(fine);
    studio_destroy(studio);
    return error / (COLUMNS * ROWS);
}

TEST(anisotropic_filtering_is_near_a_supersampled_floor_at_any_roll) {
    for (int i = 0; i < 3; i++) {
        const double error = floor_error(FILTER_ANISOTROPIC, radians(45 * i));
        assert_true(error < 0.04);
        assert_true(error < floor_error(FILTER_TRILINEAR, radians(45 * i)) / 2);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_picture_is_the_same_whatever_is_in_memory_on_every_path),
        cmocka_unit_test(
            a_few_stretched_triangles_take_blocks_and_a_moving_camera_decodes_only_a_few_times),
        cmocka_unit_test(
            degenerate_triangles_that_come_into_view_one_by_one_take_one_more_decoding),
        cmocka_unit_test(a_depth_pass_decodes_only_what_may_make_holes),
        cmocka_unit_test(a_texture_that_fails_to_load_fails_every_picture_until_it_loads),
        cmocka_unit_test(colours_count_by_their_alpha_in_smaller_levels_and_numbers_do_not),
        cmocka_unit_test(anisotropic_filtering_is_near_a_supersampled_floor_at_any_roll),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
