// Draws one pixel's tile, and then goes through it again to note every fragment at that pixel.
#include <stdlib.h>

#include "pipeline/cull/traverse.h"
#include "pipeline/driver/renderer_state.h"
#include "pipeline/driver/styles.h"
#include "pipeline/probe/probe.h"

// One primitive over one of the pixel's samples.
typedef struct {
    int32_t id, order;
    int sample;
    float depth;
    size_t fragment;
} Hit;

typedef struct {
    Observer observer;
    int32_t x, y; // in the tile
    Hit *hits;
    size_t count, capacity;
    bool out_of_memory;
} HitLog;

static void log_hit(HitLog *log, Hit hit) {
    if (log->count == log->capacity) {
        Hit *moved = realloc(log->hits, (2 * log->count + 1) * sizeof *moved);
        if (!moved) {
            log->out_of_memory = true;
            return;
        }
        log->hits = moved;
        log->capacity = 2 * log->count + 1;
    }
    log->hits[log->count++] = hit;
}

static void log_hits(Observer *observer, const Tile *tile, const Spans *spans) {
    HitLog *log = (HitLog *)observer;
    for (int32_t i = 0; i < spans->count; i++) {
        const Span span = span_at(spans, i);
        for (int sample = 0; sample < tile->pattern->count; sample++) {
            const float depth = span_depths_at(span, tile_index(tile, log->x, log->y, sample));
            if (!isnan(depth)) {
                log_hit(log, (Hit){span.id, tile->entries.orders[span.id], sample, depth, 0});
            }
        }
    }
}

static int hit_compare_order(const void *first, const void *second) {
    return ((const Hit *)first)->order - ((const Hit *)second)->order;
}

static int hit_compare_depth(const void *first, const void *second) {
    const Hit *a = first;
    const Hit *b = second;
    return a->depth != b->depth ? (a->depth > b->depth ? -1 : 1) : a->order - b->order;
}

static ColorAlpha color_from_wide(WideVec4 color) {
    return (ColorAlpha){color.x, color.y, color.z, color.w};
}

static ProbedLight describe_light(const PlacedLight *light, const SurfacePoint *point,
                                  const Style *style) {
    const LightAngles angles = light_angles(light, point);
    const float unshadowed = light_unshadowed(light, point);
    LightSum sum = light_ambient(0);
    light_add(&sum, light, point, &style->gloss, unshadowed);
    return (ProbedLight){{sum.diffuse.x, sum.diffuse.y, sum.diffuse.z},
                         {sum.specular.x, sum.specular.y, sum.specular.z},
                         angles.n_dot_l,
                         angles.n_dot_h,
                         unshadowed};
}

static void describe_place(ProbedFragment *fragment, const Drawing *drawing, const Pixels *pixels) {
    Batch batch;
    batch_find_vertices(&batch, drawing, 1, 1);
    batch_find_weights(&batch, drawing);
    const WideVec3 pixel = {pixels->x, pixels->y, 1};
    const float w = 1 / wide3_dot(batch.weights.inverse_w, pixel);
    const bool is_point = drawing->draw->mesh->primitive == PRIMITIVE_POINTS;
    const bool is_face = drawing->draw->mesh->primitive == PRIMITIVE_TRIANGLES;
    const float second = is_point ? 0 : wide3_dot(batch.weights.second, pixel) * w;
    const float third = is_face ? wide3_dot(batch.weights.third, pixel) * w : 0;
    const CornerValues positions = batch_eye_positions(&batch, drawing);
    fragment->weights = (Vec3){1.0 - second - third, second, third};
    fragment->eye_depth = corners_combine(&positions, 1, second, third).z;
}

// Shades the primitive as if it had won the pixel.
static bool describe_fragment(ProbedFragment *fragment, Worker *worker, const Plan *plan,
                              const HitLog *log, int32_t id) {
    const Entries *entries = &worker->tile.entries;
    const Drawing drawing = drawing_create(worker, plan, entries->draws[id]);
    fragment->draw = (size_t)drawing.number;
    fragment->primitive = (uint32_t)(entries->orders[id] - drawing.placed->first_order);
    fragment->back_facing = entries->corners[id] & ENTRY_BACK_FACING;
    entries->slots[id] = 1;
    worker->tile.slots_are_ids = false;
    worker->visible->count = 1;
    visible_add(worker->visible, entries, id, true);
    if (!winners_prepare_listed(worker, plan)) {
        return false;
    }
    const Shader shader = {&worker->tile, &worker->surfaces, &plan->lighting};
    const Style *style = worker->surfaces.styles;
    Group group = {.ids = id, .alpha = 1};
    pixels_locate(&group.pixels, &worker->tile, id, log->x, log->y);
    describe_place(fragment, &drawing, &group.pixels);
    Run run = {{{.group = &group}}, run.first + 1, shader, *style};
    shade_run(&run);
    fragment->shaded = color_from_wide(wide4(group_color(&group), group.alpha));
    fragment->base = color_from_wide(wide4(wide4_xyz(run.first->base), group.alpha));
    if (style->lit) {
        const SurfacePoint *point = &run.first->point;
        fragment->eye_normal = (Vec3){point->normal.x, point->normal.y, point->normal.z};
        for (int i = 0; i < plan->lighting.light_count; i++) {
            fragment->lights[i] = describe_light(&plan->lighting.lights[i], point, style);
        }
    }
    return true;
}

static bool describe_fragments(ProbedPixel *result, Worker *worker, const Plan *plan, HitLog *log) {
    qsort(log->hits, log->count, sizeof(Hit), hit_compare_order);
    result->fragments = calloc(log->count, sizeof(ProbedFragment));
    if (!result->fragments) {
        return false;
    }
    for (size_t i = 0; i < log->count; i++) {
        Hit *hit = &log->hits[i];
        const bool is_new = i == 0 || hit->id != hit[-1].id;
        if (is_new &&
            !describe_fragment(&result->fragments[result->count++], worker, plan, log, hit->id)) {
            return false;
        }
        hit->fragment = result->count - 1;
        ProbedFragment *fragment = &result->fragments[hit->fragment];
        const Draw *draw = &plan->frame.draws[fragment->draw];
        const bool culled = draw->mesh->primitive == PRIMITIVE_TRIANGLES &&
                            cull_removes(draw->material->cull, fragment->back_facing);
        fragment->covered_samples |= 1U << hit->sample;
        fragment->result = culled ? FRAGMENT_CULLED : FRAGMENT_HIDDEN;
    }
    return true;
}

// Goes through each sample's fragments from front to back, as the layers do.
static void judge_fragments(ProbedPixel *result, HitLog *log) {
    float transmittance[MAX_SAMPLES];
    for (int sample = 0; sample < MAX_SAMPLES; sample++) {
        transmittance[sample] = 1;
    }
    qsort(log->hits, log->count, sizeof(Hit), hit_compare_depth);
    for (const Hit *hit = log->hits; hit < log->hits + log->count; hit++) {
        ProbedFragment *fragment = &result->fragments[hit->fragment];
        if (fragment->result != FRAGMENT_CULLED &&
            transmittance[hit->sample] > LEAST_TRANSMITTANCE) {
            const float alpha = fragment->shaded.a;
            fragment->result = alpha == 0  ? FRAGMENT_CUTOUT
                               : alpha < 1 ? FRAGMENT_BLENDED
                                           : FRAGMENT_VISIBLE;
            fragment->won_samples |= alpha > 0 ? 1U << hit->sample : 0;
            transmittance[hit->sample] *= 1 - alpha;
        }
    }
}

static bool probe_fragments(Renderer *renderer, int32_t tile_number, HitLog *log,
                            ProbedPixel *result) {
    Worker *worker = renderer->workers[0];
    const Plan *plan = &renderer->plan;
    for (size_t i = 0; i < plan->frame.draw_count; i++) {
        plan->placed[i].cull = CULL_NONE;
    }
    worker_begin_tile(worker, plan, tile_number);
    worker_observe(worker, &log->observer);
    traverse_draws(worker, plan, 0, plan->order.count);
    if (log->out_of_memory || worker->out_of_memory ||
        (log->count > 0 && !describe_fragments(result, worker, plan, log))) {
        return false;
    }
    if (log->count > 0) {
        judge_fragments(result, log);
    }
    return true;
}

bool probe_pixel(Renderer *renderer, const Frame *frame, Breakage breakage, int x, int y,
                 ProbedPixel *result) {
    *result = (ProbedPixel){0};
    HitLog log = {{log_hits}, .x = x % TILE_WIDTH, .y = y % tile_height_for(frame->samples)};
    Pixel *pixels = calloc((size_t)TILE_WIDTH * TILE_MAX_HEIGHT, sizeof *pixels);
    const Target target = {OUTPUT_COLOR, .pixels = pixels, .stride = TILE_WIDTH, .left = x - log.x,
                           .top = y - log.y};
    bool complete =
        pixels && renderer_prepare(renderer, frame, (RenderOptions){breakage, false}, target);
    if (complete) {
        const Plan *plan = &renderer->plan;
        const int32_t tile_number = y / plan->tile_height * plan->tile_columns + x / TILE_WIDTH;
        renderer->workers[0]->out_of_memory = false;
        renderer->kernels->draw_tile(renderer->workers[0], plan, tile_number);
        result->color = pixels[log.y * TILE_WIDTH + log.x];
        complete = probe_fragments(renderer, tile_number, &log, result);
    }
    if (!complete) {
        free(result->fragments);
        *result = (ProbedPixel){0};
    }
    free(log.hits);
    free(pixels);
    return complete;
}
