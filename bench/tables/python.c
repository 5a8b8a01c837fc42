// Views for a dataset: from Python, from the C library, and from llvmpipe.
#include <math.h>

#include "base/array.h"
#include "tables/process.h"
#include "tables/table.h"

static void keep_fastest(double *fastest, Process process) {
    *fastest = fmin(*fastest, process_read_number(process));
    process_wait(process);
}

static void print_python_row(Run *run, const Row *row) {
    double rival = INFINITY, c = INFINITY, python = INFINITY;
    for (int round = 0; round < run->rounds; round++) {
        keep_fastest(&rival, process_start("%s/bench/views %s rival", run->build, row->scene));
        keep_fastest(&c, process_start("%s/bench/views %s", run->build, row->scene));
        keep_fastest(&python,
                     process_start("%s/bench/python bench/views.py %s", run->build, row->scene));
    }
    printf("| %s | %.2f | %.2f | %.2f | %.2f× | ≤ %g×%s |\n", row->name, 1e3 * rival, 1e3 * c,
           1e3 * python, python / c, row->target, table_verdict(python / c <= row->target));
}

static const Row python_rows[] = {
    {"bunny-views", .target = 1.2, .scene = "/usr/share/glmark2/models/bunny.obj"},
};

const Table table_python = {
    .name = "python",
    .title = "Colour and depth at 512×512, for each view",
    .columns = "| Model | llvmpipe with read-back, ms | C, ms | Python, ms | Python / C | Target |",
    .print_row = print_python_row,
    .rows = python_rows,
    .row_count = COUNT_OF(python_rows),
};
