// Places each draw before the camera, and puts the draws in order.
#include "pipeline/driver/plan.h"

#include <stdlib.h>

#include "pipeline/cull/bounds.h"
#include "pipeline/vertex_stage.h"

enum { INT_ARRAYS = 6 };

void plan_free(Plan *plan) {
    free(plan->placed);
    free(plan->screen_bounds);
    free(plan->order.numbers);
    free(plan->order.nearest);
    free(plan->keys);
    *plan = (Plan){0};
}

static bool plan_reserve(Plan *plan, size_t draws) {
    if (draws < plan->capacity) {
        return true;
    }
    plan_free(plan);
    const size_t padded = draws + MAX_WIDTH;
    int32_t *ints = calloc(padded * INT_ARRAYS, sizeof *ints);
    plan->order.numbers = ints;
    plan->order.nearest = calloc(padded, sizeof(float));
    plan->placed = calloc(padded, sizeof *plan->placed);
    plan->screen_bounds = calloc(padded, sizeof *plan->screen_bounds);
    plan->keys = calloc(2 * padded, sizeof *plan->keys);
    if (!ints || !plan->order.nearest || !plan->placed || !plan->screen_bounds || !plan->keys) {
        return false;
    }
    plan->order.lefts = ints + padded;
    plan->order.tops = ints + 2 * padded;
    plan->order.rights = ints + 3 * padded;
    plan->order.bottoms = ints + 4 * padded;
    plan->first_orders = ints + 5 * padded;
    plan->capacity = draws + 1;
    return true;
}

static uint8_t byte_from_unit(double value) {
    return (uint8_t)(clamp(value, 0, 1) * UINT8_MAX + 0.501); // a half rounds up, even as a float
}

static Pixel pixel_from_color(ColorAlpha color) {
    return (Pixel){byte_from_unit(srgb_from_linear(color.r)),
                   byte_from_unit(srgb_from_linear(color.g)),
                   byte_from_unit(srgb_from_linear(color.b)), byte_from_unit(color.a)};
}

static Culling culling_for(Breakage breakage, const Target *target) {
    // Without near clipping, what is behind the eye may land anywhere.
    const bool outside = !breakage.no_near_clip;
    const bool wants_all = target->kind == OUTPUT_SPANS || target_counts_overdraw(target);
    return (Culling){outside, outside && !breakage.no_depth_test && !wants_all,
                     target->kind != OUTPUT_SHADOW && target->kind != OUTPUT_SPANS};
}

bool plan_begin(Plan *plan, const Frame *frame, RenderOptions options, Target target) {
    if (!plan_reserve(plan, frame->draw_count)) {
        return false;
    }
    plan->frame = *frame;
    plan->frame.samples = target_is_lit(&target) ? frame->samples : 1;
    plan->options = options;
    plan->target = target;
    plan->culling = culling_for(options.breakage, &target);
    plan->view = view_from_frame(frame);
    plan->lighting = (Lighting){0};
    plan->background_pixel = pixel_from_color(frame->background);
    // A tiny map may hold a whole scene, and in one tile it would keep all but one thread waiting.
    const bool is_tiny = target_is_depth_map(&target) && frame->width <= TILE_WIDTH;
    plan->tile_height = tile_height_for(plan->frame.samples) / (is_tiny ? 8 : 1);
    plan->tile_columns = (frame->width + TILE_WIDTH - 1) / TILE_WIDTH;
    plan->tile_count = plan->tile_columns * ((frame->height - 1) / plan->tile_height + 1);
    plan->primitive_count = 0;
    plan->has_glass = false;
    for (size_t i = 0; i < frame->draw_count; i++) {
        plan->has_glass |=
            target.kind == OUTPUT_COLOR && material_transmits(frame->draws[i].material);
        plan->first_orders[i] = (int32_t)plan->primitive_count;
        plan->primitive_count += frame->draws[i].mesh->primitive_count;
    }
    return true;
}

// Scaling all four clip coordinates moves no point, and a power of two rounds nothing.
static double clip_scale(const Mat4 *object_to_clip, const Clusters *clusters) {
    const Vec4 w = mat4_row(object_to_clip, 3);
    const Float3 half = clusters->half_size;
    const double largest_w = fabs(vec4_dot(w, vec4_point(vec3_from_float3(clusters->centre)))) +
                             fabs(w.x * half.x) + fabs(w.y * half.y) + fabs(w.z * half.z);
    return isnormal(largest_w) ? ldexp(1, -ilogb(largest_w)) : 1;
}

static DrawKind draw_kind(const Draw *draw, const Target *target) {
    const Material *material = draw->material;
    const Texture *texture = material->maps[MAP_COLOR].texture;
    const bool is_painted = material->alpha_mode != ALPHA_IGNORE &&
                            (draw->mesh->has_alpha || (texture && texture_has_alpha(texture)));
    if (target_is_depth_map(target)) {
        return is_painted ? DRAW_CUTOUT : DRAW_OPAQUE;
    }
    if (material->opacity < 1 || material->shading == SHADING_SHADOW ||
        material_transmits(material)) {
        return DRAW_TRANSPARENT;
    }
    return !is_painted                            ? DRAW_OPAQUE
           : material->alpha_mode == ALPHA_CUTOUT ? DRAW_CUTOUT
                                                  : DRAW_TRANSPARENT;
}

static bool mat4_float_is_finite(const Mat4Float *matrix) {
    float sums[4] = {0};
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            sums[column] += matrix->m[row][column];
        }
    }
    return isfinite(sums[0] + sums[1] + sums[2] + sums[3]);
}

static bool draw_takes_part(const Draw *draw, const Target *target) {
    if (target->kind == OUTPUT_SHADOW) {
        return draw_casts_shadow(draw);
    }
    if (target->kind == OUTPUT_SURFACES) {
        return draw->material->opacity >= 1 &&
               (draw_casts_shadow(draw) || draw_catches_shadow(draw));
    }
    return draw->mesh->primitive_count > 0 && draw->material->opacity > 0 &&
           (draw->material->shading != SHADING_SHADOW || target_is_lit(target));
}

static ScreenBounds draw_screen_bounds(const Plan *plan, const Draw *draw,
                                       const PlacedDraw *placed) {
    if (!draw_takes_part(draw, &plan->target) || !mat4_float_is_finite(&placed->object_to_clip)) {
        return (ScreenBounds){0};
    }
    const Culler culler = culler_create(&plan->view, draw,
                                        viewport_times(plan->view.viewport, placed->object_to_clip),
                                        plan->view.extent, plan->culling.outside);
    const Clusters *clusters = draw->mesh->clusters;
    const WideScreenBounds box =
        cull_box(&culler, wide3(clusters->centre), wide3(clusters->half_size));
    const DrawKind kind = plan->target.kind == OUTPUT_SPANS ? DRAW_TRANSPARENT : placed->kind;
    const Extent extent = {box.left, box.top, box.right, box.bottom};
    return box.shows && !extent_holds(plan->target.unread, extent)
               ? (ScreenBounds){extent, box.nearest, kind}
               : (ScreenBounds){0};
}

// A collapsed or projective matrix has no simple way back, and its triangles are culled one by one.
static bool find_object_eye(const View *view, const Mat4 *object_to_eye, Float3 *object_eye) {
    const Mat3 linear = mat4_linear(*object_to_eye);
    const Vec4 eye = view->eye_position;
    const Vec3 offset = {object_to_eye->m[0][3], object_to_eye->m[1][3], object_to_eye->m[2][3]};
    const Vec3 found = vec3_scale(mat3_apply(mat3_transpose(mat3_cofactors(linear)),
                                             vec3_sub(vec4_xyz(eye), vec3_scale(offset, eye.w))),
                                  1 / mat3_determinant(linear));
    *object_eye = float3_from_vec3(found);
    return mat4_is_affine(object_to_eye) && vec3_length(found) < 1e12;
}

void plan_place(const Plan *plan, size_t number) {
    const Draw *draw = &plan->frame.draws[number];
    PlacedDraw *placed = &plan->placed[number];
    const DrawMatrices matrices = vertex_matrices(&plan->view, draw);
    placed->clip_scale = clip_scale(&matrices.object_to_clip, draw->mesh->clusters);
    placed->object_to_clip = mat4_to_float(mat4_scale(matrices.object_to_clip, placed->clip_scale));
    placed->object_to_eye = mat4_to_float(matrices.object_to_eye);
    placed->mirrored = model_is_mirrored(&draw->object_to_world);
    placed->kind = draw_kind(draw, &plan->target);
    placed->first_order = plan->first_orders[number];
    plan->screen_bounds[number] = draw_screen_bounds(plan, draw, placed);
    if (extent_is_empty(plan->screen_bounds[number].extent)) {
        return;
    }
    placed->normal_to_eye = mat3_to_float(mat3_mul(mat4_linear(plan->view.world_to_eye),
                                                   model_normal_matrix(&draw->object_to_world)));

    placed->cull = plan->culling.faces ? draw->material->cull : CULL_NONE;
    placed->has_object_eye =
        draw->mesh->clusters->level_count > 0 && plan->culling.outside &&
        find_object_eye(&plan->view, &matrices.object_to_eye, &placed->object_eye);
}

// By kind, then nearest first.
static uint32_t draw_key(const ScreenBounds *bounds) {
    return (uint32_t)bounds->kind << 30 | sort_key_descending(bounds->nearest) >> 2;
}

void plan_finish(Plan *plan) {
    size_t count = 0;
    for (uint32_t i = 0; i < plan->frame.draw_count; i++) {
        if (!extent_is_empty(plan->screen_bounds[i].extent)) {
            plan->keys[count++] = (Keyed){draw_key(&plan->screen_bounds[i]), i};
        }
    }
    const Keyed *sorted = sort_by_key(plan->keys, plan->keys + count, count);
    DrawOrder *order = &plan->order;
    memset(order->ends, 0, sizeof order->ends);
    for (size_t i = 0; i < count; i++) {
        const ScreenBounds *bounds = &plan->screen_bounds[sorted[i].number];
        order->numbers[i] = (int32_t)sorted[i].number;
        order->lefts[i] = bounds->extent.left;
        order->tops[i] = bounds->extent.top;
        order->rights[i] = bounds->extent.right;
        order->bottoms[i] = bounds->extent.bottom;
        order->nearest[i] = bounds->nearest;
        for (DrawKind kind = bounds->kind; kind < DRAW_KINDS; kind++) {
            order->ends[kind]++;
        }
    }
}
