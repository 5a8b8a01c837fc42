// A point, and a triangle, from object space to the screen.
#include "teach/trace/text.h"

#include "teach/trace/table.h"

static double vec4_component(Vec4 v, int index) {
    return index == 0 ? v.x : index == 1 ? v.y : index == 2 ? v.z : v.w;
}

static void text_multiplication(Buffer *out, const Mat4 *matrix, Vec4 from, Vec4 to) {
    Table table = {0};
    for (int row = 0; row < 4; row++) {
        table_text(&table, "|");
        table_vec4(&table, mat4_row(matrix, row));
        table_text(&table, "| |");
        table_number(&table, vec4_component(from, row));
        table_text(&table, "| %c |", row == 1 ? '=' : ' ');
        table_number(&table, vec4_component(to, row));
        table_text(&table, "|");
        table_end_row(&table);
    }
    table_finish(&table, out);
}

static void text_product(Buffer *out, const char *heading, const Mat4 *matrix, Vec4 from, Vec4 to) {
    buffer_print(out, "\n%s\n", heading);
    text_multiplication(out, matrix, from, to);
}

// What a point inside the plane satisfies.
static const char *plane_rule(ClipPlane plane, Convention convention) {
    static const char *const rules[] = {
        [CLIP_NEAR] = "z ≥ -w", [CLIP_FAR] = "z ≤ w",     [CLIP_LEFT] = "x ≥ -w",
        [CLIP_RIGHT] = "x ≤ w", [CLIP_BOTTOM] = "y ≥ -w", [CLIP_TOP] = "y ≤ w"};
    return plane == CLIP_NEAR && convention == CONVENTION_LEFT ? "z ≥ 0" : rules[plane];
}

static void text_clip_tests(Buffer *out, const PointTrace *trace) {
    buffer_print(out, "\nClip: the point is %s the view volume\n",
                 trace->outcode ? "outside" : "inside");
    Table table = {0};
    for (ClipPlane plane = 0; plane < CLIP_PLANES; plane++) {
        table_text(&table, "%s\t%s\t%s", trace_plane_name(plane),
                   plane_rule(plane, trace->convention),
                   trace->outcode >> plane & 1 ? "no" : "yes");
        table_end_row(&table);
    }
    table_finish(&table, out);
}

static void text_divide(Buffer *out, const PointTrace *trace) {
    buffer_print(out, "\nDivide: clip → image\n");
    Table table = {0};
    for (int axis = 0; axis < 3; axis++) {
        table_text(&table, "%c / w\t=", "xyz"[axis]);
        table_number(&table, vec4_component(trace->clip, axis));
        table_text(&table, "/");
        table_number(&table, trace->clip.w);
        table_text(&table, "=");
        table_number(&table, vec4_component(vec4_point(trace->ndc), axis));
        table_end_row(&table);
    }
    table_finish(&table, out);
}

static void row_homogeneous(Table *table, const char *space, Vec4 position) {
    table_text(table, "%s", space);
    table_vec4(table, position);
    table_end_row(table);
}

static void row_divided(Table *table, const char *space, Vec3 position) {
    table_text(table, "%s", space);
    table_vec3(table, position);
    table_end_row(table);
}

static void text_summary(Buffer *out, const PointTrace *trace) {
    buffer_print(out, "\nIn every space\n");
    Table table = {0};
    table_text(&table, "\tx\ty\tz\tw");
    table_end_row(&table);
    row_homogeneous(&table, "object", trace->object);
    row_homogeneous(&table, "world", trace->world);
    row_homogeneous(&table, "eye", trace->eye);
    row_homogeneous(&table, "clip", trace->clip);
    if (trace->divided) {
        row_divided(&table, "image", trace->ndc);
        row_divided(&table, "screen", trace->screen);
    }
    table_finish(&table, out);
}

void trace_text_steps(Buffer *out, const Scene *scene, const PosedSteps *steps, Vec4 point) {
    for (size_t i = 0; i < steps->count; i++) {
        const PosedStep *step = &steps->items[i];
        const Vec4 moved = mat4_apply(step->matrix, point);
        buffer_print(out, "\nStep %zu, in ", i + 1);
        trace_text_object(out, scene, step->object);
        buffer_print(out, ": %s\n", step->text);
        text_multiplication(out, &step->matrix, point, moved);
        point = moved;
    }
}

void trace_text_point(Buffer *out, const PointTrace *trace) {
    const TraceMatrices *matrices = &trace->matrices;
    text_product(out, "Model: object → world", &matrices->object_to_world, trace->object,
                 trace->world);
    text_product(out, "View: world → eye", &matrices->world_to_eye, trace->world, trace->eye);
    text_product(out, "Project: eye → clip", &matrices->eye_to_clip, trace->eye, trace->clip);
    text_clip_tests(out, trace);
    if (trace->divided) {
        text_divide(out, trace);
        text_product(out, "Viewport: image → screen", &matrices->ndc_to_screen,
                     vec4_point(trace->ndc), vec4_point(trace->screen));
    } else {
        buffer_print(out, "\nDivide: w is not positive. The point is level with the eye or behind "
                          "it,\n  and has no place in image or screen space.\n");
    }
    text_summary(out, trace);
}

static void text_corners(Buffer *out, const TriangleTrace *trace) {
    buffer_print(out, "\nCorners\n");
    Table table = {0};
    table_text(&table, "\t\tx\ty\tz\tw");
    table_end_row(&table);
    for (int i = 0; i < 3; i++) {
        const PointTrace *corner = &trace->corners[i];
        table_text(&table, "%c, vertex %u", 'A' + i, trace->vertices[i]);
        row_homogeneous(&table, "object", corner->object);
        row_homogeneous(&table, "\tworld", corner->world);
        row_homogeneous(&table, "\teye", corner->eye);
        row_homogeneous(&table, "\tclip", corner->clip);
    }
    table_finish(&table, out);
}

static void row_outcode(Table *table, const char *name, Outcode outcode) {
    table_text(table, "%s", name);
    for (ClipPlane plane = 0; plane < CLIP_PLANES; plane++) {
        table_number(table, outcode >> plane & 1);
    }
    table_end_row(table);
}

static void text_outcodes(Buffer *out, const TriangleTrace *trace) {
    const Outcode a = trace->corners[0].outcode;
    const Outcode b = trace->corners[1].outcode;
    const Outcode c = trace->corners[2].outcode;
    buffer_print(out, "\nOutcodes: 1 is outside that plane\n");
    Table table = {0};
    table_text(&table, " ");
    for (ClipPlane plane = 0; plane < CLIP_PLANES; plane++) {
        table_text(&table, "%s", trace_plane_name(plane));
    }
    table_end_row(&table);
    row_outcode(&table, "A", a);
    row_outcode(&table, "B", b);
    row_outcode(&table, "C", c);
    table_finish(&table, out);
    buffer_print(out, "  %s\n",
                 a & b & c   ? "All three are outside one plane, so the triangle is rejected."
                 : a | b | c ? "No plane has all three outside it, so the triangle must be cut."
                             : "All three are inside, so the triangle is accepted whole.");
}

// Each corner keeps its letter from plane to plane, and a new one takes the next.
typedef struct {
    ClipPolygon polygon;
    char letters[CLIP_MAX_VERTICES];
    int used;
} LetteredPolygon;

static LetteredPolygon polygon_letter(const ClipPolygon *polygon, const LetteredPolygon *before) {
    LetteredPolygon after = {.polygon = *polygon, .used = before->used};
    for (int i = 0; i < polygon->count; i++) {
        for (int old = 0; old < before->polygon.count; old++) {
            const Vec3 moved =
                vec3_sub(polygon->vertices[i].weights, before->polygon.vertices[old].weights);
            if (vec3_length(moved) == 0) {
                after.letters[i] = before->letters[old];
            }
        }
        if (!after.letters[i]) {
            after.letters[i] = (char)('A' + after.used++ % 26);
        }
    }
    return after;
}

static void text_polygon(Buffer *out, const LetteredPolygon *lettered) {
    Table table = {0};
    table_text(&table, " \t \tx\ty\tz\tw\t\tof A\tof B\tof C");
    table_end_row(&table);
    for (int i = 0; i < lettered->polygon.count; i++) {
        table_text(&table, " \t%c", lettered->letters[i]);
        table_vec4(&table, lettered->polygon.vertices[i].clip_position);
        row_divided(&table, "=", lettered->polygon.vertices[i].weights);
    }
    table_finish(&table, out);
}

static LetteredPolygon text_planes(Buffer *out, const TriangleTrace *trace) {
    const PointTrace *corners = trace->corners;
    const ClipVolume volume = clip_view_volume(corners[0].convention);
    LetteredPolygon lettered = {
        clip_polygon_from_triangle(corners[0].clip, corners[1].clip, corners[2].clip), "ABC", 3};
    buffer_print(out, "\nClip: the polygon after each plane\n");
    for (ClipPlane plane = 0; plane < CLIP_PLANES && lettered.polygon.count > 0; plane++) {
        Outcode outside = 0;
        for (int i = 0; i < lettered.polygon.count; i++) {
            outside |= clip_outcode(&volume, lettered.polygon.vertices[i].clip_position);
        }
        lettered = polygon_letter(&trace->after[plane], &lettered);
        buffer_print(out, "  %s, %s: ", trace_plane_name(plane),
                     plane_rule(plane, corners[0].convention));
        if (!(outside >> plane & 1)) {
            buffer_print(out, "unchanged\n");
        } else if (lettered.polygon.count == 0) {
            buffer_print(out, "nothing is left\n");
        } else {
            buffer_print(out, "%d corners\n", lettered.polygon.count);
            text_polygon(out, &lettered);
        }
    }
    return lettered;
}

static void text_screen(Buffer *out, const TriangleTrace *trace, const LetteredPolygon *lettered) {
    buffer_print(out, "\nDivide and viewport: clip → screen\n");
    Table table = {0};
    table_text(&table, "\tx\ty\tz");
    table_end_row(&table);
    for (int i = 0; i < lettered->polygon.count; i++) {
        // A corner on the picture's side is off by a rounding error, which would only puzzle.
        const Vec3 corner = trace->screen[i];
        row_divided(&table, (char[]){lettered->letters[i], '\0'},
                    (Vec3){round(corner.x * 1e6) / 1e6, round(corner.y * 1e6) / 1e6, corner.z});
    }
    table_finish(&table, out);
}

static void text_snapped(Buffer *out, const TriangleTrace *trace) {
    const PointTrace *corners = trace->corners;
    buffer_print(out, "\nSnap: the corners that are filled, to the nearest 1/256 pixel\n");
    if (corners[0].outcode | corners[1].outcode | corners[2].outcode) {
        buffer_print(out, "  The renderer itself cuts only at near, far and a guard band well "
                          "outside the picture.\n  It ends each span at the picture's sides "
                          "instead, which covers the same pixels.\n");
    }
    Table table = {0};
    table_text(&table, "x\ty");
    table_end_row(&table);
    for (int i = 0; i < trace->fill.corner_count; i++) {
        table_text(&table, "%s\t%s", number_text(trace->fill.snapped[i].x).text,
                   number_text(trace->fill.snapped[i].y).text);
        table_end_row(&table);
    }
    table_finish(&table, out);
}

static void text_spans(Buffer *out, const TriangleTrace *trace) {
    const bool several = trace->samples > 1;
    buffer_print(out, "\nFill: the span on each row%s\n", several ? ", for each sample" : "");
    Table table = {0};
    if (trace->fill.count > 0) {
        table_text(&table, "row%s\tfirst x\tlast x\tpixels", several ? "\tsample" : "");
        table_end_row(&table);
    }
    for (size_t i = 0; i < trace->fill.count; i++) {
        const ProbedSpan *span = &trace->fill.spans[i];
        table_number(&table, span->row);
        if (several) {
            table_number(&table, span->sample);
        }
        table_vec3(&table, (Vec3){span->left, span->right - 1, span->right - span->left});
        table_end_row(&table);
    }
    table_finish(&table, out);
    const size_t covered = trace_covered_samples(trace);
    buffer_print(out, "  The triangle covers %zu %s%s.\n", covered, several ? "sample" : "pixel",
                 covered == 1 ? "" : "s");
    if (trace->fill.culled) {
        buffer_print(out, "  It faces the way that its material culls, so it is not drawn.\n");
    }
}

void trace_text_triangle(Buffer *out, const TriangleTrace *trace) {
    text_corners(out, trace);
    text_outcodes(out, trace);
    const LetteredPolygon lettered = text_planes(out, trace);
    if (lettered.polygon.count > 0) {
        text_screen(out, trace, &lettered);
    }
    if (trace->fill.corner_count > 0 && (lettered.polygon.count > 0 || trace->fill.count > 0)) {
        text_snapped(out, trace);
    }
    text_spans(out, trace);
}
