#include "formats/assimp/take_material.h"

#include <stdio.h>

#include "formats/image/image_texture.h"
#include "formats/linked_files.h"

bool import_take_image_name(Import *import, ImportRecord record) {
    ModelBuilder *builder = &import->builder;
    ReceivedImage image = {0};
    return linked_find_image(builder, place_file(builder->path), word_from_text(record.body),
                             &image.path) &&
           import_allocated(import, ARRAY_PUSH(&import->images, image));
}

bool import_take_image(Import *import, ImportRecord record) {
    if (!ARRAY_PUSH(&import->images, (ReceivedImage){0})) {
        return import_allocated(import, false);
    }
    Buffer *bytes = &import->images.items[import->images.count - 1].bytes;
    buffer_append(bytes, record.body, record.length);
    return import_allocated(import, !bytes->failed);
}

// The caller owns the texture, which is NULL if the image is missing or of a kind that we lack.
static bool make_texture(Import *import, const ReceivedImage *image, TexelEncoding encoding,
                         Texture **texture) {
    ModelBuilder *builder = &import->builder;
    *texture = NULL;
    if (image->bytes.count == 0) {
        return !image->path ||
               image_texture_from_file(image->path, encoding, texture, builder->report);
    }
    Buffer name = {0};
    buffer_print(&name, "%s (embedded image %zu)", builder->path,
                 (size_t)(image - import->images.items) + 1);
    const bool done =
        import_allocated(import, !name.failed) &&
        image_texture_copy_bytes(name.items, (const unsigned char *)image->bytes.items,
                                 image->bytes.count, encoding, texture, builder->report);
    buffer_free(&name);
    return done;
}

static bool make_masked_texture(Import *import, const ReceivedImage *color,
                                const ReceivedImage *mask, Texture **texture) {
    Texture *opacity = NULL;
    if (!make_texture(import, mask, TEXELS_SRGB, &opacity) ||
        (color && !make_texture(import, color, TEXELS_SRGB, texture))) {
        texture_destroy(opacity);
        return false;
    }
    *texture = opacity ? image_texture_masked(*texture, opacity) : *texture;
    return import_allocated(import, *texture || !opacity);
}

// Each image, or pair of them, is made once for the whole model. Either may be NULL.
static bool find_texture(Import *import, const ReceivedImage *image, const ReceivedImage *mask,
                         TexelEncoding encoding, const Texture **texture) {
    const ReceivedImage *first = import->images.items;
    char key[64];
    snprintf(key, sizeof key, "%td %td %d", image ? image - first : -1, mask ? mask - first : -1,
             (int)encoding);
    uint32_t number = 0;
    if (!import_allocated(import,
                          names_intern(&import->texture_keys, word_from_text(key), &number) &&
                              ARRAY_RESERVE(&import->textures, 1))) {
        return false;
    }
    if (number == import->textures.count) {
        Texture *made = NULL;
        if (!(mask ? make_masked_texture(import, image, mask, &made)
                   : !image || make_texture(import, image, encoding, &made)) ||
            (made && !linked_keep_texture(&import->builder, made))) {
            return false;
        }
        import->textures.items[import->textures.count++] = made;
    }
    *texture = import->textures.items[number];
    return true;
}

static const ReceivedImage *image_of(const Import *import, const WireMap *map) {
    return map->is_given ? &import->images.items[map->image] : NULL;
}

static TextureMap map_from_wire(const WireMap *wire) {
    const Uv scale = wire->scale, offset = wire->offset;
    return (TextureMap){.wrap_u = (Wrap)wire->wrap_u,
                        .wrap_v = (Wrap)wire->wrap_v,
                        .has_transform =
                            wire->is_given && isfinite(scale.u + scale.v + offset.u + offset.v) &&
                            (scale.u != 1 || scale.v != 1 || offset.u != 0 || offset.v != 0),
                        .transform = {{scale.u, 0, offset.u}, {0, scale.v, offset.v}}};
}

// Exporters name one image twice to say that its own alpha counts, even if it has none.
static bool take_maps(Import *import, const WireMap *maps, Material *material) {
    const ReceivedImage *color = image_of(import, &maps[WIRE_MAP_COLOR]),
                        *mask = image_of(import, &maps[WIRE_MAP_OPACITY]);
    material->maps[MAP_COLOR] = map_from_wire(&maps[color ? WIRE_MAP_COLOR : WIRE_MAP_OPACITY]);
    material->maps[MAP_EMISSION] = map_from_wire(&maps[WIRE_MAP_EMISSION]);
    material->maps[MAP_NORMAL] = map_from_wire(&maps[WIRE_MAP_NORMAL]);
    return find_texture(import, color, mask == color ? NULL : mask, TEXELS_SRGB,
                        &material->maps[MAP_COLOR].texture) &&
           find_texture(import, image_of(import, &maps[WIRE_MAP_EMISSION]), NULL, TEXELS_SRGB,
                        &material->maps[MAP_EMISSION].texture) &&
           find_texture(import, image_of(import, &maps[WIRE_MAP_NORMAL]), NULL, TEXELS_LINEAR,
                        &material->maps[MAP_NORMAL].texture);
}

static Color color_within(Color color, double most) {
    return (Color){(float)clamp(color.r, 0, most), (float)clamp(color.g, 0, most),
                   (float)clamp(color.b, 0, most)};
}

bool import_make_material(Import *import, const WireMaterial *wire, const Mesh *mesh,
                          Material *material) {
    for (const WireMap *map = wire->maps; map < wire->maps + WIRE_MAP_COUNT; map++) {
        if (!import_require(import, (!map->is_given || map->image < import->images.count) &&
                                        map->wrap_u <= WRAP_MIRROR && map->wrap_v <= WRAP_MIRROR)) {
            return false;
        }
    }
    *material = material_default();
    if (!wire->is_given) {
        return true;
    }
    if (mesh->uvs && !take_maps(import, wire->maps, material)) {
        return false;
    }
    material->shading = wire->is_unlit ? SHADING_UNLIT : SHADING_PHONG;
    material->color = color_within(wire->color, 1);
    material->specular = color_within(wire->specular, 1);
    material->shininess = (float)clamp(wire->shininess, 1, 10000);
    material->opacity = (float)clamp(wire->opacity, 0, 1);
    // Without its image, the whole surface would glow.
    const bool lacks_glow =
        wire->maps[WIRE_MAP_EMISSION].is_given && !material->maps[MAP_EMISSION].texture;
    material->emission = color_within(wire->emission, lacks_glow ? 0 : 1e4);
    return true;
}
