#include "mesh/ears.h"

#include <stdlib.h>

#include "mesh/point_tree.h"

// Searching stops after this many steps for each corner. Only a tangled outline gets that far.
enum { PATIENCE = 2000 };

typedef struct {
    uint32_t previous, next; // along what is left of the outline
    uint32_t behind;         // in the queue
    bool is_clipped, is_queued;
    bool is_changed; // since it joined the queue
} EarCorner;

// Clipping an ear changes only its two neighbours, so only they are queued to be tried again.
typedef struct {
    const Vec2 *points;
    EarCorner *corners;
    uint32_t remaining;
    uint32_t any; // a corner that remains: the one after the last to be clipped
    uint32_t head, tail, queued;
    PointTree dents; // if any corner is inside a triangle, one that is not convex is
    uint32_t *output;
} Ring;

static double corner_turn(const Ring *ring, uint32_t corner) {
    const EarCorner *links = &ring->corners[corner];
    return turn_of(ring->points[links->previous], ring->points[corner], ring->points[links->next]);
}

// A repeated point, or the tip of a spike without width.
static bool corner_is_empty(const Ring *ring, uint32_t corner) {
    const Vec2 a = ring->points[ring->corners[corner].previous];
    const Vec2 b = ring->points[corner];
    const Vec2 c = ring->points[ring->corners[corner].next];
    return turn_of(a, b, c) == 0 && (b.x - a.x) * (c.x - b.x) + (b.y - a.y) * (c.y - b.y) <= 0;
}

static bool corner_is_ear(Ring *ring, uint32_t corner) {
    const EarCorner *links = &ring->corners[corner];
    const Vec2 triangle[3] = {ring->points[links->previous], ring->points[corner],
                              ring->points[links->next]};
    return corner_turn(ring, corner) > 0 && !point_tree_hits(&ring->dents, triangle);
}

static void queue_push(Ring *ring, uint32_t corner) {
    ring->corners[corner].is_changed = ring->corners[corner].is_queued;
    if (ring->corners[corner].is_queued) {
        return;
    }
    if (ring->queued++ == 0) {
        ring->head = corner;
    } else {
        ring->corners[ring->tail].behind = corner;
    }
    ring->tail = corner;
    ring->corners[corner].is_queued = true;
}

static uint32_t queue_pop(Ring *ring) {
    const uint32_t corner = ring->head;
    ring->head = ring->corners[corner].behind;
    ring->queued--;
    ring->corners[corner].is_queued = false;
    return corner;
}

static void corner_refresh(Ring *ring, uint32_t corner) {
    if (corner_turn(ring, corner) > 0) {
        point_tree_remove(&ring->dents, corner);
    } else {
        point_tree_insert(&ring->dents, corner, ring->points[corner]);
    }
    queue_push(ring, corner);
}

static void corner_clip(Ring *ring, uint32_t corner) {
    const EarCorner links = ring->corners[corner];
    *ring->output++ = links.previous;
    *ring->output++ = corner;
    *ring->output++ = links.next;
    ring->corners[links.previous].next = links.next;
    ring->corners[links.next].previous = links.previous;
    ring->corners[corner].is_clipped = true;
    ring->remaining--;
    ring->any = links.next;
    point_tree_remove(&ring->dents, corner);
    corner_refresh(ring, links.previous);
    corner_refresh(ring, links.next);
}

// Empty corners go at once, here and as far as that makes more. Beside one, a corner may seem to be
// an ear while it is outside the outline.
static void clip_empty_corners(Ring *ring, uint32_t corner) {
    while (ring->remaining > 2) {
        const uint32_t previous = ring->corners[corner].previous;
        if (!corner_is_empty(ring, corner) && !corner_is_empty(ring, previous)) {
            return;
        }
        corner_clip(ring, corner_is_empty(ring, corner) ? corner : previous);
        corner = ring->any;
    }
}

static void queue_all(Ring *ring) {
    uint32_t corner = ring->any;
    for (uint32_t i = 0; i < ring->remaining; i++, corner = ring->corners[corner].next) {
        corner_refresh(ring, corner);
    }
    ring->dents.visits += ring->remaining;
}

static void clip_queued_ears(Ring *ring, size_t most_visits) {
    while (ring->queued > 0 && ring->remaining > 2 && ring->dents.visits < most_visits) {
        const uint32_t corner = queue_pop(ring);
        if (ring->corners[corner].is_clipped) {
            continue;
        }
        if (ring->corners[corner].is_changed) {
            queue_push(ring, corner); // or one long, thin fan would grow from its neighbour
        } else if (corner_is_ear(ring, corner)) {
            corner_clip(ring, corner);
            clip_empty_corners(ring, ring->any);
        }
    }
}

// With no ear left, the corner with the smallest triangle does the least harm.
static uint32_t flattest_corner(const Ring *ring) {
    uint32_t best = ring->any;
    for (uint32_t corner = ring->corners[best].next; corner != ring->any;
         corner = ring->corners[corner].next) {
        best = fabs(corner_turn(ring, corner)) < fabs(corner_turn(ring, best)) ? corner : best;
    }
    return best;
}

static void clip_all(Ring *ring) {
    const uint32_t count = ring->remaining;
    const size_t most_visits = (size_t)count * PATIENCE;
    for (uint32_t corner = 0; corner < count; corner++) {
        if (!ring->corners[corner].is_clipped) {
            clip_empty_corners(ring, corner);
        }
    }
    while (ring->remaining > 2 && ring->dents.visits < most_visits) {
        const uint32_t before = ring->remaining;
        queue_all(ring);
        clip_queued_ears(ring, most_visits);
        if (ring->remaining == before && ring->queued == 0) {
            corner_clip(ring, flattest_corner(ring));
            clip_empty_corners(ring, ring->any);
            clip_queued_ears(ring, most_visits);
        }
    }
    while (ring->remaining > 2) {
        corner_clip(ring, ring->corners[ring->any].next);
    }
}

bool ears_clip(const Vec2 *outline, uint32_t count, uint32_t *triangles) {
    Ring ring = {.points = outline, .remaining = count};
    ring.output = triangles;
    ring.corners = calloc(count, sizeof *ring.corners);
    const bool has_room = ring.corners && point_tree_create(&ring.dents, outline, count);
    if (has_room) {
        for (uint32_t corner = 0; corner < count; corner++) {
            ring.corners[corner].previous = (corner + count - 1) % count;
            ring.corners[corner].next = (corner + 1) % count;
        }
        clip_all(&ring);
    }
    point_tree_free(&ring.dents);
    free(ring.corners);
    return has_room;
}
