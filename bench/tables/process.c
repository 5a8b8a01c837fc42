#include "tables/process.h"

#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "platform/clock.h"
#include "tables/run.h"

enum { MAX_WORDS = 32, MAX_COMMAND = 8192 };

extern char **environ;

static pid_t spawn(const char *command, int output) {
    char text[MAX_COMMAND];
    snprintf(text, sizeof text, "%s", command);
    char *words[MAX_WORDS + 1] = {text};
    size_t count = 1;
    for (char *space = text; count < MAX_WORDS && (space = strchr(space, ' '));) {
        *space++ = '\0';
        words[count++] = space;
    }
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    pid_t id;
    const int error = posix_spawnp(&id, words[0], &actions, NULL, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error) {
        run_fail("cannot start %s: %s; `make setup bench` installs what is missing", words[0],
                 strerror(error));
    }
    return id;
}

Usage process_measure(const char *format, ...) {
    char command[MAX_COMMAND];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(command, sizeof command, format, arguments);
    va_end(arguments);

    const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    const double start = clock_seconds();
    int status;
    struct rusage resources;
    if (wait4(spawn(command, nowhere), &status, 0, &resources) < 0 || status != 0) {
        run_fail("this failed: %s", command);
    }
    const Usage usage = {clock_seconds() - start, 1024 * (double)resources.ru_maxrss};
    close(nowhere);
    return usage;
}

Process process_start(const char *format, ...) {
    char command[MAX_COMMAND];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(command, sizeof command, format, arguments);
    va_end(arguments);

    int ends[2];
    FILE *output = pipe(ends) == 0 ? fdopen(ends[0], "r") : NULL;
    if (!output) {
        run_fail("no pipe for: %s", command);
    }
    const Process process = {spawn(command, ends[1]), output};
    close(ends[1]);
    return process;
}

double process_read_number(Process process) {
    char line[64];
    if (!fgets(line, sizeof line, process.output)) {
        run_fail("a program ended without its answer");
    }
    return strtod(line, NULL);
}

void process_wait(Process process) {
    waitpid(process.id, NULL, 0);
    fclose(process.output);
}

void process_stop(Process process) {
    kill(process.id, SIGTERM);
    process_wait(process);
}
