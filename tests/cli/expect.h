// Assertions about shell commands, and the small inputs that the command-line tests share.
#pragma once

#include "support/check.h"
#include "support/scratch.h"

// The command ends with this status, and its messages hold this text.
#define expect_status(command, status, message)                                                    \
    check_outcome(command, status, message, NULL, __FILE__, __LINE__)
// Every step of the command succeeds, and together they print exactly this.
#define expect_output(command, output) check_outcome(command, 0, "", output, __FILE__, __LINE__)

static inline void check_outcome(const char *command, int status, const char *message,
                                 const char *output, const char *file, int line) {
    const Outcome outcome = scratch_run("%s %s", output ? "set -e;" : "", command);
    if (outcome.status != status || !strstr(outcome.err.bytes, message) ||
        (output && strcmp(outcome.out.bytes, output) != 0)) {
        print_error("%s\nstatus %d\nstdout: %s\nstderr: %s\n", command, outcome.status,
                    outcome.out.bytes, outcome.err.bytes);
        _fail(file, line);
    }
}

static inline int write_shared_inputs(void **state __attribute__((unused))) {
    // A red square, 2 from the eye, over the left half of a blue picture. Another hides behind it.
    scratch_write("half.scene",
                  "image { size 8 4; samples 1; background 0 0 1 }\n"
                  "camera { eye 0 0 2; ortho 2; near 1; far 9 }\n"
                  "camera away { eye 0 0 2; target 0 0 9; near 1; far 9 }\n"
                  "material red { color 1 0 0; shading unlit }\n"
                  "material green { color 0 1 0; shading unlit }\n"
                  "mesh square { vertex -2 -1 0; vertex 0 -1 0; vertex 0 1 0; vertex -2 1 0\n"
                  "              face 0 1 2 3 }\n"
                  "object front { mesh square; material red }\n"
                  "object back { mesh square; material green; translate 0 0 -1 }\n");
    scratch_write("spin.scene", "image { size 32 24 }\n"
                                "camera { eye 3 2 5 }\n"
                                "object box { mesh cube; spin y 100 }\n");
    scratch_write("corner.obj", "v 0 0 0\nv 1 0 0\nv 0 2 0\nv 0 0 3\n"
                                "f 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n");
    scratch_write("broken.scene", "object { mesh cube; trnslate 1 2 3 }\n");
    return 0;
}
