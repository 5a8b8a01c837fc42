// A way straight out of a deep call, as longjmp gives. WebAssembly has no longjmp.
#pragma once

// Make this the first member of a struct that holds what the task works on.
typedef struct {
    struct EscapePoint *point;
} Escape;

// Returns when the task does, or when it takes the escape.
void escape_run(Escape *escape, void (*task)(Escape *escape));
_Noreturn void escape_take(Escape *escape);
