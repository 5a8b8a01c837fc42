// Lines up rows of text in columns, and numbers on their decimal points. All zeros is empty.
#pragma once

#include "base/buffer.h"
#include "base/number.h"
#include "math/vec.h"

enum { TABLE_MAX_COLUMNS = 20 };

typedef struct {
    Buffer cells; // a tab ends a cell, and a newline a row
} Table;

// Six decimals at most, but never so few that a small number reads as 0.
NumberText table_number_text(double value);

// A tab in the text starts another cell.
void table_text(Table *table, const char *format, ...) PRINTF_LIKE(2, 3);
void table_number(Table *table, double value);
void table_vec3(Table *table, Vec3 value);
void table_vec4(Table *table, Vec4 value);
void table_end_row(Table *table);
// Appends the rows to `out`, indented, and empties the table.
void table_finish(Table *table, Buffer *out);
