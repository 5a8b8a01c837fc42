// What assimp does not tell us about a glTF file, taken from the file's own JSON.
#pragma once

#include <assimp/mesh.h>

#include "importer/json_view.h"
#include "importer/source.h"

enum { GLTF_BYTE = 5121, GLTF_SHORT = 5123, GLTF_FLOAT = 5126 }; // the first two are unsigned

// All zeros for any other format.
typedef struct {
    Buffer json;
    JsonViews accessors;
    JsonViews *primitives; // of each mesh
    size_t mesh_count;
} Gltf;

// Refuses a file that is cut short or requires an extension that we lack. Gives the source's nodes
// and meshes their numbers as names, since assimp refers to them by name, and names may repeat.
Gltf gltf_prepare(SourceFile *source);

// The primitive that assimp made this mesh from.
JsonView gltf_primitive(const Gltf *gltf, const struct aiMesh *mesh);
// The accessor for an attribute such as "COLOR_0".
JsonView gltf_attribute(const Gltf *gltf, const struct aiMesh *mesh, const char *name);
// GLTF_FLOAT where the attribute is absent.
long gltf_component_type(const Gltf *gltf, const struct aiMesh *mesh, const char *name);
// Whether the mesh has fewer triangles than its list of indices makes.
bool gltf_lost_triangles(const Gltf *gltf, const struct aiMesh *mesh);
