// Environments, and the studio.
#include "cli/expect.h"
#include "scene/pose/framing.h"
#include "scene/scenes.h"

// From left to right, a panorama's quarters lie between -x, -z, +x and +z.
static void write_panorama(void) {
    Buffer text = {0};
    buffer_print(&text, "P3 32 16 255\n");
    static const char *const quarters[] = {"255 0 0", "0 255 0", "0 0 255", "255 255 0"};
    for (int i = 0; i < 32 * 16; i++) {
        buffer_print(&text, "%s\n", i < 32 * 3 ? "255 255 255" : quarters[i % 32 / 8]);
    }
    scratch_write("sky.ppm", buffer_text(&text));
    buffer_free(&text);
}

static void assert_sees(const char *text, const char *flags, const char *bytes) {
    scratch_write("a.scene", text);
    const Outcome run = scratch_run("hither render a.scene %s --size 1x1 --samples 1 --format raw "
                                    "-o - | od -An -tu1 | tr -s ' '",
                                    flags);
    assert_string_equal(run.out.bytes, bytes);
}

TEST(a_panorama_stands_as_documented_and_turns_with_rotate_and_up) {
    write_panorama();
    assert_sees("environment \"sky.ppm\"; image { background environment }\n"
                "camera { eye 0 0 0; target 1 0 1 }",
                "", " 0 0 255 255\n");
    assert_sees("environment { file \"sky.ppm\"; rotate 90 }; image { background environment }\n"
                "camera { eye 0 0 0; target 1 0 -1 }",
                "", " 0 0 255 255\n");
    assert_sees("camera { eye 0 0 0; target -1 0 -1 }",
                "--environment sky.ppm --background environment", " 255 0 0 255\n");
    assert_sees("camera { eye 0 0 0; target 0.1 0 1; up 0 0 1 }",
                "--environment sky.ppm --background environment", " 255 255 255 255\n");
    assert_sees("environment white; image { background environment }; camera { eye 0 0 1 }",
                "--background 000000", " 0 0 0 255\n");
}

TEST(an_even_environment_is_the_only_light_and_shows_matt_paint_as_it_is) {
    assert_sees(
        "environment { color white; intensity 0.5 }; object { mesh cube }; camera { eye 0 0 5 }",
        "--exposure 2 --color 4080c0", " 64 128 192 255\n");
}

TEST(a_panorama_is_cached_watched_and_blamed) {
    write_panorama();
    PathList files = {0};
    const char *path = scratch_path("sky.ppm");
    const LoadOptions options = {
        .presentation.environment = path, .cache = asset_cache_create(), .files = &files};
    Scene *first = parse_with("object", options);
    Scene *second = parse_with("object", options);
    assert_non_null(pose(first, 0)->surroundings.environment);
    assert_ptr_equal(pose(first, 0)->surroundings.environment,
                     pose(second, 0)->surroundings.environment);
    assert_string_equal(files.items[0], path);
    scene_destroy(first);
    scene_destroy(second);
    asset_cache_destroy(options.cache);
    path_list_free(&files);
    scratch_write("bad.hdr", "#?RADIANCE\n");
    expect_status("hither check spin.scene --environment bad.hdr", 1, "bad.hdr: error:");
    expect_status("hither check spin.scene --environment no.hdr", 1, "no.hdr: error:");
    expect_status("hither check spin.scene --background environment", 1, "no environment to show");
}

TEST(only_a_physical_model_gets_the_studio_unasked) {
    scratch_write("metal.gltf",
                  "{\"asset\": {\"version\": \"2.0\"}, \"scenes\": [{\"nodes\": [0]}], \"nodes\": "
                  "[{\"mesh\": 0}],\n"
                  "\"meshes\": [{\"primitives\": [{\"attributes\": {\"POSITION\": 0}, "
                  "\"material\": 0}]}], \"materials\": [{}],\n"
                  "\"accessors\": [{\"bufferView\": 0, \"componentType\": 5126, \"count\": 3, "
                  "\"type\": \"VEC3\"}],\n"
                  "\"bufferViews\": [{\"buffer\": 0, \"byteLength\": 36}], \"buffers\": "
                  "[{\"byteLength\": 36, \"uri\":\n"
                  "\"data:;base64,AAAAAAAAAAAAAAAAAACAPwAAAAAAAAAAAAAAAAAAgD8AAAAA\"}]}");
    Scene *metal = load_with(scratch_path("metal.gltf"), (LoadOptions){0});
    Scene *plain = load_with(scratch_path("corner.obj"), (LoadOptions){0});
    const Frame *frame = pose(metal, 0);
    assert_true(frame->surroundings.environment && frame->tone == TONE_NEUTRAL &&
                frame->light_count == 0);
    frame = pose(plain, 0);
    assert_true(!frame->surroundings.environment && frame->tone == TONE_NONE &&
                frame->light_count > 0);
    scene_destroy(metal);
    scene_destroy(plain);
}

TEST(the_studio_faces_the_camera_and_its_ground_lies_under_the_model) {
    const Presentation presentation = {.studio = true, .up = UP_Z, .view = VIEW_RIGHT};
    Scene *scene =
        load_with(scratch_path("corner.obj"), (LoadOptions){.presentation = presentation});
    const Frame shown = frame_with_ground(*pose(scene, 0));
    const Mat3 to_environment = shown.surroundings.world_to_environment;
    assert_vec3_near(mat3_apply(to_environment, (Vec3){1, 0, 0}), ((Vec3){0, 0, 1}), 1e-12);
    assert_vec3_near(mat3_apply(to_environment, (Vec3){0, 0, 1}), ((Vec3){0, 1, 0}), 1e-12);
    assert_true(shown.draw_count == 2 && shown.occlusion &&
                shown.draws[0].material->shading == SHADING_PBR);
    const Box ground = framing_world_bounds(&(Frame){.draws = shown.draws + 1, .draw_count = 1});
    assert_true(ground.max.z < 0 && ground.min.z > -0.01 && ground.min.x < -1 && ground.max.y > 3);
    scene_destroy(scene);
}

TEST(the_ground_counts_in_nothing_but_colour) {
    expect_output(
        "for flag in '' --studio; do\n"
        "  hither check corner.obj --json $flag; hither trace corner.obj --vertex 1 --json $flag\n"
        "  for pass in depth id overdraw; do\n"
        "    hither render corner.obj --size 32x32 --pass $pass --format npy -o - $flag; done\n"
        "done >both; half=$(($(wc -c <both) / 2))\n"
        "head -c $half both >plain; tail -c $half both | cmp - plain",
        "");
}

TEST(the_ground_shadow_survives_a_transparent_background) {
    scratch_write("ball.scene", "camera { eye 0 3 8 }; object { mesh sphere 12 }");
    const Outcome run =
        scratch_run("hither render ball.scene --studio --renderer raycast --background transparent "
                    "--size 48x48 --samples 1 --format raw -o -");
    assert_int_equal(run.out.length, 48 * 48 * 4);
    const Pixel *pixels = (const Pixel *)run.out.bytes;
    int shadowed = 0;
    for (const Pixel *pixel = pixels + 48 * 24; pixel < pixels + 48 * 48; pixel++) {
        shadowed += pixel->r == 0 && pixel->a > 20 && pixel->a < 255;
    }
    assert_true(shadowed > 20 && pixels[0].a == 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_panorama_stands_as_documented_and_turns_with_rotate_and_up),
        cmocka_unit_test(an_even_environment_is_the_only_light_and_shows_matt_paint_as_it_is),
        cmocka_unit_test(a_panorama_is_cached_watched_and_blamed),
        cmocka_unit_test(only_a_physical_model_gets_the_studio_unasked),
        cmocka_unit_test(the_studio_faces_the_camera_and_its_ground_lies_under_the_model),
        cmocka_unit_test(the_ground_counts_in_nothing_but_colour),
        cmocka_unit_test(the_ground_shadow_survives_a_transparent_background),
    };
    return cmocka_run_group_tests(tests, write_shared_inputs, NULL);
}
