// What a model file holds, whatever its format: meshes, their materials, and where each is used.
#pragma once

#include "base/path.h"
#include "formats/rig.h"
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
    Mat4 part_to_model; // before any animation
} ModelInstance;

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
    Rig rig;
    PathList files;     // every other file that was read or missed: MTL, textures, buffers
    Pool *threads;      // for its reader, while that runs; may be NULL
    bool is_for_passes; // as in ModelOptions
    UpAxis up;          // the format's custom; the coordinates are the file's own
} Model;

// Moves the primitives whose group is 1, and not 0, to a new last part, which is used wherever the
// old one is. Neither group may be empty. False when memory runs out.
bool model_split_part(Model *model, size_t part, const uint32_t *groups);
void model_free(Model *model);
