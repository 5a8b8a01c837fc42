// The screen vertices of the cluster in hand, kept in a table that all the lanes can read at once.
#pragma once

#include "raster/fill/queue.h"

// A WideCorner's lane, and its outcode. It means nothing else unless the outcode is 0.
typedef struct {
    int32_t x, y;
    float depth;
    int32_t outcode;
} ScreenVertex;

WIDE_INLINE void vertices_store(WideTable *table, int32_t first, WideCorner screen,
                                WideInt outcode) {
    table_write(table, first,
                (WideVec4){wide_from_bits(screen.x), wide_from_bits(screen.y), screen.depth,
                           wide_from_bits(outcode)});
}

WIDE_INLINE ScreenVertex vertex_at(const WideTable *table, int32_t number) {
    const float fields[4] = {table_value(table, number, 0), table_value(table, number, 1),
                             table_value(table, number, 2), table_value(table, number, 3)};
    ScreenVertex vertex;
    memcpy(&vertex, fields, sizeof vertex);
    return vertex;
}
