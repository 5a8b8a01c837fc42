// The scene as a stage view draws it: cut, lit, and sorted into layers.
#pragma once

#include "teach/stage/cut.h"

typedef struct {
    Layer layer;
    bool of_object;       // it belongs to the object for object space
    const Mesh *borrowed; // in a very large scene, an uncut mesh stands in for `mesh`
    Mesh mesh;
    Mat4 placement; // to relative space; to object space in LAYER_OBJECT
    Material material;
} StagePart;

typedef struct {
    StagePart *items;
    size_t count, capacity;
} StagePartList;

// Also finds the survey's `ghosts`. Returns false when memory runs out; free the list either way.
bool parts_make(StagePartList *parts, StageSurvey *survey, const Frame *frame);
void parts_free(StagePartList *parts);
