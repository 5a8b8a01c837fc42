// Comparisons for instruction sets whose mask is a register with all ones in each chosen lane.
#pragma once

typedef WideInt Mask;

WIDE_INLINE Mask wide_less(WideFloat a, WideFloat b) {
    return a < b;
}

WIDE_INLINE Mask wide_equal(WideFloat a, WideFloat b) {
    return a == b;
}

WIDE_INLINE Mask wide_int_less(WideInt a, WideInt b) {
    return a < b;
}

WIDE_INLINE Mask wide_int_equal(WideInt a, WideInt b) {
    return a == b;
}

WIDE_INLINE Mask wide_int_below(WideInt index, WideInt count) {
    return (index < count) & ~(index >> 31);
}

WIDE_INLINE Mask mask_not(Mask mask) {
    return ~mask;
}

// The numbers of the lanes that four mask bits choose, a byte each, lowest first.
WIDE_INLINE uint32_t chosen_of_four(uint32_t bits) {
    static const uint32_t lanes[16] = {0,      0,        0x01,     0x0100,    0x02,   0x0200,
                                       0x0201, 0x020100, 0x03,     0x0300,    0x0301, 0x030100,
                                       0x0302, 0x030200, 0x030201, 0x03020100};
    return lanes[bits];
}

WIDE_INLINE int count_of_four(uint32_t bits) {
    return (int)(0x4332322132212110U >> (4 * bits) & 7);
}
