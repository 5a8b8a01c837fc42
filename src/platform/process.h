// Other programs, and this one's own limits. Functions that return int give 0, or an errno value.
#pragma once

#include <stdint.h>
#include <stdio.h>
#include <sys/types.h>

#include "platform/stream.h"

// All zeros is one that has not started.
typedef struct {
    pid_t id;
    Stream output;
} Child;

// All zeros if the host program has collected the child first.
typedef struct {
    int signal_number; // that ended it, or 0
    int status;        // that it gave, if no signal did
} ChildEnd;

// The child gets no input, and its standard error is dropped. The thread's sandbox follows the
// argument, for sandbox_inherit.
int child_start(Child *child, const char *program, const char *argument);
// Kills it if it is still running. Does nothing to one that has not started, or has been stopped.
ChildEnd child_stop(Child *child);

long process_id(void);
// Runs another program in place of this one. Returns only if that fails.
int process_replace(const char *program, char *const *arguments);
// Returns standard output for the caller alone, or NULL. What is printed afterwards goes to
// standard error.
FILE *process_take_output(void);
// For a child: it ends when its parent does, even by SIGKILL. `output` is its pipe to the parent.
void process_end_with_parent(FILE *output);

// The address space in use, in bytes, or 0 where the system does not say.
uint64_t process_address_space(void);
// Each limit may be raised again later.
void process_limit_address_space(uint64_t bytes);
void process_limit_processor_time(uint64_t seconds);
void process_forbid_core_dumps(void);
