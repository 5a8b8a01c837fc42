#include "formats/gltf/json_value.h"

#include <math.h>
#include <stdlib.h>

#include "base/limits.h"
#include "base/number.h"
#include "base/text_encoding.h"

enum { MOST_WARNINGS = 100 }; // more than a report shows

static const JsonToken *token_of(JsonValue value) {
    return &value.tree->tokens[value.token];
}

static Word token_word(const JsonTree *tree, int32_t number) {
    const JsonToken *token = &tree->tokens[number];
    return (Word){tree->text.start + token->start, (size_t)(token->end - token->start)};
}

// Goes down from the root, each time into the item or member that holds the value.
static void print_path(Buffer *text, JsonValue value) {
    const JsonToken *tokens = value.tree->tokens;
    for (int32_t at = 0; at < value.token;) {
        const bool has_keys = tokens[at++].kind == JSON_OBJECT;
        int32_t index = 0;
        for (; tokens[at + has_keys].after <= value.token; index++) {
            at = tokens[at + has_keys].after;
        }
        if (has_keys) {
            const Word key = token_word(value.tree, at++);
            buffer_print(text, "%s%.*s", text->count ? "." : "", word_shown_length(key), key.start);
        } else {
            buffer_print(text, "[%d]", index);
        }
    }
    buffer_print(text, "%s", text->count ? ": " : "");
}

PRINTF_LIKE(2, 0)
static Buffer describe(JsonValue value, const char *format, va_list arguments) {
    Buffer text = {0};
    print_path(&text, value);
    buffer_print_list(&text, format, arguments);
    json_allocated(value, !text.failed);
    return text;
}

bool json_fail(JsonValue value, const char *format, ...) {
    if (!json_ok(value)) {
        return false;
    }
    va_list arguments;
    va_start(arguments, format);
    Buffer text = describe(value, format, arguments);
    va_end(arguments);
    if (!text.failed) {
        const JsonToken *token = json_exists(value) ? token_of(value) : value.tree->tokens;
        const size_t offset = (size_t)token->start - (token->kind == JSON_STRING);
        report_error(value.tree->report, json_tree_place(value.tree, offset), "%s", text.items);
    }
    buffer_free(&text);
    return false;
}

void json_warn(JsonValue value, const char *format, ...) {
    if (!json_ok(value) || value.tree->report->warnings > MOST_WARNINGS) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    Buffer text = describe(value, format, arguments);
    va_end(arguments);
    if (!text.failed) {
        report_warning(value.tree->report, place_file(value.tree->path), "%s", text.items);
    }
    buffer_free(&text);
}

bool json_allocated(JsonValue any, bool succeeded) {
    if (!succeeded && json_ok(any)) {
        report_out_of_memory(any.tree->report, any.tree->path);
    }
    return succeeded;
}

static JsonValue absent(JsonValue any) {
    return (JsonValue){any.tree, -1, -1};
}

// False for an absent value too, which is no error.
static bool has_kind(JsonValue value, JsonKind kind) {
    static const char *const names[] = {"an object", "a list",        "a string",
                                        "a number",  "true or false", "null"};
    return json_exists(value) &&
           (token_of(value)->kind == kind ||
            json_fail(value, "expected %s, not %s", names[kind], names[token_of(value)->kind]));
}

static JsonValue first_inside(JsonValue value, JsonKind kind) {
    return has_kind(value, kind) && token_of(value)->count > 0
               ? (JsonValue){value.tree, value.token + 1, token_of(value)->after}
               : absent(value);
}

JsonValue json_first(JsonValue list) {
    return first_inside(list, JSON_LIST);
}

JsonValue json_next(JsonValue item) {
    return json_exists(item) && token_of(item)->after < item.end
               ? (JsonValue){item.tree, token_of(item)->after, item.end}
               : absent(item);
}

JsonValue json_first_key(JsonValue object) {
    if (has_kind(object, JSON_OBJECT) && token_of(object)->count > LIMIT_JSON_MEMBERS) {
        json_fail(object, "more than the limit of %d members", LIMIT_JSON_MEMBERS);
        return absent(object);
    }
    return first_inside(object, JSON_OBJECT);
}

JsonValue json_value_of(JsonValue key) {
    return json_next(key);
}

JsonValue json_next_key(JsonValue key) {
    return json_next(json_value_of(key));
}

uint32_t json_length(JsonValue list) {
    return has_kind(list, JSON_LIST) ? (uint32_t)token_of(list)->count : 0;
}

JsonValue json_member(JsonValue object, const char *key) {
    JsonValue each = json_first_key(object);
    while (json_exists(each) && !json_is(each, key)) {
        each = json_next_key(each);
    }
    const JsonValue value = json_value_of(each);
    // glTF has no null, but JavaScript writes it for NaN, and such files are drawn elsewhere.
    if (json_exists(value) && token_of(value)->kind == JSON_NULL) {
        json_warn(value, "null is read as if it were left out");
        return absent(object);
    }
    return value;
}

JsonValue json_required(JsonValue object, const char *key) {
    const JsonValue value = json_member(object, key);
    if (json_exists(object) && !json_exists(value)) {
        json_fail(object, "\"%s\" is missing", key);
    }
    return value;
}

JsonTable json_table(JsonValue object, const char *key) {
    const JsonValue list = json_member(object, key);
    JsonTable table = {key, malloc(((size_t)json_length(list) + 1) * sizeof *table.items), 0};
    json_allocated(object, table.items != NULL);
    for (JsonValue item = json_first(list); table.items && json_exists(item);
         item = json_next(item)) {
        table.items[table.count++] = item;
    }
    return table;
}

uint32_t json_as_index(JsonValue value, const JsonTable *table) {
    const uint64_t index = json_as_count(value, UINT64_MAX);
    if (index >= table->count && index != UINT64_MAX) {
        json_fail(value, "index %llu is out of range: \"%s\" has %u", (unsigned long long)index,
                  table->name, table->count);
    }
    return index < table->count ? (uint32_t)index : NO_INDEX;
}

JsonValue json_follow(JsonValue value, const JsonTable *table) {
    const uint32_t index = json_as_index(value, table);
    return index == NO_INDEX ? absent(value) : table->items[index];
}

bool json_as_bool(JsonValue value, bool otherwise) {
    return has_kind(value, JSON_BOOL) ? *token_word(value.tree, value.token).start == 't'
                                      : otherwise;
}

double json_as_number(JsonValue value, double otherwise) {
    double number = otherwise;
    if (has_kind(value, JSON_NUMBER)) {
        const Word word = token_word(value.tree, value.token);
        number_parse(word.start, word.start + word.length, &number);
    }
    return isfinite(number) || json_fail(value, "the number is too large") ? number : otherwise;
}

uint64_t json_as_count(JsonValue value, uint64_t otherwise) {
    if (!has_kind(value, JSON_NUMBER)) {
        return otherwise;
    }
    const double number = json_as_number(value, -1);
    if (number < 0 || number > 0x1p40 || number != floor(number)) {
        json_fail(value,
                  number > 0x1p40 ? "%s is too large" : "expected a whole number from 0 up, not %s",
                  number_text(number).text);
        return otherwise;
    }
    return (uint64_t)number;
}

size_t json_as_choice(JsonValue value, const char *const *choices, size_t count, size_t otherwise) {
    if (!has_kind(value, JSON_STRING)) {
        return otherwise;
    }
    for (size_t i = 0; i < count; i++) {
        if (json_is(value, choices[i])) {
            return i;
        }
    }
    Buffer all = {0};
    for (size_t i = 0; i < count; i++) {
        buffer_print(&all, "%s\"%s\"", i == 0 ? "" : i + 1 < count ? ", " : " or ", choices[i]);
    }
    json_allocated(value, !all.failed);
    json_fail(value, "expected %s", buffer_text(&all));
    buffer_free(&all);
    return otherwise;
}

void json_as_numbers(JsonValue list, double *numbers, size_t count) {
    if (json_exists(list) && json_length(list) != count) {
        json_fail(list, "expected %zu numbers, not %u", count, json_length(list));
        return;
    }
    for (JsonValue item = json_first(list); json_exists(item); item = json_next(item)) {
        *numbers = json_as_number(item, *numbers);
        numbers++;
    }
}

// Reads what follows a backslash, which jsmn has checked.
static uint32_t take_escape(const char **at) {
    static const char letters[] = "bfnrt";
    const char c = *(*at)++;
    const char *letter = strchr(letters, c);
    if (c != 'u') {
        return (uint32_t)(letter ? "\b\f\n\r\t"[letter - letters] : c);
    }
    uint32_t code = 0;
    for (int i = 0; i < 4; i++) {
        code = code * 16 + (uint32_t)ascii_hex_value(*(*at)++);
    }
    return code;
}

// A character past U+FFFF is escaped as two halves. Half of one, or a zero, becomes U+FFFD.
static uint32_t take_character(const char **at, const char *end) {
    if (**at != '\\') {
        return utf8_next(at, end);
    }
    ++*at;
    const uint32_t code = take_escape(at);
    if (code >> 10 == 0x36 && *at < end && **at == '\\') {
        ++*at;
        const uint32_t low = take_escape(at);
        return low >> 10 == 0x37 ? 0x10000 + (code % 1024 << 10) + low % 1024 : 0xfffd;
    }
    return code == 0 || code >> 11 == 0x1b ? 0xfffd : code;
}

Word json_as_word(JsonValue string) {
    return has_kind(string, JSON_STRING) ? token_word(string.tree, string.token) : (Word){"", 0};
}

bool json_is(JsonValue string, const char *text) {
    const Word word = json_as_word(string);
    const char *at = word.start;
    const char *end = at + word.length;
    while (at < end && *text && take_character(&at, end) == (uint32_t)*text) {
        text++;
    }
    return at == end && !*text;
}

char *json_as_text(JsonValue string) {
    if (!has_kind(string, JSON_STRING)) {
        return NULL;
    }
    const Word word = json_as_word(string);
    Buffer text = {0};
    buffer_print(&text, "%s", ""); // so that an empty string is not NULL
    for (const char *at = word.start; at < word.start + word.length;) {
        utf8_append(&text, take_character(&at, word.start + word.length));
    }
    if (!json_allocated(string, !text.failed)) {
        buffer_free(&text);
    }
    return text.items;
}
