// The formats that assimp is asked to read.
#pragma once

typedef enum {
    FORMAT_FBX,
    FORMAT_COLLADA,
    FORMAT_3DS,
    FORMAT_OFF,
    FORMAT_DXF,
    FORMAT_AMF,
    FORMAT_X3D,
    FORMAT_IFC,
    FORMAT_X,
    FORMAT_LWO,
    FORMAT_GLTF_1,
    FORMAT_NONE,
} ImportFormat;

// By the name's extension, in any letter case.
ImportFormat import_format(const char *path);
// A plain name with that format's extension.
const char *import_format_sample_name(ImportFormat format);
