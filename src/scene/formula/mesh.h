// Curves and surfaces, made by evaluating formulas at evenly spaced values.
#pragma once

#include "mesh/builder.h"
#include "scene/formula/formula.h"

// What the formulas stand for.
typedef enum {
    SYSTEM_CARTESIAN,   // x, y, z
    SYSTEM_CYLINDRICAL, // r, θ, z
    SYSTEM_SPHERICAL,   // ρ, θ, φ
    SYSTEM_POLAR,       // r, θ, in the plane z = 0; the third formula is NULL
} CoordinateSystem;

typedef struct {
    double from, to;
    uint32_t steps; // at least 1; there is one more point than steps
} FormulaRange;

// The caller keeps the number of points within LIMIT_FORMULA_STEPS.
typedef struct {
    FormulaKind kind;
    CoordinateSystem system;
    Formula *formulas[3];
    FormulaRange ranges[2]; // of t, or of u and v
} FormulaMesh;

// A curve gives lines. A surface gives triangles with smooth normals and with uvs from 0 to 1; its
// front is the side from which u runs to the right and v runs up.
// A point with no finite value leaves a gap, and `built->dropped` counts those points.
// False when memory runs out.
bool formula_mesh_build(const FormulaMesh *source, double time, BuiltMeshes *built);
// The same formulas, borrowed, in fewer steps: about `points` points, if it has more than that.
FormulaMesh formula_mesh_coarsen(const FormulaMesh *source, size_t points);
bool formula_mesh_uses_time(const FormulaMesh *source);
size_t formula_mesh_points(const FormulaMesh *source);
// The terms that one building works out.
size_t formula_mesh_work(const FormulaMesh *source);
// Destroys its formulas.
void formula_mesh_free(FormulaMesh *source);
