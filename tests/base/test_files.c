// Finding files, and writing them safely.
#include <fcntl.h>
#include <grp.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/array.h"
#include "base/output.h"
#include "base/path.h"
#include "platform/helper.h"
#include "support/check.h"
#include "support/scratch.h"

TEST(a_name_has_an_extension_in_any_case) {
    assert_true(path_has_extension("a.b/Part.STL", ".stl"));
    assert_false(path_has_extension("a.stl/part", ".stl"));
    assert_false(path_has_extension("part.st", ".stl"));
    assert_false(path_has_extension("part.stl2", ".stl"));
}

TEST(a_file_is_found_however_its_name_was_written) {
    const char *const cases[][2] = {
        // as written, and as it lies in the model's folder
        {"old wood.png", "old wood.png"},
        {"maps\\brick.png", "maps/brick.png"},
        {".\\Maps\\BRICK.PNG", "./maps/brick.png"},
        {"..\\common\\sky.png", "../common/sky.png"},
        {"C:\\Users\\me\\Maps\\brick.png", "maps/brick.png"},
        {"/home/nobody/gone/Old Wood.png", "old wood.png"},
        {"file:///D:/art/old%20wood.png", "old wood.png"},
        {"100%25.png", "100%25.png"},
        {"CAFÉ.png", "cafe\u0301.png"},
        {"tür.png", "t\xfcr.png"},
        {"ŽLUŤ.png", "žluť.png"},
        {"Стена.png", "стена.png"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char name[100];
        snprintf(name, sizeof name, "model/%s", cases[i][1]);
        const char *expected = scratch_write(name, "");
        char *found = path_find(scratch_path("model/a.mtl"), cases[i][0]);
        assert_string_equal(found, expected);
        free(found);
    }
}

TEST(the_exact_name_wins_and_a_missing_one_stays_as_written) {
    scratch_write("exact/A.png", "");
    scratch_write("exact/a.png", "");
    const char *const names[] = {"a.png", "A.png", "gone\\b.png", ""};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        char *found = path_find(scratch_path("exact/a.mtl"), names[i]);
        assert_string_equal(found + strlen(scratch_path("exact/")), names[i]);
        free(found);
    }
}

TEST(a_helper_is_found_from_the_installed_program_or_the_chosen_folder) {
    scratch_write("moved/libexec/hither/hither-mock", "");
    scratch_write("moved/bin/hither", "");
    scratch_run("chmod -R +x moved; mkdir links; ln -s ../moved/bin/hither links");
    const char *old_path = scratch_run("printf %%s \"$PATH\"").out.bytes;
    PathText path;
    assert_false(helper_find("hither-mock", &path));
    setenv("PATH", scratch_path("links"), 1);
    assert_true(helper_find("hither-mock", &path));
    assert_contains(path.text, "moved/bin/../libexec/hither/hither-mock");
    setenv("HITHER_HELPERS", scratch_path("links"), 1);
    assert_false(helper_find("hither-mock", &path));
    unsetenv("HITHER_HELPERS");
    setenv("PATH", old_path, 1);
    assert_true(helper_find("test_files", &path)); // beside the running program
}

TEST(a_link_and_the_old_permissions_are_kept) {
    Report report = {0};
    chmod(scratch_write("kept/real", "old"), 0640);
    scratch_run("ln -s real kept/link; ln -s new kept/dangling");
    assert_true(output_save(scratch_path("kept/link"), "one", 3, &report));
    const mode_t old_mask = umask(022);
    assert_true(output_save(scratch_path("kept/dangling"), "two", 3, &report));
    umask(old_mask);
    assert_string_equal(
        scratch_run("cd kept; cat real new; stat -c ' %%a' real new; LC_ALL=C ls -AF").out.bytes,
        "onetwo 640\n 644\ndangling@\nlink@\nnew\nreal\n");
}

TEST(a_failed_write_leaves_the_old_file_and_no_litter) {
    const char *path = scratch_write("failed/picture", "old");
    struct rlimit before;
    getrlimit(RLIMIT_FSIZE, &before);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, before.rlim_max});
    Report report = {0};
    const bool saved = output_save(path, "far too long", 12, &report);
    setrlimit(RLIMIT_FSIZE, &before);
    assert_false(saved);
    assert_contains(report_text(&report), "picture: error: cannot write");
    assert_string_equal(scratch_run("cat failed/picture; ls -A failed").out.bytes, "oldpicture\n");
    report_free(&report);
}

TEST(each_failure_names_its_cause) {
    const char *const cases[][2] = {{"/dev/full", "the disk is full"},
                                    {scratch_path("folder/"), "it is a folder"},
                                    {"no/such/place.png", "its folder does not exist"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Report report = {0};
        assert_false(output_save(cases[i][0], "x", 1, &report));
        assert_contains(report_text(&report), cases[i][1]);
        report_free(&report);
    }
}

TEST(a_pipe_is_written_in_place_and_its_closing_is_an_error) {
    const char *path = scratch_path("pipe");
    assert_int_equal(mkfifo(path, 0600), 0);
    const int reader = open(path, O_RDONLY | O_NONBLOCK);
    Report report = {0};
    Output output;
    assert_true(output_open(&output, path, &report) && output_write(&output, "abc", 3, &report));
    char got[4] = "";
    assert_int_equal(read(reader, got, 3), 3);
    assert_string_equal(got, "abc");
    close(reader);
    assert_false(output_write(&output, "abc", 3, &report));
    assert_contains(report_text(&report), "the pipe was closed");
    output_abandon(&output);
    report_free(&report);
}

enum { OWNER = 60001, COLLEAGUE = 60002, TEAM = 60003, OTHER_TEAM = 60004 };

static bool replace_as_colleague(const char *folder) {
    Report report = {0};
    return chdir(folder) == 0 && setgroups(1, (gid_t[]){TEAM}) == 0 && setgid(COLLEAGUE) == 0 &&
           setuid(COLLEAGUE) == 0 && output_save("ours", "new", 3, &report) &&
           output_save("theirs", "new", 3, &report);
}

TEST(a_colleagues_file_keeps_its_group) {
    if (geteuid() != 0) {
        skip(); // only root can make a file of another user's
    }
    assert_int_equal(
        scratch_run("mkdir -m 777 team; cd team; touch ours theirs\n"
                    "chown %d:%d ours; chmod 660 ours; chown %d:%d theirs; chmod 664 theirs",
                    OWNER, TEAM, COLLEAGUE, OTHER_TEAM)
            .status,
        0);
    const char *folder = scratch_path("team");
    const pid_t child = fork();
    if (child == 0) {
        _exit(!replace_as_colleague(folder));
    }
    int status = -1;
    waitpid(child, &status, 0);
    assert_int_equal(status, 0);
    // A group that cannot be kept does not pass its rights on to another.
    assert_string_equal(scratch_run("cd team; stat -c '%%g %%a %%s' ours theirs").out.bytes,
                        "60003 660 3\n60002 644 3\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_name_has_an_extension_in_any_case),
        cmocka_unit_test(a_file_is_found_however_its_name_was_written),
        cmocka_unit_test(the_exact_name_wins_and_a_missing_one_stays_as_written),
        cmocka_unit_test(a_helper_is_found_from_the_installed_program_or_the_chosen_folder),
        cmocka_unit_test(a_link_and_the_old_permissions_are_kept),
        cmocka_unit_test(a_failed_write_leaves_the_old_file_and_no_litter),
        cmocka_unit_test(each_failure_names_its_cause),
        cmocka_unit_test(a_pipe_is_written_in_place_and_its_closing_is_an_error),
        cmocka_unit_test(a_colleagues_file_keeps_its_group),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
