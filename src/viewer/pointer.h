// What the mouse does. Positions are in the window's real pixels.
#pragma once

#include "viewer/viewer.h"

// `wanted` is what the button and keys ask for: DRAG_ROTATE, DRAG_PAN or DRAG_TURN.
// Over the timeline or a stage view, the place decides instead.
void pointer_press(Viewer *viewer, Vec2 position, DragKind wanted);
void pointer_move(Viewer *viewer, Vec2 position);
void pointer_release(Viewer *viewer);
// Positive notches zoom in.
void pointer_scroll(Viewer *viewer, Vec2 position, double notches);
