// The vertices and elements of an OBJ file. It lists positions, texture coordinates and normals
// apart, and each corner picks one of each; a mesh needs a vertex for each choice that is made.
// Each function reads the rest of a line, and has reported any failure.
#pragma once

#include "formats/model_builder.h"

// The three lists, in the order that a corner names them.
typedef enum { OBJ_POSITION, OBJ_UV, OBJ_NORMAL, OBJ_LISTS } ObjList;

// The first corner at a position decides what its vertex has. Corners that differ get copies.
typedef struct {
    uint32_t vertex;
    uint32_t uv, normal; // counted from 1, and 0 for none
} ObjPosition;

// An element that names a vertex from further down the file, kept to be read again at the end.
typedef struct {
    size_t text_start, text_length, corners_start; // in the postponed text
    size_t line_number;
    size_t counts[OBJ_LISTS]; // as they were there, for negative indices
    Primitive primitive;
    uint32_t material;
} ObjPostponed;

// All zeros, apart from the builder, is a fresh start.
typedef struct {
    ModelBuilder *builder;
    struct {
        ObjPosition *items;
        size_t count, capacity;
    } positions; // empty while no corner has named more than a position: each is its own vertex
    size_t position_count;
    struct {
        Uv *items;
        size_t count, capacity;
    } uvs;
    struct {
        Float3 *items;
        size_t count, capacity;
    } normals;
    IndexList corners; // of the element in hand
    struct {
        ObjPostponed *items;
        size_t count, capacity;
    } postponed;
    Buffer postponed_text;
    bool is_absent[OBJ_LISTS]; // the whole file has none of these, so corners that name one are
                               // wrong
    bool has_looked_ahead;     // to find that out
    size_t element_count;
    size_t short_count, short_line; // elements with too few corners, and where the last one is
    size_t uneven_line;             // the last element whose final corner names less than its first
} ObjGeometry;

bool obj_read_position(ObjGeometry *geometry, Scanner *scanner);
bool obj_read_uv(ObjGeometry *geometry, Scanner *scanner);
bool obj_read_normal(ObjGeometry *geometry, Scanner *scanner);
// A face, a polyline or some points.
bool obj_read_element(ObjGeometry *geometry, Scanner *scanner, Primitive primitive);
// At the end of the file.
bool obj_read_postponed(ObjGeometry *geometry, const Scanner *scanner);
void obj_geometry_free(ObjGeometry *geometry);
