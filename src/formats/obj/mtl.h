// The materials of an OBJ file. They may be used before their MTL file is named, so each is only
// a number until the end. Functions that return bool have reported any failure.
#pragma once

#include "formats/model_builder.h"

typedef enum {
    MTL_COLOR,
    MTL_OPACITY,
    MTL_EMISSION,
    MTL_NORMAL,
    MTL_BUMP,
    MTL_SPECULAR, // this and the rest are only warned of
    MTL_ROUGHNESS,
    MTL_METALLIC,
    MTL_DISPLACEMENT,
    MTL_DECAL,
    MTL_MAPS,
} MtlMapKind;

typedef struct {
    char *name; // NULL if there is no such map
    Place place;
    Uv scale, offset;
    float strength; // of bumps
    bool is_clamped;
} MtlMap;

// As the file gives it.
typedef struct {
    Place defined, used; // no file means never
    Color diffuse, specular, emission;
    double shininess, dissolve, transparency, illumination;
    double roughness, metallic, clearcoat, clearcoat_roughness;
    bool has_diffuse, has_dissolve, is_physical;
    MtlMap maps[MTL_MAPS];
} MtlEntry;

// All zeros is empty.
typedef struct {
    Names names;
    struct {
        MtlEntry *items;
        size_t count, capacity;
    } entries;                    // in step with the names
    Names requested;              // what followed each `mtllib`
    Names read;                   // the keys of the files
    Names bump_maps, normal_maps; // the paths that were looked at, and those that held normals
    bool lacks_a_file;
    bool has_bare_elements; // some came before the first `usemtl`
    bool has_warned_of[MTL_MAPS];
} MtlLibrary;

// These two take the rest of an OBJ line, after `mtllib` and after `usemtl`.
bool mtl_read_files(MtlLibrary *library, ModelBuilder *builder, Scanner *obj);
bool mtl_use(MtlLibrary *library, ModelBuilder *builder, Scanner *obj);
// Gives the builder the materials that were used, with their textures.
bool mtl_finish(MtlLibrary *library, ModelBuilder *builder);
void mtl_free(MtlLibrary *library);

// For mtl_parse.c: the entry that the rest of the line names, made if it is new. It moves when the
// next is made. NULL after a failure.
MtlEntry *mtl_entry(MtlLibrary *library, Scanner *scanner);
void mtl_entry_free(MtlEntry *entry);
// `path` must last as long as the library.
bool mtl_parse(MtlLibrary *library, const char *path, Report *report);

// From mtl_maps.c. The path is NULL if there is no such map, or after a warning.
bool mtl_find_map(ModelBuilder *builder, const MtlMap *map, const char **path);
// Gives the material its textures.
bool mtl_read_maps(MtlLibrary *library, ModelBuilder *builder, const MtlEntry *entry,
                   ModelMaterial *made);
