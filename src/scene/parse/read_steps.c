// The steps that place an object. Each run of constant steps is multiplied out here, once.
#include "base/array.h"
#include "base/limits.h"
#include "math/transform.h"
#include "scene/parse/reader.h"
#include "scene/pose/placement.h"

// The scene takes the step, and its keys.
static uint32_t chain_append(Block *block, StepChain *chain, Step step) {
    Reader *reader = block->reader;
    Scene *scene = reader->scene;
    step.next = NO_INDEX;
    if (!reader_has_room(reader, &block->values, scene->steps.count, LIMIT_STEPS, "steps") ||
        !reader_allocated(reader, ARRAY_PUSH(&scene->steps, step))) {
        step_free(&step);
        return NO_INDEX;
    }
    const uint32_t index = (uint32_t)scene->steps.count - 1;
    *(chain->last == NO_INDEX ? &chain->first : &scene->steps.items[chain->last].next) = index;
    chain->last = index;
    return index;
}

static void chain_multiply(Block *block, StepChain *chain, Mat4 matrix) {
    Step *steps = block->reader->scene->steps.items;
    if (chain->last == NO_INDEX || steps[chain->last].kind != STEP_CONSTANT) {
        chain_append(block, chain, (Step){STEP_CONSTANT, .matrix = matrix});
        return;
    }
    Step *last = &steps[chain->last];
    const Mat4 product = mat4_mul(matrix, last->matrix);
    if (!mat4_is_finite(&product)) {
        values_fail(&block->values, block->statement->start,
                    "the steps so far multiply to numbers too large to hold");
    }
    last->matrix = block->values.failed ? last->matrix : product;
}

static Mat4 read_rotate(Values *values) {
    const Mat3 rotation = orientation_to_matrix(values_orientation(values));
    static const char *const about[] = {"about"};
    if (!values_remain(values)) {
        return mat4_affine(rotation, (Vec3){0, 0, 0});
    }
    if (values_number_is_next(values)) {
        values_close(values);
    }
    values_choice(values, about, COUNT_OF(about));
    return transform_about(rotation, values_point(values));
}

static Mat4 read_shear(Values *values) {
    static const char *const pairs[] = {"xy", "xz", "yx", "yz", "zx", "zy"};
    const char *pair = pairs[values_choice(values, pairs, COUNT_OF(pairs))];
    return transform_shear((Axis)(pair[0] - 'x'), (Axis)(pair[1] - 'x'),
                           values_number(values, "a factor"));
}

static Mat4 read_matrix(Values *values) {
    Mat4 matrix;
    for (int i = 0; i < 16; i++) {
        matrix.m[i / 4][i % 4] = values_number(values, "16 numbers, by rows");
    }
    const Vec4 last_row = mat4_row(&matrix, 3);
    values_require(values, vec4_dot(last_row, last_row) > 0,
                   "a last row of zeros sends every point to infinity; it is usually 0 0 0 1");
    return matrix;
}

static Mat4 read_frame(Values *values) {
    Vec3 vectors[4];
    for (int i = 0; i < 4; i++) {
        vectors[i] = values_vector(values);
    }
    return transform_frame_to_outer(
        (CoordinateFrame){vectors[0], vectors[1], vectors[2], vectors[3]});
}

static Mat4 read_constant(Values *values, Keyword keyword) {
    switch (keyword) {
    case KEYWORD_TRANSLATE:
        return mat4_translation(values_point(values));
    case KEYWORD_SCALE:
        return mat4_scaling(vec4_xyz(setting_read(values, keyword)));
    case KEYWORD_ROTATE:
        return read_rotate(values);
    case KEYWORD_SHEAR:
        return read_shear(values);
    case KEYWORD_MIRROR:
        return transform_mirror(values_direction(values, "a mirror's normal"));
    case KEYWORD_MATRIX:
        return read_matrix(values);
    default:
        return read_frame(values);
    }
}

static Step read_spin(Block *block) {
    static const char *const axes[] = {"x", "y", "z", "axis"};
    Values *values = &block->values;
    const size_t choice = values_choice(values, axes, COUNT_OF(axes));
    const Vec3 axis =
        choice <= AXIS_Z ? axis_direction((Axis)choice) : values_direction(values, "the axis");
    const double rate = values_angle(values);
    if (rate != 0) {
        Timeline *timeline = &block->reader->scene->timeline;
        timeline->changes = true;
        timeline->longest_turn = fmax(timeline->longest_turn, fmin(2 * PI / fabs(rate), 1e30));
    }
    return (Step){STEP_SPIN, .turn_per_second = {axis, rate}};
}

static void read_animate(Block *block, StepChain *chain) {
    enum { ROTATE, TRANSLATE, SCALE };
    static const char *const subjects[] = {"rotate", "translate", "scale"};
    const size_t subject = values_choice(&block->values, subjects, COUNT_OF(subjects));
    if (block->values.failed) {
        return;
    }
    Step step;
    if (subject == ROTATE) {
        step = (Step){STEP_ROTATE_KEYS, .rotations = {0}};
        read_rotation_keys(block, &step.rotations);
    } else {
        step = (Step){subject == SCALE ? STEP_SCALE_KEYS : STEP_TRANSLATE_KEYS, .numbers = {0}};
        read_number_keys(block, subject == SCALE ? KEYWORD_SCALE : KEYWORD_TRANSLATE,
                         &step.numbers);
    }
    chain_append(block, chain, step);
}

static void read_within(Block *block, StepChain *chain) {
    Reader *reader = block->reader;
    values_text(&block->values, "an object's name");
    if (!block->statement->has_block) {
        values_expected(&block->values, "a { } block of steps");
    }
    const bool is_good = values_close(&block->values);
    StepChain steps = {chain->owner, NO_INDEX, NO_INDEX};
    Block inside = block_open(reader, block->statement, IN_WITHIN);
    while (block_next(&inside)) {
        read_step(&inside, &steps);
    }
    const uint32_t step =
        chain_append(block, chain, (Step){STEP_WITHIN, .within = {NO_INDEX, steps.first}});
    if (is_good && step != NO_INDEX) {
        reader_allocated(
            reader, ARRAY_PUSH(&reader->references,
                               (Reference){chain->owner, step, block->statement, reader->copy}));
    }
}

// A statement too long to show, or of several lines, goes by its keyword.
static void remember_step(Block *block, uint32_t step, Mat4 matrix) {
    Scene *scene = block->reader->scene;
    if (block->values.failed || scene->written_steps.count > LIMIT_LISTED_STEPS) {
        return;
    }
    WrittenStep written = {step, .matrix = matrix};
    const char *start = block->statement->start;
    const char *end = block->values.last.start + block->values.last.length;
    Word text = {start, (size_t)(end - start) + strspn(end, ")\"")};
    bool is_plain = text.length < sizeof written.text;
    for (size_t i = 0; is_plain && i < text.length; i++) {
        is_plain = (unsigned char)start[i] >= ' ';
    }
    text = is_plain ? text : word_from_text(grammar_rule(block->keyword)->word);
    memcpy(written.text, text.start, text.length);
    reader_allocated(block->reader, ARRAY_PUSH(&scene->written_steps, written));
}

void read_step(Block *block, StepChain *chain) {
    Mat4 constant = {0};
    if (block->keyword == KEYWORD_WITHIN) {
        read_within(block, chain);
    } else if (block->keyword == KEYWORD_ANIMATE) {
        read_animate(block, chain);
    } else if (block->keyword == KEYWORD_SPIN) {
        chain_append(block, chain, read_spin(block));
    } else {
        constant = read_constant(&block->values, block->keyword);
        chain_multiply(block, chain, constant);
    }
    remember_step(block, chain->last, constant);
}
