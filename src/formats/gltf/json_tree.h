// JSON text, cut into tokens by jsmn and checked. json_value.h reads the values.
#pragma once

#include <stdint.h>

#include "base/report.h"
#include "base/word.h"

typedef enum { JSON_OBJECT, JSON_LIST, JSON_STRING, JSON_NUMBER, JSON_BOOL, JSON_NULL } JsonKind;

// Tokens come in the order of the text. An object's are followed by a key, its value, and so on.
typedef struct {
    JsonKind kind;
    int32_t start, end; // in the text; a string's are inside its quotes
    int32_t count;      // of items or members
    int32_t after;      // the first token that is not part of this value
} JsonToken;

typedef struct {
    const char *path;
    Report *report;
    size_t earlier_errors; // in the report
    Word text;
    JsonToken *tokens;
} JsonTree;

// Parses `text`, which must outlive the tree. Free `tokens` afterwards.
bool json_tree_parse(JsonTree *tree, Word text);
// The line and column of a byte of the text.
Place json_tree_place(const JsonTree *tree, size_t offset);

// Whether any error has been reported since the tree was begun.
static inline bool json_tree_failed(const JsonTree *tree) {
    return tree->report->errors > tree->earlier_errors;
}
