// An allocator that counts its blocks and fails on request. The linker puts it in front of malloc
// and its kin, for all of hither's code; see mk/10-test.mk.
#pragma once

#include <stdbool.h>

typedef enum {
    SHORTAGE_PASSING, // one allocation fails
    SHORTAGE_LASTING, // and so does every one after it
} Shortage;

// The next `allowed` allocations succeed, and then the shortage begins.
void heap_plan_shortage(long allowed, Shortage shortage);
// Returns whether any allocation failed.
bool heap_end_shortage(void);
long heap_blocks_in_use(void);
