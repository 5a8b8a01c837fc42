// How a scene of the benchmark is described, and what it is written with.
#pragma once

#include "scenes/models.h"

typedef struct Recipe Recipe;

typedef enum { MODEL_BUNNY, MODEL_SHUFFLED_BUNNY, MODEL_RING, MODEL_LEAVES } ModelKind;

typedef struct {
    const Recipe *recipe;
    const char *model_file;
    FILE *out;
    Random random;
} Writer;

// What is left out means 1920 × 1080, one sample, back faces culled, and one light.
struct Recipe {
    const char *name;
    void (*write)(Writer *writer);
    const char *camera;
    int width, height, samples;
    ModelKind model;
    int count; // of cubes, leaves or sheets, or of a ring's or a soup's triangles
    double cube_scale;
    bool two_sided, is_solid;
    int extra_lights;
};

static inline void write_vec3(Writer *writer, const char *words, Vec3 v) {
    fprintf(writer->out, " %s %.6g %.6g %.6g", words, v.x + 0.0, v.y + 0.0, v.z + 0.0); // never -0
}

static inline void write_random_vec3(Writer *writer, const char *words, double low, double high) {
    write_vec3(writer, words, random_vec3(&writer->random, low, high));
}
