// A helper does not outlive `hither`. Given an argument, this program is a helper that is stuck.
#include <stdio.h>
#include <unistd.h>

#include "cli/expect.h"
#include "importer/send.h"

// It holds a named pipe open, whose reader sees the end when this process is gone.
static int be_stuck(void) {
    send_begin();
    FILE *alive = fopen("alive", "w");
    if (alive) {
        fputs("started\n", alive);
        fflush(alive);
        sleep(30);
        fputs("outlived it\n", alive);
        fclose(alive);
    }
    return 1;
}

TEST(any_signal_that_ends_hither_ends_its_helper) {
    scratch_write("stuck.fbx", "x");
    expect_output(
        "cp \"$(dirname \"$(command -v hither)\")/tests/platform/test_helper\" hither-import\n"
        "mkfifo alive\n"
        "for signal in INT TERM HUP USR1 KILL; do\n"
        "  HITHER_HELPERS=$PWD hither render stuck.fbx &\n"
        "  { read -r line; kill -$signal $!; echo $line; cat; } <alive\n"
        "done",
        "started\nstarted\nstarted\nstarted\nstarted\n");
}

int main(int argc, char **argv __attribute__((unused))) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_signal_that_ends_hither_ends_its_helper)};
    return argc > 1 ? be_stuck() : cmocka_run_group_tests(tests, NULL, NULL);
}
