// The numbers that `let` and `repeat` have named.
//
// Each binding points to the one before it that is still in reach. So one index stands for all the
// names that a statement can see, however late that statement is read.
#pragma once

#include <stdint.h>

#include "base/buffer.h"
#include "base/word.h"

typedef struct {
    Word name; // empty for a `repeat` with no `as`
    double value;
    uint32_t outer;   // as Scope.last is
    uint32_t counter; // likewise, the innermost counter of a `repeat`, which may be this binding
    uint32_t depth;   // how many are in reach, with this one
} NumberBinding;

// All zeros is empty.
typedef struct {
    NumberBinding *items;
    size_t count, capacity;
} Bindings;

// All zeros has no names.
typedef struct {
    const Bindings *bindings;
    uint32_t last; // counted from 1
} Scope;

// NULL for no binding.
static inline const NumberBinding *scope_last(Scope scope) {
    return scope.last > 0 ? &scope.bindings->items[scope.last - 1] : NULL;
}

static inline Scope scope_outer(Scope scope) {
    return (Scope){scope.bindings, scope_last(scope)->outer};
}

// The scope as it was at the start of the innermost `repeat`, which is empty if there is none.
static inline Scope scope_of_turn(Scope scope) {
    return (Scope){scope.bindings, scope.last > 0 ? scope_last(scope)->counter : 0};
}

// Letter case is ignored. NULL if the name is not in reach.
const NumberBinding *scope_find(Scope scope, Word name);
// Appends "i = 3, j = 0", or nothing outside a `repeat`.
void scope_print_counters(Scope scope, Buffer *text);
