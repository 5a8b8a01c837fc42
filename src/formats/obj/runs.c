#include "formats/obj/runs.h"

#include <stdlib.h>

#include "base/ascii.h"
#include "formats/bytes.h"

enum {
    OVERLAP = 512,                          // with the next chunk, in which the last line may end
    TEXT_BYTES = OBJ_CHUNK_BYTES + OVERLAP, // and a value takes at least two
    MOST_RUNS = OBJ_CHUNK_BYTES / 24,
};

bool obj_chunk_allocate(ObjChunk *chunk) {
    chunk->numbers = malloc(TEXT_BYTES / 2 * sizeof *chunk->numbers);
    chunk->indices = malloc(TEXT_BYTES / 2 * sizeof *chunk->indices);
    return chunk->numbers && chunk->indices && ARRAY_RESERVE(&chunk->runs, MOST_RUNS);
}

void obj_chunk_free(ObjChunk *chunk) {
    free(chunk->runs.items);
    free(chunk->numbers);
    free(chunk->indices);
}

// Each parser takes the text after a keyword. It returns the start of the next line, or NULL if
// this one is not plain. Eight zeros follow the text.

static inline const char *skip_blanks(const char *at) {
    while (is_blank(*at)) {
        at++;
    }
    return at;
}

static inline const char *skip_line_end(const char *at) {
    at += *at == '\r';
    return *at == '\n' ? at + 1 : NULL;
}

// Reads up to eight digits at once, as the bytes of one integer, and returns how many.
static inline int parse_digits(const char *at, uint32_t *value) {
    uint64_t digits = bytes_little_endian((const unsigned char *)at, 8) ^ 0x3030303030303030U;
    const uint64_t others = ((digits + 0x7676767676767676U) | digits) & 0x8080808080808080U;
    const int count = others ? __builtin_ctzll(others) / 8 : 8;
    digits = count > 0 ? digits << (64 - 8 * count) : 0;
    // Neighbours are joined: into numbers of two digits, of four, and of eight.
    digits = (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ffU;
    digits = (digits * 100 + (digits >> 16)) & 0x0000ffff0000ffffU;
    *value = (uint32_t)(digits * 10000 + (digits >> 32));
    return count;
}

// The same as number_parse, and quicker for the likes of "-12.345678": one division of exact
// values.
static inline const char *parse_number(const char *start, const char *end, double *value) {
    static const double scales[] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8};
    static const double signs[] = {1, -1};
    const bool is_negative = *start == '-';
    const char *at = start + is_negative;
    uint32_t whole = 0;
    const char *first = at;
    for (; ascii_is_digit(*at); at++) {
        whole = whole * 10 + (uint32_t)(*at - '0');
    }
    if (at == first || at - first > 7 || *at != '.') {
        return number_parse(start, end, value);
    }
    uint32_t fraction = 0;
    const int decimals = parse_digits(at + 1, &fraction);
    at += 1 + decimals;
    if ((unsigned char)*at > ' ') {
        return number_parse(start, end, value);
    }
    *value = (whole * scales[decimals] + fraction) / scales[decimals] * signs[is_negative];
    return at;
}

static inline const char *parse_numbers(const char *at, const char *end, double *numbers,
                                        ObjShape *shape) {
    while (is_blank(*at) && *(at = skip_blanks(at + 1)) > ' ') {
        at = parse_number(at, end, &numbers[shape->width++]);
        if (!at) {
            return NULL;
        }
    }
    const unsigned width = shape->width;
    const bool is_usual = shape->list == OBJ_UV
                              ? width == 2 || width == 3
                              : width == 3 || (width == 6 && shape->list == OBJ_POSITION);
    return is_usual ? skip_line_end(at) : NULL;
}

// NULL for 0. A ninth digit is left, and spoils the line.
static inline const char *parse_index(const char *at, int32_t *index) {
    uint32_t value = 0;
    if (__builtin_expect(*at == '-', false)) {
        at += 1 + parse_digits(at + 1, &value);
        *index = -(int32_t)value;
    } else {
        at += parse_digits(at, &value);
        *index = (int32_t)value;
    }
    return value > 0 ? at : NULL;
}

// Every corner must name the same lists.
static inline const char *parse_corners(const char *at, int32_t *indices, ObjShape *shape) {
    while (is_blank(*at) && *(at = skip_blanks(at + 1)) > ' ') {
        at = parse_index(at, &indices[shape->width++]);
        const bool has_uv = at && at[0] == '/' && at[1] != '/';
        at = has_uv ? parse_index(at + 1, &indices[shape->width++]) : at;
        const bool has_normal = at && at[0] == '/';
        at = has_normal ? parse_index(at + 2 - has_uv, &indices[shape->width++]) : at;
        if (!at || (shape->corners++ > 0 &&
                    (has_uv != shape->has_uvs || has_normal != shape->has_normals))) {
            return NULL;
        }
        shape->has_uvs = has_uv;
        shape->has_normals = has_normal;
    }
    return shape->corners >= 3 ? skip_line_end(at) : NULL;
}

static inline bool is_same_shape(ObjShape a, ObjShape b) {
    return a.list == b.list && a.width == b.width && a.corners == b.corners &&
           a.has_uvs == b.has_uvs;
}

// Takes lines for as long as they are plain and alike. Returns where it stopped.
static const char *parse_run(const char *at, const char *last, const char *end, double *numbers,
                             int32_t *indices, ObjRun *run) {
    ObjShape first = {0};
    size_t lines = 0;
    for (; at < last; lines++) {
        ObjShape shape = {0};
        const char *next = NULL;
        if (at[0] == 'f') {
            next = parse_corners(at + 1, indices + lines * first.width, &shape);
        } else if (at[0] == 'v') {
            shape.list = at[1] == 't' ? OBJ_UV : at[1] == 'n' ? OBJ_NORMAL : OBJ_POSITION;
            next = parse_numbers(at + 1 + (shape.list != OBJ_POSITION), end,
                                 numbers + lines * first.width, &shape);
        }
        if (!next || (lines > 0 && !is_same_shape(shape, first))) {
            break;
        }
        first = shape;
        at = next;
    }
    *run = (ObjRun){.shape = first, .line_count = lines, .numbers = numbers, .indices = indices};
    return at;
}

static const char *skip_line(const char *at, const char *end) {
    const char *newline = memchr(at, '\n', (size_t)(end - at));
    return newline ? newline + 1 : end;
}

void obj_chunk_read(ObjChunk *chunk, const TextStream *stream, uint64_t offset) {
    // The byte before the chunk tells whether a line starts with it.
    char text[TEXT_BYTES + 8];
    const size_t lead = offset > 0;
    const size_t length = text_stream_copy(stream, offset - lead, text, TEXT_BYTES);
    memset(text + length, 0, 8);
    const char *end = text + length;
    const char *last = length < lead + OBJ_CHUNK_BYTES ? end : text + lead + OBJ_CHUNK_BYTES;
    double *numbers = chunk->numbers;
    int32_t *indices = chunk->indices;
    chunk->runs.count = 0;
    for (const char *at = lead ? skip_line(text, end) : text;
         at < last && chunk->runs.count < MOST_RUNS;) {
        ObjRun run;
        const char *next = parse_run(at, last, end, numbers, indices, &run);
        run.offset = offset - lead + (uint64_t)(at - text);
        run.length = (size_t)(next - at);
        numbers += run.shape.corners == 0 ? run.line_count * run.shape.width : 0;
        indices += run.shape.corners > 0 ? run.line_count * run.shape.width : 0;
        chunk->runs.items[chunk->runs.count] = run;
        chunk->runs.count += run.line_count > 0;
        at = run.line_count > 0 ? next : skip_line(at, end);
    }
}
