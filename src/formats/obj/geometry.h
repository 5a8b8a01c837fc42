// The vertices and elements of an OBJ file. It lists positions, texture coordinates and normals
// apart, and each corner picks one of each; a mesh needs a vertex for each choice that is made.
// Each obj_read function takes the rest of a line. All have reported any failure.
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

// What the lines of a run have in common.
typedef struct {
    ObjList list;              // that they add to, unless they are faces
    uint32_t width;            // values on each
    uint32_t corners;          // 0 unless they are faces
    bool has_uvs, has_normals; // whose indices then follow that of the position, at each corner
} ObjShape;

// Lines that have been read ahead; see runs.h.
typedef struct {
    ObjShape shape;
    uint64_t offset; // in the file
    size_t length, line_count;
    const double *numbers;
    const int32_t *indices; // of faces, as they are written
} ObjRun;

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
// Whether a run names only what is there, and stays within the limits. If not, its lines need the
// functions above, which know what to do and say.
bool obj_run_fits(const ObjGeometry *geometry, const ObjRun *run);
// Does what they would, for a run that fits.
bool obj_add_run(ObjGeometry *geometry, const ObjRun *run);
// At the end of the file.
bool obj_read_postponed(ObjGeometry *geometry, const Scanner *scanner);
void obj_geometry_free(ObjGeometry *geometry);

// For add_run.c. The second adds to `corners`, by indices from 1, and does not report.
bool obj_add_position(ObjGeometry *geometry, const BuilderVertex *vertex);
bool obj_add_corner(ObjGeometry *geometry, uint32_t index, uint32_t uv, uint32_t normal);
