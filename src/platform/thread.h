// A thread for one long task, and ways to talk to it. For many short tasks, see pool.h.
#pragma once

#ifdef __wasi__
#include "platform/wasm/pthread_types.h"
#else
#include <pthread.h>
#endif

#include "platform/stream.h"

// Make this the first member of a struct that holds what the task works on. All zeros is idle.
typedef struct Thread Thread;
struct Thread {
    void (*task)(Thread *thread);
    pthread_t handle;
    bool is_running;
};

// False if the system refuses.
bool thread_start(Thread *thread, void (*task)(Thread *thread));
// Waits for the task to end. Does nothing to an idle thread.
void thread_join(Thread *thread);

typedef struct {
    pthread_mutex_t handle;
} Mutex;

#define MUTEX_UNLOCKED                                                                             \
    { PTHREAD_MUTEX_INITIALIZER }

void mutex_lock(Mutex *mutex);
void mutex_unlock(Mutex *mutex);
void mutex_destroy(Mutex *mutex);

// Wakes a thread that sleeps in stream_wait: `heard` can be read from a ring until the answer.
typedef struct {
    Stream heard, rung;
} Doorbell;

// False if the system refuses. Close it even then.
bool doorbell_open(Doorbell *doorbell);
void doorbell_close(Doorbell *doorbell);
void doorbell_ring(const Doorbell *doorbell);
void doorbell_answer(const Doorbell *doorbell);
