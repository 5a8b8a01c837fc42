#include "formats/ply/header.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/array.h"
#include "formats/linked_files.h"

static const struct {
    const char *name, *sized_name;
    PlyType type;
} TYPES[] = {
    {"char", "int8", {PLY_SIGNED, 1}},   {"uchar", "uint8", {PLY_UNSIGNED, 1}},
    {"short", "int16", {PLY_SIGNED, 2}}, {"ushort", "uint16", {PLY_UNSIGNED, 2}},
    {"int", "int32", {PLY_SIGNED, 4}},   {"uint", "uint32", {PLY_UNSIGNED, 4}},
    {"long", "int64", {PLY_SIGNED, 8}},  {"ulong", "uint64", {PLY_UNSIGNED, 8}},
    {"float", "float32", {PLY_REAL, 4}}, {"double", "float64", {PLY_REAL, 8}},
};

static const char *const ROLE_NAMES[PLY_ROLES][4] = {
    [PLY_X] = {"x"},
    [PLY_Y] = {"y"},
    [PLY_Z] = {"z"},
    [PLY_NORMAL_X] = {"nx", "normal_x"},
    [PLY_NORMAL_Y] = {"ny", "normal_y"},
    [PLY_NORMAL_Z] = {"nz", "normal_z"},
    [PLY_U] = {"s", "u", "texture_u", "texture_s"},
    [PLY_V] = {"t", "v", "texture_v", "texture_t"},
    [PLY_RED] = {"red", "r", "diffuse_red"},
    [PLY_GREEN] = {"green", "g", "diffuse_green"},
    [PLY_BLUE] = {"blue", "b", "diffuse_blue"},
    [PLY_ALPHA] = {"alpha", "a", "diffuse_alpha"},
    [PLY_HARMONIC_RED] = {"f_dc_0"},
    [PLY_HARMONIC_GREEN] = {"f_dc_1"},
    [PLY_HARMONIC_BLUE] = {"f_dc_2"},
    [PLY_PACKED_POSITION] = {"packed_position"},
    [PLY_PACKED_COLOR] = {"packed_color"},
    [PLY_MIN_X] = {"min_x"},
    [PLY_MIN_Y] = {"min_y"},
    [PLY_MIN_Z] = {"min_z"},
    [PLY_MAX_X] = {"max_x"},
    [PLY_MAX_Y] = {"max_y"},
    [PLY_MAX_Z] = {"max_z"},
    [PLY_MIN_RED] = {"min_r"},
    [PLY_MIN_GREEN] = {"min_g"},
    [PLY_MIN_BLUE] = {"min_b"},
    [PLY_MAX_RED] = {"max_r"},
    [PLY_MAX_GREEN] = {"max_g"},
    [PLY_MAX_BLUE] = {"max_b"},
    [PLY_TEXTURE] = {"texnumber"},
    [PLY_FROM] = {"vertex1"},
    [PLY_TO] = {"vertex2"},
    [PLY_CORNERS] = {"vertex_indices", "vertex_index"},
    [PLY_CORNER_UVS] = {"texcoord"},
};

static PlyRole role_named(Word name) {
    for (PlyRole role = PLY_X; role < PLY_ROLES; role++) {
        for (size_t i = 0; i < COUNT_OF(ROLE_NAMES[role]) && ROLE_NAMES[role][i]; i++) {
            if (word_is(name, ROLE_NAMES[role][i])) {
                return role;
            }
        }
    }
    return PLY_UNUSED;
}

static bool read_type(Scanner *scanner, PlyType *type) {
    const Word name = scanner_word(scanner);
    for (size_t i = 0; i < COUNT_OF(TYPES); i++) {
        if (word_is(name, TYPES[i].name) || word_is(name, TYPES[i].sized_name)) {
            *type = TYPES[i].type;
            return true;
        }
    }
    return scanner_refuse(scanner, name, "a type such as uchar, int or float");
}

static bool read_format(PlyHeader *header, Scanner *scanner) {
    static const char *const names[] = {"ascii", "binary_little_endian", "binary_big_endian"};
    const Word name = scanner_word(scanner);
    header->encoding = (PlyEncoding)word_find(name, names, COUNT_OF(names));
    return header->encoding < COUNT_OF(names) ||
           scanner_refuse(scanner, name, "ascii, binary_little_endian or binary_big_endian");
}

static bool read_element(PlyHeader *header, Scanner *scanner) {
    static const char *const names[] = {"", "chunk", "vertex", "face", "tristrips", "edge"};
    const Word name = scanner_word(scanner);
    int64_t count = 0;
    const char *stop = number_parse_integer(scanner->at, scanner->line.end, &count);
    if (!stop || count < 0 || !scanner_ends_word(scanner, stop)) {
        return scanner_expected(scanner, "the number of rows");
    }
    PlyElement element = {
        .kind = (PlyElementKind)(word_find(name, names, COUNT_OF(names)) % COUNT_OF(names)),
        .line = scanner->line.number,
        .row_count = (uint64_t)count};
    snprintf(element.name, sizeof element.name, "%.*s", word_shown_length(name), name.start);
    return ARRAY_PUSH(&header->elements, element) ||
           report_out_of_memory(scanner->report, scanner->path);
}

static bool read_property(PlyHeader *header, Scanner *scanner) {
    if (header->elements.count == 0) {
        return report_error(scanner->report, scanner_line_place(scanner),
                            "a property needs an element before it");
    }
    PlyElement *element = &header->elements.items[header->elements.count - 1];
    PlyProperty property = {.scale = 1};
    const bool is_list = scanner_accept(scanner, "list");
    if ((is_list && !read_type(scanner, &property.count_type)) ||
        !read_type(scanner, &property.type)) {
        return false;
    }
    const PlyRole role = role_named(scanner_word(scanner));
    property.role = is_list == (role >= PLY_CORNERS) && !element->has[role] ? role : PLY_UNUSED;
    element->has[property.role] = true;
    if (role >= PLY_RED && role <= PLY_ALPHA && property.type.kind != PLY_REAL) {
        property.scale = property.type.size == 2 ? 1.0 / UINT16_MAX : 1.0 / UINT8_MAX;
    }
    return ARRAY_PUSH(&element->properties, property) ||
           report_out_of_memory(scanner->report, scanner->path);
}

// PLY has no word for a texture, so programs name it in a comment.
static bool read_comment(PlyHeader *header, Scanner *scanner, ModelBuilder *builder) {
    const char *path = NULL;
    return !word_is(scanner_word(scanner), "texturefile") ||
           (linked_find_image(builder, scanner_line_place(scanner), scanner_name(scanner), &path) &&
            model_builder_allocated(builder, ARRAY_PUSH(&header->texture_paths, path)));
}

// Any other line is a comment, whether or not it says so.
static bool read_statement(PlyHeader *header, Scanner *scanner, ModelBuilder *builder,
                           Word keyword) {
    if (word_is(keyword, "format")) {
        return read_format(header, scanner);
    }
    if (word_is(keyword, "element")) {
        return read_element(header, scanner);
    }
    if (word_is(keyword, "property")) {
        return read_property(header, scanner);
    }
    if (word_is(keyword, "comment")) {
        return read_comment(header, scanner, builder);
    }
    return scanner_check_spaces(scanner, keyword);
}

static bool read_statements(PlyHeader *header, Scanner *scanner, ModelBuilder *builder) {
    bool has_begun = false;
    while (scanner_next_line(scanner)) {
        const Word keyword = scanner_word(scanner);
        if (!has_begun && keyword.length > 0 && !word_is(keyword, "ply")) {
            return scanner_refuse(scanner, keyword, "\"ply\"");
        }
        has_begun = has_begun || keyword.length > 0;
        if (word_is(keyword, "end_header")) {
            return true;
        }
        if (scanner->line.number > LIMIT_HEADER_LINES) {
            return report_error(scanner->report, scanner_line_place(scanner),
                                "no \"end_header\" within the limit of %d lines",
                                LIMIT_HEADER_LINES);
        }
        if (!read_statement(header, scanner, builder, keyword)) {
            return false;
        }
    }
    return scanner_cut_short(scanner, "\"end_header\"");
}

// In text, a value takes at least a digit and a space.
static uint64_t least_row_bytes(const PlyHeader *header, const PlyElement *element) {
    uint64_t bytes = 0;
    for (size_t i = 0; i < element->properties.count; i++) {
        const PlyProperty *property = &element->properties.items[i];
        const size_t first =
            property->count_type.size ? property->count_type.size : property->type.size;
        bytes += header->encoding == PLY_TEXT ? 2 : first;
    }
    return bytes;
}

static const char *missing_property(const PlyElement *element) {
    if (element->kind == PLY_VERTICES && !element->has[PLY_PACKED_POSITION]) {
        return !element->has[PLY_X] ? "x" : !element->has[PLY_Y] ? "y" : NULL;
    }
    const bool needs_corners = element->kind == PLY_FACES || element->kind == PLY_STRIPS;
    return needs_corners && !element->has[PLY_CORNERS] ? "vertex_indices" : NULL;
}

static bool check_elements(const PlyHeader *header, const Scanner *scanner,
                           const ModelBuilder *builder) {
    const uint64_t size = text_stream_size(scanner->stream);
    // The last line of text needs no newline.
    uint64_t left = text_stream_remaining(scanner->stream) + (header->encoding == PLY_TEXT);
    for (size_t i = 0; i < header->elements.count; i++) {
        const PlyElement *element = &header->elements.items[i];
        const Place place = {.file = scanner->path, .line = element->line};
        const uint64_t rows = element->row_count;
        const uint64_t row_bytes = least_row_bytes(header, element);
        if (rows > 0 && missing_property(element)) {
            return report_error(scanner->report, place,
                                "the element \"%s\" lacks the property \"%s\"", element->name,
                                missing_property(element));
        }
        if (row_bytes > 0 && rows > left / row_bytes) {
            return report_error(scanner->report, place,
                                "the file is cut short at byte %" PRIu64
                                ": its header claims %" PRIu64
                                " rows of \"%s\", which is more than it holds",
                                size, rows, element->name);
        }
        left -= rows * row_bytes;
        if (element->kind != PLY_OTHER &&
            !model_builder_check_counts(builder, &place, element->kind == PLY_VERTICES ? rows : 0,
                                        rows)) {
            return false;
        }
    }
    return true;
}

bool ply_header_read(PlyHeader *header, Scanner *scanner, ModelBuilder *builder) {
    return read_statements(header, scanner, builder) && check_elements(header, scanner, builder);
}

void ply_header_free(PlyHeader *header) {
    for (size_t i = 0; i < header->elements.count; i++) {
        free(header->elements.items[i].properties.items);
    }
    free(header->elements.items);
    free(header->texture_paths.items);
    *header = (PlyHeader){0};
}
