// Threads that share out numbered tasks. Each takes the next number as soon as it is free.
// A forked child may use or destroy a pool that was idle; it gets threads of its own when it needs
// them.
#pragma once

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
