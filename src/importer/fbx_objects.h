// An FBX file's objects, their properties, and the connections between them.
// Names of kinds are in lower case. A NULL object is one with nothing in it.
#pragma once

#include "importer/fbx_records.h"
#include "math/vec.h"

typedef struct FbxObject FbxObject;
typedef struct FbxLink FbxLink;

// A connection to an object from a part of it, such as a child or a material.
struct FbxLink {
    const FbxObject *source;
    Word property; // which the source drives, or empty
    const FbxLink *next;
};

struct FbxObject {
    int64_t id;
    const FbxRecord *record; // its name is the object's kind, such as Model
    Word name, subclass;
    const FbxLink *links; // in the file's order
};

// All zeros for any other format.
typedef struct {
    FbxTree tree;
    FbxObject *objects; // by id
    size_t object_count;
    FbxLink *links;
    const FbxObject *root;
    const FbxRecord *model_defaults;
} FbxFile;

FbxFile fbx_file_read(const SourceFile *source);

// The link after `previous` from an object of that kind, or the first. NULL after the last.
const FbxLink *fbx_next_link(const FbxObject *object, const char *kind, const FbxLink *previous);
// The first such object, or NULL.
const FbxObject *fbx_source(const FbxObject *object, const char *kind);
// The model's first of that name, or NULL.
const FbxObject *fbx_find_material(const FbxObject *model, const char *name);
bool fbx_is_called(const FbxObject *object, const char *name);

// A property. Its name may be NULL, for one that is absent.
double fbx_number(const FbxFile *file, const FbxObject *object, const char *name, double otherwise);
Vec3 fbx_vector(const FbxFile *file, const FbxObject *object, const char *name, Vec3 otherwise);
// Whether the name of the program that wrote the file starts so.
bool fbx_is_from(const FbxFile *file, const char *program);
