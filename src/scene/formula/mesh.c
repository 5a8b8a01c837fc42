#include "scene/formula/mesh.h"

#include <stdlib.h>

#include "base/array.h"
#include "math/coordinates.h"
#include "mesh/quad_grid.h"
#include "scene/formula/grid.h"

// A mesh holds floats, and drawing multiplies them.
#define FARTHEST_POINT 1e30

static double range_value(FormulaRange range, uint32_t step) {
    const double share = (double)step / range.steps;
    return range.from * (1 - share) + range.to * share; // exact at both ends
}

static Vec3 to_cartesian(CoordinateSystem system, Vec3 values) {
    switch (system) {
    case SYSTEM_CYLINDRICAL:
    case SYSTEM_POLAR:
        return cylindrical_to_cartesian((Cylindrical){values.x, values.y, values.z});
    case SYSTEM_SPHERICAL:
        return spherical_to_cartesian((Spherical){values.x, values.y, values.z});
    case SYSTEM_CARTESIAN:
        break;
    }
    return values;
}

// NaN where there is no point. The builder leaves out whatever touches one.
static Vec3 point_at(const FormulaMesh *source, FormulaInputs inputs, size_t *missing) {
    const Vec3 values = {formula_evaluate(source->formulas[0], inputs),
                         formula_evaluate(source->formulas[1], inputs),
                         source->formulas[2] ? formula_evaluate(source->formulas[2], inputs) : 0};
    const Vec3 point = to_cartesian(source->system, values);
    if (vec3_length(point) < FARTHEST_POINT) {
        return point;
    }
    ++*missing;
    return (Vec3){NAN, NAN, NAN};
}

static bool add_curve(MeshBuilder *builder, const FormulaMesh *source, double time,
                      size_t *missing) {
    for (uint32_t step = 0; step <= source->ranges[0].steps; step++) {
        const FormulaInputs inputs = {.t = range_value(source->ranges[0], step), .time = time};
        const BuilderVertex vertex = {.position = point_at(source, inputs, missing)};
        if (!builder_add_vertex(builder, &vertex) ||
            (step > 0 && !builder_add_polyline(builder, (uint32_t[]){step - 1, step}, 2))) {
            return false;
        }
    }
    return true;
}

static bool add_grid_vertices(MeshBuilder *builder, const FormulaGrid *grid) {
    for (uint32_t row = 0; row <= grid->steps[1]; row++) {
        for (uint32_t column = 0; column <= grid->steps[0]; column++) {
            const BuilderVertex vertex = {
                .position = *formula_grid_point(grid, column, row),
                .normal = float3_from_vec3(formula_grid_normal(grid, column, row)),
                .has_uv = true,
                .uv = {(float)column / (float)grid->steps[0], (float)row / (float)grid->steps[1]},
            };
            if (!builder_add_vertex(builder, &vertex)) {
                return false;
            }
        }
    }
    return true;
}

static bool fill_grid(const FormulaGrid *grid, const FormulaMesh *source, double time,
                      size_t *missing) {
    const size_t count = source->formulas[2] ? 3 : 2;
    FormulaMesh folded = {.system = source->system};
    bool has_room = true;
    for (size_t i = 0; i < count; i++) {
        folded.formulas[i] = formula_copy(source->formulas[i]);
        has_room = has_room && folded.formulas[i];
    }
    for (uint32_t row = 0; has_room && row <= grid->steps[1]; row++) {
        const double v = range_value(source->ranges[1], row);
        for (size_t i = 0; i < count; i++) {
            formula_fold_row(folded.formulas[i], source->formulas[i], v, time);
        }
        for (uint32_t column = 0; column <= grid->steps[0]; column++) {
            const FormulaInputs inputs = {.u = range_value(source->ranges[0], column)};
            *formula_grid_point(grid, column, row) = point_at(&folded, inputs, missing);
        }
    }
    formula_mesh_free(&folded);
    return has_room;
}

static bool add_surface(MeshBuilder *builder, const FormulaMesh *source, double time,
                        size_t *missing) {
    const QuadGrid quads = {.columns = source->ranges[0].steps, .rows = source->ranges[1].steps};
    const size_t points = formula_mesh_points(source);
    FormulaGrid grid = {.steps = {quads.columns, quads.rows}};
    grid.points = calloc(points, sizeof *grid.points);
    if (!grid.points || !fill_grid(&grid, source, time, missing)) {
        free(grid.points);
        return false;
    }
    formula_grid_close_seams(&grid);
    builder_expect(builder, points, 2 * points);
    const bool added = add_grid_vertices(builder, &grid);
    free(grid.points);
    return added && quad_grid_add_faces(builder, quads);
}

bool formula_mesh_build(const FormulaMesh *source, double time, BuiltMeshes *built) {
    MeshBuilder builder = {0};
    size_t missing = 0;
    *built = (BuiltMeshes){0};
    if (!(source->kind == FORMULA_CURVE ? add_curve(&builder, source, time, &missing)
                                        : add_surface(&builder, source, time, &missing))) {
        builder_free(&builder);
        return false;
    }
    if (!builder_finish(&builder, PI / 2, built)) {
        return false;
    }
    built->dropped = missing;
    return true;
}

FormulaMesh formula_mesh_coarsen(const FormulaMesh *source, size_t points) {
    enum { FEWEST_STEPS = 12 };
    const double share = (double)points / (double)formula_mesh_points(source);
    FormulaMesh coarse = *source;
    for (size_t i = 0; i < COUNT_OF(coarse.ranges); i++) {
        const double steps = coarse.ranges[i].steps;
        const double fewer = steps * (source->kind == FORMULA_CURVE ? share : sqrt(share));
        coarse.ranges[i].steps = (uint32_t)fmin(steps, fmax(fewer, FEWEST_STEPS));
    }
    return coarse;
}

bool formula_mesh_uses_time(const FormulaMesh *source) {
    return formula_uses_time(source->formulas[0]) || formula_uses_time(source->formulas[1]) ||
           (source->formulas[2] && formula_uses_time(source->formulas[2]));
}

size_t formula_mesh_points(const FormulaMesh *source) {
    const size_t rows = source->kind == FORMULA_CURVE ? 1 : (size_t)source->ranges[1].steps + 1;
    return rows * ((size_t)source->ranges[0].steps + 1);
}

size_t formula_mesh_work(const FormulaMesh *source) {
    return formula_mesh_points(source) *
           (formula_count_terms(source->formulas[0]) + formula_count_terms(source->formulas[1]) +
            (source->formulas[2] ? formula_count_terms(source->formulas[2]) : 0));
}

void formula_mesh_free(FormulaMesh *source) {
    for (size_t i = 0; i < COUNT_OF(source->formulas); i++) {
        formula_destroy(source->formulas[i]);
    }
}
