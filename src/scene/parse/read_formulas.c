// `curve` and `surface`. Their `range` and `steps` may follow on the same line, stand in a block
// of their own, or stand beside them in the mesh.
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/limits.h"
#include "scene/meshes.h"
#include "scene/parse/reader.h"

enum { DEFAULT_CURVE_STEPS = 256, DEFAULT_SURFACE_STEPS = 64 };

// NULL after a mistake.
static Formula *read_formula(Values *values, FormulaKind kind) {
    const Word text = values_text(values, "a formula in quotes");
    if (values->failed) {
        return NULL;
    }
    FormulaError error;
    Formula *formula = formula_compile(text.start, text.length, kind, values->scope, &error);
    if (!formula) {
        values_fail(values, text.start + error.offset, "%s", error.message);
    }
    return formula;
}

static bool number_follows(const Values *values) {
    return values_remain(values) && !word_is(values->token.word, "steps") &&
           !word_is(values->token.word, "range");
}

// "(2*pi)-e" is one formula, unless the range would then lack an end.
static void split_joined_ends(Values *values) {
    size_t count = 0;
    for (Values ahead = *values; number_follows(&ahead); ahead.token = lexer_next(&ahead.lexer)) {
        count += !word_is(ahead.token.word, "deg") && !word_is(ahead.token.word, "rad");
    }
    const Word word = values->token.word;
    const char *close =
        count % 2 && *word.start == '(' ? memchr(word.start, ')', word.length) : NULL;
    if (close && (close[1] == '-' || close[1] == '+')) {
        values->token.word = (Word){word.start + 1, (size_t)(close - word.start - 1)};
        values->lexer.next = close + 1;
    }
}

// The first pair is for t or u, and for v too unless a second pair follows.
static void read_range(Values *values, FormulaDefinition *definition) {
    do {
        if (definition->ranges_read == 2) {
            values_expected(values, "at most two ranges, one for u and one for v");
        }
        split_joined_ends(values);
        const double from = values_radians(values);
        const double to = values_radians(values);
        values_require(values, from != to, "the two ends of a range must differ");
        for (int i = definition->ranges_read++; i < 2; i++) {
            definition->mesh.ranges[i].from = from;
            definition->mesh.ranges[i].to = to;
        }
    } while (number_follows(values));
}

static void read_step_counts(Values *values, FormulaDefinition *definition) {
    do {
        if (definition->steps_read == 2) {
            values_expected(values, "at most two numbers of steps, one for u and one for v");
        }
        const int steps = values_integer(values, "the number of steps", 1, LIMIT_FORMULA_STEPS);
        for (int i = definition->steps_read++; i < 2; i++) {
            definition->mesh.ranges[i].steps = (uint32_t)steps;
        }
    } while (number_follows(values));
}

static void read_formulas(Block *block, FormulaDefinition *definition) {
    static const char *const systems[] = {[SYSTEM_CARTESIAN] = "cartesian",
                                          [SYSTEM_CYLINDRICAL] = "cylindrical",
                                          [SYSTEM_SPHERICAL] = "spherical",
                                          [SYSTEM_POLAR] = "polar"};
    static const char *const options[] = {"range", "steps"};
    Values *values = &block->values;
    FormulaMesh *mesh = &definition->mesh;
    definition->statement = block->statement;
    mesh->kind = block->keyword == KEYWORD_CURVE ? FORMULA_CURVE : FORMULA_SURFACE;
    mesh->system = (CoordinateSystem)values_choice(values, systems, COUNT_OF(systems));
    for (int i = 0; i < (mesh->system == SYSTEM_POLAR ? 2 : 3); i++) {
        mesh->formulas[i] = read_formula(values, mesh->kind);
    }
    while (values_remain(values)) {
        const bool is_range = values_choice(values, options, COUNT_OF(options)) == 0;
        (is_range ? read_range : read_step_counts)(values, definition);
    }
    Block inside = block_open(block->reader, block->statement, IN_FORMULA);
    while (block_next(&inside)) {
        read_formula_statement(&inside, definition);
    }
}

void read_formula_statement(Block *block, FormulaDefinition *definition) {
    if (block->keyword == KEYWORD_RANGE) {
        read_range(&block->values, definition);
    } else if (block->keyword == KEYWORD_STEPS) {
        read_step_counts(&block->values, definition);
    } else {
        read_formulas(block, definition);
    }
}

static void fill_defaults(FormulaDefinition *definition) {
    FormulaRange *ranges = definition->mesh.ranges;
    const bool is_curve = definition->mesh.kind == FORMULA_CURVE;
    for (int i = 0; i < 2; i++) {
        if (definition->ranges_read == 0) {
            ranges[i].to = 1;
        }
        if (definition->steps_read == 0) {
            ranges[i].steps = is_curve ? DEFAULT_CURVE_STEPS : DEFAULT_SURFACE_STEPS;
        }
    }
}

static bool formulas_fit(Reader *reader, Values *values, const FormulaMesh *formulas) {
    reader->formula_points += formula_mesh_points(formulas);
    if (!reader_has_room(reader, values, reader->formula_points - 1, LIMIT_FORMULA_STEPS,
                         "steps in the scene's curves and surfaces")) {
        return false;
    }
    reader->formula_work += formula_mesh_work(formulas);
    return reader_has_room(reader, values, reader->formula_work - 1, LIMIT_FORMULA_WORK,
                           "terms to work out, counting each at every step");
}

void read_formula_finish(Reader *reader, FormulaDefinition *definition, SceneMesh *mesh) {
    Values values = reader_values(reader, definition->statement);
    if (definition->mesh.kind == FORMULA_CURVE &&
        (definition->ranges_read > 1 || definition->steps_read > 1)) {
        values_fail(&values, definition->statement->start,
                    "a curve has only t: expected one range and one 'steps N'");
        return;
    }
    fill_defaults(definition);
    if (!formulas_fit(reader, &values, &definition->mesh)) {
        return;
    }
    mesh->formulas = malloc(sizeof *mesh->formulas);
    if (!reader_allocated(reader, mesh->formulas != NULL) || !mesh->formulas) {
        return;
    }
    *mesh->formulas = definition->mesh;
    definition->mesh = (FormulaMesh){0};
    if (formula_mesh_uses_time(mesh->formulas)) {
        reader->scene->timeline.changes = reader->scene->timeline.meshes_change = true;
    } else {
        const WaitingFormulas waiting = {(size_t)(mesh - reader->scene->meshes.items),
                                         definition->statement};
        reader_allocated(reader, ARRAY_PUSH(&reader->waiting_formulas, waiting));
    }
}

static void build_mesh(Reader *reader, SceneMesh *mesh, const Statement *statement) {
    BuiltMeshes built;
    if (!reader_allocated(reader, formula_mesh_build(mesh->formulas, 0, &built))) {
        return;
    }
    Values values = reader_values(reader, statement);
    const size_t dropped = built.dropped;
    if (reader_allocated(reader, meshes_take(mesh, &built)) && mesh->own.parts.count == 0) {
        values_fail(&values, statement->start,
                    "these formulas give nothing to draw anywhere in the range");
    } else if (dropped > 0) {
        values_warn(&values, statement->start, "the formulas have no value at %zu of %zu points",
                    dropped, formula_mesh_points(mesh->formulas));
    }
}

void read_formula_build_waiting(Reader *reader) {
    for (size_t i = 0;
         i < reader->waiting_formulas.count && reader->report->errors < reader->error_limit; i++) {
        SceneMesh *mesh = &reader->scene->meshes.items[reader->waiting_formulas.items[i].mesh];
        build_mesh(reader, mesh, reader->waiting_formulas.items[i].statement);
        formula_mesh_free(mesh->formulas);
        free(mesh->formulas);
        mesh->formulas = NULL;
    }
}
