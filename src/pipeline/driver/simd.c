#include "pipeline/driver/simd.h"

const char *simd_name(Simd simd) {
    static const char *const names[SIMD_COUNT] = {"auto",   "scalar", "sse2", "avx2",
                                                  "avx512", "neon",   "wasm"};
    return names[simd];
}

#ifdef __x86_64__
static bool has_avx2(void) {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("popcnt");
}

static bool has_avx512(void) {
    return has_avx2() && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
           __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl");
}
#endif

bool simd_available(Simd simd) {
    switch (simd) {
#ifdef __x86_64__
    case SIMD_AVX2:
        return has_avx2();
    case SIMD_AVX512:
        return has_avx512();
    case SIMD_SSE2:
#endif
#ifdef __aarch64__
    case SIMD_NEON:
#endif
#ifdef __wasm_simd128__
    case SIMD_WASM:
#endif
    case SIMD_AUTO:
    case SIMD_SCALAR:
        return true;
    default:
        return false;
    }
}

Simd simd_widest(void) {
    Simd simd = SIMD_COUNT - 1;
    while (!simd_available(simd)) {
        simd--;
    }
    return simd;
}
