// A Markdown table whose rows are measured as they are printed.
#pragma once

#include <stdio.h>

#include "tables/run.h"

#define MEBIBYTE 1048576.0

typedef struct {
    const char *name;
    double target; // a ratio or a limit, as its table says
    int frames;    // how many hither draws for one timing
    const char *scene, *larger_scene;
    bool is_example; // `scene` is a path in the project
    bool writes_png, lacks_rival;
} Row;

typedef struct {
    const char *name;
    const char *title;
    const char *columns; // "| A | B |"
    void (*print_row)(Run *run, const Row *row);
    const Row *rows;
    size_t row_count;
} Table;

extern const Table table_llvmpipe, table_real, table_threads, table_growth, table_memory;
extern const Table table_png, table_load, table_glb, table_skin, table_python, table_steps;

// What follows a target in its cell.
static inline const char *table_verdict(bool met) {
    return met ? "" : " (missed)";
}

// The last two cells of a row.
static inline void table_print_least_ratio(double ratio, double target) {
    printf(" %.2f× | ≥ %g×%s |\n", ratio, target, table_verdict(ratio >= target));
}
