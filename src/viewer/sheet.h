// The text of one panel, laid out in rows and columns but not yet drawn.
#pragma once

#include <stdint.h>

#include "base/buffer.h"

enum { SHEET_MAX_COLUMNS = 160, SHEET_MAX_ROWS = 64 };

typedef enum { INK_PLAIN, INK_DIM, INK_ACCENT, INK_ERROR, INK_WARNING, INK_COUNT } Ink;

typedef struct {
    uint32_t character; // 0 is blank
    Ink ink;
} Cell;

typedef struct {
    Cell cells[SHEET_MAX_ROWS][SHEET_MAX_COLUMNS];
    int column_limit, row_limit;
    int columns, rows; // that hold text
    int column, row;   // where the next character goes
} Sheet;

// Empties the sheet. The limits may be any numbers; it keeps the nearest that it can.
void sheet_start(Sheet *sheet, int column_limit, int row_limit);

// Text is UTF-8. A line that is too long goes on below, from a space where there is one.
void sheet_print(Sheet *sheet, Ink ink, const char *format, ...) PRINTF_LIKE(3, 4);

// Goes on from this column of the row, or from its end if it is not so wide.
void sheet_move_to(Sheet *sheet, int column);

// The text of a Report. A quoted line is cut to fit, not wrapped, so that its caret stays true.
void sheet_write_report(Sheet *sheet, const char *text);

// Appends the rows as lines of UTF-8.
void sheet_to_text(const Sheet *sheet, Buffer *text);
