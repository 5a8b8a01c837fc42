// Skins and morph targets.
#include <stdlib.h>

#include "base/array.h"
#include "pipeline/cull/clusters.h"
#include "scene/rigged.h"
#include "support/random.h"

#define ON_JOINT_0                                                                                 \
    GLTF_TRIANGLE ", 'JOINTS_0': <VEC4 5121: 0 0 0 0 0 0 0 0 0 0 0 0>, 'WEIGHTS_0': <VEC4 5126: "  \
                  "1 0 0 0 1 0 0 0 0 0 0 0>"
#define FACING ", 'NORMAL': <VEC3 5126: 0 0 1  0 0 1  0 0 1>"

static Scene *load(const char *path) {
    return load_rigged(path, (Presentation){0});
}

static const Mesh *posed_mesh(Scene *scene, double time) {
    return pose_rigged(scene, (PoseOptions){.time = time})->draws[0].mesh;
}

// The first joint was bound at x = 1, and the second skin has no bind matrices.
TEST(joints_alone_place_a_skinned_mesh_under_each_of_its_skins) {
    Scene *scene = load(gltf_write(
        "a.glb", "'nodes': [{'mesh': 0, 'skin': 0, 'translation': [100, 0, 0]}, {'mesh': 0, "
                 "'skin': 1}, {'mesh': 0, 'translation': [0, 9, 0]}, "
                 "{'translation': [0, 0, 3], 'children': [4]}, {'translation': [1, 0, 0], "
                 "'rotation': [0, 0, 0.70710678, 0.70710678]}], "
                 "'skins': [{'joints': [4], 'inverseBindMatrices': <MAT4 5126: 1 0 0 0  0 1 0 0  0 "
                 "0 1 0  -1 0 0 1>}, {'joints': [3]}], " GLTF_MESH(ON_JOINT_0, "")));
    assert_vertex_at(scene, 0, 0, 0, 1, -1, 3);
    assert_vertex_at(scene, 0, 0, 1, 1, 1, 3);
    assert_vertex_at(scene, 0, 1, 2, 0, 1, 3); // which has no weight at all
    assert_vertex_at(scene, 0, 2, 1, 2, 9, 0);
}

TEST(weights_of_every_set_count_and_are_scaled_to_one) {
    Scene *scene = load(gltf_write(
        "a.glb",
        "'nodes': [{'mesh': 0, 'skin': 0}, {}, {'translation': [0, 0, 8]}], 'skins': [{'joints': "
        "[1, 2]}], " GLTF_MESH(
            ON_JOINT_0 ", 'JOINTS_1': <VEC4 5123: 0 0 0 1  0 0 0 0  1 0 0 0>, "
                       "'WEIGHTS_1': <VEC4 5121: 0 0 0 85  0 0 0 0  9 0 0 0 | 'normalized': true>",
            "")));
    assert_vertex_at(scene, 0, 0, 0, 0, 0, 2);
    assert_vertex_at(scene, 0, 0, 1, 2, 0, 0);
    assert_vertex_at(scene, 0, 0, 2, 0, 1, 8);
}

TEST(a_stretched_skin_keeps_its_normals_square_and_a_mirrored_one_its_fronts) {
    const char *normals = ", 'NORMAL': <VEC3 5126: 0.6 0.8 0  0 0 1  0 0 1>";
    Scene *scene = load(gltf_write("a.glb",
                                   "'nodes': [{'mesh': 0, 'skin': 0}, {'scale': [3, -4, 1]}], "
                                   "'skins': [{'joints': [1]}], " GLTF_MESH(ON_JOINT_0 "%s", ""),
                                   normals));
    assert_vertex_at(scene, 0, 0, 2, 0, -4, 0);
    const Draw draw = pose_rigged(scene, (PoseOptions){0})->draws[0];
    assert_true(mat3_determinant(mat4_linear(draw.object_to_world)) < 0);
    assert_vec3_near(
        mat4_apply_direction(draw.object_to_world, vec3_from_float3(draw.mesh->normals[0])),
        ((Vec3){sqrt(0.5), -sqrt(0.5), 0}), 1e-6);
}

#define TARGETS                                                                                    \
    ", 'material': 0, 'targets': [{'POSITION': <VEC3 5126: 0 0 4  0 0 0  0 0 0>}, {'POSITION': "   \
    "<VEC3 5126: 2 0 0  0 0 0  0 0 0>, "                                                           \
    "'NORMAL': <VEC3 5126: 0 1 -1  0 0 0  0 0 0>, 'TANGENT': <VEC3 5126: -1 0 1  0 0 0  0 0 0>}]"

TEST(morph_weights_come_from_the_animation_the_node_or_the_mesh) {
    scratch_write("flat.ppm", "P3 1 1 255 128 128 255\n");
    Scene *scene = load(gltf_write(
        "a.glb",
        "'nodes': [{'mesh': 0}, {'mesh': 0, 'weights': [0, -1]}, {'mesh': 0}], 'meshes': "
        "[{'weights': [0.5, 0], 'primitives': [{'attributes': {" GLTF_TRIANGLE FACING ", " GLTF_UVS
        ", 'TANGENT': <VEC4 5126: 1 0 0 -1  1 0 0 -1  1 0 0 -1>}" TARGETS "}]}], "
        "'materials': [{'normalTexture': {'index': 0}}], 'textures': [{'source': 0}], 'images': "
        "[{'uri': 'flat.ppm'}], "
        "'animations': [{" CHANNEL(0, "weights",
                                   TWO_SECONDS "'output': <SCALAR 5126: 0 0  2 1>") "}]"));
    assert_vertex_at(scene, 1, 0, 0, 1, 0, 4);
    assert_vertex_at(scene, 1, 1, 0, -2, 0, 0);
    assert_vertex_at(scene, 1, 2, 0, 0, 0, 2);
    const Mesh *mesh = posed_mesh(scene, 1);
    assert_vec3_near(vec3_from_float3(mesh->normals[0]), ((Vec3){0, sqrt(0.5), sqrt(0.5)}), 1e-6);
    assert_vec3_near(vec3_from_float3(mesh->tangents[0].direction),
                     ((Vec3){sqrt(0.5), 0, sqrt(0.5)}), 1e-6);
    assert_true(mesh->tangents[0].handedness == -1);
}

enum { SIDE = 131, VERTICES = SIDE * SIDE }; // enough for threads, and a tree of three levels

// A rough sheet, whose upper half two joints swing and one morph target ruffles.
static const char *write_sheet(void) {
    Random random = {7};
    Buffer lists[4] = {0};
    for (int i = 0; i < VERTICES; i++) {
        const int x = i % SIDE, y = i / SIDE;
        const Vec3 rough = random_vec3(&random, -0.1, 0.1);
        buffer_print(&lists[0], "%d %d %.2f ", x, y, rough.x);
        buffer_print(&lists[1], "%.2f %.2f 1 ", rough.y, rough.z);
        buffer_print(&lists[2], "%d %d 0 0 ", SIDE - y, y);
        if (x > 0 && y > 0) {
            buffer_print(&lists[3], "%d %d %d %d %d %d ", i, i - 1, i - SIDE, i - 1, i - SIDE - 1,
                         i - SIDE);
        }
    }
    Buffer joints = {0};
    for (int i = 0; i < VERTICES; i++) {
        buffer_print(&joints, "0 1 0 0 ");
    }
    const char *path = gltf_write(
        "sheet.glb",
        "'nodes': [{'mesh': 0, 'skin': 0, 'weights': [3]}, {}, {}], 'skins': [{'joints': "
        "[1, 2]}], " GLTF_MESH("'POSITION': <VEC3 5126: %s>, 'NORMAL': <VEC3 5126: %s>, "
                               "'WEIGHTS_0': <VEC4 5126: %s>, 'JOINTS_0': <VEC4 5121: %s>",
                               ", 'indices': <SCALAR 5123: %s>, 'targets': [{'POSITION': "
                               "1}]") ", 'animations': [{" CHANNEL(2, "rotation",
                                                                   "'input': <SCALAR 5126: "
                                                                   "0 1 2>, 'output': "
                                                                   "<VEC4 5126: 0 0 0 1  0 "
                                                                   "0.6 0.6 0.5  1 0 0 "
                                                                   "0.1>") "}]",
        lists[0].items, lists[1].items, lists[2].items, joints.items, lists[3].items);
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        buffer_free(&lists[i]);
    }
    buffer_free(&joints);
    return path;
}

TEST(every_instruction_set_and_thread_count_deforms_to_the_same_bytes) {
    Scene *scene = load(write_sheet());
    static Float3 expected[2][VERTICES];
    memcpy(expected[0], posed_mesh(scene, 1.3)->positions, sizeof expected[0]);
    memcpy(expected[1], posed_mesh(scene, 1.3)->normals, sizeof expected[1]);
    for (Simd simd = SIMD_SCALAR; simd < SIMD_COUNT; simd++) {
        if (simd_available(simd)) {
            Renderer *renderer = renderer_create((RendererOptions){(int)simd, simd});
            posed_mesh(scene, 0);
            const Mesh *mesh =
                pose_rigged(scene, (PoseOptions){.time = 1.3, .renderer = renderer})->draws[0].mesh;
            assert_memory_equal(mesh->positions, expected[0], sizeof expected[0]);
            assert_memory_equal(mesh->normals, expected[1], sizeof expected[1]);
            renderer_destroy(renderer);
        }
    }
}

// The same posed vertices, with clusters that are built afresh, are the reference.
TEST(refitted_clusters_draw_what_new_ones_do) {
    enum { WIDE = 300, HIGH = 200 };
    static Pixel pixels[2][WIDE * HIGH];
    Renderer *renderer = renderer_create((RendererOptions){0});
    Frame frame = *pose_rigged(load(write_sheet()),
                               (PoseOptions){.time = 1.3, .width = WIDE, .height = HIGH});
    assert_true(renderer_draw(renderer, &frame, (RenderOptions){0}, pixels[0], WIDE));
    Draw draw = frame.draws[0];
    Mesh fresh = *draw.mesh;
    fresh.clusters = NULL;
    assert_true(mesh_finish(&fresh) && fresh.clusters->level_count == 3);
    assert_vec3_near(fresh.bounds.min, draw.mesh->bounds.min, 0);
    assert_vec3_near(fresh.bounds.max, draw.mesh->bounds.max, 0);
    draw.mesh = &fresh;
    frame.draws = &draw;
    assert_true(renderer_draw(renderer, &frame, (RenderOptions){0}, pixels[1], WIDE));
    assert_memory_equal(pixels[0], pixels[1], sizeof pixels[0]);
    clusters_destroy(fresh.clusters);
    renderer_destroy(renderer);
}

TEST(the_view_holds_still_and_edges_follow_the_surface) {
    Scene *scene = load_rigged(write_sheet(), (Presentation){.edges = true, .has_color = true});
    const Camera first = pose_rigged(scene, (PoseOptions){0})->camera;
    for (int step = 0; step < 12; step++) {
        const double time = 0.19 * step;
        const Frame *frame = pose_rigged(scene, (PoseOptions){.time = time});
        assert_vec3_near(frame->camera.eye, first.eye, 1e-9);
        assert_true(frame->draw_count == 2 && frame->draws[0].mesh->vertex_count == VERTICES);
        const Box surface = frame->draws[0].mesh->bounds;
        assert_vec3_near(frame->draws[1].mesh->bounds.max, surface.max, 10); // the border, at least
        if (step % 4 == 1) {
            const Box lines = framing_world_bounds(
                pose_rigged(scene, (PoseOptions){.time = time, .wireframe = true}));
            assert_vec3_near(lines.min, surface.min, 1e-9);
            assert_vec3_near(lines.max, surface.max, 1e-9);
        }
    }
}

TEST(wild_joints_leave_the_mesh_finite) {
    Scene *scene =
        load(gltf_write("a.glb", "'nodes': [{'mesh': 0, 'skin': 0}, {'scale': [1e300, 1e300, 1], "
                                 "'children': [2]}, {'scale': [1e300, 0, 1]}], "
                                 "'skins': [{'joints': [2]}], " GLTF_MESH(ON_JOINT_0 FACING, "")));
    const Mesh *mesh = posed_mesh(scene, 0);
    for (uint32_t i = 0; i < 3; i++) {
        assert_true(vec3_is_finite(mesh_object_position(mesh, i)) &&
                    vec3_is_finite(vec3_from_float3(mesh->normals[i])));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(joints_alone_place_a_skinned_mesh_under_each_of_its_skins),
        cmocka_unit_test(weights_of_every_set_count_and_are_scaled_to_one),
        cmocka_unit_test(a_stretched_skin_keeps_its_normals_square_and_a_mirrored_one_its_fronts),
        cmocka_unit_test(morph_weights_come_from_the_animation_the_node_or_the_mesh),
        cmocka_unit_test(every_instruction_set_and_thread_count_deforms_to_the_same_bytes),
        cmocka_unit_test(refitted_clusters_draw_what_new_ones_do),
        cmocka_unit_test(the_view_holds_still_and_edges_follow_the_surface),
        cmocka_unit_test(wild_joints_leave_the_mesh_finite),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
