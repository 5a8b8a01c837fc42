// Reading model files in tests. What these return lasts until the next call of any of them.
#pragma once

#include "formats/model_file.h"
#include "support/scratch.h"

typedef struct {
    bool succeeded;
    Model model;
    Report report;
} Reading;

// With a crease angle of 30 degrees.
const Reading *read_model(const char *path);
// Fails the test on any error or warning.
const Model *read_clean_model(const char *path);
// Fails the test unless the file is refused with a message that contains `part`.
void assert_model_refused(const char *path, const char *part);
// Fails the test unless both read cleanly, and every corner of every primitive looks the same.
void assert_same_model(const char *path, const char *twin_path);

size_t model_primitive_count(const Model *model, Primitive primitive);
// The sum over its triangles: of their areas, and of their areas times their normals.
double surface_area(const Mesh *mesh);
Vec3 surface_facing(const Mesh *mesh);
