// A small table with four numbers in each row, read by all the lanes at once. How it is laid out
// depends on the instruction set, so only these functions may touch it.
#pragma once

enum { TABLE_ROWS = 64 };

typedef struct {
    _Alignas(64) float values[4 * TABLE_ROWS];
} Table;

#ifdef WIDE_AVX512

// By columns. A whole column fits four registers, and a shuffle picks from two at a time.

WIDE_INLINE void table_write(Table *table, int32_t first_row, WideVec4 rows) {
    _mm512_store_ps(table->values + first_row, rows.x);
    _mm512_store_ps(table->values + first_row + TABLE_ROWS, rows.y);
    _mm512_store_ps(table->values + first_row + 2 * TABLE_ROWS, rows.z);
    _mm512_store_ps(table->values + first_row + 3 * TABLE_ROWS, rows.w);
}

WIDE_INLINE WideFloat column_read(const float *column, __m512i rows) {
    const WideFloat low =
        _mm512_permutex2var_ps(_mm512_load_ps(column), rows, _mm512_load_ps(column + 16));
    const WideFloat high =
        _mm512_permutex2var_ps(_mm512_load_ps(column + 32), rows, _mm512_load_ps(column + 48));
    return wide_select(_mm512_test_epi32_mask(rows, _mm512_set1_epi32(32)), high, low);
}

WIDE_INLINE WideVec4 table_read(const Table *table, const void *words, size_t byte) {
    const __m512i rows = (__m512i)((WideInt)_mm512_loadu_si512(words) >> (8 * (int)byte));
    return (WideVec4){column_read(table->values, rows),
                      column_read(table->values + TABLE_ROWS, rows),
                      column_read(table->values + 2 * TABLE_ROWS, rows),
                      column_read(table->values + 3 * TABLE_ROWS, rows)};
}

WIDE_INLINE float table_value(const Table *table, int32_t row, int column) {
    return table->values[column * TABLE_ROWS + row];
}

#else

// By rows.

// Writes WIDTH rows. `first_row` is a multiple of WIDTH.
WIDE_INLINE void table_write(Table *table, int32_t first_row, WideVec4 rows) {
    wide_write_quads(table->values + 4 * first_row, 4 * sizeof(float), rows);
}

// Each lane finds its row's number in one byte of its own four-byte word.
WIDE_INLINE WideVec4 table_read(const Table *table, const void *words, size_t byte) {
    const char *addresses[WIDTH];
#pragma GCC unroll 16
    for (size_t lane = 0; lane < WIDTH; lane++) {
        addresses[lane] =
            (const char *)&table->values[4 * (size_t)((const uint8_t *)words)[4 * lane + byte]];
    }
    return wide_read_quads(addresses);
}

WIDE_INLINE float table_value(const Table *table, int32_t row, int column) {
    return table->values[4 * row + column];
}

#endif
