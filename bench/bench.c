// The benchmark: prints Markdown tables of measured figures beside their targets.
//
//     bench BUILD_FOLDER SEED ROUNDS [NAME...]
//
// Names pick tables, rows, or those rows of those tables. Rivals take turns, round after round, and
// each keeps its best time, so that a busy moment on the machine counts against neither.
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "tables/table.h"

// `steps` draws inside this process. It is last, so that its memory adds to no measured peak.
static const Table *const tables[] = {&table_llvmpipe, &table_real,   &table_threads, &table_growth,
                                      &table_memory,   &table_png,    &table_load,    &table_glb,
                                      &table_skin,     &table_python, &table_steps};

typedef struct {
    char **names;
    int count;
    bool has_tables, has_rows;
} Choice;

static bool is_table_name(const char *name) {
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        found = found || strcmp(tables[i]->name, name) == 0;
    }
    return found;
}

static bool is_row_name(const char *name) {
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        for (size_t row = 0; row < tables[i]->row_count; row++) {
            found = found || strcmp(tables[i]->rows[row].name, name) == 0;
        }
    }
    return found;
}

static void list_names(void) {
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        fprintf(stderr, "%s:", tables[i]->name);
        for (size_t row = 0; row < tables[i]->row_count; row++) {
            fprintf(stderr, " %s", tables[i]->rows[row].name);
        }
        fputc('\n', stderr);
    }
}

static Choice choice_from_names(char **names, int count) {
    Choice choice = {.names = names, .count = count};
    for (int i = 0; i < count; i++) {
        if (is_table_name(names[i])) {
            choice.has_tables = true;
        } else if (is_row_name(names[i])) {
            choice.has_rows = true;
        } else {
            list_names();
            run_fail("'%s' is none of these tables and rows", names[i]);
        }
    }
    return choice;
}

static bool choice_has(const Choice *choice, const char *name) {
    bool found = false;
    for (int i = 0; i < choice->count; i++) {
        found = found || strcmp(choice->names[i], name) == 0;
    }
    return found;
}

static void print_heading(const Table *table) {
    printf("\n### %s\n\n%s\n|", table->title, table->columns);
    for (const char *bar = table->columns; (bar = strchr(bar + 1, '|'));) {
        printf("---|");
    }
    putchar('\n');
}

static void print_table(Run *run, const Table *table, const Choice *choice) {
    size_t printed = 0;
    for (const Row *row = table->rows; row < table->rows + table->row_count; row++) {
        if (!choice->has_rows || choice_has(choice, row->name)) {
            if (printed++ == 0) {
                print_heading(table);
            }
            table->print_row(run, row);
        }
    }
}

int main(int argc, char **argv) {
    const int rounds = argc >= 4 ? (int)strtol(argv[3], NULL, 10) : 0;
    if (rounds < 1) {
        run_fail("usage: bench BUILD_FOLDER SEED ROUNDS [NAME...]");
    }
    Run run = {.build = argv[1],
               .seed = strtoull(argv[2], NULL, 10),
               .rounds = rounds,
               .baseline = getenv("BASELINE")};
    const Choice choice = choice_from_names(argv + 4, argc - 4);
    setvbuf(stdout, NULL, _IOLBF, 0);
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        if (!choice.has_tables || choice_has(&choice, tables[i]->name)) {
            print_table(&run, tables[i], &choice);
        }
    }
    run_free(&run);
    return 0;
}
