// frame-hashes PATH: prints a hash of each of some seeded frames, drawn with that instruction set.
// Builds for different processors must print the same.
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "support/studio.h"

int main(int argc, char **argv) {
    Simd simd = SIMD_AUTO;
    while (argc == 2 && simd < SIMD_COUNT && strcmp(simd_name(simd), argv[1]) != 0) {
        simd++;
    }
    if (argc != 2 || simd == SIMD_COUNT || !simd_available(simd)) {
        fputs("usage: frame-hashes PATH, where PATH is an instruction set of this processor\n",
              stderr);
        return 2;
    }
    for (uint64_t seed = 0; seed < 8; seed++) {
        Studio *studio = seed < 6 ? studio_random(seed) : studio_random_physical(seed);
        studio->renderer.simd = simd;
        printf("%016" PRIx64 "\n", studio_hash(studio));
        studio_destroy(studio);
    }
    return 0;
}
