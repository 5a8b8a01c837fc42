#include "scene/formula/grid.h"

#define WIDEST_SEAM 0.05 // of a step
#define POLE_SHRINK 0.25 // a line this much shorter than the next has gathered into a pole

// One row or one column.
typedef struct {
    Vec3 *first;
    size_t stride;
    int64_t steps;
    bool closed;
} Line;

// `direction` is 0 for a row, which runs along u, and 1 for a column.
static Line grid_line(const FormulaGrid *grid, int direction, uint32_t index) {
    return direction == 0
               ? (Line){formula_grid_point(grid, 0, index), 1, grid->steps[0], grid->closed[0]}
               : (Line){formula_grid_point(grid, index, 0), grid->steps[0] + 1, grid->steps[1],
                        grid->closed[1]};
}

static Vec3 line_point(Line line, int64_t step) {
    if (line.closed && (step < 0 || step > line.steps)) {
        step += step < 0 ? line.steps : -line.steps;
    }
    return step >= 0 && step <= line.steps ? line.first[(size_t)step * line.stride]
                                           : (Vec3){NAN, NAN, NAN};
}

static Vec3 line_chord(Line line, int64_t from, int64_t to) {
    return vec3_sub(line_point(line, to), line_point(line, from));
}

static bool borders_meet(const FormulaGrid *grid, int direction) {
    double gap = 0, step = 0;
    for (uint32_t index = 0; index <= grid->steps[1 - direction]; index++) {
        const Line line = grid_line(grid, direction, index);
        gap = fmax(gap, vec3_length(line_chord(line, 0, line.steps)));
        step = fmax(step, vec3_length(line_chord(line, 0, 1)));
        if (vec3_is_finite(line_point(line, 0)) != vec3_is_finite(line_point(line, line.steps))) {
            return false;
        }
    }
    return grid->steps[direction] > 2 && gap < WIDEST_SEAM * step;
}

void formula_grid_close_seams(FormulaGrid *grid) {
    for (int direction = 0; direction < 2; direction++) {
        grid->closed[direction] = borders_meet(grid, direction);
        for (uint32_t index = 0; grid->closed[direction] && index <= grid->steps[1 - direction];
             index++) {
            const Line line = grid_line(grid, direction, index);
            line.first[(size_t)line.steps * line.stride] = line.first[0];
        }
    }
}

// At a border, the slope of the parabola through three points. It is as exact as the slope
// inside, so borders that meet with a twist, as a Möbius band's do, still match.
static Vec3 one_sided_tangent(Line line, int64_t step, int64_t inward) {
    const Vec3 near = line_chord(line, step, step + inward);
    const Vec3 far = line_chord(line, step, step + 2 * inward);
    const Vec3 slope = vec3_sub(vec3_scale(near, 2), vec3_scale(far, 0.5));
    return vec3_scale(vec3_dot(slope, near) > 0 ? slope : near, (double)inward);
}

static Vec3 line_tangent(Line line, int64_t step) {
    const Vec3 across = line_chord(line, step - 1, step + 1);
    if (vec3_is_finite(across)) {
        return vec3_scale(across, 0.5);
    }
    return one_sided_tangent(line, step, vec3_is_finite(line_point(line, step + 1)) ? 1 : -1);
}

// A line that has gathered into a pole has no direction of its own, and borrows its neighbour's.
static Vec3 grid_tangent(const FormulaGrid *grid, int direction, uint32_t index, uint32_t step) {
    const Vec3 own = line_tangent(grid_line(grid, direction, index), step);
    if (index > 0 && index < grid->steps[1 - direction]) {
        return own;
    }
    const Vec3 next = line_tangent(grid_line(grid, direction, index ? index - 1 : 1), step);
    return vec3_length(own) < POLE_SHRINK * vec3_length(next) ? next : own;
}

Vec3 formula_grid_normal(const FormulaGrid *grid, uint32_t column, uint32_t row) {
    return vec3_unit(
        vec3_cross(grid_tangent(grid, 0, row, column), grid_tangent(grid, 1, column, row)));
}
