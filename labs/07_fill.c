// Scanline fill: a triangle on the screen → a span of pixels on each row.
// Lesson: docs/lessons/07-fill.md
#include "lab.h"

// The pixels of this row whose centres, (x + 0.5, row + 0.5), are in the triangle. A centre on an
// edge counts only for a left edge or a level top edge. The corners come in any order; ignore z.
Span fill_span(Vec3 a, Vec3 b, Vec3 c, int row) {
    TODO(a, b, c, row);
}
