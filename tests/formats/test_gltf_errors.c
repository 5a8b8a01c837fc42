// A broken glTF file gets the place and the cause.
#include <sys/stat.h>

#include "base/array.h"
#include "formats/import_support.h"
#include "support/gltf_write.h"

#define PLAIN GLTF_MESH(GLTF_TRIANGLE, "")
#define MOVED(sampler)                                                                             \
    GLTF_NODE PLAIN ", 'animations': [{'samplers': [{" sampler "}], "                              \
                    "'channels': [{'sampler': 0, 'target': {'node': 0, 'path': 'scale'}}]}]"
#define SKINNED(joints, skin)                                                                      \
    "'nodes': [{'mesh': 0, 'skin': 0}, {}], 'skins': [{" skin                                      \
    "}], " GLTF_MESH(GLTF_TRIANGLE ", 'JOINTS_0': <VEC4 5121: 0 0 0 0  0 9 0 0 " joints            \
                                   ">, 'WEIGHTS_0': <VEC4 5126: 1 0 0 0  1 0 0 0  1 1 0 0>",       \
                     "")

static void assert_each_refused(const char *const cases[][2], size_t count) {
    for (size_t i = 0; i < count; i++) {
        assert_model_refused(gltf_write("a.glb", "%s", cases[i][0]), cases[i][1]);
        assert_int_equal(read_model(scratch_path("a.glb"))->report.errors, 1);
    }
}

TEST(bad_json_gets_its_line_and_column) {
    const char *const cases[][2] = {
        {"{\n \"a\": 1\n \"b\": 2}", "a.gltf:3:2: error: bad JSON: expected a comma or }"},
        {"{\"é\": [1,]}", "a.gltf:1:10: error: bad JSON: expected a value"},
        {"{\"a\": [1 2]}", ":1:10: error: bad JSON: expected a comma or ]"},
        {"{\"a\": 1,}", ":1:9: error: bad JSON: expected a key in double quotes"},
        {"{\"a\" 1}", ":1:6: error: bad JSON: expected a colon"},
        {"{\"a\": NaN, \"b\": 1}", ":1:7: error: bad JSON: expected a value"},
        {"{\"a\": 1x2, \"b\": 1}", ":1:7: error: bad JSON: expected a value"},
        {"{\"a\": \"\\q\"}", ":1:7: error: bad JSON: expected a closing quote and valid escapes"},
        {"{\"a\": [}}", ":1:8: error: bad JSON: expected a value"},
        {"{} {}", ":1:4: error: bad JSON: expected the end of the text"},
        {"{\"a\":\n [1", ":2:4: error: the JSON is cut short"},
        {"{}", "it has no \"asset\""},
        {"{\"asset\": {\"version\": \"3.0\"}}", "export it again as glTF 2.0"},
        {"<html>Not found</html>", "not a glTF file"},
        {"", "the file is empty"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_model_refused(scratch_write("a.gltf", cases[i][0]), cases[i][1]);
    }
}

TEST(a_wrong_value_gets_its_path) {
    const char *const cases[][2] = {
        {"'nodes': {}", "nodes: expected a list, not an object"},
        {"'nodes': [{}, 7]", "nodes[1]: expected an object, not a number"},
        {"'nodes': [{'scale': [1, '2', 3]}]", "nodes[0].scale[1]: expected a number, not a string"},
        {"'nodes': [{'scale': [1, 2]}]", "nodes[0].scale: expected 3 numbers, not 2"},
        {"'nodes': [{'scale': [1, 2, 1e999]}]", "nodes[0].scale[2]: the number is too large"},
        {"'nodes': [{'mesh': 1}], " PLAIN,
         "nodes[0].mesh: index 1 is out of range: \"meshes\" has 1"},
        {"'nodes': [{'mesh': -1}], " PLAIN, "nodes[0].mesh: expected a whole number from 0 up"},
        {"'nodes': [{'children': [1]}, {'children': [0]}]",
         "nodes[0]: its parents go round in a circle"},
        {"'nodes': [{'children': [1, 1]}, {}]", "nodes[0].children[1]: node 1 is already a child"},
        {GLTF_NODE "'meshes': [{}]", "meshes[0]: \"primitives\" is missing"},
        {GLTF_NODE GLTF_MESH(GLTF_TRIANGLE, ", 'mode': 7"),
         "meshes[0].primitives[0].mode: expected"},
        {GLTF_NODE GLTF_MESH(GLTF_TRIANGLE,
                             ", 'material': 0") ", 'materials': [{'alphaMode': 'blend'}]",
         "materials[0].alphaMode: expected \"BLEND\", \"MASK\" or \"OPAQUE\""},
        {GLTF_NODE PLAIN ", 'extensionsRequired': ['ACME_fur']",
         "requires the glTF extension \"ACME_fur\""},
        {"'nodes': [{}], " PLAIN, "nothing to draw"},
    };
    assert_each_refused(cases, COUNT_OF(cases));
}

TEST(data_that_does_not_fit_is_refused) {
    const char *const cases[][2] = {
        {GLTF_NODE GLTF_MESH(GLTF_TRIANGLE, ", 'indices': <SCALAR 5123: 0 1 7>"),
         "primitives[0].indices: index 7 is out of range: there are 3 vertices"},
        {GLTF_NODE GLTF_MESH(GLTF_TRIANGLE, ", 'indices': <SCALAR 5126: 0 1 2>"),
         "expected an accessor of unsigned"},
        {GLTF_NODE GLTF_MESH(GLTF_TRIANGLE ", 'NORMAL': <VEC3 5126: 0 0 1>", ""),
         "NORMAL: it has 1 elements"},
        {GLTF_NODE GLTF_MESH(GLTF_TRIANGLE ", 'NORMAL': <SCALAR 5126: 0 0 1>", ""),
         "NORMAL: expected an accessor with 3"},
        {GLTF_NODE GLTF_MESH("'POSITION': <VEC3 5126: 0 0 0 | 'byteOffset': 4>", ""),
         "accessors[0]: it ends at byte 16"},
        {GLTF_NODE GLTF_MESH(
             "'POSITION': <VEC3 5126: 0 0 0 | 'sparse': {'count': 1, 'values': {'bufferView': 1}, "
             "'indices': {'bufferView': <view 5121: 1>, 'componentType': 5121}}>",
             ""),
         "sparse.indices: index 1 is out of range"},
        {GLTF_NODE GLTF_MESH(
             "'POSITION': <accessor | 'type': 'VEC3', 'componentType': 5126, 'count': 90000000>",
             ""),
         "unpacks to more than the limit of 256 MiB"},
    };
    assert_each_refused(cases, COUNT_OF(cases));
}

TEST(a_bad_joint_or_key_is_refused) {
    assert_non_null(read_clean_model(gltf_write("a.glb", SKINNED("0 1 0 0", "'joints': [0, 1]"))));
    const char *const cases[][2] = {
        {SKINNED("0 2 0 0", "'joints': [0, 1]"),
         "meshes[0].primitives[0].attributes.JOINTS_0: joint 2 is out of range: skins[0] has 2"},
        {SKINNED("0 0 0 0", "'joints': [5]"), "skins[0].joints[0]: index 5 is out of range"},
        {SKINNED("0 0 0 0", "'joints': []"), "skins[0]: it has no joints"},
        {SKINNED("0 0 0 0", "'joints': [0], 'inverseBindMatrices': <MAT4 5126:>"),
         "it has 0 matrices for 1 joints"},
        {MOVED("'input': <SCALAR 5126: 0 2 1>, 'output': 0"),
         "animations[0].samplers[0].input: the keys are out of order: key 2 is at 1 seconds"},
        {MOVED("'input': <SCALAR 5126: 0 nan 1>, 'output': 0"), "input: element 1 is NaN"},
        {MOVED("'input': <SCALAR 5126: 0 1 2>, 'output': 0, 'interpolation': 'CUBICSPLINE'"),
         "output: it has 3 elements, but 3 keys need 9"},
    };
    assert_each_refused(cases, COUNT_OF(cases));
}

TEST(a_buffer_must_be_a_whole_regular_file) {
    const char *path = gltf_write("a.gltf", GLTF_NODE PLAIN);
    scratch_write("the data.bin", "short");
    assert_model_refused(path, "the data.bin, which holds the model's data, is cut short");
    scratch_run("rm 'the data.bin'");
    assert_model_refused(path, "no such file");
    assert_int_equal(mkfifo(scratch_path("the data.bin"), 0600), 0);
    assert_model_refused(path, "it is a pipe");
    scratch_run("rm 'the data.bin'");
}

TEST(a_file_cut_anywhere_is_an_error) {
    const char *const names[] = {"a.glb", "a.gltf"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const Contents whole =
            scratch_read(gltf_write(names[i], MOVED("'input': <SCALAR 5126: 0 1 2>, 'output': 0")));
        assert_true(read_model(scratch_path(names[i]))->succeeded);
        for (size_t length = 4; length < whole.length; length++) {
            assert_model_refused(scratch_write_bytes(names[i], whole.bytes, length), "cut short");
        }
    }
}

TEST(json_has_limits) {
    scratch_run("(printf '{\"a\":'; printf '%%0300000d' 0 | tr 0 [) >deep.gltf\n"
                "(printf '{'; seq -f '\"%%g\": 0,' 1000; echo '\"asset\": 0}') >wide.gltf");
    assert_model_refused(scratch_path("deep.gltf"), "the limit of 256 levels");
    assert_model_refused(scratch_path("wide.gltf"), "the limit of 1000 members");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_json_gets_its_line_and_column),
        cmocka_unit_test(a_wrong_value_gets_its_path),
        cmocka_unit_test(data_that_does_not_fit_is_refused),
        cmocka_unit_test(a_bad_joint_or_key_is_refused),
        cmocka_unit_test(a_buffer_must_be_a_whole_regular_file),
        cmocka_unit_test(a_file_cut_anywhere_is_an_error),
        cmocka_unit_test(json_has_limits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
