// Tells the process that made something from a forked child, which has only a copy of it.
#pragma once

#include <stdbool.h>

typedef struct {
    long *process_id;
} ForkMark;

// False when memory runs out.
bool fork_mark_create(ForkMark *mark);
void fork_mark_free(ForkMark *mark);

void fork_mark_set(ForkMark *mark);
// Whether this very process has set it.
bool fork_mark_is_ours(const ForkMark *mark);
