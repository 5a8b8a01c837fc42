// The text of one panel, laid out in rows and columns but not yet drawn.
#pragma once

#include <stdint.h>

#include "base/buffer.h"

enum { GRID_MAX_COLUMNS = 160, GRID_MAX_ROWS = 64 };

typedef enum {
    TEXT_PLAIN,
    TEXT_DIM,
    TEXT_ACCENT,
    TEXT_ERROR,
    TEXT_WARNING,
    TEXT_STYLE_COUNT
} TextStyle;

typedef struct {
    uint32_t character; // 0 is blank
    TextStyle style;
} Cell;

typedef struct {
    Cell cells[GRID_MAX_ROWS][GRID_MAX_COLUMNS];
    int column_limit, row_limit;
    int columns, rows; // that hold text
    int column, row;   // where the next character goes
} TextGrid;

// Empties the grid. The limits may be any numbers; it keeps the nearest that it can.
void grid_start(TextGrid *grid, int column_limit, int row_limit);

// Text is UTF-8. A line that is too long goes on below, from a space where there is one.
void grid_print(TextGrid *grid, TextStyle style, const char *format, ...) PRINTF_LIKE(3, 4);

// Goes on from this column of the row, or from its end if it is not so wide.
void grid_move_to(TextGrid *grid, int column);

// The text of a Report. A quoted line is cut to fit, not wrapped, so that its caret stays true.
void grid_write_report(TextGrid *grid, const char *text);

// Appends the rows as lines of UTF-8.
void grid_to_text(const TextGrid *grid, Buffer *text);
