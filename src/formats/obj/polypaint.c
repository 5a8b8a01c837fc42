#include "formats/obj/polypaint.h"

#include "base/ascii.h"

enum { DIGITS = 8 };

bool polypaint_read(Polypaint *paint, ObjGeometry *geometry, const Scanner *scanner) {
    if (strncmp(scanner->at, "#MRGB", 5) != 0 || !is_blank(scanner->at[5])) {
        return true;
    }
    uint32_t color = 0;
    size_t digits = 0;
    for (const char *at = scanner->at + 5; is_blank(*at) || ascii_hex_value(*at) >= 0; at++) {
        if (is_blank(*at)) {
            continue;
        }
        color = color << 4 | (uint32_t)ascii_hex_value(*at);
        if (++digits % DIGITS == 0 && !ARRAY_PUSH(&paint->waiting, color)) {
            return model_builder_allocated(geometry->builder, false);
        }
    }
    return true;
}

bool polypaint_apply(Polypaint *paint, ObjGeometry *geometry) {
    const size_t count = paint->waiting.count;
    if (count == 0 || count > geometry->position_count - paint->painted) {
        return true;
    }
    MeshBuilder *mesh = &geometry->builder->mesh;
    bool done = true;
    for (size_t i = 0; done && i < count; i++) {
        const size_t position = geometry->position_count - count + i;
        const uint32_t number = geometry->positions.count > 0
                                    ? geometry->positions.items[position].vertex
                                    : (uint32_t)position;
        const uint32_t color = paint->waiting.items[i];
        BuilderVertex vertex = builder_vertex(mesh, number);
        vertex.has_color = true;
        vertex.color = (ColorAlpha){(float)(color >> 16 & 255) / 255,
                                    (float)(color >> 8 & 255) / 255, (float)(color & 255) / 255, 1};
        done = builder_set_vertex(mesh, number, &vertex);
    }
    paint->painted = geometry->position_count;
    paint->waiting.count = 0;
    return model_builder_allocated(geometry->builder, done);
}

bool polypaint_finish(Polypaint *paint, ObjGeometry *geometry) {
    if (!polypaint_apply(paint, geometry)) {
        return false;
    }
    if (paint->waiting.count > 0) {
        report_warning(geometry->builder->report, place_file(geometry->builder->path),
                       "left out %zu \"#MRGB\" colours, which is more than there are vertices for",
                       paint->waiting.count);
    }
    return true;
}
