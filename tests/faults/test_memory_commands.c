// Runs whole commands with each of their allocations failing in turn. A run must give the right
// result, or else say that memory ran out and leave no partial file. Neither may leak.
#include <dirent.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/array.h"
#include "support/check.h"
#include "support/heap.h"
#include "support/scratch.h"

// The linker starts this test at the second, and names hither's own `main` the first.
int __real_main(int argc, char **argv);
int __wrap_main(void);

enum { MOST_WORDS = 24, MOST_FILES = 4 };

typedef struct {
    char name[NAME_MAX + 1];
    uint64_t hash;
} Written;

typedef struct {
    int status;
    bool ran_short;
    long leaked_blocks, leaked_descriptors;
    char messages[4096];
    uint64_t printed; // a hash
    Written files[MOST_FILES];
    size_t file_count;
} Run;

static int out_file, err_file;

static uint64_t hash_file(int file) {
    uint64_t hash = 0;
    unsigned char block[1 << 14];
    lseek(file, 0, SEEK_SET);
    for (ssize_t length; (length = read(file, block, sizeof block)) > 0;) {
        for (ssize_t i = 0; i < length; i++) {
            hash = (hash ^ block[i]) * 0x100000001b3U + 1;
        }
    }
    return hash;
}

// Lists what is in out/, temporary files too, and empties it.
static void collect_files(Run *run) {
    DIR *folder = opendir("out");
    assert_non_null(folder);
    for (const struct dirent *entry; (entry = readdir(folder));) {
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) {
            assert_true(run->file_count < MOST_FILES);
            Written *written = &run->files[run->file_count++];
            snprintf(written->name, sizeof written->name, "%s", entry->d_name);
            const int file = openat(dirfd(folder), entry->d_name, O_RDONLY);
            written->hash = hash_file(file);
            close(file);
            unlinkat(dirfd(folder), entry->d_name, 0);
        }
    }
    closedir(folder);
}

static long count_descriptors(void) {
    long count = 0;
    for (int descriptor = 0; descriptor < 24; descriptor++) {
        count += fcntl(descriptor, F_GETFD) >= 0;
    }
    return count;
}

// Returns a copy of what the descriptor was.
static int divert(int descriptor, int file) {
    const int before = dup(descriptor);
    assert_true(ftruncate(file, 0) == 0 && lseek(file, 0, SEEK_SET) == 0);
    dup2(file, descriptor);
    return before;
}

static void restore(int descriptor, int before) {
    dup2(before, descriptor);
    close(before);
}

static Run run_command(const char *command, long allowed, Shortage shortage) {
    char line[256];
    snprintf(line, sizeof line, "hither %s", command);
    char *words[MOST_WORDS] = {0};
    int count = 0;
    for (char *word = strtok(line, " "); word; word = strtok(NULL, " ")) {
        words[count++] = word;
    }
    Run run = {.leaked_blocks = -heap_blocks_in_use(), .leaked_descriptors = -count_descriptors()};
    fflush(NULL);
    const int out = divert(STDOUT_FILENO, out_file);
    const int err = divert(STDERR_FILENO, err_file);
    heap_plan_shortage(allowed, shortage);
    run.status = __real_main(count, words);
    run.ran_short = heap_end_shortage();
    restore(STDOUT_FILENO, out);
    restore(STDERR_FILENO, err);
    run.leaked_blocks += heap_blocks_in_use();
    run.leaked_descriptors += count_descriptors();
    run.printed = hash_file(out_file);
    assert_true(pread(err_file, run.messages, sizeof run.messages - 1, 0) >= 0);
    collect_files(&run);
    return run;
}

static bool has_file(const Run *run, const Written *file) {
    for (size_t i = 0; i < run->file_count; i++) {
        if (strcmp(run->files[i].name, file->name) == 0 && run->files[i].hash == file->hash) {
            return true;
        }
    }
    return false;
}

// What is wrong with the run, or NULL.
static const char *find_fault(const Run *run, const Run *expected) {
    if (run->leaked_blocks != 0 || run->leaked_descriptors != 0) {
        return "it leaked";
    }
    for (size_t i = 0; i < run->file_count; i++) {
        if (!has_file(expected, &run->files[i])) {
            return "it left a wrong file";
        }
    }
    if (run->status == expected->status && run->printed == expected->printed &&
        run->file_count == expected->file_count && strcmp(run->messages, expected->messages) == 0) {
        return NULL;
    }
    if (!strstr(run->messages, "out of memory")) {
        return "its result changed, and it did not say why";
    }
    // A warning may be lost, if that is said.
    const bool is_whole =
        run->printed == expected->printed && run->file_count == expected->file_count;
    return run->status == 1 || (run->status == expected->status && is_whole)
               ? NULL
               : "its status is wrong";
}

// Prints each, and returns how many there were.
static long count_faults(const char *command, int status, Shortage shortage) {
    const Run expected = run_command(command, LONG_MAX, shortage);
    if (expected.status != status) {
        fail_msg("hither %s\nstatus %d\n%s", command, expected.status, expected.messages);
    }
    long failures = 0, faults = 0;
    bool ran_short = true;
    for (long allowed = 0; ran_short; allowed++) {
        const Run run = run_command(command, allowed, shortage);
        const char *fault = find_fault(&run, &expected);
        if (fault) {
            print_error("hither %s\nafter %ld allocations, %s. Status %d:\n%s", command, allowed,
                        fault, run.status, run.messages);
            faults++;
        }
        failures += strstr(run.messages, "out of memory") != NULL;
        ran_short = run.ran_short;
    }
    assert_true(failures > 0);
    return faults;
}

static void assert_each_survives(const char *const *commands, size_t count) {
    long faults = 0;
    for (size_t i = 0; i < count; i++) {
        faults += count_faults(commands[i], 0, SHORTAGE_PASSING);
    }
    assert_int_equal(faults, 0);
}

#define SMALL " --size 16x12 --threads 1"
#define TO_PNG SMALL " -o out/a.png"

TEST(every_model_format_is_read_or_refused) {
    static const char *const commands[] = {
        "render house.obj" TO_PNG,
        "render coloured.obj --edges" TO_PNG,
        "check wide.obj",
        "check doubled.obj",
        "check splat.ply",
        "check text.stl",
        "check binary.stl",
        "render text.ply" TO_PNG,
        "render little.ply" TO_PNG,
        "check plain.ply",
        "check big.ply",
        "check cloud.ply --json",
        "render tiles.gltf" TO_PNG,
        "render arm.gltf --time 1 --edges" TO_PNG,
        "check packed.glb --json",
        "render triangle.dae" TO_PNG,
    };
    assert_each_survives(commands, COUNT_OF(commands));
}

TEST(every_statement_is_read_or_refused) {
    static const char *const commands[] = {
        "check version-1/everything.scene --json",
        "check files.scene",
        "render meshes.scene --time 1" TO_PNG,
        "render keys.scene --time 1 --view iso --color #f08040" TO_PNG,
    };
    assert_each_survives(commands, COUNT_OF(commands));
}

TEST(every_way_of_drawing_is_right_or_refused) {
    static const char *const commands[] = {
        "render shadow.scene" TO_PNG,
        "render lens.scene" TO_PNG,
        "render repeats.scene --set n=4" TO_PNG,
        "render layers.scene --studio" TO_PNG,
        "render layers.scene --size 300x200 --threads 3 -o out/a.png",
        "render layers.scene --pass depth" TO_PNG,
        "render layers.scene --pass overdraw" TO_PNG,
        "render layers.scene --pass normal -o out/a.npy" SMALL,
        "render layers.scene --pass id -o out/a.npy" SMALL,
        "render layers.scene --break fill-rule" TO_PNG,
        "render layers.scene --renderer raycast" TO_PNG,
        "render layers.scene --stage object" TO_PNG,
        "render layers.scene --stage clip" TO_PNG,
    };
    assert_each_survives(commands, COUNT_OF(commands));
}

TEST(every_lesson_is_right_or_refused) {
    static const char *const commands[] = {
        "trace layers.scene --object pane --point 1 2 3",
        "trace layers.scene --object pane --triangle 0 --json" SMALL,
        "trace layers.scene --pixel 8 6" SMALL,
        "rotation fixed xyz 10 90 30",
        "rotation slerp 0.5 x 0 then y 9 to z 90",
        "calc cross((2,-3,1),(-2,1,1))",
        "render --help",
    };
    assert_each_survives(commands, COUNT_OF(commands));
}

TEST(sequences_and_batches_leave_only_whole_files) {
    static const char *const commands[] = {
        "render text.stl --turntable 1 --frames 0:2 --size 16x12 --threads 2 -o out/%d.png",
        "render text.stl --turntable 1 --frames 0:2 -o out/a.raw" SMALL,
        "render text.stl cloud.ply -o out" SMALL,
    };
    assert_each_survives(commands, COUNT_OF(commands));
}

TEST(a_mistake_is_still_an_error) {
    scratch_write("broken.scene", "object { mesh cub; trnslate 1 2 3 }; include \"gone.scene\"\n");
    scratch_write("lacking.obj", "mtllib gone.mtl\nv 0 0 0\nv 1 0 0\nv nan 1 0\nl 1 2\nf 1 2 3\n");
    assert_int_equal(count_faults("check broken.scene", 1, SHORTAGE_PASSING), 0);
    assert_int_equal(count_faults("check lacking.obj", 0, SHORTAGE_PASSING), 0);
}

TEST(memory_may_stay_short_while_the_error_is_reported) {
    assert_int_equal(count_faults("render files.scene" TO_PNG, 0, SHORTAGE_LASTING), 0);
    assert_int_equal(
        count_faults("trace layers.scene --pixel 8 6 --json" SMALL, 0, SHORTAGE_LASTING), 0);
}

static int enter_copy_of_samples(void **state __attribute__((unused))) {
    char build[PATH_MAX];
    assert_non_null(realpath(BUILD_FOLDER, build));
    setenv("HITHER_HELPERS", build, 1);
    scratch_write("layers.scene", "camera { eye 1 2 3; near 2 }\n"
                                  "material glass { opacity 0.5 }\n"
                                  "object pane { mesh cube; material glass }\n"
                                  "object { mesh plane; scale 9 }\n");
    out_file = open(scratch_path("printed"), O_RDWR | O_CREAT, 0600);
    err_file = open(scratch_path("messages"), O_RDWR | O_CREAT, 0600);
    const Outcome copied =
        scratch_run("mkdir out; cd \"$PROJECT\"/tests\n"
                    "cp -R fuzz/samples/* scene/version-1 cli/triangle.dae \"$OLDPWD\"");
    return copied.status != 0 || chdir(scratch_path(".")) != 0;
}

int __wrap_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_model_format_is_read_or_refused),
        cmocka_unit_test(every_statement_is_read_or_refused),
        cmocka_unit_test(every_way_of_drawing_is_right_or_refused),
        cmocka_unit_test(every_lesson_is_right_or_refused),
        cmocka_unit_test(sequences_and_batches_leave_only_whole_files),
        cmocka_unit_test(a_mistake_is_still_an_error),
        cmocka_unit_test(memory_may_stay_short_while_the_error_is_reported),
    };
    return cmocka_run_group_tests(tests, enter_copy_of_samples, NULL);
}
