#include "platform/pool.h"

#include <fenv.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>

#include "platform/clock.h"
#include "platform/fork_mark.h"
#include "platform/sandbox.h"

// Waking a thread takes longer than the gaps within a frame, so it stays awake for this long.
#define SECONDS_AWAKE 300e-6

typedef struct {
    Pool *pool;
    pthread_t handle;
    int number;
} PoolThread;

struct Pool {
    pthread_mutex_t lock; // guards changes to all but `next`
    pthread_cond_t opened, emptied;
    atomic_uint round; // counts the jobs
    atomic_uint busy;  // threads inside the present job
    bool open, stopping;

    const PoolJob *job;
    const Sandbox *sandbox; // of the thread that gave it
    atomic_int next;

    ForkMark mark; // of the process that the threads are in
    int size;
    PoolThread threads[];
};

static void wait_awake(const atomic_uint *counter, unsigned awaited) {
    const double until = clock_seconds() + SECONDS_AWAKE;
    while (atomic_load(counter) != awaited && clock_seconds() < until) {
        sched_yield();
    }
}

// Locks are held for moments only, so it is quicker to try again than to sleep.
static void pool_lock(Pool *pool) {
    while (pthread_mutex_trylock(&pool->lock) != 0) {
        sched_yield();
    }
}

static void pool_work(Pool *pool, int thread) {
    for (int number; (number = atomic_fetch_add(&pool->next, 1)) < pool->job->count;) {
        pool->job->task(pool->job, thread, number);
    }
}

static void *thread_main(void *argument) {
    const PoolThread *thread = argument;
    Pool *pool = thread->pool;
    fesetenv(FE_DFL_ENV); // not the traps or the rounding of the thread that made this one
    for (unsigned round = 0;;) {
        wait_awake(&pool->round, round + 1);
        pool_lock(pool);
        while (pool->round == round) {
            pthread_cond_wait(&pool->opened, &pool->lock);
        }
        round = pool->round;
        const bool joins = pool->open; // a thread that wakes late finds the job already done
        const bool stops = pool->stopping;
        pool->busy += joins;
        pthread_mutex_unlock(&pool->lock);
        if (stops) {
            return NULL;
        }
        if (joins) {
            sandbox_enter(pool->sandbox);
            pool_work(pool, thread->number);
            sandbox_enter(NULL);
            pool_lock(pool);
            pool->busy--;
            pthread_cond_signal(&pool->emptied);
            pthread_mutex_unlock(&pool->lock);
        }
    }
}

// A forked child has none of its parent's threads, and a lock that one of them held stays held.
// So it comes here too, and starts afresh.
static void pool_start(Pool *pool, int size) {
    fork_mark_set(&pool->mark);
    pool->round = pool->busy = 0;
    pool->open = false;
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->opened, NULL);
    pthread_cond_init(&pool->emptied, NULL);

    // New threads inherit this mask, which leaves signals to the program's own threads.
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    for (pool->size = 1; pool->size < size; pool->size++) {
        PoolThread *thread = &pool->threads[pool->size];
        *thread = (PoolThread){.pool = pool, .number = pool->size};
        if (pthread_create(&thread->handle, NULL, thread_main, thread) != 0) {
            break;
        }
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

Pool *pool_create(int size) {
    Pool *pool = calloc(1, sizeof *pool + (size_t)size * sizeof(PoolThread));
    if (!pool || !fork_mark_create(&pool->mark)) {
        free(pool);
        return NULL;
    }
    pool_start(pool, size);
    return pool;
}

static void pool_announce(Pool *pool, bool *news) {
    pool_lock(pool);
    *news = true;
    pool->round++;
    pthread_cond_broadcast(&pool->opened);
    pthread_mutex_unlock(&pool->lock);
}

static void pool_stop(Pool *pool) {
    pool_announce(pool, &pool->stopping);
    for (int i = 1; i < pool->size; i++) {
        pthread_join(pool->threads[i].handle, NULL);
    }
    pthread_mutex_destroy(&pool->lock);
    pthread_cond_destroy(&pool->opened);
    pthread_cond_destroy(&pool->emptied);
}

void pool_destroy(Pool *pool) {
    if (!pool) {
        return;
    }
    if (fork_mark_is_ours(&pool->mark)) {
        pool_stop(pool);
    }
    fork_mark_free(&pool->mark);
    free(pool);
}

int pool_size(const Pool *pool) {
    return pool ? pool->size : 1;
}

void pool_run(Pool *pool, const PoolJob *job) {
    if (!pool) {
        for (int number = 0; number < job->count; number++) {
            job->task(job, 0, number);
        }
        return;
    }
    pool->job = job;
    pool->sandbox = sandbox_current();
    pool->next = 0;
    if (job->count <= 1 || pool->size == 1) {
        pool_work(pool, 0);
        return;
    }
    if (!fork_mark_is_ours(&pool->mark)) {
        pool_start(pool, pool->size);
    }
    pool_announce(pool, &pool->open);
    pool_work(pool, 0);
    wait_awake(&pool->busy, 0);
    pool_lock(pool);
    pool->open = false;
    while (pool->busy > 0) {
        pthread_cond_wait(&pool->emptied, &pool->lock);
    }
    pthread_mutex_unlock(&pool->lock);
}
