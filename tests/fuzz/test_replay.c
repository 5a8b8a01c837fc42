// Gives the fuzz target its seeds, whole and cut short, and each input that once found a fault.
#include <glob.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/path.h"
#include "fuzz/helper_target.h"
#include "fuzz/target.h"
#include "support/check.h"
#include "support/scratch.h"

static Renderers renderers;

static int enter_copy_of_samples(void **state __attribute__((unused))) {
    renderers = renderers_create();
    const Outcome copied = scratch_run("cp -R \"$PROJECT\"/tests/fuzz/* . && cp samples/* .");
    return copied.status != 0 || chdir(scratch_path(".")) != 0;
}

static int free_renderers(void **state __attribute__((unused))) {
    renderers_destroy(&renderers);
    return 0;
}

static Verdict run_text(const char *kind, const char *text) {
    return target_run(&renderers, kind, text, strlen(text));
}

// Returns how many there are.
static size_t for_each_file(const char *pattern,
                            void (*check)(const char *path, Contents contents)) {
    glob_t paths;
    const int status = glob(pattern, GLOB_BRACE, NULL, &paths);
    assert_true(status == 0 || status == GLOB_NOMATCH);
    for (size_t i = 0; i < paths.gl_pathc; i++) {
        if (strncmp(paths.gl_pathv[i], "input.", 6) != 0) { // the target's own
            check(paths.gl_pathv[i], scratch_read(paths.gl_pathv[i]));
        }
    }
    const size_t count = paths.gl_pathc;
    globfree(&paths);
    return count;
}

static Verdict run_file(const char *path, Contents contents) {
    return target_run(&renderers, path_extension(path) + 1, contents.bytes, contents.length);
}

static void check_drawn(const char *path, Contents contents) {
    if (run_file(path, contents) != VERDICT_DRAWN) {
        fail_msg("%s was not drawn", path);
    }
}

// The target itself checks that each is refused with a message, or else soundly drawn.
static void check_cut_short(const char *path, Contents contents) {
    size_t refusals = 0;
    while (contents.length-- > 0) {
        refusals += run_file(path, contents) == VERDICT_REFUSED;
    }
    assert_true(refusals > 0);
}

static void check_survived(const char *path, Contents contents) {
    assert_int_not_equal(run_file(path, contents), VERDICT_LOADED);
}

#define SAMPLES "*.{scene,formula,obj,mtl,stl,ply,image,gltf,glb,parts}"

TEST(every_sample_is_drawn_and_no_finding_comes_back) {
    assert_true(for_each_file(SAMPLES, check_drawn) > 0);
    for_each_file("found/" SAMPLES, check_survived);
}

TEST(a_sample_cut_short_at_any_byte_is_drawn_or_refused) {
    assert_true(for_each_file(SAMPLES, check_cut_short) > 0);
}

static void check_helper_cut_short(const char *path, Contents contents) {
    for (size_t length = 0; length <= contents.length; length++) {
        const size_t count = path_has_extension(path, ".fbx")
                                 ? helper_read_fbx(contents.bytes, length)
                                 : helper_trim_collada(contents.bytes, length);
        assert_in_range(count, 0, contents.length);
    }
}

TEST(the_helpers_parsers_take_a_file_cut_short_at_any_byte) {
    const Contents text = scratch_read("text.fbx"), binary = scratch_read("binary.fbx");
    assert_int_equal(helper_read_fbx(text.bytes, text.length), 1);
    assert_int_equal(helper_read_fbx(binary.bytes, binary.length), 1);
    assert_true(for_each_file("{,found/}*.{fbx,dae}", check_helper_cut_short) >= 3);
}

TEST(a_fuzzed_scene_reads_only_its_own_folder) {
    scratch_write("inner/cube.scene", "object { mesh cube }");
    assert_int_equal(run_text("scene", "include \"inner/cube.scene\""), VERDICT_DRAWN);
    Buffer text = {0};
    buffer_print(&text, "include \"%s\"", scratch_path("inner/cube.scene"));
    assert_int_equal(chdir(scratch_path("other/.")), 0);
    assert_int_equal(run_text("scene", buffer_text(&text)), VERDICT_REFUSED);
    assert_int_equal(run_text("scene", "include \"../inner/cube.scene\""), VERDICT_REFUSED);
    assert_int_equal(chdir(".."), 0);
    buffer_free(&text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_sample_is_drawn_and_no_finding_comes_back),
        cmocka_unit_test(a_sample_cut_short_at_any_byte_is_drawn_or_refused),
        cmocka_unit_test(the_helpers_parsers_take_a_file_cut_short_at_any_byte),
        cmocka_unit_test(a_fuzzed_scene_reads_only_its_own_folder),
    };
    return cmocka_run_group_tests(tests, enter_copy_of_samples, free_renderers);
}
