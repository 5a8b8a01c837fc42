// A piece of a longer text.
#pragma once

#include <stddef.h>
#include <string.h>

#include "base/ascii.h"

typedef struct {
    const char *start;
    size_t length;
} Word;

static inline Word word_from_text(const char *text) {
    return (Word){text, strlen(text)};
}

// Letter case is ignored.
static inline bool word_is(Word word, const char *lower_case) {
    for (size_t i = 0; i < word.length; i++) {
        if (!lower_case[i] || ascii_lower(word.start[i]) != lower_case[i]) {
            return false;
        }
    }
    return !lower_case[word.length];
}

static inline bool words_match(Word a, Word b) {
    for (size_t i = 0; a.length == b.length && i < a.length; i++) {
        if (ascii_lower(a.start[i]) != ascii_lower(b.start[i])) {
            return false;
        }
    }
    return a.length == b.length;
}

// The word's place in the list, or `count` if it is not there.
size_t word_find(Word word, const char *const *lower_case, size_t count);
// For printing a word with "%.*s". A very long one is cut short.
int word_shown_length(Word word);
// A string from malloc, or NULL when memory runs out.
char *word_copy(Word word);

// The length of the space beyond ASCII that starts the text, or 0. Pasting from a page brings them.
size_t word_wide_space(Word text);
