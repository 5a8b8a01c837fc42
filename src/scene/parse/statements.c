#include "scene/parse/statements.h"

#include <stdlib.h>

void statements_free(Statements *tree) {
    for (size_t i = 0; i < tree->sources.count; i++) {
        source_free(tree->sources.items[i]);
        free(tree->sources.items[i]);
    }
    free(tree->sources.items);
    free(tree->bindings.items);
    free(tree->items);
    *tree = (Statements){0};
}

Values statement_values(Statements *tree, const Statement *statement, Report *report) {
    return values_open((Values){tree->sources.items[statement->source], report, &tree->remarks,
                                .scope = {&tree->bindings, statement->scope}},
                       statement->start);
}
