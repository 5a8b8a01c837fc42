// Statements → a scene. Each read_*.c file takes one kind of block.
// A mistake is reported and read past, so that one run finds as many as it can.
#pragma once

#include "base/limits.h"
#include "scene/contents.h"
#include "scene/parse/statements.h"

// A `copy` that is being read.
typedef struct {
    const Statement *original; // NULL outside any copy
    uint32_t host;             // the object that becomes the copy
} Copy;

// A `within` or a `target`, which may name an object further down.
typedef struct {
    uint32_t owner, step; // the object that a `within` moves, and its place in Scene.steps
    const Statement *statement;
    Copy copy;
} Reference;

typedef struct {
    Reference *items;
    size_t count, capacity;
} References;

// A material's statement that stands in an object.
typedef struct {
    uint32_t object, order;
    const Statement *statement;
} Look;

// Formulas that do not depend on time. They are worked out once the whole scene's have been
// counted.
typedef struct {
    size_t mesh;
    const Statement *statement;
} WaitingFormulas;

typedef struct {
    Scene *scene;
    Statements *tree;
    AssetLoader loader;
    Report *report;
    size_t error_limit; // reading stops when the report has this many
    size_t formula_points, formula_work, corners, letters, environments; // in all the meshes so far
    uint64_t model_primitives; // for each mesh that names a file: each may get its own wireframe
    References references, targets;
    Names made_names;    // those that a `repeat` or a copy has lengthened
    Names inline_meshes; // what an object said to get each; they follow the named meshes
    struct {
        Look *items;
        size_t count, capacity;
    } looks;
    Names original_names; // of the objects in the text, if there is any `copy`
    struct {
        uint32_t *items; // their statements
        size_t count, capacity;
    } originals;
    const Statement *background; // the last
    Copy copy;
    int depth; // of objects and copies
    const Statement *open_objects[LIMIT_NESTING];
    struct {
        WaitingFormulas *items;
        size_t count, capacity;
    } waiting_formulas;
} Reader;

// Goes through the statements of one block: while (block_next(&block)) { ... }
typedef struct {
    Reader *reader;
    BlockKind kind;
    const Statement *next, *end;
    const Statement *statement;
    Keyword keyword;
    Values values;                         // those after the keyword
    const Statement *given[KEYWORD_COUNT]; // the last so far on each topic
} Block;

// block.c
Block block_open(Reader *reader, const Statement *owner, BlockKind kind);
// As if the statement were alone in a block of this kind.
Block block_around(Reader *reader, const Statement *statement, BlockKind kind);
// Closes the last statement and opens the next, passing over those that cannot stand here.
bool block_next(Block *block);
// The values after a statement's keyword.
Values reader_values(const Reader *reader, const Statement *statement);
// So far, counting those that were not told again.
size_t reader_mistakes(const Reader *reader);
// Counts text that is read once more, and reports the limit.
bool reader_may_reread(Reader *reader, Values *values);
void reader_free(Reader *reader);
// Reports it and stops the reading, unless `succeeded`, which it returns.
bool reader_allocated(Reader *reader, bool succeeded);
// The same for a count that must stay under a limit. `what` is like "objects".
bool reader_has_room(Reader *reader, Values *values, size_t count, int limit, const char *what);

// advice.c. What to write in place of a word that cannot stand there, or NULL.
const char *advice_for(Word word, BlockKind kind);

// read_names.c. `kind` is like "mesh".
// Numbers one more thing, by the name that comes next, if one does.
bool read_optional_name(Block *block, Names *names, const char *kind);
// NO_INDEX after a mistake.
uint32_t read_known_name(const Reader *reader, Values *values, const Names *names,
                         const char *kind);
// The same, but it reads and reports nothing.
uint32_t read_find_name(const Reader *reader, const Values *values, const Names *names);
// In a copy, the name of the original or of a child means the copy's own.
uint32_t read_object_reference(const Reader *reader, const Reference *reference);
// Gives every mesh and material its number, so that a use may come before the definition.
bool read_declarations(Reader *reader, const NamedModel *models, size_t model_count);
// False for a second definition, which is an error unless its file is included again.
bool read_is_first_definition(Values *values, bool *is_defined, const char *kind);

// read_totals.c. For after each model or texture is read. Returns false after reporting a limit.
bool read_totals_fit(Reader *reader, Values *values);

// read_keys.c. `block` stands at an `animate` whose WHAT has been read.
void read_rotation_keys(Block *block, RotationTrack *track);
void read_number_keys(Block *block, Keyword keyword, NumberTrack *track);
// A numeric statement or an `animate`. The caller takes the keys.
Setting read_setting(Block *block);
// Replaces a setting, except that keys win over one value for the same statement.
void setting_store(Setting *stored, Setting setting);

// Each reads the statement that `block` stands at. `object` may be NO_INDEX.
void read_camera(Block *block, uint32_t object);
void read_light(Block *block, uint32_t object);
void read_environment(Block *block);
void read_material(Block *block);
void read_mesh(Block *block);
void read_object(Block *block, uint32_t parent);
void read_material_statement(Block *block, uint32_t material);
// The block of a `mesh`.
void read_mesh_contents(Block *block, SceneMesh *mesh);

// read_looks.c. Gives each object its material, once all are read.
void read_looks(Reader *reader);

// read_mesh_use.c. The number of the mesh that an object's `mesh`, `text` or `label` asks for.
uint32_t read_mesh_use(Block *block);
// `values` has just given the file's name.
void read_mesh_file(Reader *reader, Values *values, const char *path, double crease,
                    SceneMesh *mesh);
void read_mesh_text(Reader *reader, Values *values, SceneMesh *mesh);

// read_warnings.c. Of what is allowed, but is unlikely to be meant.
void read_warnings(Reader *reader, const Statement *ambient);

// read_steps.c
typedef struct {
    uint32_t owner, first, last;
} StepChain;
void read_step(Block *block, StepChain *chain);

// read_formulas.c
typedef struct {
    FormulaMesh mesh;
    const Statement *statement;
    int ranges_read, steps_read;
} FormulaDefinition;
// A `curve`, `surface`, `range` or `steps`.
void read_formula_statement(Block *block, FormulaDefinition *definition);
// Counts the formulas against the limits, and hands them to the mesh.
void read_formula_finish(Reader *reader, FormulaDefinition *definition, SceneMesh *mesh);
void read_formula_build_waiting(Reader *reader);

// read_order.c. Resolves each `within` and `target`, and puts the objects in an order to place them
// in.
void read_order(Reader *reader);

// read_file.c
void read_file(Reader *reader);
