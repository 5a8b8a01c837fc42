// Scanline fill: a triangle on the screen → a span of pixels on each row.
#include "lab.h"

// The pixels of this row whose centres, (x + 0.5, row + 0.5), are in the triangle. A centre on an
// edge counts only for a left edge or a level top edge. The corners come in any order; ignore z.
Span fill_span(Vec3 a, Vec3 b, Vec3 c, int row) {
    const Vec3 corners[3] = {a, b, c};
    const double y = row + 0.5;
    double left = INFINITY, right = -INFINITY;
    for (int i = 0; i < 3; i++) {
        const Vec3 p = corners[i], q = corners[(i + 1) % 3];
        const Vec3 top = p.y < q.y ? p : q, bottom = p.y < q.y ? q : p;
        // An edge owns its top end and not its bottom end, so a level one owns nothing.
        if (top.y <= y && y < bottom.y) {
            const double x = top.x + (y - top.y) * (bottom.x - top.x) / (bottom.y - top.y);
            left = fmin(left, x);
            right = fmax(right, x);
        }
    }
    // ceil(x - 0.5) is the first pixel whose centre is at x or to its right.
    return left < right ? (Span){(int)ceil(left - 0.5), (int)ceil(right - 0.5)} : (Span){0, 0};
}
