// The failures of hither-import, through a mock.
#include "base/array.h"
#include "formats/import_support.h"

TEST(whatever_goes_wrong_in_the_importer_is_an_error_on_the_file) {
    setenv("HITHER_HELPERS", BUILD_FOLDER "/tests/formats/mock", 1);
    assert_int_equal(read_clean_model(scratch_write("sound.fbx", "x"))->instances.count, 1);
    const char *const cases[][2] = {
        {"crash.fbx", "assimp crashed"},
        {"hang.fbx", "the limit of 4 seconds"},
        {"memory.fbx", "a limit of 1024 MiB"},
        {"quit.fbx", "stopped before the end"},
        {"unloadable.fbx", "install libassimp-dev"},
    };
    setenv("ASAN_OPTIONS", "allocator_may_return_null=1", 1);
    setenv("TSAN_OPTIONS", "allocator_may_return_null=1", 1);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_model_refused(scratch_write(cases[i][0], "x"), cases[i][1]);
    }
    const char *const garbled[] = {
        "chatter.fbx",  "length.fbx",    "count.fbx", "index.fbx",   "image.fbx", "wrap.fbx",
        "instance.fbx", "kind.fbx",      "up.fbx",    "parent.fbx",  "node.fbx",  "weight.fbx",
        "joint.fbx",    "influence.fbx", "few.fbx",   "channel.fbx", "keys.fbx"};
    for (size_t i = 0; i < COUNT_OF(garbled); i++) {
        assert_model_refused(scratch_write(garbled[i], "x"), "broken answer");
    }
    setenv("HITHER_HELPERS", scratch_path("nowhere/"), 1);
    assert_model_refused(scratch_path("sound.fbx"), "install libassimp-dev");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(whatever_goes_wrong_in_the_importer_is_an_error_on_the_file),
    };
    return cmocka_run_group_tests(tests, use_built_importer, NULL);
}
