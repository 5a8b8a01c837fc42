// Which of glTF's extensions we know.
#include "base/array.h"
#include "formats/gltf/reader.h"

static const char *const KNOWN[] = {
    "EXT_mesh_gpu_instancing",
    "EXT_meshopt_compression",
    "EXT_texture_webp",
    "KHR_draco_mesh_compression",
    "KHR_lights_punctual",
    "KHR_materials_clearcoat",
    "KHR_materials_emissive_strength",
    "KHR_materials_ior",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_materials_specular",
    "KHR_materials_transmission",
    "KHR_materials_unlit",
    "KHR_mesh_quantization",
    "KHR_meshopt_compression",
    "KHR_node_visibility",
    "KHR_texture_transform",
    // A texture that has only one of these gets a warning of its own.
    "EXT_texture_avif",
    "KHR_texture_basisu",
    "MSFT_texture_dds",
    // These change nothing in the picture that a file shows by default.
    "EXT_instance_features",
    "EXT_mesh_features",
    "EXT_mesh_manifold",
    "EXT_structural_metadata",
    "KHR_materials_variants",
    "KHR_node_hoverability",
    "KHR_node_selectability",
    "KHR_xmp",
    "KHR_xmp_json_ld",
    "MSFT_lod",
};

static bool is_known(JsonValue name) {
    for (size_t i = 0; i < COUNT_OF(KNOWN); i++) {
        if (json_is(name, KNOWN[i])) {
            return true;
        }
    }
    return false;
}

static void warn_once(GltfReader *reader, JsonValue name) {
    const Word word = json_as_word(name);
    bool is_new = false;
    if (!is_known(name) && json_allocated(name, names_note(&reader->warned, word, &is_new)) &&
        is_new) {
        json_warn(reader->file.root,
                  "the glTF extension \"%.*s\" is not supported, and is left out",
                  word_shown_length(word), word.start);
    }
}

bool gltf_check_extensions(GltfReader *reader) {
    const JsonValue root = reader->file.root;
    for (JsonValue name = json_first(json_member(root, "extensionsRequired")); json_exists(name);
         name = json_next(name)) {
        const Word word = json_as_word(name);
        if (!is_known(name)) {
            return json_fail(
                name, "the file requires the glTF extension \"%.*s\", which is not supported",
                word_shown_length(word), word.start);
        }
    }
    for (JsonValue name = json_first(json_member(root, "extensionsUsed")); json_exists(name);
         name = json_next(name)) {
        warn_once(reader, name);
    }
    return json_ok(root);
}

void gltf_warn_of_extensions(GltfReader *reader, JsonValue object) {
    for (JsonValue name = json_first_key(json_member(object, "extensions")); json_exists(name);
         name = json_next_key(name)) {
        warn_once(reader, name);
    }
}
