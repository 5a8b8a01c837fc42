#include "support/studio.h"

#include <stdlib.h>

static void require(bool condition) {
    if (!condition) {
        abort();
    }
}

static void *allocate(size_t count, size_t size) {
    void *memory = calloc(count, size);
    require(memory != NULL);
    return memory;
}

Studio *studio_create(int width, int height) {
    Studio *studio = allocate(1, sizeof *studio);
    const Vec3 centre = {width / 2.0, -height / 2.0, 0};
    studio->frame = (Frame){
        .width = width,
        .height = height,
        .samples = 1,
        .background = {0, 0, 0, 1},
        .camera = {.eye = {centre.x, centre.y, 100},
                   .target = centre,
                   .up = {0, 1, 0},
                   .projection = PROJECTION_PARALLEL,
                   .height = height,
                   .near = 1,
                   .far = 1000,
                   .viewport = {0, 0, width, height}},
        .lights = studio->lights,
        .draws = studio->draws,
    };
    studio->pixels = allocate((size_t)width * (size_t)height, sizeof(Pixel));
    studio->values = allocate((size_t)width * (size_t)height, 3 * sizeof(float));
    return studio;
}

void studio_destroy(Studio *studio) {
    for (size_t i = 0; i < studio->mesh_count; i++) {
        mesh_free(&studio->meshes[i]);
    }
    texture_destroy(studio->texture);
    environment_destroy(studio->environment);
    free(studio->pixels);
    free(studio->values);
    free(studio);
}

void studio_set_perspective(Studio *studio, Vec3 eye, Vec3 target, double near, double far) {
    studio->frame.camera = (Camera){.eye = eye,
                                    .target = target,
                                    .up = {0, 1, 0},
                                    .fov = radians(60),
                                    .near = near,
                                    .far = far,
                                    .viewport = studio->frame.camera.viewport};
}

void studio_add_light(Studio *studio, Light light) {
    studio->lights[studio->frame.light_count++] = light;
}

Mesh *studio_mesh(Studio *studio, Primitive primitive, uint32_t vertices, uint32_t primitives) {
    require(studio->mesh_count < STUDIO_CAPACITY);
    Mesh *mesh = &studio->meshes[studio->mesh_count++];
    const uint32_t indices = primitives * primitive_corners(primitive);
    *mesh = (Mesh){
        .primitive = primitive,
        .vertex_count = vertices,
        .positions = allocate(vertices, sizeof(Float3)),
        .normals = allocate(vertices, sizeof(Float3)),
        .uvs = allocate(vertices, sizeof(Uv)),
        .colors = allocate(vertices, sizeof(ColorAlpha)),
        .primitive_count = primitives,
        .indices = allocate(indices, sizeof(uint32_t)),
    };
    for (uint32_t i = 0; i < indices; i++) {
        mesh->indices[i] = i % vertices;
    }
    return mesh;
}

Mesh *studio_grid(Studio *studio, uint32_t cells) {
    const uint32_t side = cells + 1;
    Mesh *mesh = studio_mesh(studio, PRIMITIVE_TRIANGLES, side * side, 2 * cells * cells);
    for (uint32_t i = 0; i < side * side; i++) {
        const uint32_t row = i / side;
        const Uv uv = {(float)(i % side) / (float)cells, (float)row / (float)cells};
        mesh->positions[i] = (Float3){2 * uv.u - 1, 2 * uv.v - 1, 0};
        mesh->normals[i] = (Float3){0, 0, 1};
        mesh->uvs[i] = uv;
    }
    for (uint32_t cell = 0; cell < cells * cells; cell++) {
        const uint32_t steps[6] = {0, 1, side + 1, 0, side + 1, side};
        for (uint32_t i = 0; i < 6; i++) {
            mesh->indices[6 * cell + i] = cell / cells * side + cell % cells + steps[i];
        }
    }
    return mesh;
}

Mesh *studio_ball(Studio *studio, uint32_t rings) {
    Mesh *mesh = studio_grid(studio, rings);
    for (uint32_t i = 0; i < mesh->vertex_count; i++) {
        const Uv uv = mesh->uvs[i];
        const double around = uv.u < 1 ? 2 * PI * uv.u : 0; // the seam and poles close exactly
        const double radius = uv.v > 0 && uv.v < 1 ? sin(PI * uv.v) : 0;
        mesh->positions[i] = mesh->normals[i] =
            float3_from_vec3((Vec3){radius * sin(around), -cos(PI * uv.v), radius * cos(around)});
    }
    return mesh;
}

Draw *studio_draw(Studio *studio, Mesh *mesh, Material material, Mat4 object_to_world) {
    if (!mesh->clusters) {
        if (mesh->colors[0].a == 0 && mesh->colors[0].r == 0) {
            free(mesh->colors);
            mesh->colors = NULL;
        }
        require(mesh_finish(mesh));
    }
    const size_t number = studio->frame.draw_count++;
    require(number < STUDIO_CAPACITY);
    studio->materials[number] = material;
    studio->draws[number] =
        (Draw){mesh, &studio->materials[number], object_to_world, (uint32_t)number, 0};
    return &studio->draws[number];
}

Draw *studio_rectangle(Studio *studio, Material material, Vec4 left_top_right_bottom, double z) {
    const Vec4 r = left_top_right_bottom;
    return studio_draw(studio, studio_grid(studio, 1), material,
                       mat4_mul(mat4_translation((Vec3){(r.x + r.z) / 2, -(r.y + r.w) / 2, z}),
                                mat4_scaling((Vec3){(r.z - r.x) / 2, (r.w - r.y) / 2, 1})));
}

const Pixel *studio_render(Studio *studio) {
    Renderer *renderer = renderer_create(studio->renderer);
    require(renderer && renderer_draw(renderer, &studio->frame, studio->options, studio->pixels,
                                      (size_t)studio->frame.width));
    studio->stats = renderer_stats(renderer);
    renderer_destroy(renderer);
    return studio->pixels;
}

const float *studio_pass(Studio *studio, Pass pass) {
    Renderer *renderer = renderer_create(studio->renderer);
    require(renderer &&
            renderer_draw_pass(renderer, &studio->frame, studio->options, pass, studio->values));
    renderer_destroy(renderer);
    return studio->values;
}

// Fowler, Noll and Vo's hash.
static uint64_t hash_bytes(uint64_t hash, const unsigned char *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        hash = (hash ^ bytes[i]) * 0x100000001b3U;
    }
    return hash;
}

uint64_t studio_hash(Studio *studio) {
    const size_t count = (size_t)studio->frame.width * (size_t)studio->frame.height;
    uint64_t hash =
        hash_bytes(1, (const unsigned char *)studio_render(studio), count * sizeof(Pixel));
    for (Pass pass = PASS_DEPTH; pass <= PASS_OVERDRAW; pass++) {
        hash = hash_bytes(hash, (const unsigned char *)studio_pass(studio, pass),
                          count * pass_channels(pass) * sizeof(float));
    }
    return hash;
}
