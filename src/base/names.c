#include "base/names.h"

#include <stdlib.h>

#include "base/array.h"
#include "base/spelling.h"

enum { MOST_COMPARED = 20000 };

// Lower case for the Latin, Greek and Cyrillic alphabets, whatever the locale.
static uint32_t fold_case(uint32_t c) {
    if ((c >= 'A' && c <= 'Z') || (c >= 0xc0 && c <= 0xde && c != 0xd7) ||
        (c >= 0x391 && c <= 0x3ab) || (c >= 0x410 && c <= 0x42f)) {
        return c + 0x20;
    }
    if ((c >= 0x100 && c <= 0x137) || (c >= 0x14a && c <= 0x177)) {
        return c | 1;
    }
    if ((c >= 0x139 && c <= 0x148) || (c >= 0x179 && c <= 0x17e)) {
        return c + (c & 1);
    }
    return c >= 0x400 && c <= 0x40f ? c + 0x50 : c;
}

// Takes one character from a word that is not empty. Those of over two bytes go a byte at a time.
static uint32_t take_folded(Word *word) {
    const unsigned char *bytes = (const unsigned char *)word->start;
    const size_t length = (bytes[0] & 0xe0) == 0xc0 && word->length > 1 ? 2 : 1;
    *word = (Word){word->start + length, word->length - length};
    if (length == 2) {
        return fold_case((bytes[0] & 0x1fU) << 6 | (bytes[1] & 0x3fU));
    }
    return bytes[0] < 0x80 ? fold_case(bytes[0]) : 0x800U + bytes[0];
}

static uint32_t take_character(const Names *names, Word *word) {
    if (names->ignores_case) {
        return take_folded(word);
    }
    word->length--;
    return (unsigned char)*word->start++;
}

static bool same_name(const Names *names, Word a, Word b) {
    while (a.length > 0 && b.length > 0) {
        if (take_character(names, &a) != take_character(names, &b)) {
            return false;
        }
    }
    return a.length == b.length;
}

static uint32_t hash_name(const Names *names, Word name) {
    uint64_t state = 0;
    while (name.length > 0) {
        state = hash_mix(state, take_character(names, &name));
    }
    return hash_finish(state);
}

// The name's slot, or the empty one where it belongs.
static HashSlot *find_slot(const Names *names, Word name) {
    HashSlot *slot = hash_table_first(&names->table, hash_name(names, name));
    while (slot->hash && !same_name(names, word_from_text(names_text(names, slot->item)), name)) {
        slot = hash_table_next(&names->table, slot);
    }
    return slot;
}

static bool append_name(Names *names, Word name) {
    const size_t offset = names->text.count;
    buffer_append(&names->text, name.start, name.length);
    buffer_append(&names->text, "", 1);
    if (names->text.failed || offset >= NO_INDEX || !hash_table_reserve(&names->table, 1) ||
        !ARRAY_PUSH(names, (uint32_t)offset)) {
        return false;
    }
    hash_table_fill(&names->table, find_slot(names, name), hash_name(names, name),
                    (uint32_t)names->count - 1);
    return true;
}

bool names_add(Names *names, Word name) {
    return name.length > 0 ? append_name(names, name) : ARRAY_PUSH(names, NO_INDEX);
}

bool names_intern(Names *names, Word name, uint32_t *number) {
    name.length = strnlen(name.start, name.length);
    const uint32_t found = names_find(names, name);
    *number = found != NO_INDEX ? found : (uint32_t)names->count;
    return found != NO_INDEX || append_name(names, name);
}

bool names_note(Names *names, Word name, bool *is_new) {
    const size_t known = names->count;
    const bool ok = names_intern(names, name, &(uint32_t){0});
    *is_new = names->count > known;
    return ok;
}

uint32_t names_find(const Names *names, Word name) {
    const HashSlot *slot = names->table.count > 0 ? find_slot(names, name) : NULL;
    return slot && slot->hash ? slot->item : NO_INDEX;
}

const char *names_text(const Names *names, size_t index) {
    return names->items[index] == NO_INDEX ? "" : names->text.items + names->items[index];
}

const char *names_nearest(const Names *names, Word name) {
    Spelling spelling = {.word = name.start, .length = name.length};
    for (size_t i = 0, compared = 0; i < names->count && compared < MOST_COMPARED; i++) {
        if (names->items[i] != NO_INDEX) {
            spelling_offer(&spelling, names_text(names, i));
            compared++;
        }
    }
    return spelling.nearest;
}

bool names_look_up(const Names *names, const char *name, const char *kind, const char *file,
                   size_t *index, Report *report) {
    const uint32_t found = names_find(names, word_from_text(name));
    if (found != NO_INDEX) {
        *index = found;
        return true;
    }
    const char *nearest = names_nearest(names, word_from_text(name));
    if (nearest) {
        return report_error(report, place_file(file),
                            "there is no %s named '%s'; did you mean '%s'?", kind, name, nearest);
    }
    if (names->table.count == 0) {
        return report_error(report, place_file(file),
                            "there is no %s named '%s'; no %s here has a name", kind, name, kind);
    }
    return report_error(report, place_file(file), "there is no %s named '%s'; the first is '%s'",
                        kind, name, names->text.items);
}

void names_free(Names *names) {
    free(names->items);
    hash_table_free(&names->table);
    buffer_free(&names->text);
    *names = (Names){0};
}
