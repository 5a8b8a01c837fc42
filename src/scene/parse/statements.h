// Text → a tree of statements, with every `include` replaced by what it names.
#pragma once

#include <stdint.h>

#include "formats/model_file.h"
#include "scene/parse/values.h"

// The tree is stored flat: a statement is followed by everything in its block. Its values stay in
// the text until they are read.
typedef struct {
    const char *start;
    uint32_t size; // this statement and all those inside it
    uint16_t source;
    bool has_block;
} Statement;

// All zeros is empty.
typedef struct {
    Statement *items; // the first stands for the whole file
    size_t count, capacity;
    struct {
        Source **items;
        size_t count, capacity;
    } sources;
    size_t bytes; // in all the sources
} Statements;

// Takes `text`, and leaves it empty. `files` may be NULL. Mistakes that can be read past are only
// reported; false means that the tree is of no use. Free the tree either way.
bool statements_parse(Statements *tree, const char *name, Buffer *text, PathList *files,
                      Report *report);
void statements_free(Statements *tree);

// Its keyword comes first.
Values statement_values(const Statements *tree, const Statement *statement, Report *report);

static inline const Statement *statement_after(const Statement *statement) {
    return statement + statement->size;
}
