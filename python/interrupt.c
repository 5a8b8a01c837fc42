// Ctrl-C for Python, whose own handler only notes the signal until the library returns. This file
// goes into the package's copy of the library, and is no part of the C API.
#include <signal.h>
#include <stdatomic.h>

#include <hither/hither.h>

#pragma GCC visibility push(default)
// For the main thread: until the other is called, SIGINT also requests `cancel`.
void hither_python_watch(hither_cancel *cancel);
// Returns whether the signal came.
bool hither_python_unwatch(void);
#pragma GCC visibility pop

static struct sigaction host;
static hither_cancel *_Atomic watched;
static atomic_int handlers_running;
static atomic_bool has_come;

static void on_interrupt(int number) {
    handlers_running++;
    has_come = true;
    host.sa_handler(number);
    hither_cancel_request(watched);
    handlers_running--;
}

void hither_python_watch(hither_cancel *cancel) {
    struct sigaction action;
    sigaction(SIGINT, NULL, &action);
    has_come = false;
    if (action.sa_handler == SIG_DFL || action.sa_handler == SIG_IGN ||
        (action.sa_flags & SA_SIGINFO)) {
        return;
    }
    watched = cancel;
    if (action.sa_handler != on_interrupt) { // as it is in a child that another thread forked
        host = action;
        action.sa_handler = on_interrupt;
        sigaction(SIGINT, &action, NULL);
    }
}

bool hither_python_unwatch(void) {
    if (atomic_exchange(&watched, NULL)) {
        sigaction(SIGINT, &host, NULL);
    }
    while (handlers_running > 0) { // on another thread, which may still hold the cancel
    }
    return has_come;
}
