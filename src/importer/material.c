#include "importer/material.h"

#include <assimp/material.h>

#include "base/array.h"
#include "importer/send.h"
#include "raster/shade/material.h"

// The names that a program's own kind of FBX material gives its properties. Colours are linear.
typedef struct {
    const char *color, *color_weight, *color_map, *roughness;
    const char *emission, *emission_weight, *emission_map;
    const char *opacity, *transmission, *opacity_map;
    const char *normal_map;
    const char *color_map_switch, *emission_map_switch, *normal_map_switch; // 0 is off
} ShaderNames;

static const ShaderNames SHADERS[] = {
    // Maya's and Arnold's Standard Surface. Its bump is a normal map unless it is used as 0.
    {"Maya|baseColor", "Maya|base", "Maya|baseColor", "Maya|specularRoughness",
     "Maya|emissionColor", "Maya|emission", "Maya|emissionColor", "Maya|opacity",
     "Maya|transmission", "Maya|opacity", "Maya|normalCamera",
     .normal_map_switch = "Maya|normalCameraUsedAs"},
    // Maya's Stingray PBS
    {"Maya|base_color", NULL, "Maya|TEX_color_map", "Maya|roughness", "Maya|emissive",
     "Maya|emissive_intensity", "Maya|TEX_emissive_map", "Maya|opacity", NULL, NULL,
     "Maya|TEX_normal_map", "Maya|use_color_map", "Maya|use_emissive_map", "Maya|use_normal_map"},
    // 3ds Max's Physical Material
    {"3dsMax|Parameters|base_color", "3dsMax|Parameters|base_weight",
     "3dsMax|Parameters|base_color_map", "3dsMax|Parameters|roughness",
     "3dsMax|Parameters|emit_color", "3dsMax|Parameters|emission",
     "3dsMax|Parameters|emit_color_map", .transmission = "3dsMax|Parameters|transparency",
     .opacity_map = "3dsMax|Parameters|cutout_map"},
    // 3ds Max's PBR materials
    {"3dsMax|main|basecolor", NULL, "3dsMax|main|base_color_map", "3dsMax|main|roughness",
     "3dsMax|main|emit_color", NULL, "3dsMax|main|emit_color_map",
     .opacity_map = "3dsMax|main|opacity_map", .normal_map = "3dsMax|main|norm_map"},
};

// assimp's AI_MATKEY names each stand for three arguments: a key, a texture type and an index.
static float get_float(const struct aiMaterial *material, const char *key, unsigned type,
                       unsigned index, float otherwise) {
    ai_real value = 0;
    const bool found =
        aiGetMaterialFloatArray(material, key, type, index, &value, &(unsigned){1}) == 0;
    return found && isfinite(value) ? (float)value : otherwise;
}

static Color get_color(const struct aiMaterial *material, const char *key, unsigned type,
                       unsigned index, float grey) {
    struct aiColor4D color = {grey, grey, grey, 1};
    aiGetMaterialColor(material, key, type, index, &color);
    return (Color){color.r, color.g, color.b};
}

// One material, as assimp has it and as an FBX file does.
typedef struct {
    Imported *imported;
    const struct aiMaterial *material;
    const char *name;
    const FbxObject *object; // may be NULL
    ImportedMaterial result;
} MaterialReader;

static float own_float(const MaterialReader *reader, const char *property, float otherwise) {
    return (float)fbx_number(&reader->imported->fbx, reader->object, property, otherwise);
}

static Color own_color(const MaterialReader *reader, const char *property) {
    const Vec3 color = fbx_vector(&reader->imported->fbx, reader->object, property, (Vec3){0});
    return (Color){(float)color.x, (float)color.y, (float)color.z};
}

static Color scaled(Color color, float factor) {
    return (Color){color.r * factor, color.g * factor, color.b * factor};
}

static float brightest(Color color) {
    return fmaxf(color.r, fmaxf(color.g, color.b));
}

static Color decode(const Imported *imported, Color given) {
    return imported->has_linear_colors ? given : color_from_srgb(given.r, given.g, given.b);
}

static bool take_own_map(MaterialReader *reader, const char *property, const char *map_switch,
                         WireMapKind kind) {
    return property && own_float(reader, map_switch, 1) != 0 &&
           map_take(reader->imported, reader->material, (MapSource){property, 0}, kind,
                    &reader->result);
}

// An image takes the place of its colour, but not of its weight.
static void take_shader(MaterialReader *reader, const ShaderNames *names) {
    const Color white = {1, 1, 1};
    WireMaterial *wire = &reader->result.wire;
    const bool is_mapped =
        take_own_map(reader, names->color_map, names->color_map_switch, WIRE_MAP_COLOR);
    wire->color = scaled(is_mapped ? white : own_color(reader, names->color),
                         own_float(reader, names->color_weight, 1));
    const float glow = own_float(reader, names->emission_weight, names->emission_weight ? 0 : 1);
    const bool glow_is_mapped =
        glow > 0 &&
        take_own_map(reader, names->emission_map, names->emission_map_switch, WIRE_MAP_EMISSION);
    wire->emission = scaled(glow_is_mapped ? white : own_color(reader, names->emission), glow);
    take_own_map(reader, names->normal_map, names->normal_map_switch, WIRE_MAP_NORMAL);
    const bool is_masked = take_own_map(reader, names->opacity_map, NULL, WIRE_MAP_OPACITY);
    // Clear glass would vanish, so a fifth of it stays.
    wire->opacity = (is_masked ? 1 : own_float(reader, names->opacity, 1)) *
                    (1 - 0.8F * own_float(reader, names->transmission, 0));
    // The highlight of a smooth surface is bright and tight; that of a rough one fades away.
    const float gloss = 1 - (float)clamp(own_float(reader, names->roughness, 1), 0, 1);
    wire->specular = scaled(white, 0.5F * gloss * gloss * own_float(reader, "Maya|specular", 1));
    wire->shininess = exp2f(2 + 6 * gloss);
}

// Our highlight does not dim as it widens, so a very wide one would wash the colour out.
static void take_highlight(const Imported *imported, const struct aiMaterial *material,
                           WireMaterial *wire) {
    const float shininess = get_float(material, AI_MATKEY_SHININESS, 0);
    const float tightness = (float)clamp((shininess - 2) / 8, 0, 1);
    // Gouraud is how assimp says "Lambert".
    if (tightness > 0 && get_float(material, AI_MATKEY_SHADING_MODEL, 0) != aiShadingMode_Gouraud) {
        const float strength =
            (float)clamp(get_float(material, AI_MATKEY_SHININESS_STRENGTH, 1), 0, 1);
        wire->specular = scaled(decode(imported, get_color(material, AI_MATKEY_COLOR_SPECULAR, 0)),
                                strength * tightness * tightness);
        wire->shininess = shininess;
    }
}

// Maya gives every material a transparency factor of 1, and exporters disagree on which way
// transparency runs. So an invisible surface means a solid one.
static float find_opacity(const struct aiMaterial *material, const char *name) {
    const float transparency = get_float(material, AI_MATKEY_TRANSPARENCYFACTOR, 0);
    const float opacity =
        get_float(material, AI_MATKEY_OPACITY, transparency < 1 ? 1 - transparency : 1);
    if (opacity <= 0 && send_is_new("invisible")) {
        send_warning(
            "material \"%s\" is wholly transparent, which is seldom meant, so it is drawn solid",
            name);
    }
    return opacity > 0 ? opacity : 1;
}

static bool take_map(MaterialReader *reader, unsigned type, WireMapKind kind) {
    return map_take(reader->imported, reader->material, (MapSource){NULL, type}, kind,
                    &reader->result);
}

// An image takes the place of a colour, but FBX's factor still counts, which assimp has merged in.
static Color map_tint(const MaterialReader *reader, const char *factor) {
    const float value = own_float(reader, factor, 1);
    return decode(reader->imported, (Color){value, value, value});
}

static void take_classic(MaterialReader *reader) {
    const Imported *imported = reader->imported;
    const struct aiMaterial *material = reader->material;
    WireMaterial *wire = &reader->result.wire;
    take_highlight(imported, material, wire);
    wire->is_unlit = get_float(material, AI_MATKEY_SHADING_MODEL, 0) == aiShadingMode_NoShading;
    const bool is_mapped = take_map(reader, aiTextureType_DIFFUSE, WIRE_MAP_COLOR) ||
                           take_map(reader, aiTextureType_BASE_COLOR, WIRE_MAP_COLOR);
    wire->color = is_mapped ? map_tint(reader, "DiffuseFactor")
                            : decode(imported, get_color(material, AI_MATKEY_COLOR_DIFFUSE, 1));
    wire->emission = take_map(reader, aiTextureType_EMISSIVE,
                              wire->is_unlit ? WIRE_MAP_COLOR : WIRE_MAP_EMISSION)
                         ? map_tint(reader, "EmissiveFactor")
                         : decode(imported, get_color(material, AI_MATKEY_COLOR_EMISSIVE, 0));
    if (imported->source.format == FORMAT_3DS) { // where it is a share of the colour
        wire->emission = scaled(wire->color, is_mapped ? 0 : wire->emission.r);
    }
    if (wire->is_unlit) {
        wire->color = brightest(wire->emission) > 0 ? wire->emission : wire->color;
        wire->emission = (Color){0};
    }
    if (!imported->has_height_maps) {
        take_map(reader, aiTextureType_NORMALS, WIRE_MAP_NORMAL);
    }
    wire->opacity = take_map(reader, aiTextureType_OPACITY, WIRE_MAP_OPACITY)
                        ? 1
                        : find_opacity(material, reader->name);
}

// assimp gives every mesh a material, making one up if it must.
static bool is_made_up(const char *name) {
    return strcmp(name, AI_DEFAULT_MATERIAL_NAME) == 0 || strcmp(name, "%%%DEFAULT") == 0 ||
           strcmp(name, "<IFCDefault>") == 0 || strcmp(name, "LWODefaultSurface") == 0;
}

// In OFF, DXF and AMF all the colours are those of vertices.
ImportedMaterial material_convert(Imported *imported, unsigned mesh) {
    struct aiString name = {0};
    MaterialReader reader = {
        imported, .name = name.data,
        .result = {.wire = {.shininess = 32, .opacity = 1}, .mapping.scale = {1, 1}}};
    const ImportFormat format = imported->source.format;
    const unsigned index = imported->scene->mMeshes[mesh]->mMaterialIndex;
    if (index >= imported->scene->mNumMaterials || format == FORMAT_OFF || format == FORMAT_DXF ||
        format == FORMAT_AMF) {
        return reader.result;
    }
    reader.material = imported->scene->mMaterials[index];
    aiGetMaterialString(reader.material, AI_MATKEY_NAME, &name);
    reader.object = fbx_find_material(
        imported->nodes.items[imported->meshes[mesh].first_node].object, name.data);
    reader.result.wire.is_given = reader.object || !is_made_up(name.data);
    const ShaderNames *shader = SHADERS;
    while (shader < SHADERS + COUNT_OF(SHADERS) && isnan(own_float(&reader, shader->color, NAN))) {
        shader++;
    }
    if (shader < SHADERS + COUNT_OF(SHADERS)) {
        take_shader(&reader, shader);
    } else if (reader.result.wire.is_given) {
        take_classic(&reader);
    }
    return reader.result;
}
