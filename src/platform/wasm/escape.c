// A JavaScript exception unwinds WebAssembly's calls, so the host throws one and catches it.
#include "platform/escape.h"

#include <stddef.h>

typedef struct EscapePoint {
    void (*task)(Escape *escape);
} EscapePoint;

// Calls escape_enter, and returns even if host_throw is called inside it.
__attribute__((import_name("host_catch"))) void host_catch(Escape *escape);
__attribute__((import_name("host_throw"))) _Noreturn void host_throw(void);
__attribute__((export_name("escape_enter"))) void escape_enter(Escape *escape);

void escape_enter(Escape *escape) {
    escape->point->task(escape);
}

// `point` lies on C's own stack, so returning sets that stack back past the abandoned calls.
void escape_run(Escape *escape, void (*task)(Escape *escape)) {
    EscapePoint point = {task};
    escape->point = &point;
    host_catch(escape);
    escape->point = NULL;
}

void escape_take(Escape *escape) {
    (void)escape; // the innermost is the only one that can be taken
    host_throw();
}
