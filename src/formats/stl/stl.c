// STL lists three positions for every triangle, so equal ones are merged as they come, which leaves
// about a sixth of them. Its facet normals are too often wrong to be of use.
#include "formats/stl/stl.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/array.h"
#include "formats/bytes.h"
#include "formats/stl/color.h"

enum {
    HEADER_BYTES = 84, // 80 of any text, and the number of triangles
    RECORD_BYTES = 50, // a normal, three positions and two spare bytes
    BATCH_RECORDS = 16,
    SNIFFED_BYTES = 2048,
};

static bool add_facet(ModelBuilder *builder, const uint32_t *corners, size_t count) {
    return model_builder_allocated(builder, builder_add_face(&builder->mesh, corners, count)) &&
           model_builder_check_limits(builder);
}

static double float_at(const unsigned char *bytes) {
    return float_from_bits((uint32_t)bytes_little_endian(bytes, 4));
}

static inline Vec3 corner_position(const unsigned char *records, size_t corner) {
    const unsigned char *at = records + corner / 3 * RECORD_BYTES + 12 * (corner % 3 + 1);
    return (Vec3){float_at(at), float_at(at + 4), float_at(at + 8)};
}

static bool add_records(ModelBuilder *builder, StlColors *colors, const unsigned char *records,
                        size_t count) {
    BuilderVertex vertices[BATCH_RECORDS * 3];
    for (size_t i = 0; i < count * 3; i++) {
        vertices[i] = (BuilderVertex){.position = corner_position(records, i)};
        builder_expect_vertex(&builder->mesh, &vertices[i]);
    }
    bool done = true;
    for (size_t record = 0; done && record < count; record++) {
        const uint16_t spare =
            (uint16_t)bytes_little_endian(records + (record + 1) * RECORD_BYTES - 2, 2);
        done = stl_colors_use(colors, &builder->mesh, stl_color_from_spare(colors, spare));
        uint32_t corners[3] = {0};
        for (size_t i = 0; done && i < 3; i++) {
            BuilderVertex *vertex = &vertices[record * 3 + i];
            if (colors->varies) {
                *vertex = stl_colors_vertex(colors, corner_position(records, record * 3 + i));
            }
            done = builder_share_vertex(&builder->mesh, vertex, &corners[i]);
        }
        done = model_builder_allocated(builder, done) && add_facet(builder, corners, 3);
    }
    return done;
}

static bool read_records(ModelBuilder *builder, TextStream *stream, StlColors colors,
                         uint64_t count) {
    builder_expect(&builder->mesh, count * 2 / 3, count);
    for (uint64_t first = 0; first < count; first += BATCH_RECORDS) {
        const size_t batch =
            count - first < BATCH_RECORDS ? (size_t)(count - first) : BATCH_RECORDS;
        const unsigned char *records = text_stream_bytes(stream, batch * RECORD_BYTES);
        if (!records) {
            return !text_stream_failed(stream) &&
                   report_error(builder->report, place_file(builder->path),
                                "the file shrank while it was read");
        }
        if (!add_records(builder, &colors, records, batch)) {
            return false;
        }
    }
    return stl_colors_finish(&colors, builder);
}

static bool read_binary(ModelBuilder *builder, TextStream *stream) {
    const Place place = place_file(builder->path);
    const uint64_t size = text_stream_size(stream);
    const unsigned char *header = text_stream_bytes(stream, HEADER_BYTES);
    if (!header) {
        return !text_stream_failed(stream) && report_error(builder->report, place,
                                                           "the file is cut short at byte %" PRIu64
                                                           ", inside the header of a binary STL",
                                                           size);
    }
    uint64_t count = bytes_little_endian(header + HEADER_BYTES - 4, 4);
    const uint64_t held = (size - HEADER_BYTES) / RECORD_BYTES;
    if (count > held) {
        return report_error(builder->report, place,
                            "the file is cut short at byte %" PRIu64 ": its header claims %" PRIu64
                            " triangles, but it holds %" PRIu64,
                            size, count, held);
    }
    if (count < held) {
        // A program that writes as it goes may never come back to fill in the count.
        const bool is_stale = count == 0 && size == HEADER_BYTES + held * RECORD_BYTES;
        report_warning(builder->report, place,
                       "the header claims %" PRIu64 " triangles, but the file has room for %" PRIu64
                       "; reading %" PRIu64,
                       count, held, is_stale ? held : count);
        count = is_stale ? held : count;
    }
    return model_builder_check_counts(builder, &place, 0, count) &&
           read_records(builder, stream, stl_colors_from_title(header), count);
}

typedef struct {
    ModelBuilder *builder;
    Scanner *scanner;
    IndexList corners; // of the facet in hand
    StlColors colors;
    StlColor color; // of the facets to come
    bool in_solid, in_facet;
} TextStl;

// Any white space may part the words, line ends too.
static bool read_vec3(Scanner *scanner, Vec3 *v) {
    double values[3] = {0};
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        if (!(scanner_find_word(scanner) ? scanner_number(scanner, &values[i])
                                         : scanner_cut_short(scanner, "a number"))) {
            return false;
        }
    }
    *v = (Vec3){values[0], values[1], values[2]};
    return true;
}

static bool read_vertex(TextStl *stl) {
    MeshBuilder *mesh = &stl->builder->mesh;
    Vec3 position = {0};
    if (!read_vec3(stl->scanner, &position) ||
        !model_builder_allocated(stl->builder, stl_colors_use(&stl->colors, mesh, stl->color))) {
        return false;
    }
    const BuilderVertex vertex = stl_colors_vertex(&stl->colors, position);
    uint32_t number = 0;
    return model_builder_allocated(stl->builder, builder_share_vertex(mesh, &vertex, &number) &&
                                                     ARRAY_PUSH(&stl->corners, number));
}

// Some programs follow `solid` with "color R G B", from 0 to 1.
static StlColor read_color(Scanner *scanner) {
    StlColor color = 0;
    for (unsigned shift = 0; shift < 24; shift += 8) {
        double value = 0;
        if (!scanner_try_number(scanner, &value) || !(value >= 0 && value <= 1)) {
            return STL_NO_COLOR;
        }
        color |= (uint32_t)lround(value * 255) << shift;
    }
    return color;
}

static bool end_facet(TextStl *stl) {
    const size_t count = stl->corners.count;
    stl->corners.count = 0;
    stl->in_facet = false;
    return count >= 3 ? add_facet(stl->builder, stl->corners.items, count)
                      : report_error(stl->builder->report, scanner_line_place(stl->scanner),
                                     "a facet needs 3 vertices, but this one has %zu", count);
}

// A name runs to the end of its line, unless the whole file is on that line.
static void skip_name(Scanner *scanner) {
    while (scanner_has_more(scanner)) {
        Scanner ahead = *scanner;
        if (word_is(scanner_word(&ahead), "facet") && word_is(scanner_word(&ahead), "normal")) {
            return;
        }
        scanner_word(scanner);
    }
}

static bool read_facet_word(TextStl *stl) {
    Scanner *scanner = stl->scanner;
    const Word word = scanner_word(scanner);
    if (word_is(word, "vertex")) {
        return read_vertex(stl);
    }
    if (word_is(word, "endfacet")) {
        return end_facet(stl);
    }
    if (word_is(word, "outer") || word_is(word, "loop") || word_is(word, "endloop")) {
        return true;
    }
    double normal = 0;
    if (stl->corners.count == 0 &&
        (word_is(word, "normal") || number_parse(word.start, scanner->line.end, &normal))) {
        return true;
    }
    return scanner_refuse(scanner, word,
                          stl->corners.count < 3 ? "\"vertex\"" : "\"endloop\" and \"endfacet\"");
}

static bool read_solid_word(TextStl *stl) {
    Scanner *scanner = stl->scanner;
    const Word word = scanner_word(scanner);
    if (word_is(word, "facet")) {
        stl->in_solid = stl->in_facet = true;
    } else if (word_is(word, "endsolid") ||
               (word_is(word, "end") && word_is(scanner_word(scanner), "solid"))) {
        stl->in_solid = false;
        skip_name(scanner);
    } else if (word_is(word, "solid") || word_is(word, "color")) {
        stl->in_solid = true;
        stl->color = word_is(word, "color") ? read_color(scanner) : STL_NO_COLOR;
        skip_name(scanner);
    } else if ((unsigned char)*word.start >= ' ' || stl->in_solid) { // padding may follow the end
        return scanner_refuse(scanner, word,
                              stl->in_solid ? "\"facet\" or \"endsolid\"" : "\"solid\"");
    }
    return true;
}

static bool read_text(ModelBuilder *builder, Scanner *scanner) {
    TextStl stl = {.builder = builder, .scanner = scanner, .color = STL_NO_COLOR};
    bool done = true;
    while (done && scanner_find_word(scanner)) {
        done = stl.in_facet ? read_facet_word(&stl) : read_solid_word(&stl);
    }
    free(stl.corners.items);
    return done && !text_stream_failed(scanner->stream) &&
           (!stl.in_solid ||
            scanner_cut_short(scanner, stl.in_facet ? "\"endfacet\"" : "\"endsolid\"")) &&
           stl_colors_finish(&stl.colors, builder);
}

// A binary file's header may start with "solid" too, so its size decides. If that fits no binary
// file, text has no zero bytes, or has keywords between them, as UTF-16 does.
static bool is_text(TextStream *stream) {
    const uint64_t size = text_stream_size(stream);
    const size_t length = size < SNIFFED_BYTES ? (size_t)size : SNIFFED_BYTES;
    const unsigned char *bytes = text_stream_peek(stream, length);
    if (!bytes ||
        (length >= HEADER_BYTES &&
         size == HEADER_BYTES + bytes_little_endian(bytes + HEADER_BYTES - 4, 4) * RECORD_BYTES)) {
        return false;
    }
    char letters[SNIFFED_BYTES + 1] = "";
    size_t count = 0;
    for (size_t i = 0; i < length; i++) {
        if (bytes[i]) {
            letters[count++] = (char)(bytes[i] | 0x20); // lower case
        }
    }
    return count == length || strstr(letters, "endloop") || strstr(letters, "endsolid");
}

bool stl_read(ModelBuilder *builder) {
    Scanner scanner;
    const bool done = scanner_open(&scanner, builder->path, builder->report) &&
                      (is_text(scanner.stream) ? read_text(builder, &scanner)
                                               : read_binary(builder, scanner.stream));
    scanner_close(&scanner);
    return done;
}
