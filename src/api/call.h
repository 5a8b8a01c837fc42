// What every public function does before and after the real work.
#pragma once

#include <fenv.h>

#include "api/handles.h"

// The end of a struct's field: the size that the struct had when that was its last one.
#define SIZE_THROUGH(type, field) (offsetof(type, field) + sizeof(((type *)0)->field))

typedef struct {
    Report spare;           // for a caller that gives none
    fenv_t host_arithmetic; // its traps, rounding mode, flush-to-zero and flags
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

// The scene at the moment and size that the options give, or NULL. It lasts until the next pose.
// `renderer` may be NULL.
const Frame *call_pose(hither_scene *scene, Renderer *renderer, const hither_picture_options *given,
                       hither_picture_options *options, Report *report);
