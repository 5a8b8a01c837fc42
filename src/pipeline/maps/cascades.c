#include "pipeline/maps/cascades.h"

#include <stdint.h>
#include <string.h>

enum {
    MARGIN = 12,      // texels at each side, for the filter and the lift
    LEAST_GRADES = 3, // in a cascade, since each costs a drawing of the scene
    SPARE_SIDE = 384, // of the cascade for whatever the samples missed
};

static Box box_overlap(Box a, Box b) {
    return (Box){{fmax(a.min.x, b.min.x), fmax(a.min.y, b.min.y), 0},
                 {fmin(a.max.x, b.max.x), fmin(a.max.y, b.max.y), 0}};
}

static Box box_widened(Box box, double margin) {
    return (Box){{box.min.x - margin, box.min.y - margin, 0},
                 {box.max.x + margin, box.max.y + margin, 0}};
}

static Box box_between(Box a, Box b) {
    return (Box){vec3_lerp(a.min, b.min, 0.5), vec3_lerp(a.max, b.max, 0.5)};
}

// Both are 0 for an empty box.
static double box_breadth(Box box) {
    const Vec3 size = box_size(box);
    return size.x >= 0 && size.y >= 0 ? fmax(size.x, size.y) : 0;
}

static double box_area(Box box) {
    return box_breadth(box) > 0 ? box_size(box).x * box_size(box).y : 0;
}

void demand_add(ShadowDemand *demand, Vec2 point, double texel, double spacing) {
    // The exponent of the ratio's square counts its half octaves.
    const float squared =
        (float)clamp(texel * texel / (demand->finest * demand->finest), 1, 0x1p63);
    uint32_t bits;
    memcpy(&bits, &squared, sizeof bits);
    const uint32_t grade = (bits >> 23) - 127;
    const Box near = box_widened((Box){{point.x, point.y, 0}, {point.x, point.y, 0}}, spacing);
    const bool is_first = !(demand->grades_used >> grade & 1);
    const Box *shadowed = &demand->shadowed;
    demand->grades_used |= 1ULL << grade;
    demand->grades[grade].box = is_first ? near : box_union(demand->grades[grade].box, near);
    demand->grades[grade].has_shadow |=
        near.max.x > shadowed->min.x && near.min.x < shadowed->max.x &&
        near.max.y > shadowed->min.y && near.min.y < shadowed->max.y;
}

static CascadeFit cascade_fit(const ShadowDemand *demand, Box serves, double texel, int side,
                              Vec2 anchor) {
    const Box needed = box_overlap(serves, demand->shadowed);
    // Sizes go in steps, so that they change seldom.
    texel = fmax(texel, exp2(ceil(4 * log2(box_breadth(needed) / side)) / 4));
    const Box wide = box_widened(needed, MARGIN * texel);
    const Vec2 start = {wide.min.x - fmod(wide.min.x - anchor.x, texel),
                        wide.min.y - fmod(wide.min.y - anchor.y, texel)};
    return (CascadeFit){serves,
                        serves,
                        {{start.x, start.y, 0},
                         {start.x + ceil((wide.max.x - start.x) / texel) * texel,
                          start.y + ceil((wide.max.y - start.y) / texel) * texel, 0}},
                        texel};
}

// Whether growing a cascade to serve more is better than starting another.
static bool cascade_may_grow(const ShadowDemand *demand, Box serves, Box grown, double texel,
                             int side) {
    const Box before = box_overlap(serves, demand->shadowed);
    const Box after = box_overlap(grown, demand->shadowed);
    const double small = (SPARE_SIDE * SPARE_SIDE + demand->drawing_cost) * texel * texel;
    return box_breadth(after) <= fmax(side * texel, 1.1 * box_breadth(before)) &&
           box_area(after) <= 1.5 * box_area(before) + small;
}

static int demand_last_shadowed(const ShadowDemand *demand) {
    int grade = GRADES - 1;
    while (grade >= 0 && !demand->grades[grade].has_shadow) {
        grade--;
    }
    return grade;
}

int cascades_fit(const ShadowDemand *demand, int most, int side, Vec2 anchor, CascadeFit *fits) {
    const Box everywhere = box_overlap(demand->in_view, demand->shadowed);
    if (box_breadth(everywhere) == 0) {
        return 0;
    }
    const int last = demand_last_shadowed(demand);
    int count = 0;
    int first = -1; // the finest grade that the cascade in hand must satisfy
    double texel = 0;
    Box serves = box_empty();
    Box earlier = serves; // a grade ago: it fades over the far half of its last one
    for (int grade = 0; grade <= last; grade++) {
        const Box grown = demand->grades_used >> grade & 1
                              ? box_union(serves, demand->grades[grade].box)
                              : serves;
        const int least_grades =
            count + 2 >= most
                ? GRADES
                : (int)fmax(LEAST_GRADES, (double)(last - first) / (most - 1 - count));
        if (first >= 0 && grade - first >= least_grades &&
            !cascade_may_grow(demand, serves, grown, texel, side)) {
            fits[count] = cascade_fit(demand, serves, texel, side, anchor);
            fits[count++].alone = box_between(earlier, serves);
            first = -1;
        }
        if (first < 0 && demand->grades[grade].has_shadow) {
            first = grade;
            texel = demand->finest * exp2((grade + 0.5) / 2);
        }
        earlier = serves;
        serves = grown;
    }
    if (first >= 0 && !cascade_may_grow(demand, serves, demand->in_view, texel, side)) {
        fits[count++] = cascade_fit(demand, serves, texel, side, anchor);
        side = SPARE_SIDE;
    }
    fits[count] = cascade_fit(demand, demand->in_view, texel,
                              first < 0 && demand->grades_used ? side / 2 : side, anchor);
    return count + 1;
}
