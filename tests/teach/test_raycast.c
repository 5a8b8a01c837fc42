// The ray caster and the rasterizer reach the picture by different routes, and must agree.
#include <stdio.h>

#include "posed.h"
#include "support/random.h"
#include "support/scratch.h"
#include "teach/raycast/raycast.h"
#include "teach/raycast/world.h"

static Pixel *posed_cast(const Posed *posed, int threads) {
    Pixel *pixels = pixels_allocate(posed->frame->width, posed->frame->height);
    assert_true(raycast_draw(posed->frame, threads, pixels, (size_t)posed->frame->width));
    return pixels;
}

static void assert_routes_agree(const char *text, double most_differing) {
    Posed posed = posed_from_text(text);
    const int count = posed.frame->width * posed.frame->height;
    Pixel *filled = posed_render(&posed);
    Pixel *cast = posed_cast(&posed, 2);
    const double differing = pixels_differing(filled, cast, count, 3);
    // An empty picture would agree too easily.
    const double detail = pixels_differing(filled, filled + 7, count - 7, 3);
    free(filled);
    free(cast);
    posed_free(&posed);
    if (differing > most_differing || detail < 0.02) {
        printf("%s", text);
        print_error("%.3f%% of the pixels differ\n", 100 * differing);
        fail();
    }
}

static const char *pick(Random *random, const char *const *choices, int count) {
    return choices[random_below(random, count)];
}

static void print_vec3(Buffer *text, const char *word, Vec3 v) {
    buffer_print(text, "%s %.4f %.4f %.4f; ", word, v.x, v.y, v.z);
}

static void print_camera(Buffer *text, Random *random, int seed) {
    static const char *const lenses[] = {"fov 50",
                                         "ortho 7",
                                         "fov 60; tilt 25; shift 0.2 -0.1",
                                         "hfov 70; plane 0.3 0.2 1",
                                         "ortho 8; plane 0.4 -0.3 1; shift -0.1 0.1",
                                         "fov 45; viewport 20 -10 170 150",
                                         "fov 55; near 5; far 8"};
    buffer_print(text, "camera { ");
    print_vec3(text, "eye", vec3_add((Vec3){0, 0, 7}, random_vec3(random, -2, 2)));
    print_vec3(text, "target", random_vec3(random, -0.5, 0.5));
    buffer_print(text, "%s }\n", lenses[seed % 7]);
}

static void print_object(Buffer *text, Random *random, int number) {
    static const char *const shadings[] = {"phong", "phong", "gouraud", "flat", "unlit"};
    static const char *const culls[] = {"none", "none", "back", "front"};
    static const char *const meshes[] = {"cube", "sphere", "torus", "cone", "plane", "painted"};
    static const char *const extras[] = {"", "", "mirror 1 0 0; ", "shear xy 0.5; "};
    buffer_print(text, "material m%d { ", number);
    print_vec3(text, "color", random_vec3(random, 0.3, 1));
    print_vec3(text, "specular", random_vec3(random, 0, 0.6));
    buffer_print(text, "shading %s; ", pick(random, shadings, 5));
    buffer_print(text, "cull %s; ", pick(random, culls, 4));
    buffer_print(text, "%s }\n", random_below(random, 4) ? "" : "texture checker");
    buffer_print(text, "object { material m%d; mesh %s; ", number, pick(random, meshes, 6));
    print_vec3(text, "scale", random_vec3(random, 0.6, 1.6));
    buffer_print(text, "%s", pick(random, extras, 4));
    print_vec3(text, "rotate fixed xyz", random_vec3(random, -180, 180));
    print_vec3(text, "translate", random_vec3(random, -2.2, 2.2));
    buffer_print(text, "}\n");
}

TEST(seeded_opaque_scenes_agree) {
    for (int seed = 0; seed < 14; seed++) {
        Random random = {(uint64_t)seed};
        Buffer text = {0};
        buffer_print(&text, "image { size 240 180; samples %d; background %s }\nambient 0.1\n",
                     seed == 5 ? 16 : 1 + 3 * (seed % 2), seed % 5 ? "0.2 0.3 0.4" : "transparent");
        buffer_print(&text, "mesh painted { vertex -2 -1 0 color 1 0 0; vertex 2 -1 0 color 0 1 0\n"
                            "  vertex 0 2 0 color 0 0 1; face 0 1 2 }\n"
                            "light { direction -1 -2 -3; intensity 0.7 }\n"
                            "light { position -4 2 5; color 1 0.7 0.5; intensity 0.5 }\n");
        print_camera(&text, &random, seed);
        for (int i = 0; i < 7; i++) {
            print_object(&text, &random, i);
        }
        assert_routes_agree(buffer_text(&text), 0.001);
        buffer_free(&text);
    }
}

TEST(unusual_scenes_agree) {
    static const char *const scenes[] = {
        // A collapsed matrix, which has no inverse.
        "object { mesh torus; scale 1 0 1; rotate x 50 }",
        // Straight down along `up`.
        "camera { eye 0 6 0; target 0 0 0 }; object { mesh aircraft; scale 2 }",
        // A small thing very far from the origin.
        "camera { eye 316800000.2 0.2 0.3; target 316800000 0 0; near 0.01; far 1e9 }\n"
        "object { mesh cube; scale 0.1; translate 316800000 0 0 }",
        // Of equal depths the earlier wins, and edges run through sample points.
        "camera { eye 0 0 5; target 0 0 0; ortho 18 }; material red { color 1 0 0 }\n"
        "object { mesh cube; material red; scale 4.05 4.05 1 }\n"
        "object { mesh cube; scale 6.05 2.05 1 }",
        // A floor that passes behind the eye, with every mip level.
        "camera { eye 0 1 4; target 0 0.5 0; near 0.1; far 200 }; material tiles { texture checker "
        "}\n"
        "object { mesh plane; material tiles; scale 30; rotate y 20 }",
        // Layers that are transparent, over nothing.
        "material glass { color 0.3 0.6 1; opacity 0.5 }\n"
        "object { mesh cube; material glass; rotate y 30 }; object { mesh sphere; scale 0.7 }",
    };
    for (size_t i = 0; i < sizeof scenes / sizeof *scenes; i++) {
        Buffer text = {0};
        buffer_print(&text, "image { size 240 180; samples 1; background transparent }\n%s\n",
                     scenes[i]);
        assert_routes_agree(buffer_text(&text), 0.001);
        buffer_free(&text);
    }
}

TEST(cutouts_agree) {
    const char *leaf = scratch_write(
        "leaf.ply", "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\n"
                    "property float z\nproperty uchar red\nproperty uchar green\n"
                    "property uchar blue\nproperty uchar alpha\nelement face 1\n"
                    "property list uchar int vertex_indices\nend_header\n"
                    "-2 -1 2 0 200 0 255\n2 -1 2 0 200 0 0\n0 2 1 0 200 0 200\n3 0 1 2\n");
    Buffer text = {0};
    buffer_print(&text,
                 "image { size 240 180; samples 4 }; mesh leaf { file \"%s\" }\n"
                 "material holes { cutout 0.5 }\n"
                 "object { mesh leaf; material holes }; object { mesh sphere }\n",
                 leaf);
    assert_routes_agree(buffer_text(&text), 0.001);
    buffer_free(&text);
}

// Seen from above, with the sun at 45°, a slab at height 2 shades the floor 2 to its right.
TEST(a_shadow_falls_where_the_light_is_blocked) {
    Posed posed = posed_from_text("image { size 80 80; samples 1 }\n"
                                  "camera { eye 0 9 0; target 0 0 0; up 0 0 -1; ortho 8 }\n"
                                  "light { direction 1 -1 0; shadows on }\n"
                                  "object { mesh cube; scale 9 1 9; translate 0 -1 0 }\n"
                                  "object { mesh cube; scale 0.5 0.001 0.5; translate 0 2 0 }\n");
    Pixel *pixels = posed_cast(&posed, 1);
    const int lit = (int)(255 * srgb_from_linear(sqrt(0.5)) + 0.5);
    for (int i = 0; i < 80 * 80; i++) {
        const bool is_shaded = i % 80 >= 55 && i % 80 < 65 && i / 80 >= 35 && i / 80 < 45;
        assert_int_equal(pixels[i].g, is_shaded ? 0 : lit);
    }
    Pixel *threaded = posed_cast(&posed, 3);
    assert_memory_equal(pixels, threaded, sizeof(Pixel) * 80 * 80);
    free(pixels);
    free(threaded);
    posed_free(&posed);
}

TEST(lines_are_left_out_with_a_warning) {
    scratch_write("wire.scene", "image { size 32 32 }; object { mesh cube }\n"
                                "mesh wire { vertex 0 0 0; vertex 2 2 2; line 0 1 }\n"
                                "object { mesh wire }\n");
    const Outcome outcome = scratch_run("hither render wire.scene --renderer raycast");
    assert_int_equal(outcome.status, 0);
    assert_contains(outcome.err.bytes, "lines");
}

TEST(a_ray_tries_few_of_the_slivers_of_a_cone) {
    const char *text = "image { size 96 72 }; object { mesh m }; camera { orbit 30 50 }\n"
                       "mesh m { surface cartesian \"v*cos(u)\" \"1 - v\" \"v*sin(u)\"\n"
                       "range 0 2*pi 0 1; steps 2000 1 }";
    assert_routes_agree(text, 0.005);
    Posed posed = posed_from_text(text);
    RayWorld world;
    assert_true(ray_world_build(&world, posed.frame));
    Random random = {5};
    int tried = 0;
    for (int i = 0; i < 100; i++) {
        const Ray ray = {{1, 4, 2}, vec3_sub(random_vec3(&random, -0.5, 0.5), (Vec3){1, 4, 2})};
        HierarchyWalk walk;
        hierarchy_start(&walk, world.objects[0].triangles, ray, 0);
        for (uint32_t triangle; hierarchy_next(&walk, INFINITY, &triangle);) {
            tried++;
        }
    }
    assert_in_range(tried, 50, 100 * 40);
    ray_world_free(&world);
    posed_free(&posed);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(seeded_opaque_scenes_agree),
        cmocka_unit_test(unusual_scenes_agree),
        cmocka_unit_test(cutouts_agree),
        cmocka_unit_test(a_shadow_falls_where_the_light_is_blocked),
        cmocka_unit_test(lines_are_left_out_with_a_warning),
        cmocka_unit_test(a_ray_tries_few_of_the_slivers_of_a_cone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
