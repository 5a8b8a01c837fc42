// Sorts numbered things by a key, in time proportional to their count.
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    uint32_t key, number;
} Keyed;

// Puts the greatest value first. A float's bits sort as it does, but for its sign.
static inline uint32_t sort_key_descending(float value) {
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits >> 31 ? bits : ~bits & INT32_MAX;
}

// Least key first; equal keys keep their order. The result is in one of the two arrays.
Keyed *sort_by_key(Keyed *items, Keyed *spare, size_t count);
