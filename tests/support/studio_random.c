// A frame that uses every feature of the pipeline. Each random number is drawn in a statement of
// its own, since compilers differ in the order in which they evaluate arguments.
#include "support/studio.h"

static Color random_color(Random *random) {
    const Float3 v = float3_from_vec3(random_vec3(random, 0, 1));
    return (Color){v.x, v.y, v.z};
}

static Texture *random_texture(Random *random) {
    enum { TEXTURE_WIDTH = 37, TEXTURE_HEIGHT = 16 };
    Pixel pixels[TEXTURE_WIDTH * TEXTURE_HEIGHT];
    for (int i = 0; i < TEXTURE_WIDTH * TEXTURE_HEIGHT; i++) {
        const uint64_t bits = random_bits(random);
        pixels[i] = (Pixel){(uint8_t)bits, (uint8_t)(bits >> 8), (uint8_t)(bits >> 16),
                            i % 5 ? 255 : (uint8_t)(bits >> 24)};
    }
    return texture_create(pixels, TEXTURE_WIDTH, TEXTURE_HEIGHT);
}

static Mesh *random_soup(Studio *studio, Random *random, Primitive primitive) {
    Mesh *mesh = studio_mesh(studio, primitive, 150, 150 / primitive_corners(primitive));
    for (uint32_t i = 0; i < mesh->vertex_count; i++) {
        const Color color = random_color(random);
        const Float3 uv = float3_from_vec3(random_vec3(random, -2, 2));
        mesh->positions[i] = float3_from_vec3(random_vec3(random, -1, 1));
        mesh->normals[i] = float3_from_vec3(vec3_unit(random_vec3(random, -1, 1)));
        mesh->colors[i] = (ColorAlpha){color.r, color.g, color.b, 1};
        mesh->uvs[i] = (Uv){uv.x, uv.y};
    }
    return mesh;
}

static Material random_material(Random *random, const Texture *texture) {
    Material material = material_default();
    material.color = random_color(random);
    material.specular = random_color(random);
    material.shading = (Shading)random_below(random, 4);
    material.shininess = (float)(1 + random_below(random, 120)) / 2;
    material.maps[MAP_COLOR].texture = random_below(random, 2) ? texture : NULL;
    material.maps[MAP_COLOR].filter = (Filter)random_below(random, 3);
    material.maps[MAP_COLOR].wrap_u = (Wrap)random_below(random, 3);
    material.maps[MAP_COLOR].wrap_v = (Wrap)random_below(random, 3);
    material.cull = (Cull)random_below(random, 3);
    material.alpha_mode =
        random_below(random, 4) ? ALPHA_IGNORE : (AlphaMode)random_below(random, 2);
    material.opacity = random_below(random, 8) ? 1 : 0.6F;
    material.cutout = 0.5F;
    material.width = (float)random_between(random, 0.5, 5);
    return material;
}

static Mat4 random_placement(Random *random) {
    const double size = random_below(random, 3) ? 0.5 : 2;
    const Vec3 x = random_vec3(random, -size, size);
    const Vec3 y = random_vec3(random, -size, size);
    const Vec3 z = random_vec3(random, -size, size);
    return mat4_affine(mat3_from_columns(x, y, z), random_vec3(random, -3, 3));
}

Studio *studio_random(uint64_t seed) {
    static const int samples[3] = {1, 4, 16};
    Random random = {seed};
    Studio *studio = seed % 3 == 2 ? studio_create(137, 51) : studio_create(263, 141);
    studio_set_perspective(studio, (Vec3){0.5, 1, 4}, (Vec3){0, 0, 0}, 1, 7);
    studio->frame.camera.projection = seed % 5 == 4 ? PROJECTION_PARALLEL : PROJECTION_PERSPECTIVE;
    studio->frame.camera.height = 5;
    studio->frame.samples = samples[seed % 3];
    studio->frame.background = (ColorAlpha){0.1F, 0.2F, 0.3F, (float)(seed % 2)};
    studio->frame.ambient = 0.1;
    studio->texture = random_texture(&random);
    studio_add_light(studio, (Light){.world_direction = {-1, -2, -1},
                                     .color = {1, 1, 1},
                                     .intensity = 0.7,
                                     .shadows = seed == 1});
    studio_add_light(studio, (Light){LIGHT_POINT, .world_position = {2, 1, 3}, {1, 0.5F, 0}, 0.6});

    Mesh *meshes[6];
    meshes[0] = meshes[1] = studio_ball(studio, 24);
    meshes[2] = studio_grid(studio, 1);
    for (Primitive primitive = PRIMITIVE_TRIANGLES; primitive <= PRIMITIVE_POINTS; primitive++) {
        meshes[3 + primitive] = random_soup(studio, &random, primitive);
    }
    for (int i = 0; i < 30; i++) {
        Material material = random_material(&random, studio->texture);
        if (seed % 4 == 3 || seed == 1) { // some frames are opaque throughout
            material.opacity = 1;
            material.alpha_mode = ALPHA_IGNORE;
        }
        studio_draw(studio, meshes[i % 6], material, random_placement(&random));
    }
    return studio;
}

Studio *studio_random_physical(uint64_t seed) {
    Studio *studio = studio_random(seed);
    Random random = {~seed};
    studio->environment = environment_studio();
    studio->frame.surroundings =
        (Surroundings){studio->environment, 0.8, mat3_identity(), seed % 2};
    studio->frame.occlusion = true;
    studio->frame.tone = TONE_NEUTRAL;
    studio->lights[1].shadows = true;
    studio_add_light(
        studio, (Light){LIGHT_SPOT, {0, -1, 0}, {0, 3, 1}, {1, 1, 1}, 4, true, true, 9, 0.3, 0.8});
    for (size_t i = 0; i < studio->frame.draw_count; i += 1 + i % 2) {
        Material *material = &studio->materials[i];
        PhysicalMaterial *physical = &material->physical;
        material->shading = i == 9 ? SHADING_SHADOW : SHADING_PBR;
        material->emission.g = (float)random_below(&random, 2) / 4;
        physical->metallic = (float)random_between(&random, 0, 1);
        physical->roughness = physical->clearcoat_roughness = (float)random_between(&random, 0, 1);
        physical->clearcoat = (float)random_below(&random, 2);
        physical->transmission = random_below(&random, 4) ? 0 : 0.9F;
        for (MapKind kind = MAP_EMISSION; kind < MAP_COUNT; kind++) {
            material->maps[kind].texture = random_below(&random, 3) ? NULL : studio->texture;
        }
    }
    return studio;
}
