#include "formats/ply/row.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/array.h"
#include "formats/bytes.h"

bool ply_row_error(const PlyRow *row, const char *format, ...) {
    char cause[200];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    const Scanner *scanner = row->scanner;
    if (row->encoding == PLY_TEXT) {
        return report_error(scanner->report, scanner_line_place(scanner), "%s %" PRIu64 ": %s",
                            row->element->name, row->number, cause);
    }
    return report_error(scanner->report, place_file(scanner->path),
                        "%s %" PRIu64 ", at byte %" PRIu64 ": %s", row->element->name, row->number,
                        row->offset, cause);
}

static bool fail_at_end(const PlyRow *row) {
    return !text_stream_failed(row->scanner->stream) &&
           ply_row_error(row, "the file is cut short; its header claims %" PRIu64 " rows",
                         row->element->row_count);
}

static inline double decode(const unsigned char *bytes, size_t size, PlyNumberKind kind,
                            PlyEncoding encoding) {
    const uint64_t bits = encoding == PLY_BIG_ENDIAN ? bytes_big_endian(bytes, size)
                                                     : bytes_little_endian(bytes, size);
    if (kind == PLY_REAL) {
        return size == 4 ? float_from_bits((uint32_t)bits) : double_from_bits(bits);
    }
    const uint64_t sign = kind == PLY_SIGNED ? (uint64_t)1 << (8 * size - 1) % 64 : 0;
    return (double)(int64_t)((bits ^ sign) - sign);
}

static bool read_value(const PlyRow *row, PlyType type, double *value) {
    if (row->encoding == PLY_TEXT) {
        return scanner_number(row->scanner, value);
    }
    const unsigned char *bytes = text_stream_bytes(row->scanner->stream, type.size);
    if (!bytes) {
        return fail_at_end(row);
    }
    // With a constant size, decoding is a single load.
    *value = type.size == 4   ? decode(bytes, 4, type.kind, row->encoding)
             : type.size == 1 ? decode(bytes, 1, type.kind, row->encoding)
                              : decode(bytes, type.size, type.kind, row->encoding);
    return true;
}

static bool read_list(PlyRow *row, const PlyProperty *property) {
    double length = 0;
    if (!read_value(row, property->count_type, &length)) {
        return false;
    }
    if (!(length >= 0 && length <= LIMIT_MESH_PRIMITIVES && length == (double)(size_t)length)) {
        return ply_row_error(row,
                             "a list's length must be a whole number up to the limit of %d, not %s",
                             LIMIT_MESH_PRIMITIVES, number_text(length).text);
    }
    const size_t count = (size_t)length;
    if (row->encoding != PLY_TEXT &&
        count * property->type.size > text_stream_remaining(row->scanner->stream)) {
        return ply_row_error(
            row, "the file is cut short: a list claims %zu values, which is more than it holds",
            count);
    }
    NumberList *list = property->role == PLY_CORNERS      ? &row->corners
                       : property->role == PLY_CORNER_UVS ? &row->corner_uvs
                                                          : NULL;
    for (size_t i = 0; i < count; i++) {
        double value = 0;
        if (!read_value(row, property->type, &value)) {
            return false;
        }
        if (list && !ARRAY_PUSH(list, value)) {
            return report_out_of_memory(row->scanner->report, row->scanner->path);
        }
    }
    return true;
}

static bool find_row(PlyRow *row) {
    Scanner *scanner = row->scanner;
    if (row->encoding != PLY_TEXT) {
        text_stream_peek(scanner->stream, 0); // steps over the end of the header's last line
        row->offset = text_stream_size(scanner->stream) - text_stream_remaining(scanner->stream);
        return true;
    }
    return (scanner_next_line(scanner) && scanner_find_word(scanner)) || fail_at_end(row);
}

void ply_row_start(PlyRow *row, const PlyElement *element) {
    row->element = element;
    row->number = 0;
    memset(row->values, 0, sizeof row->values);
    row->values[PLY_ALPHA] = 1;
}

bool ply_row_read(PlyRow *row) {
    if (!find_row(row)) {
        return false;
    }
    row->corners.count = row->corner_uvs.count = 0;
    for (size_t i = 0; i < row->element->properties.count; i++) {
        const PlyProperty *property = &row->element->properties.items[i];
        double *value = &row->values[property->role];
        if (!(property->count_type.size ? read_list(row, property)
                                        : read_value(row, property->type, value))) {
            return false;
        }
        *value *= property->scale;
    }
    if (row->encoding == PLY_TEXT && scanner_has_more(row->scanner) && !row->has_extra_values) {
        report_warning(row->scanner->report, scanner_place(row->scanner, row->scanner->at),
                       "skipping values that the header does not list for \"%s\"",
                       row->element->name);
        row->has_extra_values = true;
    }
    return true;
}

void ply_row_free(PlyRow *row) {
    free(row->corners.items);
    free(row->corner_uvs.items);
}
