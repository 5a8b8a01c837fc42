// Text → a tree of statements, with every `include` and `repeat` replaced by what it stands for.
// A `let` leaves no statement, but a name in the scope of those that follow.
#pragma once

#include <stdint.h>

#include "scene/parse/grammar.h"
#include "scene/parse/values.h"
#include "scene/scene.h"

// The tree is stored flat: a statement is followed by everything in its block. Its values stay in
// the text until they are read.
typedef struct {
    const char *start;
    uint32_t size;  // this statement and all those inside it
    uint32_t scope; // as Scope.last is
    Keyword keyword;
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
    size_t bytes; // of text, counting each part as often as it is read
    size_t turns; // of all the repeats
    size_t objects;
    bool has_copy;
    Bindings bindings;
    Remarks remarks;
} Statements;

// parser.c. Takes `text`, and leaves it empty. Mistakes that can be read past are only reported;
// false means that the tree is of no use. Free the tree either way.
bool statements_parse(Statements *tree, const char *name, Buffer *text, const LoadOptions *options,
                      Report *report);
void statements_free(Statements *tree);

// Its keyword comes first.
Values statement_values(Statements *tree, const Statement *statement, Report *report);

static inline const Statement *statement_after(const Statement *statement) {
    return statement + statement->size;
}
