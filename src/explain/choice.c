// Chooses objects and vertices. choice_triangles.c chooses triangles.
#include "explain/choice.h"

#include <stdlib.h>

#include "explain/picture.h"

// How much is looked at, however large the scene.
enum { MOST_OBJECTS = 4096, VERTICES_TO_RATE_AN_OBJECT = 24, MOST_VERTICES = 1024 };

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

bool depth_map_make(DepthMap *depth_map, Renderer *renderer, const Frame *frame) {
    const Frame sized = explain_page_sized(frame);
    const PictureOptions options = {.frame = &sized, .has_pass = true, .pass = PASS_DEPTH};
    RenderContext render = {.renderer = renderer};
    Report unheard = {0};
    const bool drawn = render_scene(&render, &options, NULL, &unheard);
    report_free(&unheard);
    *depth_map = (DepthMap){render.values.items, sized.width, sized.height,
                            (double)sized.width / frame->width};
    return drawn;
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

// Likely to be a subject, not a floor, a haze or a guide line. Authors name what matters to them.
static double object_interest(const Scene *scene, const Draw *draw) {
    const bool is_solid =
        draw->mesh->primitive == PRIMITIVE_TRIANGLES && draw->mesh->vertex_count > 4;
    const bool is_named = scene_object_name(scene, draw->object)[0] != '\0';
    return (is_solid ? 5 : 1) * (is_named ? 8 : 1) * (0.01 + draw->material->opacity);
}

// Large in the picture, and in plain view.
static double object_prominence(const Frame *alone, const DepthMap *depth_map) {
    const size_t total = trace_vertex_count(alone, alone->draws[0].object);
    double seen = 0;
    double reach = 0;
    Vec3 first_seen = {0};
    size_t k = 0;
    for (; k < total && k < VERTICES_TO_RATE_AN_OBJECT; k++) {
        const PointTrace point =
            trace_numbered_vertex(alone, scattered(k, VERTICES_TO_RATE_AN_OBJECT, total));
        if (depth_map_sees_point(depth_map, &point)) {
            first_seen = seen++ == 0 ? point.screen : first_seen;
            reach = fmax(reach, vec3_length(vec3_sub(point.screen, first_seen)));
        }
    }
    const double share = seen / (double)k; // NaN, and so turned down, with no vertices
    return (1 + reach) * (0.01 + (share > 0.4 ? 0.4 : share));
}

Shortlist choose_objects(const Scene *scene, const Frame *frame, const DepthMap *depth_map) {
    Shortlist best = {0};
    const size_t stride = frame->draw_count / MOST_OBJECTS + 1;
    for (size_t draw = 0, met = 0; draw < frame->draw_count; met++) {
        const Frame alone = frame_of_object(frame, draw);
        if (met % stride == 0) {
            const double score =
                object_interest(scene, alone.draws) * object_prominence(&alone, depth_map);
            shortlist_offer(&best, (Candidate){{draw, 0}, score});
        }
        draw += alone.draw_count;
    }
    return best;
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
