// A material's textures.
#pragma once

#include "formats/assimp/wire.h"
#include "importer/imported.h"

// From a mesh's (u, v) to a texture's.
typedef struct {
    unsigned uv_set;
    Uv scale, offset;
} UvMapping;

typedef struct {
    WireMaterial wire;
    UvMapping mapping; // of its first map. The mesh's coordinates are sent with that applied
} ImportedMaterial;

// Where assimp keeps one.
typedef struct {
    const char *property; // its name in an FBX file, or NULL
    unsigned type;        // otherwise, assimp's kind of texture
} MapSource;

// Gives the result that map, and sends its image. False if the material has none there.
bool map_take(Imported *imported, const struct aiMaterial *material, MapSource source,
              WireMapKind kind, ImportedMaterial *result);
