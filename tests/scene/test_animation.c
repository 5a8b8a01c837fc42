// A model's own animations, cameras and lights. The triangle has its vertex 1 at (2, 0, 0).
#include "scene/rigged.h"

#define PLAIN GLTF_MESH(GLTF_TRIANGLE, "")
#define SLIDE(name, to)                                                                            \
    "{'name': '" name                                                                              \
    "', " CHANNEL(0, "translation", TWO_SECONDS "'output': <VEC3 5126: 0 0 0 " to ">") "}"
#define GROW                                                                                       \
    "{'name': 'Grow', " CHANNEL(                                                                   \
        0, "scale", "'input': <SCALAR 5126: 0 5>, 'output': <VEC3 5126: 1 1 1 6 6 6>") "}"
#define THREE_ANIMATIONS                                                                           \
    GLTF_NODE PLAIN                                                                                \
        ", 'animations': [" SLIDE("Rise", "0 4 0") ", " SLIDE("Come near", "0 0 4") ", " GROW "]"

static Scene *load_channel(const char *channel) {
    return load_rigged(gltf_write("a.glb", GLTF_NODE PLAIN ", 'animations': [{%s}]", channel),
                       (Presentation){0});
}

TEST(linear_and_step_keys_hold_still_at_their_ends) {
    Scene *scene = load_channel(
        CHANNEL(0, "translation",
                "'input': <SCALAR 5126: 1 2 4>, 'output': <VEC3 5126: 0 1 0  0 3 0  0 3 8>"));
    assert_true(scene_is_animated(scene) && scene_duration(scene) == 4);
    assert_vertex_at(scene, 99, 0, 0, 0, 3, 8);
    assert_vertex_at(scene, 1.25, 0, 0, 0, 1.5, 0);
    assert_vertex_at(scene, -7, 0, 0, 0, 1, 0);
    assert_vertex_at(scene, 3, 0, 0, 0, 3, 4);
    scene = load_channel(CHANNEL(0, "scale",
                                 "'interpolation': 'STEP', 'input': <SCALAR 5126: 0 0.1>, "
                                 "'output': <VEC3 5126: 1 1 1  3 1 1>"));
    assert_vertex_at(scene, 0.099, 0, 1, 2, 0, 0);
    assert_vertex_at(scene, 3 / 30.0, 0, 1, 6, 0, 0);
}

// The second key is a turn of 120 degrees, with its signs flipped.
TEST(rotations_take_the_short_arc_at_an_even_speed) {
    Scene *scene = load_channel(
        CHANNEL(0, "rotation", TWO_SECONDS "'output': <VEC4 5126: 0 0 0 1  0 0 -0.8660254 -0.5>"));
    assert_vertex_at(scene, 0.5, 0, 1, sqrt(3), 1, 0);
}

// x = t³ - t has these values and slopes at 0 and 2, and a cubic is fixed by them.
TEST(cubic_keys_follow_their_slopes) {
    Scene *scene = load_channel(
        CHANNEL(0, "translation",
                TWO_SECONDS "'interpolation': 'CUBICSPLINE', "
                            "'output': <VEC3 5126: 9 9 9  0 0 0  -1 0 0   11 0 0  6 0 0  9 9 9>"));
    assert_vertex_at(scene, 0.5, 0, 0, -0.375, 0, 0);
    assert_vertex_at(scene, 1.5, 0, 0, 1.875, 0, 0);
    assert_vertex_at(scene, 3, 0, 0, 6, 0, 0);
    scene = load_channel(
        CHANNEL(0, "rotation",
                TWO_SECONDS
                "'interpolation': 'CUBICSPLINE', "
                "'output': <VEC4 5126: 0 0 0 0  0 0 0 1  0 0 0 0   0 0 0 0  0 0 1 0  0 0 0 0>"));
    assert_vertex_at(scene, 1, 0, 1, 0, 2, 0);
}

TEST(a_moving_parent_carries_its_children_and_keeps_its_other_parts) {
    Scene *scene = load_rigged(
        gltf_write("a.glb",
                   "'nodes': [{'mesh': 0, 'translation': [1, 0, 0]}, {'children': [0], 'scale': "
                   "[2, 2, 2], 'translation': [0, 0, 5]}], " PLAIN ", 'animations': [{" CHANNEL(
                       1, "rotation", TWO_SECONDS "'output': <VEC4 5126: 0 0 0 1  0 0 1 0>") "}]"),
        (Presentation){0});
    assert_vertex_at(scene, 1, 0, 1, 0, 6, 5);
}

TEST(an_animation_is_chosen_by_name_or_number_or_all_or_none) {
    const char *path = gltf_write("a.glb", THREE_ANIMATIONS);
    assert_vertex_at(load_rigged(path, (Presentation){0}), 1, 0, 1, 2, 2, 0);
    assert_vertex_at(load_rigged(path, (Presentation){.animation = "come NEAR"}), 1, 0, 1, 2, 0, 2);
    assert_vertex_at(load_rigged(path, (Presentation){.animation = "2"}), 1, 0, 1, 4, 0, 0);
    Scene *scene = load_rigged(path, (Presentation){.animation = "all"});
    assert_vertex_at(scene, 1, 0, 1, 4, 0, 2);
    assert_near(scene_duration(scene), 5, 0);
    scene = load_rigged(path, (Presentation){.animation = "none"});
    assert_vertex_at(scene, 1, 0, 1, 2, 0, 0);
    assert_false(scene_is_animated(scene));
    const Outcome missed = scratch_run("hither check a.glb --animation Run");
    assert_int_equal(missed.status, 1);
    assert_contains(missed.err.bytes,
                    "no animation 'Run'; the model has 0 'Rise', 1 'Come near', 2 'Grow'");
}

TEST(each_mesh_of_a_scene_plays_its_own) {
    gltf_write("a.glb", THREE_ANIMATIONS);
    const char *path = scratch_write(
        "a.scene", "mesh a { animation \"Come near\"; file \"a.glb\" }\nmesh b { file \"a.glb\" }\n"
                   "object { mesh a }; object { mesh b; translate 10 0 0 }");
    Scene *scene = load_rigged(path, (Presentation){0});
    assert_vertex_at(scene, 1, 0, 0, 0, 0, 2);
    assert_vertex_at(scene, 1, 1, 0, 10, 2, 0);
    assert_vertex_at(load_rigged(path, (Presentation){.animation = "none"}), 1, 0, 0, 0, 0, 0);
    path = scratch_write("b.scene",
                         "let i 2; mesh a { file \"a.glb\"; animation i-1 }; object { mesh a }");
    assert_vertex_at(load_rigged(path, (Presentation){0}), 1, 0, 0, 0, 0, 2);
    scratch_write("b.scene", "mesh a { file \"a.glb\"\nanimation 3 }");
    assert_contains(scratch_run("hither check b.scene").err.bytes,
                    "b.scene:2:11: error: there is no animation '3'");
}

#define FITTED                                                                                     \
    "'nodes': [{'mesh': 0}, {'name': 'Crane', 'camera': 1, 'rotation': [0, 0.70710678, 0, "        \
    "0.70710678], "                                                                                \
    "'extensions': {'KHR_lights_punctual': {'light': 0}}}, {'camera': 0, 'translation': [0, 0, "   \
    "3]}], " PLAIN ", 'cameras': [{'type': 'orthographic', 'orthographic': {'xmag': 4, 'ymag': "   \
    "2, 'znear': 0, 'zfar': 9}}, "                                                                 \
    "{'name': 'Close', 'type': 'perspective', 'perspective': {'yfov': 0.5, 'znear': 0.25}}], "     \
    "'extensions': {'KHR_lights_punctual': {'lights': [{'type': 'spot', 'intensity': 6.28318531, " \
    "'range': 7, "                                                                                 \
    "'color': [1, 0.5, 0], 'spot': {'innerConeAngle': 0.25}}]}}, "                                 \
    "'animations': [{" CHANNEL(1, "translation",                                                   \
                               TWO_SECONDS "'output': <VEC3 5126: 4 0 0  8 0 0>") "}]"

TEST(a_file_s_camera_rides_on_its_node) {
    Scene *scene = load_rigged(gltf_write("a.glb", FITTED), (Presentation){0});
    const char *const names[] = {"close", "Crane", "1"};
    for (int i = 0; i < 3; i++) {
        const Camera camera =
            pose_rigged(scene, (PoseOptions){.camera = names[i], .time = 1})->camera;
        assert_vec3_near(camera.eye, ((Vec3){6, 0, 0}), 1e-6);
        assert_vec3_near(vec3_unit(vec3_sub(camera.target, camera.eye)), ((Vec3){-1, 0, 0}), 1e-6);
        assert_true(fabs(camera.fov - 0.5) < 1e-9 && camera.near == 0.25 && camera.far >= 6);
    }
    Camera flat =
        pose_rigged(scene, (PoseOptions){.camera = "0", .width = 30, .height = 10})->camera;
    assert_true(flat.projection == PROJECTION_PARALLEL && flat.height == 4 && flat.far == 9);
    flat = pose_rigged(scene, (PoseOptions){.camera = "0", .width = 10, .height = 10})->camera;
    assert_near(flat.height, 8, 0); // so that all its width shows
    assert_contains(scratch_run("hither check a.glb --camera 2").err.bytes,
                    "there is no camera 2; it has 2");
    assert_contains(
        scratch_run("hither check a.glb --json").out.bytes,
        "\"duration\": 2, \"animations\": [{\"name\": \"\", \"duration\": 2}], \"cameras\": ["
        "\"0\", \"Close\"]");
}

TEST(a_file_s_lights_are_used_when_asked_for) {
    const char *path = gltf_write("a.glb", FITTED);
    assert_int_equal(
        pose_rigged(load_rigged(path, (Presentation){0}), (PoseOptions){0})->lights[0].kind,
        LIGHT_DIRECTIONAL);
    const Frame *frame = pose_rigged(load_rigged(path, (Presentation){.file_lights = true}),
                                     (PoseOptions){.time = 1});
    const Light light = frame->lights[0];
    assert_true(frame->light_count == 1 && frame->ambient == 0 && !frame->surroundings.environment);
    assert_true(light.kind == LIGHT_SPOT && light.falls_off && light.range == 7 &&
                light.color.g == 0.5F);
    assert_true(fabs(light.intensity - 2) < 1e-6 && light.inner_angle == 0.25 &&
                light.outer_angle == PI / 4);
    assert_vec3_near(light.world_position, ((Vec3){6, 0, 0}), 1e-6);
    assert_vec3_near(light.world_direction, ((Vec3){-1, 0, 0}), 1e-6);
    gltf_write("b.glb", GLTF_NODE PLAIN);
    assert_contains(scratch_run("hither check b.glb --lights file").err.bytes,
                    "warning: it has no lights");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(linear_and_step_keys_hold_still_at_their_ends),
        cmocka_unit_test(rotations_take_the_short_arc_at_an_even_speed),
        cmocka_unit_test(cubic_keys_follow_their_slopes),
        cmocka_unit_test(a_moving_parent_carries_its_children_and_keeps_its_other_parts),
        cmocka_unit_test(an_animation_is_chosen_by_name_or_number_or_all_or_none),
        cmocka_unit_test(each_mesh_of_a_scene_plays_its_own),
        cmocka_unit_test(a_file_s_camera_rides_on_its_node),
        cmocka_unit_test(a_file_s_lights_are_used_when_asked_for),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
