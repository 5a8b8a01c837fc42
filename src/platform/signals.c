#include "platform/signals.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>

void signals_catch_stop(void (*handler)(int signal_number)) {
    const struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART | SA_NODEFER};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    struct sigaction hangup;
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN) { // as under nohup
        sigaction(SIGHUP, &action, NULL);
    }
}

void signals_die_of(int signal_number) {
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

void signals_ignore_closed_pipes(void) {
    signal(SIGPIPE, SIG_IGN);
}

// The two signals are blocked in this thread for the write, and one that came is taken back.
int signals_write_blocked(Stream stream, const void *bytes, size_t length) {
    sigset_t fatal, before, pending;
    sigemptyset(&fatal);
    sigaddset(&fatal, SIGPIPE);
    sigaddset(&fatal, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &fatal, &before);
    const int error = stream_write(stream, bytes, length);
    if ((error == EPIPE || error == EFBIG) && sigpending(&pending) == 0 &&
        sigismember(&pending, error == EPIPE ? SIGPIPE : SIGXFSZ)) {
        sigwait(&fatal, &(int){0});
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return error;
}
