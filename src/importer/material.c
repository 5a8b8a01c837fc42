#include "importer/material.h"

#include <assimp/material.h>
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "importer/budget.h"
#include "importer/send.h"
#include "raster/shade/material.h"

// assimp's AI_MATKEY names each stand for three arguments: a key, a texture type and an index.

static float get_float(const struct aiMaterial *material, const char *key, unsigned type,
                       unsigned index, float otherwise) {
    ai_real value = 0;
    const bool found = aiGetMaterialFloatArray(material, key, type, index, &value, NULL) == 0;
    return found && isfinite(value) ? (float)value : otherwise;
}

static int get_integer(const struct aiMaterial *material, const char *key, unsigned type,
                       unsigned index) {
    int value = 0;
    aiGetMaterialIntegerArray(material, key, type, index, &value, NULL);
    return value;
}

static struct aiColor4D get_color(const struct aiMaterial *material, const char *key, unsigned type,
                                  unsigned index, float grey) {
    struct aiColor4D color;
    return aiGetMaterialColor(material, key, type, index, &color) == 0
               ? color
               : (struct aiColor4D){grey, grey, grey, 1};
}

static bool string_is(const struct aiMaterial *material, const char *key, unsigned type,
                      unsigned index, const char *expected) {
    struct aiString value;
    return aiGetMaterialString(material, key, type, index, &value) == 0 &&
           strcmp(value.data, expected) == 0;
}

static float unit_range(double value) {
    return (float)clamp(value, 0, 1);
}

Color color_convert(struct aiColor4D color) {
    return color_from_srgb(unit_range(color.r), unit_range(color.g), unit_range(color.b));
}

static bool is_black(Color color) {
    return color.r == 0 && color.g == 0 && color.b == 0;
}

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

static int32_t send_image_once(Imported *imported, const char *name) {
    const size_t sent = imported->images.count;
    uint32_t number = 0;
    if (!names_intern(&imported->images, word_from_text(name), &number)) {
        budget_out_of_memory();
    }
    if (number < sent) {
        return (int32_t)number;
    }
    const struct aiTexture *embedded = find_embedded(imported->scene, name);
    // With no height, the width is the length of an image file. Our formats embed no other kind.
    if (embedded && embedded->mHeight == 0 && embedded->mWidth > 0 && embedded->pcData) {
        if (embedded->mWidth > LIMIT_IMAGE_BYTES) {
            send_error("an embedded image is larger than the limit of %d bytes", LIMIT_IMAGE_BYTES);
        }
        send_record(WIRE_IMAGE, embedded->pcData, embedded->mWidth);
    } else {
        send_text(WIRE_IMAGE_NAME, name);
    }
    return (int32_t)number;
}

static Mat3 uv_transform(const struct aiMaterial *material, unsigned type) {
    ai_real values[5] = {0, 0, 1, 1, 0}; // laid out as aiUVTransform
    aiGetMaterialFloatArray(material, AI_MATKEY_UVTRANSFORM(type, 0), values, &(unsigned){5});
    const struct aiUVTransform given = {{values[0], values[1]}, {values[2], values[3]}, values[4]};
    return (Mat3){{{given.mScaling.x, 0, given.mTranslation.x},
                   {0, given.mScaling.y, given.mTranslation.y},
                   {0, 0, 1}}};
}

static Wrap wrap_convert(int mode) {
    return mode == aiTextureMapMode_Wrap     ? WRAP_REPEAT
           : mode == aiTextureMapMode_Mirror ? WRAP_MIRROR
                                             : WRAP_CLAMP;
}

static bool take_texture(Imported *imported, const struct aiMaterial *material, unsigned type,
                         ImportedMaterial *result) {
    struct aiString name;
    if (aiGetMaterialString(material, AI_MATKEY_TEXTURE(type, 0), &name) != 0 || !name.data[0]) {
        return false;
    }
    WireMaterial *wire = &result->wire;
    wire->image = send_image_once(imported, name.data);
    wire->wrap_u = wrap_convert(get_integer(material, AI_MATKEY_MAPPINGMODE_U(type, 0)));
    wire->wrap_v = wrap_convert(get_integer(material, AI_MATKEY_MAPPINGMODE_V(type, 0)));
    result->uv_set = (unsigned)get_integer(material, AI_MATKEY_UVWSRC(type, 0));
    result->uv_to_texture = uv_transform(material, type);
    return true;
}

static void take_classic_surface(const struct aiMaterial *material, WireMaterial *wire) {
    const float shininess = get_float(material, AI_MATKEY_SHININESS, 0);
    const int model = get_integer(material, AI_MATKEY_SHADING_MODEL);
    if (shininess >= 1 && model != aiShadingMode_Gouraud) { // which is how assimp says "Lambert"
        const float strength = unit_range(get_float(material, AI_MATKEY_SHININESS_STRENGTH, 1));
        const Color color = color_convert(get_color(material, AI_MATKEY_COLOR_SPECULAR, 0));
        wire->specular = (Color){color.r * strength, color.g * strength, color.b * strength};
        wire->shininess = shininess;
    }
    // Exporters disagree on which way transparency runs, so an invisible surface means a solid one.
    const float opacity = get_float(material, AI_MATKEY_OPACITY, 1);
    wire->opacity = opacity > 0 ? unit_range(opacity) : 1;
}

// assimp gives every mesh a material, making one up if it must.
static const struct aiMaterial *find_given(const Imported *imported, const struct aiMesh *mesh) {
    if (mesh->mMaterialIndex >= imported->scene->mNumMaterials) {
        return NULL;
    }
    const struct aiMaterial *material = imported->scene->mMaterials[mesh->mMaterialIndex];
    return string_is(material, AI_MATKEY_NAME, AI_DEFAULT_MATERIAL_NAME) ? NULL : material;
}

ImportedMaterial material_convert(Imported *imported, const struct aiMesh *mesh) {
    const struct aiMaterial *material = find_given(imported, mesh);
    ImportedMaterial result = {.wire = {.is_given = material != NULL,
                                        .image = WIRE_NO_IMAGE,
                                        .shininess = 32,
                                        .opacity = 1},
                               .uv_to_texture = mat3_identity()};
    if (!material) {
        return result;
    }
    WireMaterial *wire = &result.wire;
    take_classic_surface(material, wire);
    wire->color = color_convert(get_color(material, AI_MATKEY_COLOR_DIFFUSE, 1));
    const Color glow = color_convert(get_color(material, AI_MATKEY_COLOR_EMISSIVE, 0));
    const bool is_unlit = get_integer(material, AI_MATKEY_SHADING_MODEL) == aiShadingMode_NoShading;
    wire->shading = is_unlit ? SHADING_UNLIT : SHADING_PHONG;
    // A surface that only gives off light, as baked scans do, is an unlit one.
    if (is_unlit && !is_black(glow)) {
        wire->shading = SHADING_UNLIT;
        wire->color = glow;
        take_texture(imported, material, aiTextureType_EMISSIVE, &result);
    } else if (take_texture(imported, material, aiTextureType_DIFFUSE, &result) ||
               take_texture(imported, material, aiTextureType_BASE_COLOR, &result)) {
        wire->color = (Color){1, 1, 1}; // the image replaces the colour
    }
    return result;
}
