// Sorts numbered things by a key, in time proportional to their count.
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint32_t key, number;
} Keyed;

// Least key first; equal keys keep their order. The result is in one of the two arrays.
Keyed *sort_by_key(Keyed *items, Keyed *spare, size_t count);
