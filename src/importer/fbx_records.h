// The tree of records in an FBX file, binary or text, without its arrays. assimp reads the model,
// but does not pass on what is hidden, how far a blend shape is applied, or what it has skipped.
#pragma once

#include <stdint.h>

#include "base/word.h"
#include "importer/source.h"

typedef struct {
    Word text; // empty for a number
    double number;
    int64_t id;
} FbxValue;

// Its children follow it in the list.
typedef struct {
    Word name;
    size_t first_value, value_count;
    size_t size; // of its whole tree, in records
} FbxRecord;

typedef struct {
    struct {
        FbxRecord *items; // the first is the root
        size_t count, capacity;
    } records;
    struct {
        FbxValue *items;
        size_t count, capacity;
    } values;
} FbxTree;

// Such as 7400, or 0 if the file does not say.
int fbx_version(const SourceFile *source);
// assimp is the judge of a damaged file: this just stops at the damage.
FbxTree fbx_tree_read(const SourceFile *source);

// These take a NULL record as one with nothing in it. Names are in lower case.

// The child after `previous`, or the first if that is NULL. NULL after the last.
const FbxRecord *fbx_next(const FbxRecord *parent, const FbxRecord *previous);
const FbxRecord *fbx_child(const FbxRecord *parent, const char *name);
// All zeros past the last.
FbxValue fbx_value(const FbxTree *tree, const FbxRecord *record, size_t index);
