#include "base/spelling.h"

#include <stdbool.h>
#include <string.h>

#include "base/ascii.h"

enum { LONGEST_WORD = 64, MOST_MISTAKES = 3 };

static bool same_letter(char a, char b) {
    return ascii_lower(a) == ascii_lower(b);
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

// The edit distance, where swapping two neighbours is one edit.
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    size_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1]; // between the first i of a and first j of b
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + 1,
                                 cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1])) {
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[a_length][b_length];
}

void spelling_offer(Spelling *spelling, const char *known) {
    const size_t length = strlen(known);
    const size_t longer = length > spelling->length ? length : spelling->length;
    const size_t allowed = smaller((longer + 1) / 3, MOST_MISTAKES);
    if (longer > LONGEST_WORD || longer - smaller(length, spelling->length) > allowed) {
        return;
    }
    const size_t distance = edit_distance(spelling->word, spelling->length, known, length);
    if (distance <= allowed && (!spelling->nearest || distance < spelling->distance)) {
        spelling->nearest = known;
        spelling->distance = distance;
    }
}
