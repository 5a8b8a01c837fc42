// Threads that share out numbered tasks. Each takes the next number as soon as it is free.
// A forked child may use or destroy a pool that was idle; it gets threads of its own when it needs
// them.
#pragma once

#include <stddef.h>
#include <stdint.h>

// NULL is a pool of the caller's thread alone.
typedef struct Pool Pool;

// Make this the first member of a struct that holds what the tasks work on.
typedef struct PoolJob PoolJob;
struct PoolJob {
    // `thread` runs from 0, which is the caller's own, to one less than the pool's size.
    void (*task)(const PoolJob *job, int thread, int number);
    int count;
};

// Makes do with fewer threads if the system refuses some. Returns NULL when memory runs out.
Pool *pool_create(int size);
void pool_destroy(Pool *pool);
int pool_size(const Pool *pool);

// Returns when tasks 0 to count - 1 are all done.
void pool_run(Pool *pool, const PoolJob *job);

// NULL, if so few things are not worth waking a thread for.
static inline Pool *pool_for_work(Pool *pool, size_t things) {
    return things >= 8192 ? pool : NULL;
}

typedef struct {
    uint32_t first, end;
} PoolShare;

// One task's even share of `total` things.
static inline PoolShare pool_share(const PoolJob *job, int number, uint32_t total) {
    return (PoolShare){(uint32_t)((uint64_t)total * (uint32_t)number / (uint32_t)job->count),
                       (uint32_t)((uint64_t)total * (uint32_t)(number + 1) / (uint32_t)job->count)};
}
