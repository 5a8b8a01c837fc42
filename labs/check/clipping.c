// The check of the clipping lab.
#include <stdio.h>

#include "check.h"

static const char *const PLANE_NAMES[] = {"NEAR", "FAR", "LEFT", "RIGHT", "BOTTOM", "TOP"};
static const char *const AFTER_DIVIDE =
    "You are clipping after the divide. Use x, y, z and w as they are: a corner\n"
    "behind the eye has a negative w, and dividing would flip it in front.";

static void check_distance(Vec4 clip, const double distances[6]) {
    for (Plane plane = NEAR; plane <= TOP; plane++) {
        calling("clip_distance((Vec4){%g, %g, %g, %g}, %s)", clip.x, clip.y, clip.z, clip.w,
                PLANE_NAMES[plane]);
        expect(number(clip_distance(clip, plane)), number(distances[plane]));
        slip(number(distances[plane] / clip.w), AFTER_DIVIDE);
        slip(number(-distances[plane]), "The distance is positive inside.");
        slip(number(distances[plane] - clip.w + 1),
             "Before the divide, the sides are at -w and w.");
        slip(number(clip.z + clip.w), "That is OpenGL's near plane. Here it is at z = 0.");
    }
}

static Value corner_value(Corner corner) {
    static const char *const names[] = {"clip.x",    "clip.y",    "clip.z",   "clip.w",
                                        "weights.x", "weights.y", "weights.z"};
    const Vec4 clip = corner.clip;
    const Vec3 weights = corner.weights;
    return (Value){{clip.x, clip.y, clip.z, clip.w, weights.x, weights.y, weights.z}, 7, names};
}

static bool corners_agree(Corner a, Corner b) {
    return values_agree(corner_value(a), corner_value(b));
}

// A corner that lies on the plane may come out twice, which does no harm.
static Polygon without_repeats(Polygon polygon) {
    Polygon result = {.count = 0};
    for (int i = 0; i < polygon.count; i++) {
        if (!corners_agree(polygon.corners[i], polygon.corners[(i + 1) % polygon.count])) {
            result.corners[result.count++] = polygon.corners[i];
        }
    }
    return result;
}

// Any corner may come first. This starts from the one that matches the most.
static Polygon lined_up(Polygon polygon, Polygon expected) {
    Polygon best = polygon;
    for (int shift = 0, most = 0; shift < polygon.count; shift++) {
        Polygon turned = polygon;
        int matches = 0;
        for (int i = 0; i < polygon.count; i++) {
            turned.corners[i] = polygon.corners[(i + shift) % polygon.count];
            matches += i < expected.count && corners_agree(turned.corners[i], expected.corners[i]);
        }
        best = matches > most ? turned : best;
        most = matches > most ? matches : most;
    }
    return best;
}

static int first_wrong_corner(Polygon got, Polygon expected) {
    for (int i = 0; i < expected.count; i++) {
        if (!corners_agree(got.corners[i], expected.corners[i])) {
            return i;
        }
    }
    return -1;
}

static void show_polygon(const char *label, Polygon polygon) {
    for (int i = 0; i < polygon.count; i++) {
        const Vec4 clip = polygon.corners[i].clip;
        const Vec3 weights = polygon.corners[i].weights;
        wrong("  %-9sclip (%g, %g, %g, %g), weights (%g, %g, %g)\n", i == 0 ? label : "", clip.x,
              clip.y, clip.z, clip.w, weights.x, weights.y, weights.z);
    }
}

// Whether some corner lies at the fraction of an edge that the divided ends would give.
static bool is_cut_in_ndc(Polygon given, Polygon got, Plane plane) {
    bool is_found = false;
    for (int i = 0; i < given.count; i++) {
        const Corner from = given.corners[i], to = given.corners[(i + 1) % given.count];
        const double d = clip_distance(from.clip, plane) / from.clip.w;
        const double t = d / (d - clip_distance(to.clip, plane) / to.clip.w);
        for (int k = 0; k < got.count && t > 0 && t < 1; k++) {
            is_found |=
                values_agree(vec3(got.corners[k].weights), vec3(lerp(from.weights, to.weights, t)));
        }
    }
    return is_found;
}

static void offer_hints(Polygon given, Polygon got, Polygon expected, Plane plane) {
    bool is_divided = got.count > 0, is_placed = got.count == expected.count, is_on_plane = true;
    for (int i = 0; i < got.count; i++) {
        const Vec4 clip = got.corners[i].clip;
        is_divided &= clip.w == 1;
        is_on_plane &= clip_distance(clip, plane) > -1e-5;
        is_placed &= values_agree(vec3(xyz(clip)), vec3(xyz(expected.corners[i].clip))) &&
                     values_agree(number(clip.w), number(expected.corners[i].clip.w));
    }
    slip_if(is_divided || is_cut_in_ndc(given, got, plane), AFTER_DIVIDE);
    slip_if(is_placed, "A new corner's weights are mixed by the same fraction as its position.");
    slip_if(!is_on_plane,
            "Keep no corner that is outside. From a, an edge crosses at d(a) / (d(a) - d(b)).");
    slip_if(got.count == expected.count - 1,
            "A corner is missing. Did you walk the edge from the last corner back to the first?");
    slip_if(got.count < expected.count,
            "Keep each corner inside, and add one where an edge crosses.");
    slip_if(true, "From a, an edge crosses at the fraction d(a) / (d(a) - d(b)). Mix w by it too,\n"
                  "and divide nothing by w: clipping after the divide puts the cut elsewhere.");
}

static void check_polygon(Polygon given, Plane plane, Polygon expected) {
    char corners[400] = "";
    for (int i = 0, used = 0; i < given.count; i++) {
        const Vec4 clip = given.corners[i].clip;
        used += snprintf(corners + used, sizeof corners - (size_t)used, "%s(%g, %g, %g, %g)",
                         i ? ", " : "", clip.x, clip.y, clip.z, clip.w);
    }
    calling("clip_polygon({%s}, %s)", corners, PLANE_NAMES[plane]);
    Polygon got = clip_polygon(given, plane);
    if (got.count < 0 || got.count > MAX_CORNERS) {
        wrong("count is %d, and should be %d.\n", got.count, expected.count);
        slip_if(true, "Start the result's count at 0.");
        return;
    }
    got = lined_up(without_repeats(got), expected);
    if (got.count != expected.count) {
        wrong("There are %d different corners, and should be %d.\n", got.count, expected.count);
    } else if (first_wrong_corner(got, expected) >= 0) {
        wrong("Corner %d of these is wrong.\n", first_wrong_corner(got, expected));
    } else {
        return;
    }
    show_polygon("yours", got);
    show_polygon("expected", expected);
    offer_hints(given, got, expected, plane);
}

void check_clip(void) {
    check_distance((Vec4){1, -3, 5, 8}, (double[]){5, 3, 9, 7, 5, 11});
    check_distance((Vec4){1, -3, -5, -2}, (double[]){-5, 3, -1, -3, -5, 1});

    const Corner a = {{-2, -1, 3, 4}, {1, 0, 0}}, b = {{10, 3, 7, 8}, {0, 1, 0}};
    const Corner c = {{0, 1, 5, 6}, {0, 0, 1}};
    const Corner ab = {{7, 2, 6, 7}, {0.25, 0.75, 0}}, bc = {{7.5, 2.5, 6.5, 7.5}, {0, 0.75, 0.25}};
    check_polygon((Polygon){{a, b, c}, 3}, NEAR, (Polygon){{a, b, c}, 3});
    check_polygon((Polygon){{a, b, c}, 3}, RIGHT, (Polygon){{a, ab, bc, c}, 4});
    check_polygon((Polygon){{c, a, b}, 3}, RIGHT, (Polygon){{a, ab, bc, c}, 4});
    check_polygon((Polygon){{a, ab, bc, c}, 4}, RIGHT, (Polygon){{a, ab, bc, c}, 4});
    check_polygon((Polygon){.count = 0}, TOP, (Polygon){.count = 0});

    const Corner d = {{0, -8, 5, 6}, {0, 1, 0}}, e = {{6, -9, 7, 8}, {0, 0, 1}};
    const Corner ad = {{-0.8, -5.2, 4.2, 5.2}, {0.4, 0.6, 0}},
                 ea = {{4, -7, 6, 7}, {0.25, 0, 0.75}};
    const Corner f = {{-2, -7, 3, 4}, {1, 0, 0}};
    check_polygon((Polygon){{a, d, e}, 3}, BOTTOM, (Polygon){{a, ad, ea}, 3});
    check_polygon((Polygon){{f, d, e}, 3}, BOTTOM, (Polygon){.count = 0});

    // This corner is behind the eye.
    const Corner g = {{2, -1, -9, -8}, {0, 1, 0}};
    const Corner ag = {{-1, -1, 0, 1}, {0.75, 0.25, 0}};
    const Corner gc = {{5.0 / 7, 2.0 / 7, 0, 1}, {0, 5.0 / 14, 9.0 / 14}};
    check_polygon((Polygon){{a, g, c}, 3}, NEAR, (Polygon){{a, ag, gc, c}, 4});
}
