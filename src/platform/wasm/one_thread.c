// A page opened from disk may not share memory between workers, so there is one thread.
#include <stdlib.h>

#include "platform/cores.h"
#include "platform/pool.h"
#include "platform/thread.h"

struct Pool {
    int size;
};

int cores_count(void) {
    return 1;
}

Pool *pool_create(int size) {
    (void)size;
    Pool *pool = malloc(sizeof *pool);
    if (pool) {
        pool->size = 1;
    }
    return pool;
}

void pool_destroy(Pool *pool) {
    free(pool);
}

int pool_size(const Pool *pool) {
    return pool ? pool->size : 1;
}

void pool_run(Pool *pool, const PoolJob *job) {
    (void)pool;
    for (int number = 0; number < job->count; number++) {
        job->task(job, 0, number);
    }
}
