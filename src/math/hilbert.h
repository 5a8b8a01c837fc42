// Hilbert's curve visits every cell of a cubic grid, and steps only from a cell to its neighbour.
// So any run of it is compact, where Morton's simpler order would jump.
#pragma once

#include <stdint.h>

enum { HILBERT_LEVELS = 10, HILBERT_CELLS = 1 << HILBERT_LEVELS }; // along a side

// The curve crosses each cube in one of 24 ways: from one of 8 corners, along one of 3 axes.
// For each way and each octant, an item holds the octant's own way · 8 + its place among the eight.
typedef struct {
    uint8_t items[24 * 8];
} HilbertTable;

HilbertTable hilbert_table(void);

// How many cells come before this one.
static inline uint32_t hilbert_key(const HilbertTable *table, uint32_t x, uint32_t y, uint32_t z) {
    uint32_t key = 0;
    uint32_t item = 0;
#pragma GCC unroll 10
    for (int level = HILBERT_LEVELS - 1; level >= 0; level--) {
        const uint32_t octant = (x >> level & 1) | (y >> level & 1) << 1 | (z >> level & 1) << 2;
        item = table->items[(item & ~7U) | octant];
        key = key << 3 | (item & 7);
    }
    return key;
}
