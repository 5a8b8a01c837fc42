#include "base/word.h"

#include "base/array.h"

enum { MOST_SHOWN = 60 };

size_t word_find(Word word, const char *const *lower_case, size_t count) {
    size_t found = 0;
    while (found < count && !word_is(word, lower_case[found])) {
        found++;
    }
    return found;
}

int word_shown_length(Word word) {
    size_t length = word.length < MOST_SHOWN ? word.length : MOST_SHOWN;
    while (length > 0 && length < word.length &&
           ((unsigned char)word.start[length] & 0xc0) == 0x80) {
        length--; // not in the middle of a character
    }
    return (int)length;
}

char *word_copy(Word word) {
    return strndup(word.start, word.length);
}

size_t word_wide_space(Word text) {
    static const char *const spaces[] = {"\u00a0", "\u2002", "\u2003", "\u2009",
                                         "\u200b", "\u202f", "\u3000", "\ufeff"};
    for (size_t i = 0; i < COUNT_OF(spaces); i++) {
        const size_t length = strlen(spaces[i]);
        if (length <= text.length && memcmp(text.start, spaces[i], length) == 0) {
            return length;
        }
    }
    return 0;
}
