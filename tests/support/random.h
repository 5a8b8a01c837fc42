// Seeded random numbers that are the same on every machine (SplitMix64).
#pragma once

#include <stdint.h>

#include "math/vec.h"

typedef struct {
    uint64_t state; // start it at the seed
} Random;

static inline uint64_t random_bits(Random *random) {
    uint64_t bits = random->state += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

// From 0 to count - 1.
static inline int random_below(Random *random, int count) {
    return (int)(random_bits(random) % (uint64_t)count);
}

static inline double random_between(Random *random, double low, double high) {
    return low + (high - low) * (double)(random_bits(random) >> 11) * 0x1p-53;
}

static inline Vec3 random_vec3(Random *random, double low, double high) {
    const double x = random_between(random, low, high);
    const double y = random_between(random, low, high);
    return (Vec3){x, y, random_between(random, low, high)};
}
