// Writes glTF files from JSON that has its numbers in place. ' stands for ", and each <...> becomes
// the index of a new accessor or buffer view:
//
//     <VEC3 5126: 0 0 0  1 0 0 | JSON>    an accessor of that type, with a view of its own
//     <view 5123: 0 1 2 | JSON>           a view alone
//     <file NAME>                         a view of a file in the scratch folder
//     <accessor | JSON>                   an accessor alone
//
// The JSON after a bar, which may be left out, is further members.
#pragma once

#include "support/scratch.h"

#define GLTF_TRIANGLE "'POSITION': <VEC3 5126: 0 0 0  2 0 0  0 1 0>"
#define GLTF_UVS "'TEXCOORD_0': <VEC2 5126: 0 0  1 0  0 0.25>"
#define GLTF_NODE "'nodes': [{'mesh': 0}], "
#define GLTF_MESH(attributes, more)                                                                \
    "'meshes': [{'primitives': [{'attributes': {" attributes "}" more "}]}]"

// The text is the root's other members. A name that ends in .gltf gets "the data.bin" beside it.
// Returns the file's path.
const char *gltf_write(const char *name, const char *format, ...) PRINTF_LIKE(2, 3);
