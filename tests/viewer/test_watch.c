// Every way of saving a file is noticed, and nothing else is.
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#include "support/check.h"
#include "support/scratch.h"
#include "viewer/watch.h"

static const Timestamp NEVER = INT64_MAX;

// Polling cannot tell two saves apart within one tick of the files' clock.
#ifdef PLATFORM_PORTABLE
#define NEXT_TICK "sleep 0.02 && "
#else
#define NEXT_TICK ""
#endif

static void watch_file(Watch *watch, const char *name, Timestamp read_at) {
    char path[4096];
    snprintf(path, sizeof path, "%s%s", scratch_path(""), name);
    watch_set_files(watch, &(PathList){(char *[]){path}, 1, 1}, read_at);
}

static void shell(const char *command) {
    assert_int_equal(scratch_run("%s", command).status, 0);
}

// The kernel has queued its events by the time a command ends, so no waiting is needed.
static bool is_saved(Watch *watch) {
    return watch_wait(watch, 0, STREAM_CLOSED);
}

typedef struct {
    const char *before, *watched, *save;
} Saving;

// Each save is made twice, since a watch on a replaced file would miss the second.
TEST(each_kind_of_save_is_noticed_again_and_again) {
    static const Saving SAVINGS[] = {
        {"echo 1 >a", "a", "echo 2 >a"},
        {"echo 1 >a", "a", "echo 2 >>a"},
        {"echo 1 >a", "a", "touch a"},
        {"echo 1 >a", "a", "echo 2 >new && mv new a"},
        {"echo 1 >a", "a", "mv a a~ && echo 2 >a && rm a~"},
        {"echo 1 >a", "a", "rm a && echo 2 >a"},
        {"true", "a", "echo 2 >a"},
        {"true", "A", "rm -f a && echo 2 >a"},
        {"true", "x/y/a", "mkdir -p x/y && echo 2 >x/y/a"},
        {"mkdir x y && echo 1 >a", "x/../y/.././/a", "echo 2 >a"},
        {"mkdir x && echo 1 >x/a", "x/a", "rm -r x && mkdir x && echo 2 >x/a"},
        {"mkdir -p x/y && echo 1 >x/y/a", "x/y/a", "rm -rf old; mv x old && cp -r old x"},
        {"mkdir x && echo 1 >x/b && ln -s x/b a", "a", "echo 2 >x/new && mv x/new x/b"},
        {"mkdir x && ln -s \"$PWD/x/b\" c && ln -s c a", "a", "echo 2 >x/b"},
        {"echo 1 >b && echo 2 >c && ln -s b a", "a", "ln -sf c a"},
        {"mkdir x y && echo 1 >x/a && echo 2 >y/a && ln -s x now", "now/a", "ln -sfn y now"},
        {"mkdir x && echo 1 >a && ln a x/b", "a", "echo 2 >x/b"},
        {"ln -s a a", "a", "rm a && echo 2 >a"},
    };
    for (size_t i = 0; i < sizeof SAVINGS / sizeof *SAVINGS; i++) {
        assert_int_equal(scratch_run("mkdir %zu && cd %zu && %s", i, i, SAVINGS[i].before).status,
                         0);
        char name[64];
        snprintf(name, sizeof name, "%zu/%s", i, SAVINGS[i].watched);
        Watch *watch = watch_create();
        for (int round = 0; round < 2; round++) {
            watch_file(watch, name, NEVER);
            assert_false(watch_is_stirring(watch));
            assert_int_equal(scratch_run(NEXT_TICK "cd %zu && %s", i, SAVINGS[i].save).status, 0);
            if (!watch_wait(watch, clock_seconds() + 30, STREAM_CLOSED)) {
                fail_msg("missed `%s` after `%s`", SAVINGS[i].save, SAVINGS[i].before);
            }
        }
        watch_destroy(watch);
    }
}

TEST(other_files_and_reading_go_unnoticed) {
    shell("mkdir quiet && echo 1 >quiet/a && echo 1 >quiet/b");
    Watch *watch = watch_create();
    watch_file(watch, "quiet/b", NEVER);
    watch_file(watch, "quiet/a", NEVER);
    shell("cd quiet && cat a && echo 2 >b && cp a a.png && echo 3 >.a.swp && mkdir more");
    assert_false(watch_is_stirring(watch));
    watch_destroy(watch);
}

TEST(half_a_save_is_waited_out) {
    scratch_write("half", "1");
    Watch *watch = watch_create();
    watch_file(watch, "half", NEVER);
#ifndef PLATFORM_PORTABLE // polling cannot see that a file is open
    FILE *file = fopen(scratch_path("half"), "w");
    assert_non_null(file);
    fputs("the first half", file);
    fflush(file);
    assert_false(is_saved(watch));
    fclose(file);
    assert_true(is_saved(watch));
#endif

    shell(": >half");
    assert_false(is_saved(watch));
    shell("echo 2 >>half");
    assert_true(is_saved(watch));

    shell("rm half");
    assert_false(is_saved(watch));
    assert_true(
        watch_wait(watch, clock_seconds() + 30, STREAM_CLOSED)); // in the end it counts as gone
    assert_false(watch_is_stirring(watch));
    watch_destroy(watch);
}

TEST(a_save_between_reading_and_watching_is_not_lost) {
    const Timestamp read_at = clock_timestamp();
    scratch_write("raced", "1");
    Watch *watch = watch_create();
    watch_file(watch, "raced", read_at);
    assert_true(is_saved(watch));
#ifndef PLATFORM_PORTABLE // polling takes every file as new to the set
    watch_file(watch, "raced", read_at);
    assert_false(is_saved(watch));
#endif
    watch_destroy(watch);
}

TEST(without_inotify_it_looks_at_the_files) {
    struct rlimit limit;
    assert_int_equal(getrlimit(RLIMIT_NOFILE, &limit), 0);
    assert_int_equal(setrlimit(RLIMIT_NOFILE, &(struct rlimit){0, limit.rlim_max}), 0);
    Watch *watch = watch_create();
    assert_int_equal(setrlimit(RLIMIT_NOFILE, &limit), 0);

    scratch_write("polled", "1");
    watch_file(watch, "polled", NEVER);
    assert_false(is_saved(watch));
    scratch_write("polled", "22");
    assert_true(is_saved(watch));
    watch_destroy(watch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_of_save_is_noticed_again_and_again),
        cmocka_unit_test(other_files_and_reading_go_unnoticed),
        cmocka_unit_test(half_a_save_is_waited_out),
        cmocka_unit_test(a_save_between_reading_and_watching_is_not_lost),
        cmocka_unit_test(without_inotify_it_looks_at_the_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
