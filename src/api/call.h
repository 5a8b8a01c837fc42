// What every public function does before and after the real work.
#pragma once

#include <fenv.h>

#include "api/handles.h"

// The end of a struct's field: the size that the struct had when that was its last one.
#define SIZE_THROUGH(type, field) (offsetof(type, field) + sizeof(((type *)0)->field))

typedef struct {
    Report spare;           // for a caller that gives none
    fenv_t host_arithmetic; // its traps, rounding mode, flush-to-zero and flags
    Sandbox sandbox;
    const Sandbox *outer; // NULL unless the call is confined
} Call;

// Returns the report to write to, emptied. Until call_end, floating-point arithmetic is C's
// default, whatever the host has chosen, so do none outside the two.
Report *call_begin(Call *call, hither_report *report);
void call_end(Call *call);

// These return false after reporting an error.

// Fails if `pointer`, the argument called `name`, is NULL.
bool call_require(const void *pointer, const char *name, Report *report);

// Copies a caller's struct, of any version, into today's. Fields that it lacks are zero, as all
// are if it is NULL. Fields that we lack must be zero. `first_size` is that of its first version.
bool call_read_struct(void *ours, size_t our_size, size_t first_size, const void *theirs,
                      Report *report);

// The same for one of an array, whose first struct_size gives the spacing.
bool call_read_item(void *ours, size_t our_size, size_t first_size, const void *array, size_t index,
                    Report *report);
// Copies today's struct into a caller's, as far as both go.
bool call_write_struct(void *theirs, size_t first_size, const void *ours, size_t our_size,
                       Report *report);

// Until call_release, the work stays under the cap, if that has a limit, and heeds `cancel`, which
// may be NULL.
bool call_confine(Call *call, MemoryCap *cap, const hither_cancel *cancel, Report *report);
// After a failure: says so, if the cap has refused since it was last asked. It may be NULL.
void call_blame_cap(MemoryCap *cap, Report *report);
// Returns whether the work counts as done, and else says if it was cancelled or met the cap.
bool call_release(Call *call, bool is_done, Report *report);
