// Bytes written inside a URI, as "data:image/png;base64,iVBOR...".
#pragma once

#include "formats/gltf/json_value.h"

typedef struct {
    const unsigned char *start;
    size_t length;
} ByteRange;

bool data_uri_is(JsonValue uri);
// Returns the bytes, from malloc, or NULL after reporting an error.
unsigned char *data_uri_decode(JsonValue uri, size_t *length);
