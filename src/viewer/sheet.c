#include "viewer/sheet.h"

#include <string.h>

enum { REPLACEMENT = 0xfffd, QUOTE_INDENT = 2 };

static int int_clamp(int value, int low, int high) {
    return value < low ? low : value > high ? high : value;
}

void sheet_start(Sheet *sheet, int column_limit, int row_limit) {
    memset(sheet, 0, sizeof *sheet);
    sheet->column_limit = int_clamp(column_limit, 8, SHEET_MAX_COLUMNS);
    sheet->row_limit = int_clamp(row_limit, 1, SHEET_MAX_ROWS);
}

static bool byte_continues(char byte) {
    return ((unsigned char)byte & 0xc0) == 0x80;
}

// Reads one character. Like a Report's column, it is a byte and all that continue it.
static uint32_t character_take(const char **text, const char *end) {
    const unsigned char first = (unsigned char)*(*text)++;
    const int expected = first < 0x80 ? 0 : first < 0xe0 ? 1 : first < 0xf0 ? 2 : 3;
    uint32_t character = expected == 0 ? first : first & (0x3fU >> expected);
    int found = 0;
    for (; *text < end && byte_continues(**text); found++) {
        character = character << 6 | ((unsigned char)*(*text)++ & 0x3fU);
    }
    return found == expected ? character : REPLACEMENT;
}

static void sheet_put(Sheet *sheet, Cell cell) {
    if (sheet->row < sheet->row_limit && cell.character > ' ') {
        sheet->cells[sheet->row][sheet->column] = cell;
        sheet->columns = sheet->column < sheet->columns ? sheet->columns : sheet->column + 1;
        sheet->rows = sheet->row + 1;
    }
    sheet->column++;
}

static void sheet_end_line(Sheet *sheet) {
    sheet->column = 0;
    sheet->row++;
}

// The characters before the next space or line end.
static int word_length(const char *text, const char *end) {
    int length = 0;
    for (; text < end && *text != ' ' && *text != '\n'; text++) {
        length += !byte_continues(*text);
    }
    return length;
}

static void sheet_write(Sheet *sheet, Ink ink, const char *text, size_t length) {
    for (const char *end = text + length; text < end;) {
        const uint32_t character = character_take(&text, end);
        const int word = character == ' ' ? word_length(text, end) : 0;
        const bool word_needs_a_line =
            sheet->column + word >= sheet->column_limit && word <= sheet->column_limit;
        if (character == '\n' || (character == ' ' && word_needs_a_line)) {
            sheet_end_line(sheet);
            continue;
        }
        if (sheet->column == sheet->column_limit) {
            sheet_end_line(sheet);
        }
        sheet_put(sheet, (Cell){character, ink});
    }
}

void sheet_print(Sheet *sheet, Ink ink, const char *format, ...) {
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_print_list(&text, format, arguments);
    va_end(arguments);
    sheet_write(sheet, ink, buffer_text(&text), strlen(buffer_text(&text)));
    buffer_free(&text);
}

void sheet_move_to(Sheet *sheet, int column) {
    sheet->column = int_clamp(column, 0, sheet->column_limit);
}

// Writes as much of a line as fits, after its first `skipped` characters.
static void sheet_write_cut(Sheet *sheet, Ink ink, const char *line, size_t skipped) {
    const char *end = line + strcspn(line, "\n");
    for (size_t place = 0; line < end && sheet->column < sheet->column_limit; place++) {
        const uint32_t character = character_take(&line, end);
        if (place >= skipped) {
            sheet_put(sheet, (Cell){character, ink});
        }
    }
    sheet_end_line(sheet);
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

// Colours "file:line:column: error: text", and returns the ink of its severity.
static Ink sheet_write_message(Sheet *sheet, const char *line) {
    const char *end = line + strcspn(line, "\n");
    const char *error = strstr(line, ": error:");
    const char *warning = strstr(line, ": warning:");
    const bool is_error = error && (!warning || error < warning);
    const char *severity = is_error ? error : warning;
    const Ink ink = is_error ? INK_ERROR : INK_WARNING;
    if (severity && severity < end) {
        const char *text = strchr(severity + 1, ':') + 1;
        sheet_write(sheet, INK_DIM, line, (size_t)(severity + 1 - line));
        sheet_write(sheet, ink, severity + 1, (size_t)(text - severity - 1));
        line = text;
    }
    sheet_write(sheet, INK_PLAIN, line, (size_t)(end - line));
    sheet_end_line(sheet);
    return ink;
}

// Writes one message with its quoted line, if it has one, and returns the next.
static const char *sheet_write_mistake(Sheet *sheet, const char *message) {
    const Ink ink = sheet_write_message(sheet, message);
    const char *quote = line_after(message);
    const char *caret_line = line_after(quote);
    const size_t caret = line_caret(caret_line);
    if (caret < QUOTE_INDENT) {
        return quote;
    }
    const size_t furthest = (size_t)sheet->column_limit * 3 / 4;
    const size_t skipped = caret > furthest ? caret - furthest : 0;
    sheet_write_cut(sheet, INK_PLAIN, quote, skipped);
    sheet_write_cut(sheet, ink, caret_line, skipped);
    return line_after(caret_line);
}

static void sheet_erase_from(Sheet *sheet, int row) {
    memset(sheet->cells[row], 0, (size_t)(SHEET_MAX_ROWS - row) * sizeof sheet->cells[0]);
    sheet->rows = sheet->row = row;
    sheet->column = 0;
}

// Messages are shown whole or not at all, and the last row is kept to say that there are more.
void sheet_write_report(Sheet *sheet, const char *text) {
    for (const char *message = text; *message;) {
        const int row = sheet->row;
        const char *next = sheet_write_mistake(sheet, message);
        const bool fits = sheet->row + (*next ? 1 : 0) <= sheet->row_limit;
        if (!fits && message != text && row < sheet->row_limit) {
            sheet_erase_from(sheet, row);
            sheet_write_cut(sheet, INK_DIM, "... and more, on the terminal", 0);
        }
        if (!fits) {
            return;
        }
        message = next;
    }
}

static void character_append(Buffer *text, uint32_t character) {
    static const uint32_t FIRST_BITS[] = {0, 0xc0, 0xe0, 0xf0};
    const int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    char bytes[4] = {(char)(FIRST_BITS[more] | character >> 6 * more)};
    for (int i = 1; i <= more; i++) {
        bytes[i] = (char)(0x80 | (character >> 6 * (more - i) & 0x3f));
    }
    buffer_append(text, bytes, (size_t)more + 1);
}

void sheet_to_text(const Sheet *sheet, Buffer *text) {
    for (int row = 0; row < sheet->rows; row++) {
        const Cell *cells = sheet->cells[row];
        int length = sheet->columns;
        while (length > 0 && cells[length - 1].character == 0) {
            length--;
        }
        for (int column = 0; column < length; column++) {
            character_append(text, cells[column].character ? cells[column].character : ' ');
        }
        buffer_print(text, "\n");
    }
}
