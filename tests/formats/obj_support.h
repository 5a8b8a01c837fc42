// What the OBJ and MTL tests share.
#pragma once

#include "support/read_model.h"

#define SQUARE "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n"
#define UVS "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n"

static inline const char *obj(const char *text) {
    return scratch_write("a.obj", text);
}
