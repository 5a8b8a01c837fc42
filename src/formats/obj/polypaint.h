// ZBrush's vertex colours. They follow their vertices in comments: "#MRGB", and then eight
// hexadecimal digits for each, of mask, red, green and blue.
// Functions that return bool have reported any failure.
#pragma once

#include "formats/obj/geometry.h"

// All zeros is a fresh start.
typedef struct {
    IndexList waiting; // colours that no vertex has yet
    size_t painted;    // the positions before this one are settled
} Polypaint;

// Takes a line that is only a comment, of any kind.
bool polypaint_read(Polypaint *paint, ObjGeometry *geometry, const Scanner *scanner);
// Before a statement: gives the waiting colours to the latest positions, if there are enough.
bool polypaint_apply(Polypaint *paint, ObjGeometry *geometry);
// At the end of the file.
bool polypaint_finish(Polypaint *paint, ObjGeometry *geometry);
