// Chooses the objects that a picture is of, and a pixel in each, by what the camera sees of them.
#include "explain/choice.h"

// How much is looked at, however large the scene.
enum { MOST_OBJECTS = 512, GRID_LINES = 96, MOST_STEPS_BACK = 256 };

// What shows of one object, on a grid over the depth map.
typedef struct {
    double area, inner_area; // in grid points; an inner one has the object all around it
    int edges;               // a bit for each edge of the picture that it reaches
    Vec2 centre;
} Silhouette;

static int grid_step(const DepthMap *depth_map) {
    return (int)fmax(depth_map->width, depth_map->height) / GRID_LINES + 1;
}

static bool shows_at(const DepthMap *depth_map, uint32_t object, int x, int y) {
    return x >= 0 && x < depth_map->width && y >= 0 && y < depth_map->height &&
           depth_map->ids[y * depth_map->width + x] == (float)(object + 1);
}

static bool shows_around(const DepthMap *depth_map, uint32_t object, int x, int y) {
    const int step = grid_step(depth_map);
    return shows_at(depth_map, object, x - step, y) && shows_at(depth_map, object, x + step, y) &&
           shows_at(depth_map, object, x, y - step) && shows_at(depth_map, object, x, y + step);
}

static Silhouette silhouette_measure(const DepthMap *depth_map, uint32_t object) {
    const int step = grid_step(depth_map);
    Silhouette seen = {0};
    for (int y = 0; y < depth_map->height; y += step) {
        for (int x = 0; x < depth_map->width; x += step) {
            if (shows_at(depth_map, object, x, y)) {
                seen.area++;
                seen.inner_area += shows_around(depth_map, object, x, y);
                seen.edges |= (x == 0) | (y == 0) << 1 | (x + step >= depth_map->width) << 2 |
                              (y + step >= depth_map->height) << 3;
                seen.centre.x += (x - seen.centre.x) / seen.area;
                seen.centre.y += (y - seen.centre.y) / seen.area;
            }
        }
    }
    return seen;
}

const char *object_nearest_name(const Scene *scene, size_t object) {
    for (size_t back = 0; back <= object && back < MOST_STEPS_BACK; back++) {
        const char *name = scene_object_name(scene, object - back);
        if (*name && scene_object_end(scene, object - back) > object) {
            return name;
        }
    }
    return "";
}

// Likely to be a subject, not a floor, a haze or a guide line. Authors name what matters to them.
static double object_interest(const Scene *scene, const Draw *draw) {
    const Vec3 size = box_size(box_transform(draw->object_to_world, draw->mesh->bounds));
    const bool is_slab = size.y < 0.08 * fmin(size.x, size.z);
    const bool is_solid =
        draw->mesh->primitive == PRIMITIVE_TRIANGLES && draw->mesh->vertex_count > 4 && !is_slab;
    const bool is_named = *object_nearest_name(scene, draw->object) != '\0';
    return (is_solid ? 10 : 1) * (is_named ? 3 : 1) * (0.01 + draw->material->opacity);
}

// Large, not thin as an arrow is, near the middle, and not running off the picture as a wall does.
static double object_prominence(const DepthMap *depth_map, uint32_t object) {
    const Silhouette seen = silhouette_measure(depth_map, object);
    const double off_centre =
        hypot(seen.centre.x / depth_map->width - 0.5, seen.centre.y / depth_map->height - 0.5);
    return (0.01 + 0.1 * seen.area + seen.inner_area) * (1 - off_centre) *
           pow(0.2, __builtin_popcount((unsigned)seen.edges));
}

Shortlist choose_objects(const Scene *scene, const Frame *frame, const DepthMap *depth_map) {
    Shortlist best = {0};
    const size_t stride = frame->draw_count / MOST_OBJECTS + 1;
    for (size_t draw = 0, met = 0; draw < frame->draw_count; met++) {
        const Frame alone = frame_of_object(frame, draw);
        const uint32_t object = alone.draws[0].object;
        if (met % stride == 0 && trace_vertex_count(&alone, object) > 0) {
            const double score =
                object_interest(scene, alone.draws) * object_prominence(depth_map, object);
            shortlist_offer(&best, (Candidate){{draw, 0}, score});
        }
        draw += alone.draw_count;
    }
    return best;
}

bool choose_pixel(const Frame *frame, size_t draw, const DepthMap *depth_map, int *x, int *y) {
    const uint32_t object = frame->draws[draw].object;
    const int step = grid_step(depth_map);
    // The very middle is where the diagonal of a square face runs, and two triangles would show.
    const Vec2 centre = silhouette_measure(depth_map, object).centre;
    const Vec2 aim = {centre.x + step, centre.y - 2 * step};
    double least = INFINITY;
    for (int row = 0; row < depth_map->height; row += step) {
        for (int column = 0; column < depth_map->width; column += step) {
            if (!shows_at(depth_map, object, column, row)) {
                continue;
            }
            const double cost = hypot(column - aim.x, row - aim.y) +
                                (shows_around(depth_map, object, column, row) ? 0 : 1e4);
            if (cost < least) {
                least = cost;
                *x = (int)fmin((column + 0.5) / depth_map->scale, frame->width - 1);
                *y = (int)fmin((row + 0.5) / depth_map->scale, frame->height - 1);
            }
        }
    }
    return least < INFINITY;
}
