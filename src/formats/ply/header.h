// The header of a PLY file. It lists elements, each a table whose columns are its properties.
#pragma once

#include "formats/model_builder.h"

typedef enum { PLY_TEXT, PLY_LITTLE_ENDIAN, PLY_BIG_ENDIAN } PlyEncoding;

typedef enum { PLY_SIGNED, PLY_UNSIGNED, PLY_REAL } PlyNumberKind;

typedef struct {
    PlyNumberKind kind;
    size_t size; // in bytes
} PlyType;

typedef enum {
    PLY_OTHER,
    PLY_CHUNKS,
    PLY_VERTICES,
    PLY_FACES,
    PLY_STRIPS,
    PLY_EDGES
} PlyElementKind;

// What a property means, whichever of its several names it has.
typedef enum {
    PLY_UNUSED,
    PLY_X,
    PLY_Y,
    PLY_Z,
    PLY_NORMAL_X,
    PLY_NORMAL_Y,
    PLY_NORMAL_Z,
    PLY_U,
    PLY_V,
    PLY_RED,
    PLY_GREEN,
    PLY_BLUE,
    PLY_ALPHA,
    PLY_HARMONIC_RED, // these up to PLY_MAX_BLUE are for splat.h
    PLY_HARMONIC_GREEN,
    PLY_HARMONIC_BLUE,
    PLY_PACKED_POSITION,
    PLY_PACKED_COLOR,
    PLY_MIN_X,
    PLY_MIN_Y,
    PLY_MIN_Z,
    PLY_MAX_X,
    PLY_MAX_Y,
    PLY_MAX_Z,
    PLY_MIN_RED,
    PLY_MIN_GREEN,
    PLY_MIN_BLUE,
    PLY_MAX_RED,
    PLY_MAX_GREEN,
    PLY_MAX_BLUE,
    PLY_TEXTURE, // which of the header's
    PLY_FROM,
    PLY_TO,
    PLY_CORNERS, // this and the next are lists
    PLY_CORNER_UVS,
    PLY_ROLES,
} PlyRole;

typedef struct {
    PlyRole role;
    PlyType type;
    PlyType count_type; // its size is 0 unless this is a list
    double scale;       // takes a colour to between 0 and 1
} PlyProperty;

typedef struct {
    PlyElementKind kind;
    char name[64];
    size_t line;
    uint64_t row_count;
    struct {
        PlyProperty *items;
        size_t count, capacity;
    } properties;
    bool has[PLY_ROLES];
} PlyElement;

typedef struct {
    PlyEncoding encoding;
    struct {
        PlyElement *items;
        size_t count, capacity;
    } elements;
    struct {
        const char **items; // NULL for one that is missing
        size_t count, capacity;
    } texture_paths;
} PlyHeader;

// Fills an empty header, or reports why not; free it even then. A header that claims more than the
// file can hold is refused.
bool ply_header_read(PlyHeader *header, Scanner *scanner, ModelBuilder *builder);
void ply_header_free(PlyHeader *header);
