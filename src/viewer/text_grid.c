#include "viewer/text_grid.h"

#include <string.h>

#include "base/text_encoding.h"

enum { QUOTE_INDENT = 2 };

static int int_clamp(int value, int low, int high) {
    return value < low ? low : value > high ? high : value;
}

void grid_start(TextGrid *grid, int column_limit, int row_limit) {
    memset(grid, 0, sizeof *grid);
    grid->column_limit = int_clamp(column_limit, 8, GRID_MAX_COLUMNS);
    grid->row_limit = int_clamp(row_limit, 1, GRID_MAX_ROWS);
}

static void grid_put(TextGrid *grid, Cell cell) {
    if (grid->row < grid->row_limit && cell.character > ' ') {
        grid->cells[grid->row][grid->column] = cell;
        grid->columns = grid->column < grid->columns ? grid->columns : grid->column + 1;
        grid->rows = grid->row + 1;
    }
    grid->column++;
}

static void grid_end_line(TextGrid *grid) {
    grid->column = 0;
    grid->row++;
}

// The characters before the next space or line end.
static int word_length(const char *text, const char *end) {
    int length = 0;
    for (; text < end && *text != ' ' && *text != '\n'; length++) {
        utf8_next(&text, end);
    }
    return length;
}

static void grid_write(TextGrid *grid, TextStyle style, const char *text, size_t length) {
    for (const char *end = text + length; text < end;) {
        const uint32_t character = utf8_next(&text, end);
        const int word = character == ' ' ? word_length(text, end) : 0;
        const bool word_needs_a_line =
            grid->column + word >= grid->column_limit && word <= grid->column_limit;
        if (character == '\n' || (character == ' ' && word_needs_a_line)) {
            grid_end_line(grid);
            continue;
        }
        if (grid->column == grid->column_limit) {
            grid_end_line(grid);
        }
        grid_put(grid, (Cell){character, style});
    }
}

void grid_print(TextGrid *grid, TextStyle style, const char *format, ...) {
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_print_list(&text, format, arguments);
    va_end(arguments);
    grid_write(grid, style, buffer_text(&text), strlen(buffer_text(&text)));
    buffer_free(&text);
}

void grid_move_to(TextGrid *grid, int column) {
    grid->column = int_clamp(column, 0, grid->column_limit);
}

// Writes as much of a line as fits, after its first `skipped` characters.
static void grid_write_cut(TextGrid *grid, TextStyle style, const char *line, size_t skipped) {
    const char *end = line + strcspn(line, "\n");
    for (size_t place = 0; line < end && grid->column < grid->column_limit; place++) {
        const uint32_t character = utf8_next(&line, end);
        if (place >= skipped) {
            grid_put(grid, (Cell){character, style});
        }
    }
    grid_end_line(grid);
}

static const char *line_after(const char *line) {
    const char *end = line + strcspn(line, "\n");
    return *end ? end + 1 : end;
}

// The column of the caret, if the line is nothing else; or 0.
static size_t line_caret(const char *line) {
    const size_t spaces = strspn(line, " ");
    return strncmp(line + spaces, "^\n", 2) == 0 ? spaces : 0;
}

// Colours "file:line:column: error: text", and returns the style of its severity.
static TextStyle grid_write_message(TextGrid *grid, const char *line) {
    const char *end = line + strcspn(line, "\n");
    const char *error = strstr(line, ": error:");
    const char *warning = strstr(line, ": warning:");
    const bool is_error = error && (!warning || error < warning);
    const char *severity = is_error ? error : warning;
    const TextStyle style = is_error ? TEXT_ERROR : TEXT_WARNING;
    if (severity && severity < end) {
        const char *text = strchr(severity + 1, ':') + 1;
        grid_write(grid, TEXT_DIM, line, (size_t)(severity + 1 - line));
        grid_write(grid, style, severity + 1, (size_t)(text - severity - 1));
        line = text;
    }
    grid_write(grid, TEXT_PLAIN, line, (size_t)(end - line));
    grid_end_line(grid);
    return style;
}

// Writes one message with its quoted line, if it has one, and returns the next.
static const char *grid_write_mistake(TextGrid *grid, const char *message) {
    const TextStyle style = grid_write_message(grid, message);
    const char *quote = line_after(message);
    const char *caret_line = line_after(quote);
    const size_t caret = line_caret(caret_line);
    if (caret < QUOTE_INDENT) {
        return quote;
    }
    const size_t furthest = (size_t)grid->column_limit * 3 / 4;
    const size_t skipped = caret > furthest ? caret - furthest : 0;
    grid_write_cut(grid, TEXT_PLAIN, quote, skipped);
    grid_write_cut(grid, style, caret_line, skipped);
    return line_after(caret_line);
}

static void grid_erase_from(TextGrid *grid, int row) {
    memset(grid->cells[row], 0, (size_t)(GRID_MAX_ROWS - row) * sizeof grid->cells[0]);
    grid->rows = grid->row = row;
    grid->column = 0;
}

// Messages are shown whole or not at all, and the last row is kept to say that there are more.
void grid_write_report(TextGrid *grid, const char *text) {
    for (const char *message = text; *message;) {
        const int row = grid->row;
        const char *next = grid_write_mistake(grid, message);
        const bool fits = grid->row + (*next ? 1 : 0) <= grid->row_limit;
        if (!fits && message != text && row < grid->row_limit) {
            grid_erase_from(grid, row);
            grid_write_cut(grid, TEXT_DIM, "... and more, on the terminal", 0);
        }
        if (!fits) {
            return;
        }
        message = next;
    }
}

void grid_to_text(const TextGrid *grid, Buffer *text) {
    for (int row = 0; row < grid->rows; row++) {
        const Cell *cells = grid->cells[row];
        int length = grid->columns;
        while (length > 0 && cells[length - 1].character == 0) {
            length--;
        }
        for (int column = 0; column < length; column++) {
            utf8_append(text, cells[column].character ? cells[column].character : ' ');
        }
        buffer_print(text, "\n");
    }
}
