#include "cli/interrupt.h"

#include <stdatomic.h>
#include <string.h>

#include "platform/file.h"
#include "platform/signals.h"

// A signal may arrive on any thread. The handler sets `waiting` and then reads `held`, and the
// writer does the reverse, so one of them always sees the other.
static atomic_int waiting;
static atomic_bool held;
static atomic_flag announced = ATOMIC_FLAG_INIT;
static const char *_Atomic stop_advice = "";

static void say(const char *text) {
    stream_write(STREAM_ERROR, text, strlen(text));
}

// Dying of the signal itself lets a shell loop around this program stop too.
static void stop(int signal_number) {
    if (!atomic_flag_test_and_set(&announced)) {
        say(stream_is_terminal(STREAM_ERROR) ? "\r\033[K" : "");
        say("hither: interrupted");
        say(stop_advice);
        say("\n");
    }
    signals_die_of(signal_number);
}

static void on_signal(int signal_number) {
    waiting = signal_number;
    if (!held) {
        stop(signal_number);
    }
}

void interrupt_watch(const char *advice) {
    stop_advice = advice;
    signals_catch_stop(on_signal);
}

void interrupt_hold(const char *path) {
    const FileKind kind = file_status(path).kind;
    held = strcmp(path, "-") != 0 && (kind == FILE_MISSING || kind == FILE_REGULAR);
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
