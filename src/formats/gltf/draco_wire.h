// What hither-import sends for each primitive that Draco packs, in the order of the file: for each
// array a record with its head and then one with its items, and last a head that ends the
// primitive.
#pragma once

#include <stdint.h>

// Other ids are those of attributes.
enum { DRACO_INDICES = -1, DRACO_END = -2, DRACO_DAMAGED = -3 };

typedef struct {
    int64_t id;
    int32_t packing; // the JSON token of the primitive's extension
    uint32_t count, width;
    uint32_t component_type; // as glTF numbers them
} DracoHead;
