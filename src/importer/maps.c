#include "importer/maps.h"

#include <assimp/material.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/limits.h"
#include "importer/budget.h"
#include "importer/send.h"
#include "raster/shade/material.h"

// An embedded image is called "*3", or in FBX by the name of the file that it came from.
static const struct aiTexture *find_embedded(const struct aiScene *scene, const char *name) {
    const size_t number = name[0] == '*' ? strtoul(name + 1, NULL, 10) : SIZE_MAX;
    for (size_t i = 0; i < scene->mNumTextures; i++) {
        if (i == number || strcmp(scene->mTextures[i]->mFilename.data, name) == 0) {
            return scene->mTextures[i];
        }
    }
    return NULL;
}

static uint32_t send_image_once(Imported *imported, const char *name) {
    const size_t sent = imported->images.count;
    uint32_t number = 0;
    budget_require(names_intern(&imported->images, word_from_text(name), &number));
    if (number < sent) {
        return number;
    }
    const struct aiTexture *embedded = find_embedded(imported->scene, name);
    // With no height, the width is the length of an image file.
    if (embedded && embedded->mHeight == 0 && embedded->mWidth > 0 && embedded->pcData) {
        if (embedded->mWidth > LIMIT_IMAGE_BYTES) {
            send_error("an embedded image is larger than the limit of %d bytes", LIMIT_IMAGE_BYTES);
        }
        send_record(WIRE_IMAGE, embedded->pcData, embedded->mWidth);
    } else {
        send_text(WIRE_IMAGE_NAME, name);
    }
    return number;
}

// The key of one of a texture's settings.
typedef struct {
    char text[96];
} MapKey;

static MapKey key_of(MapSource source, const char *setting) {
    MapKey key;
    snprintf(key.text, sizeof key.text, "%s%s%s%s", source.property ? "$raw." : "$tex.",
             source.property ? source.property : "", source.property ? "|" : "", setting);
    return key;
}

static int get_setting(const struct aiMaterial *material, MapSource source, const char *setting) {
    int value = 0;
    aiGetMaterialIntegerArray(material, key_of(source, setting).text, source.type, 0, &value, NULL);
    return value;
}

static Wrap get_wrap(const struct aiMaterial *material, MapSource source, const char *setting) {
    const int mode = get_setting(material, source, setting);
    return mode == aiTextureMapMode_Wrap     ? WRAP_REPEAT
           : mode == aiTextureMapMode_Mirror ? WRAP_MIRROR
                                             : WRAP_CLAMP;
}

static void warn(const char *image, const char *fault) {
    if (send_is_new(fault)) {
        send_warning("the texture \"%s\" %s", image, fault);
    }
}

static UvMapping get_mapping(const struct aiMaterial *material, MapSource source,
                             const char *image) {
    ai_real values[5] = {0, 0, 1, 1, 0}; // laid out as aiUVTransform
    aiGetMaterialFloatArray(material, key_of(source, "uvtrafo").text, source.type, 0, values,
                            &(unsigned){5});
    if (values[4] != 0) {
        warn(image, "is drawn without its rotation");
    }
    if (!source.property && aiGetMaterialTextureCount(material, source.type) > 1) {
        warn(image, "is one of several layers, and the others are left out");
    }
    return (UvMapping){
        (unsigned)get_setting(material, source, "uvwsrc"),
        {values[2] != 0 ? (float)values[2] : 1, values[3] != 0 ? (float)values[3] : 1},
        {(float)values[0], (float)values[1]}};
}

bool map_take(Imported *imported, const struct aiMaterial *material, MapSource source,
              WireMapKind kind, ImportedMaterial *result) {
    source.type = source.property ? aiTextureType_UNKNOWN : source.type;
    struct aiString name;
    if (aiGetMaterialString(material, key_of(source, "file").text, source.type, 0, &name) != 0 ||
        !name.data[0]) {
        return false;
    }
    name.data[strcspn(name.data + 1, "\"") + 1] = '\0'; // X3D lists other places to try
    if (imported->source.format == FORMAT_LWO &&
        get_setting(material, source, "mapping") != aiTextureMapping_UV) {
        warn(name.data, "is projected onto its surface, and is left out");
        return false;
    }
    const UvMapping own = get_mapping(material, source, name.data);
    bool is_first = true;
    for (int i = 0; i < WIRE_MAP_COUNT; i++) {
        is_first = is_first && !result->wire.maps[i].is_given;
    }
    const UvMapping first = result->mapping = is_first ? own : result->mapping;
    if (own.uv_set != first.uv_set) {
        warn(name.data, "uses a second set of coordinates, and is left out");
        return false;
    }
    const Uv scale = {own.scale.u / first.scale.u, own.scale.v / first.scale.v};
    result->wire.maps[kind] = (WireMap){.is_given = true,
                                        .image = send_image_once(imported, name.data),
                                        .wrap_u = get_wrap(material, source, "mapmodeu"),
                                        .wrap_v = get_wrap(material, source, "mapmodev"),
                                        .scale = scale,
                                        .offset = {own.offset.u - scale.u * first.offset.u,
                                                   own.offset.v - scale.v * first.offset.v}};
    return true;
}
