// Chooses the few objects, vertices, triangles and pixels that a lesson page has room for.
// Nothing computed here is shown: what is chosen is then traced.
#pragma once

#include "scene/scene.h"
#include "teach/trace/trace.h"

enum { SHORTLIST_LENGTH = 8, EXPLAIN_MAX_VERTICES = 16 };

typedef struct {
    MeshPart part;
    double score;
} Candidate;

// The best candidates so far, best first. All zeros is empty.
typedef struct {
    Candidate items[SHORTLIST_LENGTH];
    size_t count;
} Shortlist;

// Of two equal scores the earlier wins. A score that is not finite is turned down.
void shortlist_offer(Shortlist *list, Candidate candidate);

// What the camera sees, so that the page can prefer it to what is hidden.
typedef struct {
    float *depths, *ids; // as PASS_DEPTH and PASS_ID give them
    int width, height;
    double scale; // from the frame's pixels to these
} DepthMap;

// Returns false when memory runs out. Free it even then.
bool depth_map_make(DepthMap *depth_map, Renderer *renderer, const Frame *frame);
void depth_map_free(DepthMap *depth_map);
bool depth_map_sees(const DepthMap *depth_map, Vec3 screen_position, double eye_depth);

// The frame with only this draw and the following draws of the same object.
Frame frame_of_object(const Frame *frame, size_t first_draw);

// The object's own name, or else that of the nearest group around it that has one, or "".
const char *object_nearest_name(const Scene *scene, size_t object);

// The objects that show best, each by its first draw.
Shortlist choose_objects(const Scene *scene, const Frame *frame, const DepthMap *depth_map);

// One well inside what shows of the object that has this draw. False if none of it shows.
bool choose_pixel(const Frame *frame, size_t draw, const DepthMap *depth_map, int *x, int *y);

typedef struct {
    size_t numbers[EXPLAIN_MAX_VERTICES]; // as trace_find_vertex takes them
    size_t count;
} VertexChoice;

// Adds vertices that are spread over the frame's only object, each at a place of its own.
void choose_vertices(VertexChoice *choice, const Frame *alone, const DepthMap *depth_map);

typedef struct {
    Shortlist cut;     // by the most planes, with something left
    Shortlist whole;   // inside every plane; the largest
    Shortlist removed; // with nothing left
    Shortlist filled;  // nearest to a size that is good to watch
} TriangleChoice;

TriangleChoice choose_triangles(const Frame *frame, const DepthMap *depth_map);
