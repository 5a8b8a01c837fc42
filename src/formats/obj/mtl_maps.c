// The textures of an MTL material.
#include "formats/image/image.h"
#include "formats/linked_files.h"
#include "formats/obj/mtl.h"

bool mtl_find_map(ModelBuilder *builder, const MtlMap *map, const char **path) {
    *path = NULL;
    return !map->name || linked_find_image(builder, map->place, word_from_text(map->name), path);
}

// A normal map's pixels are unit vectors that point out of the surface. Grey ones tell nothing:
// they are heights, or the unused parts of an atlas.
static bool holds_normals(const Image *image) {
    const size_t count = (size_t)image->width * (size_t)image->height;
    size_t normals = 0;
    size_t others = 0;
    for (size_t i = 0; i < count; i += count / 4093 + 1) {
        const Pixel pixel = image->pixels[i];
        const Vec3 v = {pixel.r / 127.5 - 1, pixel.g / 127.5 - 1, pixel.b / 127.5 - 1};
        const bool is_grey = fabs(v.x - v.y) + fabs(v.y - v.z) < 0.1;
        const bool is_normal = v.z > 0 && fabs(vec3_length(v) - 1) < 0.25;
        normals += !is_grey && is_normal;
        others += !is_grey && !is_normal;
    }
    return normals > 3 * others;
}

// `bump` means heights, but Blender and others write their normal maps there. Only the pixels tell.
// Takes the path away from a height map.
static bool check_bump_map(MtlLibrary *library, ModelBuilder *builder, const MtlMap *map,
                           const char **path) {
    if (builder->model->is_for_passes) {
        *path = NULL;
        return true;
    }
    const Word name = word_from_text(*path);
    bool is_new = false;
    if (!model_builder_allocated(builder, names_note(&library->bump_maps, name, &is_new))) {
        return false;
    }
    if (is_new) {
        Image image = {0};
        Report trouble = {0};
        const bool is_read = image_read(*path, &image, &trouble);
        const bool is_normal_map = is_read && holds_normals(&image);
        const bool had_memory = !trouble.ran_out_of_memory;
        image_free(&image);
        report_free(&trouble);
        if (!model_builder_allocated(
                builder,
                had_memory && (!is_normal_map || names_add(&library->normal_maps, name)))) {
            return false;
        }
        if (!is_normal_map) {
            report_warning(builder->report, map->place, "left out the bump map \"%s\": %s",
                           map->name,
                           is_read ? "only normal maps are drawn, and this is not one"
                                   : "its image cannot be decoded");
        }
    }
    *path = names_find(&library->normal_maps, name) == NO_INDEX ? NULL : *path;
    return true;
}

// The mesh's own coordinates are moved to suit one map, and the others count from there.
static bool read_map(ModelBuilder *builder, const MtlMap *map, const char *path, MapKind kind,
                     ModelMaterial *made) {
    TextureMap *placed = &made->material.maps[kind];
    placed->wrap_u = placed->wrap_v = map->is_clamped ? WRAP_CLAMP : WRAP_REPEAT;
    if (path && made->uv_scale.u != 0 && made->uv_scale.v != 0) {
        const Uv scale = {map->scale.u / made->uv_scale.u, map->scale.v / made->uv_scale.v};
        const Uv offset = {map->offset.u - scale.u * made->uv_offset.u,
                           map->offset.v - scale.v * made->uv_offset.v};
        const float transform[2][3] = {{scale.u, 0, offset.u}, {0, scale.v, offset.v}};
        memcpy(placed->transform, transform, sizeof transform);
        placed->has_transform = scale.u != 1 || scale.v != 1 || offset.u != 0 || offset.v != 0;
    }
    return linked_map(builder, path, map_holds_color(kind) ? TEXELS_SRGB : TEXELS_LINEAR,
                      &placed->texture);
}

static bool read_color_map(ModelBuilder *builder, const MtlEntry *entry, ModelMaterial *made) {
    TextureMap *placed = &made->material.maps[MAP_COLOR];
    const char *color_path = NULL;
    const char *mask_path = NULL;
    if (!mtl_find_map(builder, &entry->maps[MTL_COLOR], &color_path) ||
        !mtl_find_map(builder, &entry->maps[MTL_OPACITY], &mask_path) ||
        !linked_texture(builder, color_path, mask_path, &placed->texture)) {
        return false;
    }
    const MtlMap *map = &entry->maps[color_path ? MTL_COLOR : MTL_OPACITY];
    placed->wrap_u = placed->wrap_v = map->is_clamped ? WRAP_CLAMP : WRAP_REPEAT;
    made->uv_scale = placed->texture ? map->scale : (Uv){1, 1};
    made->uv_offset = placed->texture ? map->offset : (Uv){0, 0};
    return true;
}

// Ke multiplies its map, but black there only means that the map is the colour.
static bool read_emission_map(ModelBuilder *builder, const MtlMap *map, ModelMaterial *made) {
    const char *path = NULL;
    if (!mtl_find_map(builder, map, &path) || !read_map(builder, map, path, MAP_EMISSION, made)) {
        return false;
    }
    Color *emission = &made->material.emission;
    if (!made->material.maps[MAP_EMISSION].texture) {
        *emission = map->name ? (Color){0, 0, 0} : *emission;
    } else if (emission->r + emission->g + emission->b == 0) {
        *emission = (Color){1, 1, 1};
    }
    return true;
}

static bool read_normal_map(MtlLibrary *library, ModelBuilder *builder, const MtlEntry *entry,
                            ModelMaterial *made) {
    const bool is_bump = !entry->maps[MTL_NORMAL].name;
    const MtlMap *map = &entry->maps[is_bump ? MTL_BUMP : MTL_NORMAL];
    const char *path = NULL;
    made->material.normal_scale = map->name ? map->strength : 1;
    return mtl_find_map(builder, map, &path) &&
           (!path || !is_bump || check_bump_map(library, builder, map, &path)) &&
           read_map(builder, map, path, MAP_NORMAL, made);
}

// Once for each kind of map.
static void warn_of_unused_maps(MtlLibrary *library, Report *report, const MtlEntry *entry) {
    static const char *const names[MTL_MAPS] = {[MTL_SPECULAR] = "specular",
                                                [MTL_ROUGHNESS] = "roughness",
                                                [MTL_METALLIC] = "metallic",
                                                [MTL_DISPLACEMENT] = "displacement",
                                                [MTL_DECAL] = "decal"};
    for (MtlMapKind kind = 0; kind < MTL_MAPS; kind++) {
        const MtlMap *map = &entry->maps[kind];
        if (names[kind] && map->name && !library->has_warned_of[kind]) {
            library->has_warned_of[kind] = true;
            report_warning(report, map->place, "left out \"%s\" and any other %s map", map->name,
                           names[kind]);
        }
    }
}

bool mtl_read_maps(MtlLibrary *library, ModelBuilder *builder, const MtlEntry *entry,
                   ModelMaterial *made) {
    warn_of_unused_maps(library, builder->report, entry);
    return read_color_map(builder, entry, made) &&
           read_emission_map(builder, &entry->maps[MTL_EMISSION], made) &&
           read_normal_map(library, builder, entry, made);
}
