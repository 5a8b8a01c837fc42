// Finds values in JSON text without copying it. Whether the text is valid is assimp's to judge.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// The text of one value. An absent value has no `start`, and anything looked up in it is absent.
typedef struct {
    const char *start, *end;
} JsonView;

typedef struct {
    JsonView *items;
    size_t count, capacity;
} JsonViews;

// The first value in the text; absent if it is cut short.
JsonView json_view(const char *start, const char *end);
JsonView json_view_member(JsonView object, const char *key);
// Empty for anything but a list. The caller frees the items.
JsonViews json_view_list(JsonView list);
// The item that a number refers to.
JsonView json_view_pick(JsonViews list, JsonView index);
bool json_view_is(JsonView value, const char *string);
// -1 for anything but a number.
long json_view_integer(JsonView value);
