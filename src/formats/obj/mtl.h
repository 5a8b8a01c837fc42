// The materials of an OBJ file. They may be used before their MTL file is named, so each is only
// a number until the end. Functions that return bool have reported any failure.
#pragma once

#include "formats/model_builder.h"

typedef struct {
    char *name; // NULL if there is no such map
    Place place;
    Uv scale, offset;
    bool is_clamped;
} MtlMap;

// As the file gives it.
typedef struct {
    Place defined, used; // no file means never
    Color diffuse, specular;
    double shininess, dissolve, transparency, illumination;
    bool has_diffuse, has_dissolve;
    MtlMap color_map, opacity_map;
} MtlEntry;

// All zeros is empty.
typedef struct {
    Names names;
    struct {
        MtlEntry *items;
        size_t count, capacity;
    } entries;       // in step with the names
    Names requested; // what followed each `mtllib`
    Names read;      // the keys of the files
    bool lacks_a_file;
} MtlLibrary;

// These two take the rest of an OBJ line, after `mtllib` and after `usemtl`.
bool mtl_read_files(MtlLibrary *library, ModelBuilder *builder, Scanner *obj);
bool mtl_use(MtlLibrary *library, ModelBuilder *builder, Scanner *obj);
// Gives the builder the materials that were used, with their textures.
bool mtl_finish(const MtlLibrary *library, ModelBuilder *builder);
void mtl_free(MtlLibrary *library);

// For mtl_parse.c: the entry that the rest of the line names, made if it is new. It moves when the
// next is made. NULL after a failure.
MtlEntry *mtl_entry(MtlLibrary *library, Scanner *scanner);
void mtl_entry_free(MtlEntry *entry);
// `path` must last as long as the library.
bool mtl_parse(MtlLibrary *library, const char *path, Report *report);
