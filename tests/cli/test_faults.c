// Whatever goes wrong during `render`, no input is lost and no half-written file is left.
#include "cli/expect.h"

#define TEXTURED "material m { texture \"skin.png\" }\nobject { mesh cube; material m }\n"
// Waits, for at most a minute, until a condition holds.
#define UNTIL(condition) "for i in $(seq 6000); do " condition " && break; sleep 0.01; done\n"

TEST(an_input_is_never_overwritten) {
    expect_output("cp half.scene kept; ln -s half.scene soft.png; ln half.scene hard.png", "");
    expect_status("hither render half.scene -o ./half.scene", 1, "will not overwrite");
    expect_status("hither render half.scene -o soft.png", 1, "will not overwrite");
    expect_status("hither render half.scene -o hard.png", 1, "will not overwrite");
    expect_status("hither render half.scene -o - >>half.scene", 1, "will not overwrite");
    expect_status("hither render - -o half.scene <half.scene", 1, "will not overwrite");
    expect_status("hither render half.scene --format npy -o half.scene", 1, "will not overwrite");
    expect_output("cmp half.scene kept", "");
}

TEST(nor_is_a_file_that_any_input_uses) {
    scratch_write("skin.scene", TEXTURED);
    scratch_write("wearer.scene", TEXTURED);
    scratch_write("plain/skin.scene", "object { mesh cube }\n");
    expect_output("hither render half.scene -o skin.png; cp skin.png kept", "");
    expect_status("hither render skin.scene --size 8x8", 1, "will not overwrite");
    expect_status("hither render plain/skin.scene wearer.scene --size 8x8", 1, "1 of 2 inputs");
    expect_output("cmp skin.png kept; ls wearer.png", "wearer.png\n");
}

TEST(a_failed_write_leaves_the_old_picture) {
    expect_status("hither render half.scene -o /dev/full", 1, "the disk is full");
    expect_status("hither render half.scene -o no/such/folder.png", 1, "folder does not exist");
    expect_output(
        "mkdir f; for kind in png raw npy; do echo old >f/old.$kind\n"
        "  (ulimit -f 1; hither render spin.scene --size 600x600 -o f/old.$kind) 2>why ||\n"
        "  echo $? $(grep -c 'cannot write' why) $(cat f/old.$kind); done; ls -A f | wc -l",
        "1 1 old\n1 1 old\n1 1 old\n3\n");
    expect_output("hither render broken.scene -o f/old.png 2>why || cat f/old.png", "old\n");
}

TEST(a_failed_frame_ends_the_sequence_with_one_message) {
    expect_output("mkdir -p g/3.png; hither render spin.scene --frames 0:99 -o g/%d.png 2>why ||\n"
                  "echo $?; wc -l <why; ls -A g",
                  "1\n1\n0.png\n1.png\n2.png\n3.png\n");
}

TEST(a_closed_pipe_is_an_error) {
    expect_output(
        "{ hither render spin.scene --frames 0:99999 --format raw 2>why || echo $? >status\n"
        "} | head -c 1 >/dev/null; cat status; grep -c 'pipe was closed' why",
        "1\n1\n");
}

TEST(an_interrupted_sequence_can_be_resumed) {
    expect_output("hither render spin.scene --frames 0:999999 -o i/%d.png 2>why &\n" //
                  UNTIL("test -f i/5.png")                                           //
                  "kill -INT $!; wait $! || echo $?; grep -c 'interrupted.*--skip-existing' why\n"
                  "last=$(ls -A i | wc -l)\n"
                  "hither render spin.scene --frames 0:$last -o i/%d.png --skip-existing\n"
                  "hither render spin.scene --frames 0:$last -o whole/%d.png; diff -r i whole",
                  "130\n1\n");
}

TEST(an_interrupted_raw_file_is_not_left_half_written) {
    expect_output(
        "mkdir r; hither render spin.scene --size 2x2 --frames 0:99999999 -o r/a.raw &\n" //
        UNTIL("test -n \"$(ls -A r)\"")                                                   //
        "kill -TERM $!; wait $! || echo $?; ls -A r",
        "143\n");
}

TEST(a_reader_that_never_reads_does_not_block_an_interrupt) {
    expect_output("mkfifo stuck; hither render spin.scene --frames 0:9999 --format raw -o stuck &\n"
                  "exec 7<stuck; head -c 1 <&7 >/dev/null; kill -INT $!; wait $! || echo $?",
                  "130\n");
}

// `script` runs its command on a terminal of its own.
TEST(a_terminal_gets_a_progress_bar_and_no_picture_bytes) {
    expect_output("export TERM=xterm; for flags in '-o -' '--format raw' '-o /dev/stdout'; do\n"
                  "  script -qec \"hither render half.scene $flags\" /dev/null >seen ||\n"
                  "  echo $? $(grep -c 'to a terminal' seen); done\n"
                  "script -qec 'hither render spin.scene --frames 0:3 -o bar/' /dev/null >seen\n"
                  "grep -c '#.*1/4' seen; hither render spin.scene --frames 0:3 -o bar/ 2>&1",
                  "2 1\n2 1\n2 1\n1\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_input_is_never_overwritten),
        cmocka_unit_test(nor_is_a_file_that_any_input_uses),
        cmocka_unit_test(a_failed_write_leaves_the_old_picture),
        cmocka_unit_test(a_failed_frame_ends_the_sequence_with_one_message),
        cmocka_unit_test(a_closed_pipe_is_an_error),
        cmocka_unit_test(an_interrupted_sequence_can_be_resumed),
        cmocka_unit_test(an_interrupted_raw_file_is_not_left_half_written),
        cmocka_unit_test(a_reader_that_never_reads_does_not_block_an_interrupt),
        cmocka_unit_test(a_terminal_gets_a_progress_bar_and_no_picture_bytes),
    };
    return cmocka_run_group_tests(tests, write_shared_inputs, NULL);
}
