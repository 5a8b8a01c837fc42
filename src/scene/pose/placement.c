#include "scene/pose/placement.h"

#include <stdlib.h>

#include "base/array.h"
#include "base/limits.h"
#include "math/transform.h"

static Mat4 chain_matrix(const Scene *scene, uint32_t first_step, const Mat4 *outer_to_world,
                         double time);

static Vec3 key_vector(const NumberTrack *track, double time) {
    const NumberKey key = number_track_at(track, time);
    return (Vec3){key.values[0], key.values[1], key.values[2]};
}

// Go into the other object's frame, take the steps there, and come back. There is no way into a
// collapsed frame or back out of one, and then the steps do nothing.
static Mat4 within_matrix(const Scene *scene, const Step *step, const Mat4 *outer_to_world,
                          double time) {
    const Mat4 *frame_to_world = &scene->pose.object_to_world[step->within.object];
    const Mat4 steps = chain_matrix(scene, step->within.first_step, frame_to_world, time);
    if (frame_to_world == outer_to_world) {
        return steps;
    }
    Mat4 world_to_outer;
    Mat4 result;
    if (!mat4_invert(*outer_to_world, &world_to_outer) ||
        !transform_within(mat4_mul(world_to_outer, *frame_to_world), steps, &result)) {
        return mat4_identity();
    }
    return result;
}

static Mat4 step_matrix(const Scene *scene, const Step *step, const Mat4 *outer_to_world,
                        double time) {
    const Vec3 unmoved = {0, 0, 0};
    switch (step->kind) {
    case STEP_SPIN: {
        const AxisAngle turn = {step->turn_per_second.axis, step->turn_per_second.angle * time};
        return mat4_affine(axis_angle_to_matrix(turn), unmoved);
    }
    case STEP_ROTATE_KEYS:
        return mat4_affine(rotation_track_at(&step->rotations, time), unmoved);
    case STEP_TRANSLATE_KEYS:
        return mat4_translation(key_vector(&step->numbers, time));
    case STEP_SCALE_KEYS:
        return mat4_scaling(key_vector(&step->numbers, time));
    case STEP_WITHIN:
        return within_matrix(scene, step, outer_to_world, time);
    default:
        return step->matrix;
    }
}

// The steps act from top to bottom, so each multiplies on the left.
static Mat4 chain_matrix(const Scene *scene, uint32_t first_step, const Mat4 *outer_to_world,
                         double time) {
    Mat4 product = mat4_identity();
    for (uint32_t at = first_step; at != NO_INDEX; at = scene->steps.items[at].next) {
        const Mat4 step = step_matrix(scene, &scene->steps.items[at], outer_to_world, time);
        product = mat4_mul(step, product);
    }
    return product;
}

// mat4_mul without the copies of its arguments, which in a crowd cost as much as the arithmetic.
static void multiply_into(Mat4 *restrict product, const Mat4 *restrict a, const Mat4 *restrict b) {
#pragma GCC unroll 4
    for (int row = 0; row < 4; row++) {
#pragma GCC unroll 4
        for (int column = 0; column < 4; column++) {
            product->m[row][column] =
                a->m[row][0] * b->m[0][column] + a->m[row][1] * b->m[1][column] +
                a->m[row][2] * b->m[2][column] + a->m[row][3] * b->m[3][column];
        }
    }
}

static void place_objects(Scene *scene, const ObjectList *objects, const Mat4 *top_to_world,
                          double time) {
    Mat4 *object_to_world = scene->pose.object_to_world;
    for (size_t i = 0; i < objects->count; i++) {
        const uint32_t index = objects->items[i];
        const Object *object = &scene->objects.items[index];
        const Mat4 *parent_to_world =
            object->parent == NO_INDEX ? top_to_world : &object_to_world[object->parent];
        const Step *steps = scene->steps.items;
        const uint32_t first = object->first_step;
        if (first != NO_INDEX && steps[first].kind == STEP_CONSTANT &&
            steps[first].next == NO_INDEX) {
            multiply_into(&object_to_world[index], parent_to_world, &steps[first].matrix);
        } else {
            object_to_world[index] =
                mat4_mul(*parent_to_world, chain_matrix(scene, first, parent_to_world, time));
        }
    }
}

void placement_reset(Scene *scene) {
    const Mat4 identity = mat4_identity();
    place_objects(scene, &scene->order, &identity, 0);
}

bool placement_prepare(Scene *scene) {
    scene->pose.object_to_world = calloc(scene->objects.count + 1, sizeof(Mat4));
    if (!scene->pose.object_to_world) {
        return false;
    }
    placement_reset(scene);
    return true;
}

static bool chain_moves(const Scene *scene, uint32_t first_step, const bool *object_moves) {
    for (uint32_t at = first_step; at != NO_INDEX; at = scene->steps.items[at].next) {
        const Step *step = &scene->steps.items[at];
        if (step->kind != STEP_CONSTANT &&
            (step->kind != STEP_WITHIN || object_moves[step->within.object] ||
             chain_moves(scene, step->within.first_step, object_moves))) {
            return true;
        }
    }
    return false;
}

bool placement_find_moving(Scene *scene) {
    bool *moves = calloc(scene->objects.count + 1, sizeof *moves);
    bool ok = moves != NULL;
    for (size_t i = 0; ok && i < scene->order.count; i++) {
        const uint32_t index = scene->order.items[i];
        const Object *object = &scene->objects.items[index];
        const bool is_carried =
            object->parent == NO_INDEX ? scene->presentation.turntable != 0 : moves[object->parent];
        moves[index] = is_carried || chain_moves(scene, object->first_step, moves);
        ok = !moves[index] || ARRAY_PUSH(&scene->moving, index);
    }
    free(moves);
    return ok;
}

static Mat4 turntable_matrix(const Scene *scene, double time) {
    const double period = scene->presentation.turntable;
    if (period == 0) {
        return mat4_identity();
    }
    const AxisAngle turn = {scene->up, 2 * PI * fmod(time, period) / period};
    return transform_about(axis_angle_to_matrix(turn), scene->centre);
}

void placement_update(Scene *scene, double time) {
    const Mat4 turntable = turntable_matrix(scene, time);
    place_objects(scene, &scene->moving, &turntable, time);
}

// Appends the statements that made the step at `index`; or, if they are not known, that step.
static bool list_step(const Scene *scene, uint32_t index, PosedStep whole, PosedSteps *steps) {
    const bool is_constant = scene->steps.items[index].kind == STEP_CONSTANT;
    const size_t known = scene->written_steps.count, before = steps->count;
    for (size_t i = 0; i < known && known <= LIMIT_LISTED_STEPS; i++) {
        const WrittenStep *written = &scene->written_steps.items[i];
        if (written->step == index &&
            !ARRAY_PUSH(steps, (PosedStep){whole.object, written->text,
                                           is_constant ? written->matrix : whole.matrix})) {
            return false;
        }
    }
    return steps->count > before || ARRAY_PUSH(steps, whole);
}

bool scene_object_steps(const Scene *scene, size_t object, PosedSteps *steps) {
    const Mat4 turntable = turntable_matrix(scene, scene->pose.time);
    const Object *own = &scene->objects.items[object];
    const Mat4 *outer_to_world =
        own->parent == NO_INDEX ? &turntable : &scene->pose.object_to_world[own->parent];
    for (uint32_t at = own->first_step; at != NO_INDEX; at = scene->steps.items[at].next) {
        const Mat4 matrix =
            step_matrix(scene, &scene->steps.items[at], outer_to_world, scene->pose.time);
        if (!list_step(scene, at, (PosedStep){object, "steps", matrix}, steps)) {
            return false;
        }
    }
    if (own->parent != NO_INDEX) {
        return scene_object_steps(scene, own->parent, steps);
    }
    return scene->presentation.turntable == 0 ||
           ARRAY_PUSH(steps, (PosedStep){object, "--turntable", turntable});
}

Vec3 placement_target(const Scene *scene, const Setting *target, uint32_t carrier, double time) {
    const Vec3 origin = {0, 0, 0};
    if (!target->follows_object) {
        return setting_vector_at(target, time, origin);
    }
    const Mat4 *object_to_world = scene->pose.object_to_world;
    Mat4 world_to_carrier = mat4_identity();
    if (carrier != NO_INDEX && !mat4_invert(object_to_world[carrier], &world_to_carrier)) {
        return origin;
    }
    const Vec3 point = mat4_apply_point(world_to_carrier,
                                        mat4_apply_point(object_to_world[target->object], origin));
    return vec3_is_finite(point) ? point : origin;
}

void step_free(Step *step) {
    if (step->kind == STEP_ROTATE_KEYS) {
        free(step->rotations.items);
    } else if (step->kind == STEP_TRANSLATE_KEYS || step->kind == STEP_SCALE_KEYS) {
        free(step->numbers.items);
    }
}
