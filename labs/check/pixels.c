// The checks of the labs that find fragments: fill, depth and interpolation.
#include "check.h"

enum { GRID = 16 }; // the test triangles lie within this many pixels

static double side_of(Vec3 from, Vec3 to, double x, double y) {
    return (to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x);
}

// The slow way: tests the point (x + dx, row + dy) for each pixel x.
static Span span_by_testing(const Vec3 corners[3], int row, double dx, double dy) {
    Span span = {0, 0};
    for (int x = 0; x < GRID; x++) {
        int turns = 0;
        for (int i = 0; i < 3; i++) {
            turns += side_of(corners[i], corners[(i + 1) % 3], x + dx, row + dy) > 0 ? 1 : -1;
        }
        if (turns == 3 || turns == -3) {
            span = (Span){span.end > 0 ? span.first : x, x + 1};
        }
    }
    return span;
}

// All empty spans are alike.
static Value span_value(Span span) {
    static const char *const names[] = {"first", "end"};
    return span.first < span.end ? (Value){{span.first, span.end}, 2, names}
                                 : (Value){{0, 0}, 2, names};
}

// The top-left rule is what comes of moving the centre a little right, and far less down.
static void check_row(const Vec3 t[3], int row) {
    const double right = 1e-4, down = 1e-8;
    const Span span = span_by_testing(t, row, 0.5 + right, 0.5 + down);
    const Span leftward = span_by_testing(t, row, 0.5 - right, 0.5 + down);
    const Span upward = span_by_testing(t, row, 0.5 + right, 0.5 - down);
    calling("fill_span((Vec3){%g, %g, 0}, (Vec3){%g, %g, 0}, (Vec3){%g, %g, 0}, %d)", t[0].x,
            t[0].y, t[1].x, t[1].y, t[2].x, t[2].y, row);
    expect(span_value(fill_span(t[0], t[1], t[2], row)), span_value(span));
    slip_if(span.end == 0 && upward.end > 0,
            "A centre on a level bottom edge is not the triangle's.");
    slip_if(span.end > 0 && upward.end == 0, "A centre on a level top edge is the triangle's.");
    slip(span_value((Span){span.first, leftward.end}),
         "A centre on a right edge is not the triangle's.");
    slip(span_value((Span){leftward.first, span.end}),
         "A centre on a left edge is the triangle's.");
    slip(span_value(leftward), "A centre on an edge goes to a left edge, and not to a right one.");
    slip(span_value(span_by_testing(t, row, right, down)),
         "Pixel centres are at x + 0.5 and row + 0.5.");
    slip(span_value(span_by_testing(t, row, 0.5 + right, down)),
         "The centres of this row are at row + 0.5.");
    slip(span_value((Span){span.first, span.end - 1}),
         "`end` is one past the last pixel: the first whose centre is not left of the crossing.");
    slip_if(span.end == 0, "No centre of this row is inside, so the span is empty: first >= end.");
    slip(span_value((Span){0, 0}), "Your span is empty. The corners come in any order.");
    slip_if(true, "The first pixel whose centre is at x, or to its right, is ceil(x - 0.5).");
}

void check_fill(void) {
    // The first has no centre on an edge. The others' slopes are exact, however they are rounded.
    static const Vec3 triangles[][3] = {
        {{6.25, 0.75, 0}, {1.125, 5.25, 0}, {14.75, 9.875, 0}},
        {{3.5, 1.5, 0}, {8.5, 6.5, 0}, {13.5, 1.5, 0}},
        {{3.5, 1.5, 0}, {1, 6.5, 0}, {8.5, 6.5, 0}},
        {{2.5, 0.5, 0}, {2.5, 8.5, 0}, {10.5, 4.5, 0}},
        {{1.5, 1.5, 0}, {3.5, 3.5, 0}, {7.5, 7.5, 0}},
    };
    for (int i = 0; i < 5; i++) {
        for (int order = 0; order < 6; order++) {
            const int first = order % 3, step = 1 + order / 3;
            const Vec3 corners[3] = {triangles[i][first], triangles[i][(first + step) % 3],
                                     triangles[i][(first + 2 * step) % 3]};
            for (int n = 0; n < GRID; n++) {
                check_row(corners, (n + 3) % GRID); // a row through the middle comes first
            }
        }
    }
}

static void check_depth_test(double stored, double depth, bool shows, const char *hint) {
    static const char *const names[] = {"Afterwards, stored"};
    const double nearest = shows ? depth : stored;
    calling("depth_test(&stored, %g), where stored is %g", depth, stored);
    expect(yes_or_no(depth_test(&stored, depth)), yes_or_no(shows));
    slip(yes_or_no(!shows), hint);
    expect((Value){{stored}, 1, names}, (Value){{nearest}, 1, names});
    slip_if(true, "Store the depth of a fragment that shows, and of no other.");
}

void check_depth(void) {
    expect(number(CALL(depth_at((Vec3){0.2, 0.4, 0.8}, (Vec3){0.5, 0.25, 0.25}))), number(0.4));
    slip(number(1 / 3.4375), "NDC z is divided by w already. It needs no perspective correction.");
    slip(number(0.4 / 3), "The weights add up to 1 already.");
    expect(number(CALL(depth_at((Vec3){0, 1, 0.5}, (Vec3){0.1, 0.7, 0.2}))), number(0.8));
    check_depth_test(1, 0.75, true, "The smaller depth is the nearer.");
    check_depth_test(0.25, 0.5, false, "The smaller depth is the nearer.");
    check_depth_test(0.5, 0.5, false, "Of two equal depths, the earlier stays.");
}

void check_interpolate(void) {
    expect(
        vec3(CALL(interpolate_weights((Vec3){1, 1, 0}, (Vec3){11, 1, 0}, (Vec3){1, 6, 0}, 4, 2))),
        vec3((Vec3){0.5, 0.3, 0.2}));
    slip(vec3((Vec3){0.2, 0.5, 0.3}), "A corner's weight is the area opposite it.");
    slip(vec3((Vec3){0.3, 0.2, 0.5}), "A corner's weight is the area opposite it.");
    slip(vec3((Vec3){0.35, 0.35, 0.3}), "(x, y) is the very point: add no half.");
    expect(vec3(CALL(interpolate_weights((Vec3){1, 2, 0.1}, (Vec3){3, 8, 0.9}, (Vec3){9, 4, 0.5},
                                         5.5, 4.5))),
           vec3((Vec3){0.25, 0.25, 0.5}));
    slip(vec3((Vec3){-0.25, -0.25, -0.5}),
         "These corners go the other way round. Keep the whole area's sign too.");
    slip_if(true, "Ignore z: these are areas on the screen.");
    expect(vec3(CALL(interpolate_weights((Vec3){0, 0, 0}, (Vec3){4, 0, 0}, (Vec3){0, 4, 0}, 5, 1))),
           vec3((Vec3){-0.5, 1.25, 0.25}));
    slip_if(true, "This point is outside the triangle. Keep the sign of each area.");

    expect(vec3(CALL(interpolate_correct((Vec3){0.25, 0.25, 0.5}, (Vec3){1, 2, 8}))),
           vec3((Vec3){4.0 / 7, 2.0 / 7, 1.0 / 7}));
    slip(vec3((Vec3){0.25, 0.25, 0.5}),
         "These are the screen's weights. A far corner must count for less.");
    slip(vec3((Vec3){0.25, 0.125, 0.0625}),
         "Divide by the sum, so that the weights add up to 1 again.");
    slip(vec3((Vec3){1.0 / 19, 2.0 / 19, 16.0 / 19}),
         "Divide by w: it is 1/w that changes evenly across the screen.");
    expect(vec3(CALL(interpolate_correct((Vec3){0.5, 0, 0.5}, (Vec3){6, 3, 2}))),
           vec3((Vec3){0.25, 0, 0.75}));
}
