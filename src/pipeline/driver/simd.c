#include "pipeline/driver/simd.h"

#include "pipeline/driver/kernels.h"

const char *simd_name(Simd simd) {
    static const char *const names[SIMD_COUNT] = {"auto", "scalar", "sse2",
                                                  "avx2", "avx512", "neon"};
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

const Kernels *simd_kernels(Simd simd) {
    switch (simd) {
    case SIMD_SCALAR:
        return &kernels_scalar;
#ifdef __x86_64__
    case SIMD_SSE2:
        return &kernels_sse2;
    case SIMD_AVX2:
        return has_avx2() ? &kernels_avx2 : NULL;
    case SIMD_AVX512:
        return has_avx512() ? &kernels_avx512 : NULL;
#endif
#ifdef __aarch64__
    case SIMD_NEON:
        return &kernels_neon;
#endif
    default:
        return NULL;
    }
}

bool simd_available(Simd simd) {
    return simd == SIMD_AUTO || simd_kernels(simd) != NULL;
}

Simd simd_widest(void) {
    Simd simd = SIMD_COUNT - 1;
    while (!simd_available(simd)) {
        simd--;
    }
    return simd;
}
