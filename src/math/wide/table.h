// A small table with four numbers in each row, read by all the lanes at once. How it is laid out
// depends on the instruction set, so only these functions may touch it.
#pragma once

enum { TABLE_ROWS = 64 };

typedef struct {
    _Alignas(64) float values[4 * TABLE_ROWS];
} WideTable;

#ifdef WIDE_AVX512

// By columns. A whole column fits four registers, and a shuffle picks from two at a time.

WIDE_INLINE void table_write(WideTable *table, int32_t first_row, WideVec4 rows) {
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

typedef struct {
    WideInt words;
} TableKeys;

WIDE_INLINE void table_keys(TableKeys *keys, WideInt words) {
    keys->words = words;
}

WIDE_INLINE WideVec4 table_read(const WideTable *table, const TableKeys *keys, size_t byte) {
    const __m512i rows = (__m512i)(keys->words >> (8 * (int)byte));
    return (WideVec4){column_read(table->values, rows),
                      column_read(table->values + TABLE_ROWS, rows),
                      column_read(table->values + 2 * TABLE_ROWS, rows),
                      column_read(table->values + 3 * TABLE_ROWS, rows)};
}

WIDE_INLINE float table_value(const WideTable *table, int32_t row, int column) {
    return table->values[column * TABLE_ROWS + row];
}

#else

// By rows.

// Writes WIDTH rows. `first_row` is a multiple of WIDTH.
WIDE_INLINE void table_write(WideTable *table, int32_t first_row, WideVec4 rows) {
    wide_write_quads(table->values + 4 * first_row, 4 * sizeof(float), rows);
}

// The rows' numbers, doubled, since an address can scale an index by 8 but not by 16.
typedef struct {
    uint8_t doubled[WIDTH][4];
} TableKeys;

// Each byte of each lane is the number of a row.
WIDE_INLINE void table_keys(TableKeys *keys, WideInt words) {
    const WideInt doubled = words + words;
    memcpy(keys, &doubled, sizeof doubled);
    __asm__("" : "+m"(*keys)); // see wide_split
}

// Each lane reads the row that one of its bytes names.
WIDE_INLINE WideVec4 table_read(const WideTable *table, const TableKeys *keys, size_t byte) {
    const char *addresses[WIDTH];
#pragma GCC unroll 16
    for (size_t lane = 0; lane < WIDTH; lane++) {
        addresses[lane] = (const char *)&table->values[2 * (size_t)keys->doubled[lane][byte]];
    }
    return wide_read_quads(addresses);
}

WIDE_INLINE float table_value(const WideTable *table, int32_t row, int column) {
    return table->values[4 * row + column];
}

#endif
