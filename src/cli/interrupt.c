#include "cli/interrupt.h"

#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// A signal may arrive on any thread. The handler sets `waiting` and then reads `held`, and the
// writer does the reverse, so one of them always sees the other.
static atomic_int waiting;
static atomic_bool held;
static atomic_flag announced = ATOMIC_FLAG_INIT;
static const char *_Atomic stop_advice = "";

static bool say(const char *text) {
    return write(STDERR_FILENO, text, strlen(text)) >= 0;
}

// Dying of the signal itself lets a shell loop around this program stop too.
static void stop(int signal_number) {
    if (!atomic_flag_test_and_set(&announced)) {
        say(isatty(STDERR_FILENO) ? "\r\033[K" : "");
        say("hither: interrupted");
        say(stop_advice);
        say("\n");
    }
    sigaction(signal_number, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    raise(signal_number);
}

static void on_signal(int signal_number) {
    waiting = signal_number;
    if (!held) {
        stop(signal_number);
    }
}

void interrupt_watch(const char *advice) {
    stop_advice = advice;
    const struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART | SA_NODEFER};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    struct sigaction hangup;
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN) { // as under nohup
        sigaction(SIGHUP, &action, NULL);
    }
}

void interrupt_hold(const char *path) {
    struct stat file;
    held = strcmp(path, "-") != 0 && (stat(path, &file) != 0 || S_ISREG(file.st_mode));
    if (waiting) {
        stop(waiting);
    }
}

void interrupt_release(void) {
    held = false;
    if (waiting) {
        stop(waiting);
    }
}

bool interrupt_is_waiting(void) {
    return waiting != 0;
}
