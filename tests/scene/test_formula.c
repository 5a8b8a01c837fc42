#include "base/array.h"
#include "base/buffer.h"
#include "base/limits.h"
#include "scene/formula/mesh.h"
#include "support/check.h"

static Formula *compile(const char *text, FormulaKind kind) {
    FormulaError error;
    Formula *formula = formula_compile(text, strlen(text), kind, (Scope){0}, &error);
    if (!formula) {
        fail_msg("%s: %s", text, error.message);
    }
    return formula;
}

static FormulaError mistake_in(const char *text, FormulaKind kind) {
    FormulaError error = {0};
    assert_null(formula_compile(text, strlen(text), kind, (Scope){0}, &error));
    return error;
}

TEST(formulas_have_their_values) {
    static const struct {
        const char *text;
        double value; // at t = 2 and time = 10
    } cases[] = {
        {"1 + 2*3 - 4/8", 6.5},
        {"10-3-2", 5},
        {"24/4/2", 3},
        {"-t^2", -4},
        {"2^3^2", 512},
        {"2**-t", 0.25},
        {"(1+t)*(1-t)", -3},
        {"--+t", 2},
        {".5e1 + 1.", 6},
        {"-1 % 3", 2},
        {" TIME\t* T ", 20},
        {"Sin(PI/6)", 0.5},
        {"cos(tau)", 1},
        {"ln(e^t)", 2},
        {"log(exp(3))", 3},
        {"atan2(1, 0)", PI / 2},
        {"max(t, min(7,5))", 5},
        {"hypot(3, 4)", 5},
        {"sign(-t) * abs(-3)", -3},
        {"fract(-0.25)", 0.75},
        {"(-t)^3", -8},
        {"\u00a01\u2009+\u202ft\u00a0", 3},
        {"2×π − 2·t", 2 * PI - 4},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Formula *formula = compile(cases[i].text, FORMULA_CURVE);
        assert_near(formula_evaluate(formula, (FormulaInputs){.t = 2, .time = 10}), cases[i].value,
                    1e-14);
        assert_int_equal(formula_uses_time(formula), strstr(cases[i].text, "TIME") != NULL);
        formula_destroy(formula);
    }
}

TEST(a_folded_row_gives_exactly_the_same_values) {
    static const char *const texts[] = {"u", "v", "-time", "exp(-(v/2)^2)*cos(3*u + v) - sin(time)",
                                        "atan2(u, v) + max(v, time) - hypot(2*v, -u) % 3"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Formula *formula = compile(texts[i], FORMULA_SURFACE);
        Formula *row = formula_copy(formula);
        for (int v = -2; v <= 2; v++) {
            formula_fold_row(row, formula, v, 0.7);
            assert_near(formula_evaluate(row, (FormulaInputs){.u = 0.3}),
                        formula_evaluate(formula, (FormulaInputs){.u = 0.3, .v = v, .time = 0.7}),
                        0);
        }
        formula_destroy(row);
        formula_destroy(formula);
    }
}

TEST(a_mistake_has_a_place_and_a_cause) {
    static const struct {
        const char *text;
        size_t offset;
        const char *cause;
    } cases[] = {
        {"", 0, "expected a number"},
        {"1 + ", 4, "expected a number"},
        {"2t", 1, "write '*'"},
        {"1 + sine(t)", 4, "did you mean 'sin'"},
        {"tiem", 0, "did you mean 'time'"},
        {"t*u", 2, "a curve knows 't'"},
        {"sin t", 4, "expected '(' after 'sin'"},
        {"(t+1", 4, "or ')'"},
        {"t+1)", 3, "has no '('"},
        {"sin(t, 1)", 5, "takes one value"},
        {"pow(t)", 5, "takes two values"},
        {"0,5*t", 1, "with a point"},
        {"1e999", 0, "too large"},
        {"nan", 0, "unknown name"},
        {"t $ 1", 2, "expected an operator"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const FormulaError error = mistake_in(cases[i].text, FORMULA_CURVE);
        assert_contains(error.message, cases[i].cause);
        assert_int_equal(error.offset, cases[i].offset);
    }
    assert_contains(mistake_in("t", FORMULA_SURFACE).message, "a surface knows 'u', 'v'");
}

static Buffer nested(const char *before, const char *after, int depth) {
    Buffer text = {0};
    for (int i = 0; i < 2 * depth + 1; i++) {
        buffer_print(&text, "%s", i < depth ? before : i == depth ? "t" : after);
    }
    return text;
}

TEST(depth_and_length_have_limits) {
    static const struct {
        const char *before, *after;
        int most;
    } cases[] = {{"(", ")", LIMIT_FORMULA_DEPTH},
                 {"abs(", ")", LIMIT_FORMULA_DEPTH},
                 {"-", "", LIMIT_FORMULA_DEPTH},
                 {"1^", "", LIMIT_FORMULA_DEPTH},
                 {"0+", "", LIMIT_FORMULA_BYTES / 2 - 1}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer within = nested(cases[i].before, cases[i].after, cases[i].most);
        Buffer past = nested(cases[i].before, cases[i].after, cases[i].most + 1);
        Formula *formula = compile(buffer_text(&within), FORMULA_CURVE);
        assert_near(formula_evaluate(formula, (FormulaInputs){.t = 1}), 1, 0);
        assert_contains(mistake_in(buffer_text(&past), FORMULA_CURVE).message, "the limit of");
        formula_destroy(formula);
        buffer_free(&within);
        buffer_free(&past);
    }
}

// A surface if it has a second range. The time is 3.
static BuiltMeshes plot(CoordinateSystem system, const char *f, const char *g, const char *h,
                        FormulaRange first, FormulaRange second) {
    const FormulaKind kind = second.steps > 0 ? FORMULA_SURFACE : FORMULA_CURVE;
    const FormulaMesh source = {kind,
                                system,
                                {compile(f, kind), compile(g, kind), h ? compile(h, kind) : NULL},
                                {first, second}};
    BuiltMeshes built;
    assert_true(formula_mesh_build(&source, 3, &built));
    for (int i = 0; i < 3; i++) {
        formula_destroy(source.formulas[i]);
    }
    return built;
}

static void check_curve_end(CoordinateSystem system, const char *third, Vec3 expected) {
    BuiltMeshes built =
        plot(system, "time - 1", "t", third, (FormulaRange){0, PI / 2, 8}, (FormulaRange){0});
    Mesh *mesh = &built.meshes[PRIMITIVE_LINES];
    assert_int_equal(mesh->primitive_count, 8);
    assert_vec3_near(mesh_object_position(mesh, mesh_corner(mesh, 7, 1)), expected, 1e-6);
    mesh_free(mesh);
}

TEST(curves_follow_their_coordinate_system) {
    check_curve_end(SYSTEM_CARTESIAN, "5", (Vec3){2, PI / 2, 5});
    check_curve_end(SYSTEM_POLAR, NULL, (Vec3){0, 2, 0});
    check_curve_end(SYSTEM_CYLINDRICAL, "5", (Vec3){0, 2, 5});
    check_curve_end(SYSTEM_SPHERICAL, "pi/6", (Vec3){0, 1, sqrt(3)});
}

TEST(points_without_a_value_leave_a_gap_and_are_counted) {
    const FormulaRange range = {-2, 2, 4};
    BuiltMeshes curve = plot(SYSTEM_CARTESIAN, "t", "1/t", "0", range, (FormulaRange){0});
    assert_int_equal(curve.dropped, 1);
    assert_int_equal(curve.meshes[PRIMITIVE_LINES].primitive_count, 2);
    mesh_free(&curve.meshes[PRIMITIVE_LINES]);

    BuiltMeshes surface = plot(SYSTEM_CARTESIAN, "u", "v", "0*sqrt(u)", range, range);
    Mesh *mesh = &surface.meshes[PRIMITIVE_TRIANGLES];
    assert_int_equal(surface.dropped, 10);
    assert_int_equal(mesh->primitive_count, 16);
    for (uint32_t i = 0; i < 3 * mesh->primitive_count; i++) {
        assert_vec3_near(vec3_from_float3(mesh->normals[mesh->indices[i]]), ((Vec3){0, 0, 1}), 0);
    }
    mesh_free(mesh);

    assert_int_equal(plot(SYSTEM_CARTESIAN, "u", "v", "1e300", range, range).dropped, 25);
}

TEST(a_sphere_has_true_normals_at_its_seam_and_poles) {
    // The second pair falls short of 2π and overshoots π, as typed numbers do.
    const double ends[2][2] = {{2 * PI, PI}, {6.28, 3.142}};
    for (int i = 0; i < 2; i++) {
        BuiltMeshes built = plot(SYSTEM_SPHERICAL, "1", "u", "v", (FormulaRange){0, ends[i][0], 32},
                                 (FormulaRange){ends[i][1], 0, 16});
        Mesh *mesh = &built.meshes[PRIMITIVE_TRIANGLES];
        assert_int_equal(mesh->vertex_count, 33 * 17);
        for (uint32_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
            assert_vec3_near(vec3_from_float3(mesh->normals[vertex]),
                             mesh_object_position(mesh, vertex), 0.004);
            assert_near(mesh->uvs[vertex].u, vertex % 33 / 32.0, 0);
        }
        assert_vec3_near(mesh_object_position(mesh, 33 * 8),
                         mesh_object_position(mesh, 33 * 8 + 32), 0);
        mesh_free(mesh);
    }
}

TEST(a_twisted_seam_is_smooth) {
    BuiltMeshes built = plot(SYSTEM_CYLINDRICAL, "2 + v*cos(u/2)", "u", "v*sin(u/2)",
                             (FormulaRange){0, 2 * PI, 48}, (FormulaRange){-0.5, 0.5, 1});
    Mesh *mesh = &built.meshes[PRIMITIVE_TRIANGLES];
    assert_vec3_near(vec3_from_float3(mesh->normals[0]),
                     vec3_scale(vec3_from_float3(mesh->normals[49 + 48]), -1), 0.002);
    mesh_free(mesh);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(formulas_have_their_values),
        cmocka_unit_test(a_folded_row_gives_exactly_the_same_values),
        cmocka_unit_test(a_mistake_has_a_place_and_a_cause),
        cmocka_unit_test(depth_and_length_have_limits),
        cmocka_unit_test(curves_follow_their_coordinate_system),
        cmocka_unit_test(points_without_a_value_leave_a_gap_and_are_counted),
        cmocka_unit_test(a_sphere_has_true_normals_at_its_seam_and_poles),
        cmocka_unit_test(a_twisted_seam_is_smooth),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
