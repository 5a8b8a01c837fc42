#include "platform/thread.h"

#include <fcntl.h>
#include <unistd.h>

// As Linux gives. macOS gives a sixteenth of it, and reading a deeply nested scene needs more.
enum { STACK_BYTES = 8 << 20 };

static void *thread_main(void *argument) {
    Thread *thread = argument;
    thread->task(thread);
    return NULL;
}

bool thread_start(Thread *thread, void (*task)(Thread *thread)) {
    *thread = (Thread){.task = task};
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) == 0) {
        pthread_attr_setstacksize(&attributes, STACK_BYTES);
        thread->is_running = pthread_create(&thread->handle, &attributes, thread_main, thread) == 0;
        pthread_attr_destroy(&attributes);
    }
    return thread->is_running;
}

void thread_join(Thread *thread) {
    if (thread->is_running) {
        pthread_join(thread->handle, NULL);
    }
    thread->is_running = false;
}

void mutex_lock(Mutex *mutex) {
    pthread_mutex_lock(&mutex->handle);
}

void mutex_unlock(Mutex *mutex) {
    pthread_mutex_unlock(&mutex->handle);
}

void mutex_destroy(Mutex *mutex) {
    pthread_mutex_destroy(&mutex->handle);
}

bool doorbell_open(Doorbell *doorbell) {
    int ends[2] = {-1, -1};
    const bool opened = pipe(ends) == 0;
    for (int i = 0; opened && i < 2; i++) {
        fcntl(ends[i], F_SETFD, FD_CLOEXEC);
        fcntl(ends[i], F_SETFL, O_NONBLOCK);
    }
    *doorbell = (Doorbell){{ends[0]}, {ends[1]}};
    return opened;
}

void doorbell_close(Doorbell *doorbell) {
    stream_close(&doorbell->heard);
    stream_close(&doorbell->rung);
}

void doorbell_ring(const Doorbell *doorbell) {
    const ssize_t written = write(doorbell->rung.descriptor, "", 1);
    (void)written; // a pipe that is full has been rung already
}

void doorbell_answer(const Doorbell *doorbell) {
    char rings[256];
    while (read(doorbell->heard.descriptor, rings, sizeof rings) > 0) {
    }
}
