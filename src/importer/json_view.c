#include "importer/json_view.h"

#include <string.h>

#include "base/array.h"
#include "base/number.h"
#include "importer/budget.h"

static bool is_one_of(char byte, const char *set) {
    return strchr(set, byte) != NULL;
}

// Returns the closing quote, or `end`.
static const char *find_string_end(const char *quote, const char *end) {
    const char *at = quote + 1;
    while (at < end && *at != '"') {
        at += *at == '\\' && at + 1 < end ? 2 : 1;
    }
    return at;
}

JsonView json_view(const char *start, const char *end) {
    while (start < end && is_one_of(*start, " \t\r\n,:")) {
        start++;
    }
    const char *at = start;
    if (at < end && !is_one_of(*at, "\"{[")) {
        while (at < end && !is_one_of(*at, " \t\r\n,:]}")) {
            at++;
        }
        return at > start ? (JsonView){start, at} : (JsonView){0};
    }
    for (long depth = 0; at < end; at++) {
        if (*at == '"' && (at = find_string_end(at, end)) == end) {
            break;
        }
        depth += (*at == '{' || *at == '[') - (*at == '}' || *at == ']');
        if (depth == 0) {
            return (JsonView){start, at + 1};
        }
    }
    return (JsonView){0};
}

JsonView json_view_member(JsonView object, const char *key) {
    if (!object.start || *object.start != '{') {
        return (JsonView){0};
    }
    for (JsonView value = {object.start, object.start + 1}; value.start;) {
        const JsonView name = json_view(value.end, object.end);
        value = name.start ? json_view(name.end, object.end) : name;
        if (json_view_is(name, key)) {
            return value;
        }
    }
    return (JsonView){0};
}

JsonViews json_view_list(JsonView list) {
    JsonViews items = {0};
    if (list.start && *list.start == '[') {
        for (JsonView item = json_view(list.start + 1, list.end); item.start;
             item = json_view(item.end, list.end)) {
            if (!ARRAY_PUSH(&items, item)) {
                budget_out_of_memory();
            }
        }
    }
    return items;
}

JsonView json_view_pick(JsonViews list, JsonView index) {
    const long number = json_view_integer(index);
    return number >= 0 && (size_t)number < list.count ? list.items[number] : (JsonView){0};
}

bool json_view_is(JsonView value, const char *string) {
    const size_t length = strlen(string);
    return value.start && *value.start == '"' && (size_t)(value.end - value.start) == length + 2 &&
           memcmp(value.start + 1, string, length) == 0;
}

long json_view_integer(JsonView value) {
    int64_t number = 0;
    return value.start && number_parse_integer(value.start, value.end, &number) ? (long)number : -1;
}
