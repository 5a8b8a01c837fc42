// Materials, with the extensions that add to them.
#include "base/array.h"
#include "formats/gltf/reader.h"

typedef struct {
    GltfReader *reader;
    GltfMaterial *result;
    Material *material;
} MaterialReading;

static float read_fraction(JsonValue object, const char *key, double otherwise) {
    return (float)clamp(gltf_number(object, key, otherwise), 0, 1);
}

static float read_scale(JsonValue info) {
    return (float)clamp(gltf_number(info, "scale", 1), -1e9, 1e9);
}

// The first two uv sets that a material's maps ask for get the mesh's two slots.
static JsonValue read_map(const MaterialReading *reading, JsonValue object, const char *key,
                          MapKind kind) {
    const JsonValue info = json_member(object, key);
    GltfMaterial *result = reading->result;
    TextureMap map;
    const uint64_t set = gltf_read_map(reading->reader, info, kind, &map);
    int slot = 0;
    while (slot < result->uv_set_count && result->uv_sets[slot] != set) {
        slot++;
    }
    if (map.texture && slot == UV_SLOTS) {
        json_warn(
            info,
            "a material can use only two sets of texture coordinates, so this map is left out");
    } else if (map.texture) {
        result->uv_sets[slot] = set;
        result->uv_set_count += slot == result->uv_set_count;
        map.uses_second_uvs = slot == 1;
        reading->material->maps[kind] = map;
    }
    return info;
}

static void read_color_and_alpha(Material *material, JsonValue json, JsonValue factor) {
    static const char *const modes[] = {"BLEND", "MASK", "OPAQUE"}; // by AlphaMode
    double rgba[4] = {1, 1, 1, 1};
    json_as_numbers(factor, rgba, 4);
    material->color = (Color){(float)clamp(rgba[0], 0, 1), (float)clamp(rgba[1], 0, 1),
                              (float)clamp(rgba[2], 0, 1)};
    const double alpha = clamp(rgba[3], 0, 1);
    material->alpha_mode = (AlphaMode)json_as_choice(json_member(json, "alphaMode"), modes,
                                                     COUNT_OF(modes), ALPHA_IGNORE);
    if (material->alpha_mode == ALPHA_BLEND) {
        material->opacity = (float)alpha;
    } else if (material->alpha_mode == ALPHA_CUTOUT) {
        // Our cutout looks only at the texture's and the vertex's alpha. Past 1, nothing is left.
        material->cutout = (float)clamp(gltf_number(json, "alphaCutoff", 0.5) / alpha, 0, 2);
        material->opacity = material->cutout <= 1 ? 1 : 0;
    }
}

static void read_metallic_roughness(const MaterialReading *reading, JsonValue json) {
    PhysicalMaterial *physical = &reading->material->physical;
    const JsonValue core = json_member(json, "pbrMetallicRoughness");
    physical->metallic = read_fraction(core, "metallicFactor", 1);
    physical->roughness = read_fraction(core, "roughnessFactor", 1);
    read_map(reading, core, "metallicRoughnessTexture", MAP_METALLIC_ROUGHNESS);

    // An index of 0 stands for an infinite one, which reflects everything.
    const double ior = gltf_number(gltf_extension(json, "KHR_materials_ior"), "ior", 1.5);
    physical->ior = (float)clamp(ior == 0 ? INFINITY : ior, 1, 1e6);

    const JsonValue specular = gltf_extension(json, "KHR_materials_specular");
    physical->specular = read_fraction(specular, "specularFactor", 1);
    physical->specular_color = gltf_color(specular, "specularColorFactor", 1);
    read_map(reading, specular, "specularTexture", MAP_SPECULAR);
    read_map(reading, specular, "specularColorTexture", MAP_SPECULAR_COLOR);

    const JsonValue transmission = gltf_extension(json, "KHR_materials_transmission");
    physical->transmission = read_fraction(transmission, "transmissionFactor", 0);
    read_map(reading, transmission, "transmissionTexture", MAP_TRANSMISSION);
}

static void read_specular_glossiness(const MaterialReading *reading, JsonValue extension) {
    PhysicalMaterial *physical = &reading->material->physical;
    physical->is_specular_glossiness = true;
    physical->specular_color = gltf_color(extension, "specularFactor", 1);
    physical->roughness = 1 - read_fraction(extension, "glossinessFactor", 1);
    read_map(reading, extension, "specularGlossinessTexture", MAP_SPECULAR_COLOR);
}

static void read_clearcoat(const MaterialReading *reading, JsonValue extension) {
    PhysicalMaterial *physical = &reading->material->physical;
    physical->clearcoat = read_fraction(extension, "clearcoatFactor", 0);
    physical->clearcoat_roughness = read_fraction(extension, "clearcoatRoughnessFactor", 0);
    read_map(reading, extension, "clearcoatTexture", MAP_CLEARCOAT);
    read_map(reading, extension, "clearcoatRoughnessTexture", MAP_CLEARCOAT_ROUGHNESS);
    physical->clearcoat_normal_scale =
        read_scale(read_map(reading, extension, "clearcoatNormalTexture", MAP_CLEARCOAT_NORMAL));
}

static void read_emission(const MaterialReading *reading, JsonValue json) {
    const JsonValue extension = gltf_extension(json, "KHR_materials_emissive_strength");
    const float strength = (float)clamp(gltf_number(extension, "emissiveStrength", 1), 0, 1e9);
    const Color color = gltf_color(json, "emissiveFactor", 0);
    reading->material->emission =
        (Color){color.r * strength, color.g * strength, color.b * strength};
    read_map(reading, json, "emissiveTexture", MAP_EMISSION);
}

static void read_material(const MaterialReading *reading, JsonValue json) {
    Material *material = reading->material;
    *material = material_default();
    gltf_warn_of_extensions(reading->reader, json);
    material->cull = json_as_bool(json_member(json, "doubleSided"), false) ? CULL_NONE : CULL_BACK;
    const bool is_unlit = json_exists(gltf_extension(json, "KHR_materials_unlit"));
    const JsonValue older = gltf_extension(json, "KHR_materials_pbrSpecularGlossiness");
    const bool is_older = json_exists(older) && !is_unlit;
    const JsonValue base = is_older ? older : json_member(json, "pbrMetallicRoughness");
    read_color_and_alpha(material, json,
                         json_member(base, is_older ? "diffuseFactor" : "baseColorFactor"));
    read_map(reading, base, is_older ? "diffuseTexture" : "baseColorTexture", MAP_COLOR);
    material->shading = is_unlit ? SHADING_UNLIT : SHADING_PBR;
    if (is_unlit) {
        return;
    }
    material->normal_scale = read_scale(read_map(reading, json, "normalTexture", MAP_NORMAL));
    if (is_older) {
        read_specular_glossiness(reading, older);
    } else {
        read_metallic_roughness(reading, json);
    }
    read_emission(reading, json);
    const JsonValue occlusion = read_map(reading, json, "occlusionTexture", MAP_OCCLUSION);
    material->physical.occlusion_strength = read_fraction(occlusion, "strength", 1);
    read_clearcoat(reading, gltf_extension(json, "KHR_materials_clearcoat"));
}

const GltfMaterial *gltf_material(GltfReader *reader, JsonValue reference) {
    const uint32_t index = json_as_index(reference, &reader->material_table);
    if (index == NO_INDEX) {
        return NULL;
    }
    GltfMaterial *result = &reader->materials[index];
    if (!result->is_read) {
        result->is_read = true;
        read_material(&(MaterialReading){reader, result, &result->material},
                      reader->material_table.items[index]);
    }
    return json_ok(reference) ? result : NULL;
}
