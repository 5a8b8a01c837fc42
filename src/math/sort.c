#include "math/sort.h"

enum { DIGIT_BITS = 11, DIGITS = 1 << DIGIT_BITS, FEW = 64 };

static void sort_by_insertion(Keyed *items, size_t count) {
    for (size_t i = 1; i < count; i++) {
        const Keyed item = items[i];
        size_t place = i;
        for (; place > 0 && items[place - 1].key > item.key; place--) {
            items[place] = items[place - 1];
        }
        items[place] = item;
    }
}

// Returns the bits that are set in any key.
static uint32_t sort_by_digit(const Keyed *from, Keyed *to, size_t count, int shift) {
    uint32_t places[DIGITS] = {0};
    uint32_t used_bits = 0;
    for (size_t i = 0; i < count; i++) {
        used_bits |= from[i].key;
        places[(from[i].key >> shift) % DIGITS]++;
    }
    uint32_t total = 0;
    for (int digit = 0; digit < DIGITS; digit++) {
        const uint32_t with_digit = places[digit];
        places[digit] = total;
        total += with_digit;
    }
    for (size_t i = 0; i < count; i++) {
        to[places[(from[i].key >> shift) % DIGITS]++] = from[i];
    }
    return used_bits;
}

Keyed *sort_by_key(Keyed *items, Keyed *spare, size_t count) {
    if (count <= FEW) {
        sort_by_insertion(items, count);
        return items;
    }
    const uint32_t used_bits = sort_by_digit(items, spare, count, 0);
    sort_by_digit(spare, items, count, DIGIT_BITS);
    if (used_bits >> 2 * DIGIT_BITS == 0) {
        return items;
    }
    sort_by_digit(items, spare, count, 2 * DIGIT_BITS);
    return spare;
}
