// One row of a PLY element at a time, the same from text and from binary.
#pragma once

#include "formats/ply/header.h"

typedef struct {
    double *items;
    size_t count, capacity;
} NumberList;

typedef struct {
    Scanner *scanner;
    PlyEncoding encoding;
    const PlyElement *element;
    uint64_t number; // of the row in its element, from 0
    uint64_t offset; // of a binary row in the file
    double values[PLY_ROLES];
    NumberList corners, corner_uvs;
    bool has_extra_values; // some row of text had more than the header lists
} PlyRow;

// Starts on the rows of an element. Values that it lacks are 0, but its alpha is 1.
void ply_row_start(PlyRow *row, const PlyElement *element);
// Reads row `number`, or reports why not.
bool ply_row_read(PlyRow *row);
// Reports a mistake in the row, with its line or its byte. Returns false.
bool ply_row_error(const PlyRow *row, const char *format, ...) PRINTF_LIKE(2, 3);
void ply_row_free(PlyRow *row);
