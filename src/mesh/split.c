#include "mesh/split.h"

#include <stdlib.h>
#include <string.h>

#include "mesh/vertices.h"

// Makes room for the primitives that the part has counted, and starts its count again.
static bool part_prepare(Mesh *part, const Mesh *whole) {
    const size_t count = part->primitive_count;
    *part = (Mesh){.primitive = whole->primitive};
    if (count == 0) {
        return true;
    }
    part->indices = malloc(count * primitive_corners(whole->primitive) * sizeof *part->indices);
    part->diagonals = whole->diagonals ? malloc(count) : NULL;
    return part->indices && (part->diagonals || !whole->diagonals);
}

static void part_append(Mesh *part, const Mesh *whole, size_t primitive) {
    const size_t corners = primitive_corners(whole->primitive);
    const size_t copy = part->primitive_count++;
    memcpy(&part->indices[copy * corners], &whole->indices[primitive * corners],
           corners * sizeof *part->indices);
    if (whole->diagonals) {
        part->diagonals[copy] = whole->diagonals[primitive];
    }
}

bool split_mesh(const Mesh *whole, const uint32_t *groups, Mesh *parts, size_t part_count) {
    for (size_t primitive = 0; primitive < whole->primitive_count; primitive++) {
        parts[groups[primitive]].primitive_count++;
    }
    for (size_t part = 0; part < part_count; part++) {
        if (!part_prepare(&parts[part], whole)) {
            return false;
        }
    }
    for (size_t primitive = 0; primitive < whole->primitive_count; primitive++) {
        part_append(&parts[groups[primitive]], whole, primitive);
    }
    uint32_t *scratch = calloc(whole->vertex_count, sizeof *scratch);
    bool done = scratch != NULL;
    for (size_t part = 0; done && part < part_count; part++) {
        done = parts[part].primitive_count == 0 || vertices_gather(&parts[part], whole, scratch);
    }
    free(scratch);
    return done;
}
