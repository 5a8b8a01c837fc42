#include "importer/fbx_records.h"

#include "base/array.h"
#include "base/limits.h"
#include "base/number.h"
#include "formats/bytes.h"
#include "importer/budget.h"

enum { VERSION_OFFSET = 23, FIRST_RECORD = 27, FIRST_WIDE_VERSION = 7500 };

typedef struct {
    FbxTree tree;
    const char *start, *at, *end;
    size_t offset_size; // in a binary file
} FbxReader;

int fbx_version(const SourceFile *source) {
    const char *text = buffer_text(&source->bytes), *end = text + source->bytes.count;
    if (source->is_binary) {
        return source->bytes.count < FIRST_RECORD
                   ? 0
                   : (int)bytes_little_endian((const unsigned char *)text + VERSION_OFFSET, 2);
    }
    const char *found = strstr(text, "FBXVersion:");
    int64_t version = 0;
    if (found) {
        found += strlen("FBXVersion:");
        number_parse_integer(found + strspn(found, " \t"), end, &version);
    }
    return (int)(version & 0xffff);
}

static size_t add_record(FbxTree *tree, Word name) {
    budget_require(ARRAY_PUSH(&tree->records, (FbxRecord){name, tree->values.count, 0, 1}));
    return tree->records.count - 1;
}

static void end_record(FbxTree *tree, size_t record) {
    tree->records.items[record].size = tree->records.count - record;
}

static void add_value(FbxTree *tree, FbxValue value) {
    budget_require(ARRAY_PUSH(&tree->values, value));
    tree->records.items[tree->records.count - 1].value_count++;
}

// It is cut short at the end of the file.
static Word take_bytes(FbxReader *reader, uint64_t count) {
    const size_t left = (size_t)(reader->end - reader->at);
    const Word bytes = {reader->at, count < left ? (size_t)count : left};
    reader->at += bytes.length;
    return bytes;
}

static uint64_t take_unsigned(FbxReader *reader, size_t size) {
    const Word bytes = take_bytes(reader, size);
    return bytes_little_endian((const unsigned char *)bytes.start, bytes.length);
}

static FbxValue whole_value(int64_t value) {
    return (FbxValue){.number = (double)value, .id = value};
}

static FbxValue take_binary_value(FbxReader *reader) {
    switch (take_unsigned(reader, 1)) {
    case 'B':
    case 'C':
        return whole_value((int64_t)take_unsigned(reader, 1));
    case 'Y':
        return whole_value((int16_t)take_unsigned(reader, 2));
    case 'I':
        return whole_value((int32_t)take_unsigned(reader, 4));
    case 'L':
        return whole_value((int64_t)take_unsigned(reader, 8));
    case 'F':
        return (FbxValue){.number = float_from_bits((uint32_t)take_unsigned(reader, 4))};
    case 'D':
        return (FbxValue){.number = double_from_bits(take_unsigned(reader, 8))};
    case 'S':
    case 'R':
        return (FbxValue){.text = take_bytes(reader, take_unsigned(reader, 4))};
    default: // an array: its length and encoding, and then its bytes
        take_bytes(reader, 8);
        take_bytes(reader, take_unsigned(reader, 4));
        return (FbxValue){0};
    }
}

// A record is the offset of its end, the count and size of its values, its name, its values and
// its children. One of all zeros ends a list.
static void read_binary_list(FbxReader *reader, size_t list_end, int depth) {
    while ((size_t)(reader->at - reader->start) < list_end && depth < LIMIT_NESTING) {
        const uint64_t end = take_unsigned(reader, reader->offset_size);
        const uint64_t count = take_unsigned(reader, reader->offset_size);
        take_unsigned(reader, reader->offset_size);
        const Word name = take_bytes(reader, take_unsigned(reader, 1));
        if (end > list_end || end < (size_t)(reader->at - reader->start)) {
            return;
        }
        const size_t record = add_record(&reader->tree, name);
        for (uint64_t i = 0; i < count && reader->at < reader->start + end; i++) {
            add_value(&reader->tree, take_binary_value(reader));
        }
        read_binary_list(reader, (size_t)end, depth + 1);
        end_record(&reader->tree, record);
        reader->at = reader->start + end;
    }
}

static Word take_until(FbxReader *reader, const char *stops) {
    return take_bytes(reader, strcspn(reader->at, stops));
}

static FbxValue text_value(Word word) {
    FbxValue value = {0};
    number_parse(word.start, word.start + word.length, &value.number);
    number_parse_integer(word.start, word.start + word.length, &value.id);
    return value;
}

// A record is `Name: value, "value" { children }`, and an array `*COUNT { a: numbers }`.
static void read_text_list(FbxReader *reader, int depth) {
    FbxTree *tree = &reader->tree;
    while (reader->at < reader->end && depth < LIMIT_NESTING) {
        const Word word = take_until(reader, " \t\n,:;\"{}*");
        const char mark = (char)take_unsigned(reader, 1);
        if (mark == ':') {
            add_record(tree, word);
        } else if (word.length > 0) {
            add_value(tree, text_value(word));
        }
        if (mark == '}') {
            return;
        }
        if (mark == '{') {
            const size_t record = tree->records.count - 1;
            read_text_list(reader, depth + 1);
            end_record(tree, record);
        } else if (mark == '"') {
            add_value(tree, (FbxValue){.text = take_until(reader, "\"")});
            take_bytes(reader, 1);
        } else if (mark == ';' || mark == '*') {
            take_until(reader, mark == ';' ? "\n" : "}");
            take_bytes(reader, 1);
        }
    }
}

FbxTree fbx_tree_read(const SourceFile *source) {
    const char *start = buffer_text(&source->bytes);
    FbxReader reader = {.start = start,
                        .at = start,
                        .end = start + source->bytes.count,
                        .offset_size = fbx_version(source) >= FIRST_WIDE_VERSION ? 8 : 4};
    add_record(&reader.tree, (Word){0});
    if (source->is_binary) {
        take_bytes(&reader, FIRST_RECORD);
        read_binary_list(&reader, source->bytes.count, 0);
    } else {
        read_text_list(&reader, 0);
    }
    end_record(&reader.tree, 0);
    return reader.tree;
}

const FbxRecord *fbx_next(const FbxRecord *parent, const FbxRecord *previous) {
    if (!parent) {
        return NULL;
    }
    const FbxRecord *next = previous ? previous + previous->size : parent + 1;
    return next < parent + parent->size ? next : NULL;
}

const FbxRecord *fbx_child(const FbxRecord *parent, const char *name) {
    const FbxRecord *child = fbx_next(parent, NULL);
    while (child && !word_is(child->name, name)) {
        child = fbx_next(parent, child);
    }
    return child;
}

FbxValue fbx_value(const FbxTree *tree, const FbxRecord *record, size_t index) {
    return record && index < record->value_count ? tree->values.items[record->first_value + index]
                                                 : (FbxValue){0};
}
