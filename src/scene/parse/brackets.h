// Brackets are of two kinds. In (1, 2, 3) they only separate values; in 2*(i+1) they are part of
// one.
#pragma once

// Each gives the end of the bracket at `open` if it is part of a formula, and otherwise NULL.

// For one that would start a value: (i+1)*2, or (i + 1).
const char *brackets_leading_end(const char *open);
// For one that follows the start of a word: 2*(i+1), or max(a, b).
const char *brackets_inner_end(const char *word, const char *open);
