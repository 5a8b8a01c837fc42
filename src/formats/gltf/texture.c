// A material's maps: their images, samplers and transforms.
#include <stdlib.h>

#include "formats/gltf/reader.h"
#include "formats/image/image_texture.h"
#include "formats/linked_files.h"

// OpenGL's numbers for them.
enum {
    SAMPLER_NEAREST = 9728,
    SAMPLER_REPEAT = 10497,
    SAMPLER_CLAMP = 33071,
    SAMPLER_MIRROR = 33648,
};

static const Texture *read_image_file(GltfReader *reader, JsonValue uri, TexelEncoding encoding) {
    ModelBuilder *builder = reader->file.builder;
    char *name = json_as_text(uri);
    const char *path = NULL;
    const Texture *texture = NULL;
    if (name &&
        linked_find_image(builder, place_file(builder->path), word_from_text(name), &path)) {
        linked_map(builder, path, encoding, &texture);
    }
    free(name);
    return texture;
}

static const Texture *read_embedded_image(GltfReader *reader, uint32_t index,
                                          TexelEncoding encoding) {
    GltfFile *file = &reader->file;
    const JsonValue image = reader->image_table.items[index];
    const JsonValue uri = json_member(image, "uri");
    ByteRange bytes = {0};
    unsigned char *decoded = json_exists(uri) ? data_uri_decode(uri, &bytes.length) : NULL;
    bytes.start = decoded;
    Buffer name = {0};
    buffer_print(&name, "%s (images[%u])", file->tree.path, index);
    Texture *texture = NULL;
    const bool ok =
        (json_exists(uri) || gltf_file_view(file, json_required(image, "bufferView"), &bytes)) &&
        json_allocated(image, !name.failed) && json_ok(image) &&
        gltf_file_spend(file, image, bytes.length) &&
        image_texture_copy_bytes(name.items, bytes.start, bytes.length, encoding, &texture,
                                 file->tree.report) &&
        texture && linked_keep_texture(file->builder, texture);
    free(decoded);
    buffer_free(&name);
    return ok ? texture : NULL;
}

// NULL for an absent reference, an image that is left out, or a failure.
static const Texture *find_image(GltfReader *reader, JsonValue reference, TexelEncoding encoding) {
    const uint32_t index = json_as_index(reference, &reader->image_table);
    if (index == NO_INDEX || !json_ok(reference)) {
        return NULL;
    }
    GltfImage *image = &reader->images[index];
    if (!image->is_read[encoding]) {
        const JsonValue uri = json_member(reader->image_table.items[index], "uri");
        image->is_read[encoding] = true;
        image->textures[encoding] = json_exists(uri) && !data_uri_is(uri)
                                        ? read_image_file(reader, uri, encoding)
                                        : read_embedded_image(reader, index, encoding);
    }
    return image->textures[encoding];
}

// An extension's image comes first, and `source` is for readers that cannot decode it.
static const Texture *find_texture(GltfReader *reader, JsonValue texture, TexelEncoding encoding) {
    const JsonValue webp = json_member(gltf_extension(texture, "EXT_texture_webp"), "source");
    const JsonValue plain = json_member(texture, "source");
    if (json_exists(texture) && !json_exists(webp) && !json_exists(plain)) {
        json_warn(texture, "%s, so it is left out; convert it to PNG, JPEG or WebP",
                  json_exists(gltf_extension(texture, "KHR_texture_basisu"))
                      ? "this KTX2 texture has no fallback"
                      : "this texture has no image in a format that hither reads");
    }
    const Texture *found = find_image(reader, webp, encoding);
    return found ? found : find_image(reader, plain, encoding);
}

static Wrap read_wrap(JsonValue value) {
    const uint64_t wrap = json_as_count(value, SAMPLER_REPEAT);
    if (wrap != SAMPLER_REPEAT && wrap != SAMPLER_CLAMP && wrap != SAMPLER_MIRROR) {
        json_fail(value, "expected %d, %d or %d", SAMPLER_REPEAT, SAMPLER_CLAMP, SAMPLER_MIRROR);
    }
    return wrap == SAMPLER_CLAMP ? WRAP_CLAMP : wrap == SAMPLER_MIRROR ? WRAP_MIRROR : WRAP_REPEAT;
}

// The extension scales, turns and then offsets, with v running down the image. Ours runs up, so
// this is that matrix with v ↦ 1 - v before and after it.
static void read_transform(JsonValue transform, TextureMap *map) {
    double offset[2] = {0, 0};
    double scale[2] = {1, 1};
    json_as_numbers(json_member(transform, "offset"), offset, 2);
    json_as_numbers(json_member(transform, "scale"), scale, 2);
    const double angle = gltf_number(transform, "rotation", 0);
    const double c = cos(angle);
    const double s = sin(angle);
    const double rows[2][3] = {{c * scale[0], -s * scale[1], s * scale[1] + offset[0]},
                               {s * scale[0], c * scale[1], 1 - c * scale[1] - offset[1]}};
    for (int i = 0; i < 6; i++) {
        map->transform[i / 3][i % 3] = (float)clamp(rows[i / 3][i % 3], -1e30, 1e30);
        map->has_transform = map->has_transform || rows[i / 3][i % 3] != (i / 3 == i % 3);
    }
}

uint64_t gltf_read_map(GltfReader *reader, JsonValue info, MapKind kind, TextureMap *map) {
    const JsonValue texture = json_follow(json_required(info, "index"), &reader->textures);
    const JsonValue sampler = json_follow(json_member(texture, "sampler"), &reader->samplers);
    const JsonValue transform = gltf_extension(info, "KHR_texture_transform");
    *map = (TextureMap){.texture = find_texture(reader, texture, map_encoding(kind))};
    map->wrap_u = read_wrap(json_member(sampler, "wrapS"));
    map->wrap_v = read_wrap(json_member(sampler, "wrapT"));
    if (json_as_count(json_member(sampler, "magFilter"), 0) == SAMPLER_NEAREST) {
        map->filter = FILTER_NEAREST;
    }
    if (json_exists(transform)) {
        read_transform(transform, map);
    }
    return json_as_count(json_member(transform, "texCoord"),
                         json_as_count(json_member(info, "texCoord"), 0));
}
