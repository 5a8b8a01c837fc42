// Runs other programs and measures them from outside. A command is words between single spaces;
// no shell reads it, since starting one would count in the time. Any failure ends the benchmark.
#pragma once

#include <stdio.h>
#include <sys/types.h>

#include "base/buffer.h"

typedef struct {
    double seconds;
    double peak_bytes; // resident. Linux reports at least this program's own, so keep that small.
} Usage;

typedef struct {
    pid_t id;
    FILE *output;
} Process;

// Runs a command to its end, with its standard output on /dev/null.
Usage process_measure(const char *format, ...) PRINTF_LIKE(1, 2);

// Starts a command whose standard output can be read. End with process_wait or process_stop.
Process process_start(const char *format, ...) PRINTF_LIKE(1, 2);
double process_read_number(Process process); // alone on the next line
void process_wait(Process process);
void process_stop(Process process);
