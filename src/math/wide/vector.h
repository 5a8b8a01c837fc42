// What the compiler's own vector types give every instruction set, once WIDTH is known.
#pragma once

typedef float WideFloat __attribute__((vector_size(4 * WIDTH)));
typedef int32_t WideInt __attribute__((vector_size(4 * WIDTH)));
typedef uint32_t WideUnsigned __attribute__((vector_size(4 * WIDTH)));
typedef double HalfDouble __attribute__((vector_size(4 * WIDTH)));

typedef struct {
    WideFloat x, y, z, w;
} WideVec4;

WIDE_INLINE WideFloat wide_float(float value) {
    return value - (WideFloat){0}; // adding would turn -0 into 0
}

WIDE_INLINE WideInt wide_int(int32_t value) {
    return value + (WideInt){0};
}

WIDE_INLINE WideFloat wide_from_int(WideInt value) {
    return __builtin_convertvector(value, WideFloat);
}
