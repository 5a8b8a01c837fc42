// Threads that share out numbered tasks. Each takes the next number as soon as it is free.
#pragma once

typedef struct Pool Pool;
typedef struct Job Job; // the renderer's

// `thread` runs from 0, which is the caller's own, to one less than the pool's size.
typedef void Task(const Job *job, int thread, int number);

// The cores that this process may use.
int pool_core_count(void);

// Makes do with fewer threads if the system refuses some. Returns NULL when memory runs out.
Pool *pool_create(int size);
void pool_destroy(Pool *pool);
int pool_size(const Pool *pool);

// Returns when tasks 0 to count - 1 are all done.
void pool_run(Pool *pool, Task *task, const Job *job, int count);
