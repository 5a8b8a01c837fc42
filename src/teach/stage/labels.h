// Finds a place for each label of a sketch, clear of the others and of the lines, and writes it.
#pragma once

#include "teach/stage/sketch.h"

typedef struct {
    const Label *label;
    Area area;
    Stroke leader; // from the anchor, to a label that had to move away; else it has no length
} PlacedLabel;

// A label with no room is left out. Returns how many are placed.
int labels_place(const Sketch *sketch, PlacedLabel placed[SKETCH_MAX_LABELS]);
void labels_draw(const Sketch *sketch, Picture *picture);
