#include "guard.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    IDLE_SECONDS = 60, // on the clock, for code that waits
    OUTPUT_BYTES = 1 << 20,
    OUTPUT_LINES = 10,
};

Verdict *verdict;

void guard_clear_output(void) {
    if (ftruncate(STDOUT_FILENO, 0) == 0) {
        lseek(STDOUT_FILENO, 0, SEEK_SET);
    }
}

_Noreturn void guard_end(Result result) {
    verdict->result = result;
    verdict->has_ended = true;
    _exit(0);
}

static _Noreturn void run_child(void (*job)(void), unsigned seconds, FILE *output) {
    dup2(fileno(output), STDOUT_FILENO);
    dup2(fileno(output), STDERR_FILENO);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    setrlimit(RLIMIT_CPU, &(struct rlimit){seconds, seconds + 1});
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){OUTPUT_BYTES, OUTPUT_BYTES});
    signal(SIGXFSZ, SIG_IGN);
    alarm(IDLE_SECONDS);
    job();
    guard_end(verdict->result);
}

static void print_death(int status) {
    const int cause = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    if (cause == SIGXCPU || cause == SIGALRM) {
        printf("STUCK\n%s\ndid not return, and was stopped.\n"
               "Hint: Look for a loop whose condition never becomes false.\n",
               verdict->call);
        return;
    }
    printf("CRASHED\n%s\n", verdict->call);
    if (cause == 0) {
        printf("called exit(), and did not return.\n");
        return;
    }
    printf("ended with: %s.\nHint: %s\n", strsignal(cause),
           cause == SIGFPE ? "An integer was divided by zero, with / or %."
           : cause == SIGABRT
               ? "Look for a failed assert, or a write past the end of an array."
               : "Look for an index outside its array, a null pointer, or a function "
                 "that calls itself for ever.");
}

static void print_output(FILE *output) {
    char line[200];
    rewind(output);
    for (int i = 0; i <= OUTPUT_LINES && fgets(line, sizeof line, output); i++) {
        line[strcspn(line, "\n")] = '\0';
        printf("%s  %s\n", i == 0 ? "In that call, your code printed:\n" : "",
               i < OUTPUT_LINES ? line : "...");
    }
}

static Result print_verdict(int status, FILE *output) {
    const char *hint = verdict->hint ? verdict->hint : verdict->guess;
    if (!verdict->has_ended) {
        print_death(status);
    } else if (verdict->result == RESULT_RIGHT) {
        printf("right\n");
        return RESULT_RIGHT;
    } else if (verdict->result == RESULT_TO_DO) {
        printf("to do: %s\n", verdict->report);
    } else {
        printf("WRONG\n%s\n%s", verdict->call, verdict->report);
        printf("%s%s%s", hint ? "Hint: " : "", hint ? hint : "", hint ? "\n" : "");
    }
    print_output(output);
    return verdict->has_ended ? verdict->result : RESULT_BROKEN;
}

Result guard_run(void (*job)(void), unsigned seconds) {
    setvbuf(stdout, NULL, _IONBF, 0); // or a crash would lose what was printed just before it
    verdict = mmap(NULL, sizeof *verdict, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANON, -1, 0);
    FILE *output = tmpfile();
    const pid_t child = output && verdict != MAP_FAILED ? fork() : -1;
    if (child == 0) {
        run_child(job, seconds, output);
    }
    int status = 0;
    Result result = RESULT_BROKEN;
    if (child < 0 || waitpid(child, &status, 0) < 0) {
        perror("NOT CHECKED\nThe check could not be started");
    } else {
        result = print_verdict(status, output);
    }
    if (output) {
        fclose(output);
    }
    return result;
}
