#include "teach/trace/table.h"

#include <string.h>

NumberText table_number_text(double value) {
    const double size = fabs(value);
    if (!(size < 1e12) || (size > 1e-13 && size < 1e-5)) {
        return number_text_digits(value, size < 1 ? 3 : 7);
    }
    NumberText number = number_text_fixed(value, 6);
    size_t length = strlen(number.text);
    while (number.text[length - 1] == '0') {
        length--;
    }
    number.text[number.text[length - 1] == '.' ? length - 1 : length] = '\0';
    return number;
}

void table_text(Table *table, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    buffer_print_list(&table->cells, format, arguments);
    va_end(arguments);
    buffer_append(&table->cells, "\t", 1);
}

void table_number(Table *table, double value) {
    table_text(table, "%s", table_number_text(value).text);
}

void table_vec3(Table *table, Vec3 value) {
    table_number(table, value.x);
    table_number(table, value.y);
    table_number(table, value.z);
}

void table_vec4(Table *table, Vec4 value) {
    table_vec3(table, vec4_xyz(value));
    table_number(table, value.w);
}

void table_end_row(Table *table) {
    buffer_append(&table->cells, "\n", 1);
}

// Characters before and after the place where a column lines up.
typedef struct {
    int before, after;
} CellWidth;

// Text starts under the last whole digit of the numbers in its column.
static CellWidth cell_measure(const char *cell, size_t length) {
    int characters = 0;
    for (size_t i = 0; i < length; i++) {
        characters += ((unsigned char)cell[i] & 0xc0) != 0x80;
    }
    double value;
    const bool is_number = number_parse(cell, cell + length, &value) == cell + length;
    const int before = is_number ? (int)strcspn(cell, ".e\t") : length > 0;
    return (CellWidth){before, characters - before};
}

static void table_measure(const char *cells, CellWidth widths[TABLE_MAX_COLUMNS]) {
    for (int column = 0; *cells;) {
        const size_t length = strcspn(cells, "\t\n");
        const CellWidth cell = cell_measure(cells, length);
        CellWidth *widest = &widths[column % TABLE_MAX_COLUMNS];
        widest->before = cell.before > widest->before ? cell.before : widest->before;
        widest->after = cell.after > widest->after ? cell.after : widest->after;
        column = cells[length] == '\t' ? column + 1 : 0;
        cells += length + (cells[length] != '\0');
    }
}

void table_finish(Table *table, Buffer *out) {
    CellWidth widths[TABLE_MAX_COLUMNS] = {{0}};
    const char *cells = table->cells.failed ? "" : buffer_text(&table->cells);
    table_measure(cells, widths);
    // Spaces are owed until something follows them, so that no line ends in one.
    for (int column = 0, owed = 0; *cells; cells++) {
        if (*cells == '\n') {
            buffer_append(out, "\n", 1);
            column = owed = 0;
            continue;
        }
        const size_t length = strcspn(cells, "\t");
        const CellWidth cell = cell_measure(cells, length);
        const CellWidth widest = widths[column++ % TABLE_MAX_COLUMNS];
        owed += 2 + widest.before - cell.before;
        if (length > 0) {
            buffer_print(out, "%*s%.*s", owed, "", (int)length, cells);
            owed = 0;
        }
        owed += widest.after - cell.after;
        cells += length;
    }
    out->failed |= table->cells.failed;
    buffer_free(&table->cells);
    *table = (Table){0};
}
