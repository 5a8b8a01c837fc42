// The way from C to Draco, which has only a C++ interface.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "formats/gltf/draco_wire.h"

typedef void (*DracoSink)(DracoHead head, const void *items, size_t length);

// Hands over each attribute, and then the triangles, in heads that start as `head`.
// False for damaged data.
bool draco_decode(const unsigned char *packed, size_t length, DracoHead head, DracoSink sink);
