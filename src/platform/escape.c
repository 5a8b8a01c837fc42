#include "platform/escape.h"

#include <setjmp.h>
#include <stddef.h>

struct EscapePoint {
    jmp_buf registers;
};

void escape_run(Escape *escape, void (*task)(Escape *escape)) {
    struct EscapePoint point;
    escape->point = &point;
    if (setjmp(point.registers) == 0) {
        task(escape);
    }
    escape->point = NULL;
}

void escape_take(Escape *escape) {
    longjmp(escape->point->registers, 1);
}
