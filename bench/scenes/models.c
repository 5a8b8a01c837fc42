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

// OBJ counts from 1.
static int ring_vertex(int section, int side, int sections) {
    return section % sections * RING_SIDES + side % RING_SIDES + 1;
}

void models_write_ring(FILE *out, int triangles) {
    const int sections = triangles / (2 * RING_SIDES);
    for (int section = 0; section < sections; section++) {
        for (int side = 0; side < RING_SIDES; side++) {
            const double along = 2 * PI * section / sections;
            const double around = 2 * PI * side / RING_SIDES;
            const double thickness = 0.35 + 0.03 * sin(14 * along + 3 * around);
            const double radius = 0.8 + thickness * cos(around);
            fprintf(out, "v %.6f %.6f %.6f\n", radius * cos(along), radius * sin(along),
                    thickness * sin(around));
        }
    }
    for (int section = 0; section < sections; section++) {
        for (int side = 0; side < RING_SIDES; side++) {
            const int a = ring_vertex(section, side, sections);
            const int b = ring_vertex(section + 1, side, sections);
            const int c = ring_vertex(section + 1, side + 1, sections);
            const int d = ring_vertex(section, side + 1, sections);
            fprintf(out, "f %d %d %d\nf %d %d %d\n", a, b, c, a, c, d);
        }
    }
}
