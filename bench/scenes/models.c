#include "scenes/models.h"

#include <stdlib.h>

#include "base/array.h"

enum { RING_SIDES = 500 };

typedef struct {
    char text[64];
} Line;

bool models_write_shuffled_bunny(FILE *out, Random *random) {
    FILE *in = fopen(BUNNY_FILE, "r");
    if (!in) {
        return false;
    }
    struct {
        Line *items;
        size_t count, capacity;
    } faces = {0};
    bool complete = true;
    for (Line line; complete && fgets(line.text, sizeof line.text, in);) {
        if (line.text[0] == 'f') {
            complete = ARRAY_PUSH(&faces, line);
        } else {
            fputs(line.text, out);
        }
    }
    fclose(in);
    while (faces.count > 0) {
        Line *drawn = &faces.items[random_below(random, (int)faces.count)];
        fputs(drawn->text, out);
        *drawn = faces.items[--faces.count];
    }
    free(faces.items);
    return complete;
}

RingVertex models_ring_vertex(int number, int triangles) {
    const int sections = triangles / (2 * RING_SIDES);
    const int section = number / RING_SIDES;
    const double along = 2 * PI * section / sections;
    const double around = 2 * PI * (number % RING_SIDES) / RING_SIDES;
    const double thickness = 0.35 + 0.03 * sin(14 * along + 3 * around);
    const double radius = 0.8 + thickness * cos(around);
    return (RingVertex){{radius * cos(along), radius * sin(along), thickness * sin(around)},
                        {cos(around) * cos(along), cos(around) * sin(along), sin(around)}};
}

// Each vertex starts a square, of two triangles.
void models_ring_triangle(int number, int triangles, int32_t corners[3]) {
    const int first = number / 2;
    const int beside = first - first % RING_SIDES + (first + 1) % RING_SIDES;
    const int ahead = (first + RING_SIDES) % (triangles / 2);
    const int across = (beside + RING_SIDES) % (triangles / 2);
    corners[0] = first;
    corners[1] = number % 2 ? across : ahead;
    corners[2] = number % 2 ? beside : across;
}

void models_write_ring(FILE *out, int triangles) {
    for (int i = 0; i < triangles / 2; i++) {
        const Vec3 position = models_ring_vertex(i, triangles).position;
        fprintf(out, "v %.6f %.6f %.6f\n", position.x, position.y, position.z);
    }
    for (int i = 0; i < triangles; i++) {
        int32_t corners[3];
        models_ring_triangle(i, triangles, corners);
        fprintf(out, "f %d %d %d\n", corners[0] + 1, corners[1] + 1, corners[2] + 1);
    }
}
