// A line of text as flat triangles, facing +z and standing on y = 0.
#pragma once

#include "mesh/builder.h"

typedef struct {
    const char *text; // UTF-8
    double height;    // of a capital
    double anchor;    // the part of its width that lies left of x = 0
} Lettering;

// False when memory runs out.
bool shape_build_text(Lettering lettering, BuiltMeshes *built);
