// The instruction sets that the kernels are compiled for.
#pragma once

#include <stdbool.h>

typedef enum {
    SIMD_AUTO,
    SIMD_SCALAR,
    SIMD_SSE2,
    SIMD_AVX2,
    SIMD_AVX512,
    SIMD_NEON,
    SIMD_WASM,
    SIMD_COUNT,
} Simd;

const char *simd_name(Simd simd);
// Whether this build has the path and this processor can run it.
bool simd_available(Simd simd);
Simd simd_widest(void);
