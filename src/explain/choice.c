// Chooses vertices. choice_objects.c and choice_triangles.c choose the rest.
#include "explain/choice.h"

#include <stdlib.h>

#include "explain/picture.h"

// How much is looked at, however large the scene.
enum { MOST_VERTICES = 1024 };

// A surface slopes within a pixel, so a point on it may lie a little behind the pixel's depth.
#define DEPTH_TOLERANCE 1.004

void shortlist_offer(Shortlist *list, Candidate candidate) {
    if (!isfinite(candidate.score)) {
        return;
    }
    size_t place = list->count;
    for (; place > 0 && list->items[place - 1].score < candidate.score; place--) {
        if (place < SHORTLIST_LENGTH) {
            list->items[place] = list->items[place - 1];
        }
    }
    if (place < SHORTLIST_LENGTH) {
        list->items[place] = candidate;
        list->count += list->count < SHORTLIST_LENGTH;
    }
}

static bool pass_draw(Renderer *renderer, const Frame *frame, Pass pass, float **values) {
    const PictureOptions options = {.frame = frame, .has_pass = true, .pass = pass};
    RenderContext render = {.renderer = renderer};
    Report unheard = {0};
    const bool drawn = render_scene(&render, &options, NULL, &unheard);
    report_free(&unheard);
    *values = render.values.items;
    return drawn;
}

bool depth_map_make(DepthMap *depth_map, Renderer *renderer, const Frame *frame) {
    const Frame sized = explain_page_sized(frame);
    *depth_map = (DepthMap){
        .width = sized.width, .height = sized.height, .scale = (double)sized.width / frame->width};
    return pass_draw(renderer, &sized, PASS_DEPTH, &depth_map->depths) &&
           pass_draw(renderer, &sized, PASS_ID, &depth_map->ids);
}

void depth_map_free(DepthMap *depth_map) {
    free(depth_map->depths);
    free(depth_map->ids);
}

bool depth_map_sees(const DepthMap *depth_map, Vec3 screen_position, double eye_depth) {
    const double x = screen_position.x * depth_map->scale;
    const double y = screen_position.y * depth_map->scale;
    return x >= 0 && x < depth_map->width && y >= 0 && y < depth_map->height &&
           eye_depth <= depth_map->depths[(int)y * depth_map->width + (int)x] * DEPTH_TOLERANCE;
}

Frame frame_of_object(const Frame *frame, size_t first_draw) {
    Frame alone = *frame;
    alone.draws = &frame->draws[first_draw];
    alone.draw_count = 1;
    while (first_draw + alone.draw_count < frame->draw_count &&
           alone.draws[alone.draw_count].object == alone.draws[0].object) {
        alone.draw_count++;
    }
    return alone;
}

// The k-th of `wanted` numbers below `total`. Even steps could all fall on one seam of a grid.
static size_t scattered(size_t k, size_t wanted, size_t total) {
    const double golden_ratio = 1.618033988749895;
    return total <= wanted ? k : (size_t)(fmod((double)k * golden_ratio, 1) * (double)total);
}

static PointTrace trace_numbered_vertex(const Frame *alone, size_t number) {
    MeshPart vertex = {0};
    trace_find_vertex(alone, alone->draws[0].object, number, &vertex);
    return trace_vertex(alone, CONVENTION_LEFT, vertex);
}

static bool depth_map_sees_point(const DepthMap *depth_map, const PointTrace *point) {
    return point->outcode == 0 && point->divided &&
           depth_map_sees(depth_map, point->screen, point->eye.z);
}

typedef struct {
    size_t number;
    Vec3 object_position;
    bool seen;
    double gap; // to the nearest vertex that is chosen
} Spot;

// One in plain view, and far out along all three axes, where no coordinate is a dull zero.
static const Spot *spot_to_start_with(const Spot *spots, size_t count) {
    const Vec3 diagonal = {1, 1, 1};
    const Spot *best = spots;
    for (const Spot *spot = spots; spot < spots + count; spot++) {
        const bool farther =
            vec3_dot(vec3_sub(spot->object_position, best->object_position), diagonal) > 0;
        best = (spot->seen == best->seen ? farther : spot->seen) ? spot : best;
    }
    return best;
}

// Returns the spot that is now farthest from those chosen, or NULL when every place is taken.
static const Spot *spots_avoid(Spot *spots, size_t count, Vec3 chosen) {
    const Spot *farthest = NULL;
    for (Spot *spot = spots; spot < spots + count; spot++) {
        const double distance = vec3_length(vec3_sub(spot->object_position, chosen));
        spot->gap = fmin(spot->gap, spot->seen ? distance : 0.3 * distance);
        farthest = spot->gap > (farthest ? farthest->gap : 0) ? spot : farthest;
    }
    return farthest;
}

void choose_vertices(VertexChoice *choice, const Frame *alone, const DepthMap *depth_map) {
    const size_t total = trace_vertex_count(alone, alone->draws[0].object);
    Spot spots[MOST_VERTICES];
    size_t count = 0;
    for (; count < total && count < MOST_VERTICES; count++) {
        const size_t number = scattered(count, MOST_VERTICES, total);
        const PointTrace point = trace_numbered_vertex(alone, number);
        spots[count] = (Spot){number, vec4_xyz(point.object),
                              depth_map_sees_point(depth_map, &point), INFINITY};
    }
    const Spot *next = count > 0 ? spot_to_start_with(spots, count) : NULL;
    for (size_t i = 0; i < choice->count; i++) {
        const PointTrace given = trace_numbered_vertex(alone, choice->numbers[i]);
        next = spots_avoid(spots, count, vec4_xyz(given.object));
    }
    while (next && choice->count < EXPLAIN_MAX_VERTICES) {
        choice->numbers[choice->count++] = next->number;
        next = spots_avoid(spots, count, next->object_position);
    }
}
