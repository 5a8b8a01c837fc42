// Reads the values of a JSON tree, and checks their types.
//
// A wrong one is reported with its path, such as "meshes[0].primitives[2].mode", and then counts as
// absent. Only the first error is reported. So a caller reads a run of values, and asks json_ok
// before it relies on them.
#pragma once

#include "base/names.h"
#include "formats/gltf/json_tree.h"

typedef struct {
    const JsonTree *tree;
    int32_t token; // negative for a value that is absent
    int32_t end;   // the first token past the list or object that holds it
} JsonValue;

// A list whose items can be found by number.
typedef struct {
    const char *name; // its key
    JsonValue *items;
    uint32_t count;
} JsonTable;

static inline JsonValue json_root(const JsonTree *tree) {
    return (JsonValue){tree, 0, 0};
}

static inline bool json_exists(JsonValue value) {
    return value.token >= 0;
}

static inline bool json_ok(JsonValue any) {
    return !json_tree_failed(any.tree);
}

// Each puts the value's path before the message. json_fail returns false.
bool json_fail(JsonValue value, const char *format, ...) PRINTF_LIKE(2, 3);
void json_warn(JsonValue value, const char *format, ...) PRINTF_LIKE(2, 3);
// Passes `succeeded` on, having reported that memory ran out if it is false.
bool json_allocated(JsonValue any, bool succeeded);

// Absent if the object is, or lacks the key, or has null there, which gets a warning.
JsonValue json_member(JsonValue object, const char *key);
// The same, but a missing key is an error.
JsonValue json_required(JsonValue object, const char *key);

// These walk along a list, or along an object's keys, and then give an absent value.
JsonValue json_first(JsonValue list);
JsonValue json_next(JsonValue item);
JsonValue json_first_key(JsonValue object);
JsonValue json_next_key(JsonValue key);
JsonValue json_value_of(JsonValue key);
uint32_t json_length(JsonValue list);

// Empty if the list is absent, or on failure. Free its items.
JsonTable json_table(JsonValue object, const char *key);
// The number of the table's item that a value refers to, or NO_INDEX.
uint32_t json_as_index(JsonValue value, const JsonTable *table);
// That item itself.
JsonValue json_follow(JsonValue value, const JsonTable *table);

// Each gives `otherwise` for an absent value.
bool json_as_bool(JsonValue value, bool otherwise);
double json_as_number(JsonValue value, double otherwise);    // finite
uint64_t json_as_count(JsonValue value, uint64_t otherwise); // whole, from 0 to 2^40
// Which of `count` strings it is.
size_t json_as_choice(JsonValue value, const char *const *choices, size_t count, size_t otherwise);
// Exactly `count` numbers. An absent list leaves them as they are.
void json_as_numbers(JsonValue list, double *numbers, size_t count);

// Whether it is this string.
bool json_is(JsonValue string, const char *text);
// A string with its escapes still in it. Empty for an absent value.
Word json_as_word(JsonValue string);
// A string from malloc, or NULL for an absent value or on failure.
char *json_as_text(JsonValue string);
