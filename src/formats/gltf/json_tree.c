// jsmn finds where each value starts and ends, but lets through a missing comma or a misspelt
// `true`. So a second pass checks what lies between its tokens.
#include "formats/gltf/json_tree.h"

#include <stdlib.h>

#include "base/array.h"
#include "base/limits.h"
#include "base/number.h"

#define JSMN_STATIC
#define JSMN_PARENT_LINKS // without which a long list takes quadratic time
#include <jsmn.h>

typedef struct {
    jsmntok_t *items;
    size_t count, capacity;
} RawTokens;

typedef struct {
    JsonTree *tree;
    const RawTokens *raw;
    int32_t token; // the next to be checked
    size_t at;     // in the text
} JsonChecker;

Place json_tree_place(const JsonTree *tree, size_t offset) {
    const char *text = tree->text.start;
    Place place = {.file = tree->path, .line = 1, .column = 1, .line_text = text};
    for (size_t i = 0; i < offset; i++) {
        place.column += ((unsigned char)text[i] & 0xc0) != 0x80;
        if (text[i] == '\n') {
            place = (Place){tree->path, place.line + 1, 1, text + i + 1, 0};
        }
    }
    const char *end = memchr(text + offset, '\n', tree->text.length - offset);
    place.line_length = (size_t)((end ? end : text + tree->text.length) - place.line_text);
    return place;
}

// Each closing bracket costs jsmn as much as the depth before it, so that is bounded first. jsmn
// takes a quote or bracket that touches a word as part of it, so it gets no text past such a fault.
static bool check_depth(const JsonTree *tree, size_t *length) {
    int64_t depth = 0;
    bool is_quoted = false;
    bool is_in_word = false;
    for (*length = 0; *length < tree->text.length;) {
        const char c = tree->text.start[(*length)++];
        if (is_quoted) {
            is_quoted = c != '"';
            *length += c == '\\' && *length < tree->text.length;
            continue;
        }
        const bool opens = c == '{' || c == '[';
        const bool closes = c == '}' || c == ']';
        is_quoted = c == '"';
        if (is_in_word && (opens || is_quoted)) {
            break;
        }
        is_in_word = !opens && !closes && !is_quoted && c != ',' && c != ':' && c > ' ';
        depth += opens - (closes && depth > 0);
        if (depth > LIMIT_NESTING) {
            return report_error(tree->report, json_tree_place(tree, *length - 1),
                                "the JSON is nested past the limit of %d levels", LIMIT_NESTING);
        }
    }
    return true;
}

// On bad text, it keeps the tokens up to the fault, and the second pass says what that is.
static bool tokenize(const JsonTree *tree, size_t length, RawTokens *raw) {
    jsmn_parser parser;
    jsmn_init(&parser);
    for (int result = JSMN_ERROR_NOMEM;
         result == JSMN_ERROR_NOMEM && raw->count <= LIMIT_JSON_VALUES;) {
        if (!ARRAY_RESERVE(raw, 1024)) {
            return report_out_of_memory(tree->report, tree->path);
        }
        result = jsmn_parse(&parser, tree->text.start, length, raw->items, (unsigned)raw->capacity);
        raw->count = parser.toknext;
    }
    return raw->count <= LIMIT_JSON_VALUES ||
           report_error(tree->report, place_file(tree->path),
                        "the JSON has more than the limit of %d keys and values",
                        LIMIT_JSON_VALUES);
}

// Moves to the next character that is not a space, and gives it, or 0 at the end.
static char peek(JsonChecker *checker) {
    const Word text = checker->tree->text;
    for (; checker->at < text.length; checker->at++) {
        const char c = text.start[checker->at];
        if (c != ' ' && c != '\n' && c != '\t' && c != '\r') {
            return c;
        }
    }
    return 0;
}

static bool take(JsonChecker *checker, char wanted) {
    const bool is_there = peek(checker) == wanted;
    checker->at += is_there;
    return is_there;
}

static bool refuse(const JsonChecker *checker, const char *expected) {
    const JsonTree *tree = checker->tree;
    size_t at = checker->at;
    const bool has_ended = at == tree->text.length;
    at -= has_ended && at > 0 && tree->text.start[at - 1] == '\n';
    return report_error(tree->report, json_tree_place(tree, at), "%s: expected %s",
                        has_ended ? "the JSON is cut short" : "bad JSON", expected);
}

static bool is_spelt(Word word, const char *spelling) {
    return word.length == strlen(spelling) && memcmp(word.start, spelling, word.length) == 0;
}

static bool classify_word(Word word, JsonKind *kind) {
    *kind = is_spelt(word, "null")                              ? JSON_NULL
            : is_spelt(word, "true") || is_spelt(word, "false") ? JSON_BOOL
                                                                : JSON_NUMBER;
    const char *end = word.start + word.length;
    double number = 0;
    return *kind != JSON_NUMBER || (word.length > 0 && ascii_is_digit(end[-1]) &&
                                    number_parse(word.start, end, &number) == end);
}

static bool check_value(JsonChecker *checker, int depth);

static bool check_contents(JsonChecker *checker, JsonToken *token, int depth) {
    const bool is_object = token->kind == JSON_OBJECT;
    const char closer = is_object ? '}' : ']';
    for (checker->at++; !take(checker, closer); token->count++) {
        if (token->count > 0 && !take(checker, ',')) {
            return refuse(checker, is_object ? "a comma or }" : "a comma or ]");
        }
        if (is_object && peek(checker) != '"') {
            return refuse(checker, "a key in double quotes");
        }
        if (is_object &&
            !(check_value(checker, depth) && (take(checker, ':') || refuse(checker, "a colon")))) {
            return false;
        }
        if (!check_value(checker, depth + 1)) {
            return false;
        }
    }
    token->end = (int32_t)checker->at;
    return true;
}

static bool check_value(JsonChecker *checker, int depth) {
    const char first = peek(checker);
    const bool is_string = first == '"';
    const jsmntok_t *raw = &checker->raw->items[checker->token];
    if ((size_t)checker->token == checker->raw->count || depth > LIMIT_NESTING ||
        (size_t)raw->start != checker->at + is_string) {
        return refuse(checker, is_string
                                   ? "a closing quote and valid escapes; the file may be cut short"
                                   : "a value");
    }
    JsonToken *token = &checker->tree->tokens[checker->token++];
    *token = (JsonToken){.kind = JSON_STRING, .start = raw->start, .end = raw->end};
    if (first == '{' || first == '[') {
        token->kind = first == '{' ? JSON_OBJECT : JSON_LIST;
        if (!check_contents(checker, token, depth)) {
            return false;
        }
    } else {
        const Word word = {checker->tree->text.start + raw->start, (size_t)(raw->end - raw->start)};
        if (!is_string && !classify_word(word, &token->kind)) {
            const size_t length = checker->tree->text.length;
            checker->at = (size_t)raw->end + 1 >= length ? length : checker->at; // half a word
            return refuse(checker, "a value");
        }
        checker->at = (size_t)raw->end + is_string;
    }
    token->after = checker->token;
    return true;
}

bool json_tree_parse(JsonTree *tree, Word text) {
    tree->text = text;
    if (text.length > LIMIT_JSON_BYTES) {
        return report_error(tree->report, place_file(tree->path),
                            "the JSON is larger than the limit of %d bytes", LIMIT_JSON_BYTES);
    }
    RawTokens raw = {0};
    JsonChecker checker = {.tree = tree, .raw = &raw};
    size_t length = 0;
    bool ok = check_depth(tree, &length) && tokenize(tree, length, &raw);
    tree->tokens = ok ? calloc(raw.count + 1, sizeof *tree->tokens) : NULL;
    ok = ok &&
         (tree->tokens ? check_value(&checker, 0) : report_out_of_memory(tree->report, tree->path));
    free(raw.items);
    return ok && (peek(&checker) == 0 || refuse(&checker, "the end of the text"));
}
