// A model file of any format, read into meshes and materials.
#pragma once

#include "base/report.h"
#include "math/mat.h"
#include "pipeline/frame/mesh.h"
#include "raster/shade/material.h"

typedef enum { UP_DEFAULT, UP_Y, UP_Z } UpAxis;

typedef struct {
    Mesh mesh; // finished, and not empty
    Material material;
    bool has_material; // false when the file gave none, and `material` is the default
} ModelPart;

// One use of a part. A format without a node tree uses each part once, unmoved.
typedef struct {
    size_t part;
    Mat4 part_to_model;
} ModelInstance;

typedef struct {
    char **items;
    size_t count, capacity;
} PathList;

typedef struct {
    struct {
        ModelPart *items;
        size_t count, capacity;
    } parts;
    struct {
        ModelInstance *items;
        size_t count, capacity;
    } instances;
    struct {
        Texture **items; // what the parts' materials point to
        size_t count, capacity;
    } textures;
    PathList files; // every other file that was read or missed: MTL, textures, buffers
    UpAxis up;      // the format's custom; the coordinates are the file's own
} Model;

// Whether the name ends like a model file's, in any letter case.
bool model_file_is_known(const char *path);

// Faces that meet within `crease` radians share their normals, where the file gives none.
// A file with nothing to draw is an error. Call model_free afterwards, even on failure.
bool model_file_read(const char *path, double crease, Model *model, Report *report);
void model_free(Model *model);
void path_list_free(PathList *list);
