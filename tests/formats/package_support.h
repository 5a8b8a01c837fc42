// Small 3MF files, made from text.
#pragma once

#include "support/check.h"
#include "support/package_write.h"
#include "support/read_model.h"

#define ROOT "@3D/3dmodel.model\n"
// The corners of a square of side 2 that faces the front, counter-clockwise from the bottom left.
#define MESH(triangles)                                                                            \
    "<mesh><vertices><vertex x='0' y='0' z='0'/><vertex x='2' y='0' z='0'/>"                       \
    "<vertex x='2' y='0' z='2'/><vertex x='0' y='0' z='2'/></vertices>"                            \
    "<triangles>" triangles "</triangles></mesh>"
#define LOWER(attributes) "<triangle v1='0' v2='1' v3='2' " attributes "/>"
#define UPPER(attributes) "<triangle v1='0' v2='2' v3='3' " attributes "/>"
#define OBJECT(id, triangles) "<object id='" id "'>" MESH(triangles) "</object>"
#define MODEL(resources)                                                                           \
    "<model><resources>" resources "</resources><build><item objectid='1'/></build></model>\n"

static inline const char *write_3mf(const char *parts) {
    const char *path = scratch_path("model.3mf");
    assert_true(package_write(path, parts, strlen(parts)));
    return path;
}

static inline const Model *read_with_warning(const char *parts, const char *warning) {
    const Reading *reading = read_model(write_3mf(parts));
    assert_contains(report_text(&reading->report), warning);
    assert_true(reading->succeeded && reading->report.warnings == 1);
    return &reading->model;
}

static inline const ModelPart *part_of(const Model *model, size_t instance) {
    assert_true(instance < model->instances.count);
    return &model->parts.items[model->instances.items[instance].part];
}

static inline Vec3 color_of(const Model *model, size_t instance) {
    const Color color = part_of(model, instance)->material.color;
    return (Vec3){color.r, color.g, color.b};
}

static const Vec3 RED = {1, 0, 0}, GREEN = {0, 1, 0}, BLUE = {0, 0, 1};
