// Runs a student's code in a process of its own, which may crash or never end.
#pragma once

#include <stdbool.h>

// As exit statuses, which labs/check/run reads.
typedef enum { RESULT_RIGHT, RESULT_WRONG, RESULT_TO_DO, RESULT_BROKEN } Result;

// The two processes share it, so it outlasts a crash.
typedef struct {
    char call[512];    // the latest one into the student's code
    char report[2048]; // what was wrong, or the function that is to do
    const char *hint;  // for the slip that fits; the text is in both processes
    const char *guess; // from the shape of the error alone, for when no slip fits
    Result result;
    bool has_ended; // in good order
} Verdict;

extern Verdict *verdict;

// Prints one word and the details, or for a right result just the word.
// `seconds` counts the processor's time, so that a busy machine changes nothing.
Result guard_run(void (*job)(void), unsigned seconds);
// For the job: forgets what the student's code has printed so far, and ends the job.
void guard_clear_output(void);
_Noreturn void guard_end(Result result);
