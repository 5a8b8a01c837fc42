// glTF's geometry: accessors, primitives, nodes and containers.
#include "base/array.h"
#include "formats/import_support.h"
#include "mesh/normals.h"
#include "support/gltf_write.h"

static const Mesh *read_primitive(const char *attributes, const char *more) {
    return &read_clean_model(gltf_write("a.glb", GLTF_NODE GLTF_MESH("%s", "%s"), attributes, more))
                ->parts.items[0]
                .mesh;
}

static void assert_position(const Mesh *mesh, uint32_t vertex, Vec3 expected) {
    assert_vec3_near(mesh_object_position(mesh, vertex), expected, 1e-6);
}

TEST(nodes_nest_share_a_mesh_and_may_be_mirrored) {
    const Model *model = read_clean_model(
        gltf_write("a.gltf", "'nodes': [{'mesh': 0, 'matrix': [1,0,0,0, 0,1,0,0, 0,0,1,0, "
                             "0,0,5,1]}, {'mesh': 0, 'scale': [-1, 1, 1]}, "
                             "{'translation': [10, 0, 0], 'rotation': [0, 0, 0.70710678, "
                             "0.70710678], 'children': [0, 1]}], " GLTF_MESH(GLTF_TRIANGLE, "")));
    assert_true(model->parts.count == 1 && model->instances.count == 2 && model->up == UP_Y);
    assert_false(model->parts.items[0].has_material);
    assert_vec3_near(corner_position(model, 0, 1), ((Vec3){10, 2, 5}), 1e-5);
    assert_vec3_near(corner_position(model, 1, 1), ((Vec3){10, -2, 0}), 1e-5);
    assert_string_equal(model->files.items[0], scratch_path("the data.bin"));
}

TEST(only_the_chosen_scene_and_its_visible_nodes_show) {
    const Model *model = read_clean_model(
        gltf_write("a.glb", "'scene': 1, 'scenes': [{'nodes': [0]}, {'nodes': [1, 2]}], 'nodes': "
                            "[{'mesh': 0}, {'mesh': 0, 'translation': [0, 0, 7]}, "
                            "{'children': [3], 'extensions': {'KHR_node_visibility': {'visible': "
                            "false}}}, {'mesh': 0}], " GLTF_MESH(GLTF_TRIANGLE, "")));
    assert_int_equal(model->instances.count, 1);
    assert_near(corner_position(model, 0, 0).z, 7, 0);
}

TEST(every_mode_joins_the_vertices_as_the_specification_says) {
    const char *const expected[] = {"01234", "0123",      "0112233440", "01122334",
                                    "012",   "012132234", "120230340"};
    for (int mode = 0; mode < (int)COUNT_OF(expected); mode++) {
        const Reading *reading = read_model(gltf_write(
            "a.glb",
            GLTF_NODE GLTF_MESH("'POSITION': <VEC3 5126: 0 0 0  1 1 0  2 0 0  3 1 0  4 0 0>",
                                ", 'mode': %d"),
            mode));
        const Mesh *mesh = &reading->model.parts.items[0].mesh;
        char corners[16] = "";
        for (size_t i = 0; i < mesh->primitive_count * primitive_corners(mesh->primitive); i++) {
            corners[i] = (char)('0' + mesh->positions[mesh->indices[i]].x);
        }
        assert_string_equal(corners, expected[mode]);
        assert_int_equal(reading->report.warnings, mode == 1 || mode == 4); // some are left over
    }
}

TEST(integers_are_scaled_only_if_they_are_normalized) {
    const Mesh *mesh =
        read_primitive("'POSITION': <VEC3 5122: 0 0 0  -300 0 0  0 7 0>, "
                       "'NORMAL': <VEC3 5120: 0 0 -128  0 0 -127  0 90 -90 | 'normalized': true>, "
                       "'TEXCOORD_0': <VEC2 5123: 0 0  65535 0  0 16384 | 'normalized': true>, "
                       "'COLOR_0': <VEC3 5121: 51 0 255  0 0 0  0 0 0 | 'normalized': true>",
                       ", 'indices': <SCALAR 5121: 2 0 1>");
    assert_position(mesh, mesh->indices[2], (Vec3){-300, 0, 0});
    assert_vec3_near(vec3_from_float3(mesh->normals[2]), ((Vec3){0, sqrt(0.5), -sqrt(0.5)}), 1e-6);
    assert_near(mesh->normals[0].z, -1, 0);
    assert_true(mesh->uvs[1].u == 1 && mesh->uvs[1].v == 1); // glTF counts v from the top
    assert_near(mesh->uvs[2].v, 0.75, 1e-4);
    assert_true(mesh->colors[0].r == 0.2F && mesh->colors[0].b == 1 && mesh->colors[0].a == 1);
}

#define THREE_POSITIONS                                                                            \
    "'POSITION': <accessor | 'type': 'VEC3', 'componentType': 5126, 'count': 3, "
#define SPARSE                                                                                     \
    "'sparse': {'count': 2, 'indices': {'bufferView': <view 5123: 9 1 2>, 'byteOffset': 2, "       \
    "'componentType': 5123}, "                                                                     \
    "'values': {'bufferView': <view 5126: 4 5 6  7 8 0>}}>"

TEST(sparse_values_go_over_a_strided_view_or_over_zeros) {
    const Mesh *mesh =
        read_primitive(THREE_POSITIONS "'byteOffset': 4, 'bufferView': <view 5126: 9 1 2 3  9 0 0 "
                                       "0  9 0 0 0 | 'byteStride': 16>, " SPARSE,
                       "");
    assert_position(mesh, 0, (Vec3){1, 2, 3});
    assert_position(mesh, 1, (Vec3){4, 5, 6});
    assert_position(mesh, 2, (Vec3){7, 8, 0});
    mesh = read_primitive(THREE_POSITIONS SPARSE, "");
    assert_position(mesh, 0, (Vec3){0, 0, 0});
    assert_position(mesh, 2, (Vec3){7, 8, 0});
}

TEST(a_primitive_keeps_only_its_share_of_a_long_list_of_vertices) {
    const Mesh *mesh = read_primitive("'POSITION': <VEC3 5121: 0 0 0 1 0 0 2 0 0 3 0 0 4 0 0 5 1 0 "
                                      "6 0 0 7 0 0>, 'COLOR_0': <VEC3 5126: "
                                      "0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 1 0 0 0 0 0 0 0>",
                                      ", 'indices': <SCALAR 5125: 7 5 2>");
    assert_int_equal(mesh->vertex_count, 3);
    assert_position(mesh, mesh->indices[1], (Vec3){5, 1, 0});
    assert_true(mesh->colors[mesh->indices[1]].g == 1 && mesh->colors[mesh->indices[0]].g == 0);
}

TEST(faces_without_normals_are_flat_unless_a_crease_angle_is_chosen) {
    const char *path = gltf_write("a.glb", GLTF_NODE GLTF_MESH(GLTF_TRIANGLE, ""));
    assert_near(read_clean_model(path)->parts.items[0].mesh.normals[0].z, 1, 0);
    Model model;
    Report report = {0};
    assert_true(model_file_read(path, CREASE_USUAL, &model, &report));
    assert_null(model.parts.items[0].mesh.normals);
    model_free(&model);
}

TEST(a_primitive_without_positions_is_skipped_and_a_nan_one_is_dropped) {
    const Reading *reading = read_model(gltf_write(
        "a.glb", GLTF_NODE
        "'meshes': [{'primitives': [{'attributes': {" GLTF_UVS "}}, {'attributes': {'POSITION': "
        "<VEC3 5126: nan 0 0  1 0 0  0 1 0  1 1 0>}, 'indices': <SCALAR 5123: 0 1 2  1 3 2>}]}]"));
    assert_contains(report_text(&reading->report), "left out 1 face");
    assert_int_equal(model_primitive_count(&reading->model, PRIMITIVE_TRIANGLES), 1);
    assert_position(&reading->model.parts.items[0].mesh,
                    reading->model.parts.items[0].mesh.indices[1], (Vec3){1, 1, 0});
}

TEST(a_mesh_far_from_the_origin_is_measured_from_its_centre) {
    const Mesh *mesh = read_primitive("'POSITION': <VEC3 5126: 1e6 0 0  1000002 0 0  1e6 2 0>", "");
    assert_vec3_near(mesh->origin, ((Vec3){1000001, 1, 0}), 0);
    assert_position(mesh, 1, (Vec3){1000002, 0, 0});
}

TEST(each_gpu_instance_acts_before_its_node) {
    const Model *model = read_clean_model(gltf_write(
        "a.glb", "'nodes': [{'mesh': 0, 'scale': [10, 10, 10], 'extensions': "
                 "{'EXT_mesh_gpu_instancing': {'attributes': {"
                 "'TRANSLATION': <VEC3 5126: 0 0 1  0 0 2>, 'SCALE': <VEC3 5126: 1 1 1  3 1 1>, "
                 "'ROTATION': <VEC4 5122: 0 0 0 32767  0 0 23170 23170 | 'normalized': "
                 "true>}}}}], " GLTF_MESH(GLTF_TRIANGLE, "")));
    assert_int_equal(model->instances.count, 2);
    assert_vec3_near(corner_position(model, 0, 1), ((Vec3){20, 0, 10}), 1e-4);
    assert_vec3_near(corner_position(model, 1, 1), ((Vec3){0, 60, 20}), 1e-4);
}

TEST(the_json_may_be_spelt_in_any_valid_way) {
    const char *plain = scratch_write("plain.gltf", scratch_read("tests/cli/triangle.gltf").bytes);
    const char *const changes[] = {
        "iconv -t UTF-16",
        "sed '1s/^/\\xef\\xbb\\xbf/; s/$/\\r/'",
        "sed 's/\"count\": 3/\"count\": 0.3e1/'",
        "sed 's/\"mesh\"/\"m\\\\u0065sh\"/; s/n\\/o/n\\\\\\/o/'",
        "sed 's/base64,AAAA/BASE64,%41AAA/'",
        "sed 's/;base64,.*\"/,ZZZ%00%00%80?ZZZ%00%00%80?Z\"/; s/Z/%00%00%00%00/g'",
        "sed 's/\"scene\": 0/\"extras\": [{}, [], null, true, \"]\\\\\"\"]/'"};
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        assert_int_equal(
            scratch_run("%s <plain.gltf >other.gltf; cmp -s plain.gltf other.gltf", changes[i])
                .status,
            1);
        assert_same_model(plain, scratch_path("other.gltf"));
    }
    assert_contains(report_text(&read_model(gltf_write("a.gltf", "'extras': 'caf\xe9'"))->report),
                    "warning: it is not saved as UTF-8");
    const char *nulled = gltf_write(
        "a.gltf", "'nodes': [{'mesh': 0, 'scale': null}], " GLTF_MESH(GLTF_TRIANGLE, ""));
    assert_contains(report_text(&read_model(nulled)->report), "warning: nodes[0].scale: null is");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nodes_nest_share_a_mesh_and_may_be_mirrored),
        cmocka_unit_test(only_the_chosen_scene_and_its_visible_nodes_show),
        cmocka_unit_test(every_mode_joins_the_vertices_as_the_specification_says),
        cmocka_unit_test(integers_are_scaled_only_if_they_are_normalized),
        cmocka_unit_test(sparse_values_go_over_a_strided_view_or_over_zeros),
        cmocka_unit_test(a_primitive_keeps_only_its_share_of_a_long_list_of_vertices),
        cmocka_unit_test(faces_without_normals_are_flat_unless_a_crease_angle_is_chosen),
        cmocka_unit_test(a_primitive_without_positions_is_skipped_and_a_nan_one_is_dropped),
        cmocka_unit_test(a_mesh_far_from_the_origin_is_measured_from_its_centre),
        cmocka_unit_test(each_gpu_instance_acts_before_its_node),
        cmocka_unit_test(the_json_may_be_spelt_in_any_valid_way),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
