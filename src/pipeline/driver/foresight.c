#include "pipeline/driver/foresight.h"

#include "raster/shade/sampler.h"

enum {
    MOST_TRIANGLES = 20000000, // looked at in one frame
    MOST_BLOCKS = 256,         // for one triangle at one level
};

// A triangle's corners in the texture, and the lengths of its edges there and on the mesh.
typedef struct {
    Uv uvs[3];
    float uv_length, object_length;
} MappedTriangle;

static Uv map_uv(const TextureMap *map, Uv uv) {
    const float(*m)[3] = map->transform;
    return map->has_transform ? (Uv){m[0][0] * uv.u + m[0][1] * uv.v + m[0][2],
                                     m[1][0] * uv.u + m[1][1] * uv.v + m[1][2]}
                              : uv;
}

static MappedTriangle map_triangle(const Mesh *mesh, const TextureMap *map, uint32_t number) {
    const Uv *uvs = map->uses_second_uvs && mesh->second_uvs ? mesh->second_uvs : mesh->uvs;
    MappedTriangle triangle = {0};
    for (uint32_t i = 0; i < 3; i++) {
        const uint32_t from = mesh_corner(mesh, number, i);
        const uint32_t to = mesh_corner(mesh, number, (i + 1) % 3);
        const Uv a = triangle.uvs[i] = map_uv(map, uvs[from]);
        const Uv b = map_uv(map, uvs[to]);
        triangle.uv_length += sqrtf((a.u - b.u) * (a.u - b.u) + (a.v - b.v) * (a.v - b.v));
        triangle.object_length += (float)vec3_length(vec3_sub(
            vec3_from_float3(mesh->positions[from]), vec3_from_float3(mesh->positions[to])));
    }
    return triangle;
}

// It may go on past the last block, to the first.
typedef struct {
    int first, count, total;
} BlockRange;

// With a block to spare on each side, since lanes beside the triangle sample too.
static BlockRange blocks_under(Float3 coordinates, Wrap wrap, int32_t size) {
    const float low = fminf(coordinates.x, fminf(coordinates.y, coordinates.z));
    const float high = fmaxf(coordinates.x, fmaxf(coordinates.y, coordinates.z));
    const int middle = (int)(texture_wrap((low + high) / 2, wrap) * (float)size) / BLOCK_SIDE;
    const int total = size / BLOCK_SIDE + 1;
    const int reach = (int)(wide_clamp((high - low) / 2, 0, 1) * (float)size / BLOCK_SIDE + 1.5F);
    return (BlockRange){(middle + 3 * total - reach) % total, 2 * reach + 1, total};
}

static void want_blocks_under(const TextureMap *map, const Uv uvs[3], int number) {
    const TextureLevel *level = &map->texture->levels[number];
    const BlockRange across =
        blocks_under((Float3){uvs[0].u, uvs[1].u, uvs[2].u}, map->wrap_u, level->width);
    const BlockRange up =
        blocks_under((Float3){uvs[0].v, uvs[1].v, uvs[2].v}, map->wrap_v, level->height);
    for (int y = 0; y < up.count && across.count * up.count <= MOST_BLOCKS; y++) {
        for (int x = 0; x < across.count; x++) {
            texture_want_block(map->texture, level->origin +
                                                 (up.first + y) % up.total * level->stride +
                                                 (across.first + x) % across.total);
        }
    }
}

// The next load keeps one more level whole, and that does for a triangle with half the usual
// density of texels. Each further halving takes a level more.
static void foresee_map(const Mesh *mesh, const TextureMap *map) {
    double uv_length = 0;
    double object_length = 0;
    for (uint32_t i = 0; i < mesh->primitive_count; i++) {
        const MappedTriangle triangle = map_triangle(mesh, map, i);
        uv_length += triangle.uv_length;
        object_length += triangle.object_length;
    }
    for (uint32_t i = 0; i < mesh->primitive_count; i++) {
        const MappedTriangle triangle = map_triangle(mesh, map, i);
        double enough = triangle.object_length * uv_length / object_length / 2;
        for (int level = map->texture->first_whole - 2; level >= 0 && triangle.uv_length <= enough;
             level--) {
            want_blocks_under(map, triangle.uvs, level);
            enough /= 2;
        }
    }
}

void foresee_blocks(const Frame *frame) {
    uint64_t triangles = 0;
    for (size_t i = 0; i < frame->draw_count && triangles < MOST_TRIANGLES; i++) {
        const Draw *draw = &frame->draws[i];
        if (!draw->mesh->uvs || draw->mesh->primitive != PRIMITIVE_TRIANGLES ||
            (i > 0 && draw->mesh == draw[-1].mesh && draw->material == draw[-1].material)) {
            continue;
        }
        for (MapKind kind = 0; kind < MAP_COUNT; kind++) {
            const Texture *texture = draw->material->maps[kind].texture;
            if (texture && texture->wants->is_pending && texture->first_whole > 1 &&
                texture->first_whole < texture->level_count) {
                foresee_map(draw->mesh, &draw->material->maps[kind]);
                triangles += draw->mesh->primitive_count;
            }
        }
    }
}
