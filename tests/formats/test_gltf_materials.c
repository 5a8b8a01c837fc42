// glTF's materials and textures.
#include "base/array.h"
#include "support/check.h"
#include "support/gltf_write.h"
#include "support/read_model.h"

#define EMBEDDED "'textures': [{'source': 0}], 'images': [{'bufferView': <file image.ppm>}]"
#define TEXTURED "'pbrMetallicRoughness': {'baseColorTexture': {'index': 0}}"
#define HALF_CLEAR "'pbrMetallicRoughness': {'baseColorFactor': [0.25, 0.5, 1, 0.5]}"

// Red above blue.
static int write_image(void **state __attribute__((unused))) {
    scratch_write("image.ppm", "P3 1 2 255  255 0 0  0 0 255\n");
    scratch_write("maps/old wood+é.ppm", "P3 1 2 255  255 0 0  0 0 255\n");
    return 0;
}

static const Reading *read_with(const char *material, const char *more) {
    return read_model(gltf_write(
        "a.glb",
        GLTF_NODE GLTF_MESH(
            GLTF_TRIANGLE
            ", " GLTF_UVS
            ", 'TEXCOORD_1': <VEC2 5126: 1 0 1 0 1 0>, 'TEXCOORD_2': <VEC2 5126: 2 0 2 0 2 0>, "
            "'NORMAL': <VEC3 5126: 0 0 1 0 0 1 0 0 1>, 'TANGENT': <VEC4 5126: 2 0 0 -1  1 0 0 1  1 "
            "0 0 1>",
            ", 'material': 0") ", 'materials': [{%s}], %s",
        material, more));
}

static const ModelPart *read_part(const char *material, const char *more) {
    const Reading *reading = read_with(material, more);
    assert_string_equal(report_text(&reading->report), "");
    return &reading->model.parts.items[0];
}

static Material read_material(const char *material) {
    return read_part(material, EMBEDDED)->material;
}

static void assert_textured(const ModelPart *part) {
    const Texture *texture = part->material.maps[MAP_COLOR].texture;
    assert_true(texture && texture_load_all(texture));
    const Texel bottom = texture->texels[texture->levels[0].origin];
    assert_true(bottom.r == 0 && bottom.b == TEXEL_ONE);
}

static void assert_warned(const Reading *reading, const char *part) {
    assert_true(reading->succeeded && reading->report.warnings == 1);
    assert_contains(report_text(&reading->report), part);
}

TEST(an_image_may_be_embedded_in_a_data_uri_or_in_a_file) {
    assert_textured(read_part(TEXTURED, EMBEDDED));
    Buffer more = {0};
    buffer_print(&more,
                 "'textures': [{'source': 0}], 'images': [{'uri': 'data:image/png;base64,%s'}]",
                 scratch_run("base64 -w0 image.ppm").out.bytes);
    assert_textured(read_part(TEXTURED, more.items));
    buffer_free(&more);
    assert_textured(read_part(
        TEXTURED,
        "'textures': [{'source': 0}], 'images': [{'uri': 'Maps\\/old%20wood+%C3%A9.ppm'}]"));
    assert_textured(read_part(
        TEXTURED, "'textures': [{'source': 0}], 'images': [{'uri': 'maps/old wood+\\u00e9.ppm'}]"));
}

TEST(an_extension_s_image_is_used_if_it_can_be_and_else_the_fallback) {
    assert_textured(read_part(
        TEXTURED, "'textures': [{'source': 1, 'extensions': {'EXT_texture_webp': {'source': 0}}}], "
                  "'images': [{'uri': 'image.ppm'}, {'uri': 'gone.png'}]"));
    assert_textured(read_part(
        TEXTURED,
        "'textures': [{'source': 0, 'extensions': {'KHR_texture_basisu': {'source': 1}}}], "
        "'images': [{'uri': 'image.ppm'}, {'uri': 'a.ktx2'}]"));
    assert_warned(
        read_with(TEXTURED,
                  "'extensionsRequired': ['KHR_texture_basisu'], 'images': [{'uri': 'a.ktx2'}], "
                  "'textures': [{'extensions': {'KHR_texture_basisu': {'source': 0}}}]"),
        "textures[0]: this KTX2 texture has no fallback");
}

TEST(a_missing_texture_is_a_warning_and_is_listed) {
    const Reading *reading =
        read_with(TEXTURED, "'textures': [{'source': 0}], 'images': [{'uri': 'gone.png'}]");
    assert_warned(reading, "cannot read the texture \"gone.png\"");
    assert_string_equal(reading->model.files.items[0], scratch_path("gone.png"));
}

// The extension's own example: the lower left quarter of the image, turned by a right angle.
TEST(a_texture_transform_and_a_sampler_apply) {
    const TextureMap map =
        read_part("'emissiveTexture': {'index': 0, 'extensions': {'KHR_texture_transform': "
                  "{'offset': [0, 1], 'rotation': 1.57079632679, 'scale': [0.5, 0.25]}}}",
                  "'textures': [{'source': 0, 'sampler': 0}], 'images': [{'uri': 'image.ppm'}], "
                  "'samplers': [{'wrapS': 33071, 'wrapT': 33648, 'magFilter': 9728}]")
            ->material.maps[MAP_EMISSION];
    const float corners[][4] = {
        {0, 1, 0, 0}, {1, 1, 0, 0.5F}, {0, 0, 0.25F, 0}}; // from u v, to u v
    for (size_t i = 0; i < 2 * COUNT_OF(corners); i++) {
        const float *corner = corners[i / 2];
        const float *row = map.transform[i % 2];
        assert_near(row[0] * corner[0] + row[1] * corner[1] + row[2], corner[2 + i % 2], 1e-6);
    }
    assert_true(map.has_transform && map.wrap_u == WRAP_CLAMP && map.wrap_v == WRAP_MIRROR);
    assert_int_equal(map.filter, FILTER_NEAREST);
}

TEST(any_two_uv_sets_will_do_and_a_third_is_a_warning) {
    const Reading *reading =
        read_with("'pbrMetallicRoughness': {'baseColorTexture': {'index': 0, 'extensions': "
                  "{'KHR_texture_transform': {'texCoord': 2}}}}, "
                  "'normalTexture': {'index': 0, 'texCoord': 1}, 'occlusionTexture': {'index': 0}",
                  EMBEDDED);
    assert_warned(reading, "materials[0].occlusionTexture: a material can use only two sets");
    const ModelPart *part = &reading->model.parts.items[0];
    const TextureMap *maps = part->material.maps;
    assert_true(part->mesh.uvs[0].u == 2 && !maps[MAP_COLOR].uses_second_uvs);
    assert_true(part->mesh.second_uvs[0].u == 1 && maps[MAP_NORMAL].uses_second_uvs);
    assert_null(maps[MAP_OCCLUSION].texture);
    assert_warned(read_with("'emissiveTexture': {'index': 0, 'texCoord': 3}", EMBEDDED),
                  "there is no TEXCOORD_3");
}

TEST(materials_keep_their_linear_colour_alpha_mode_and_sides) {
    const Material solid = read_material(HALF_CLEAR);
    assert_true(solid.color.r == 0.25F && solid.color.g == 0.5F && solid.shading == SHADING_PBR);
    assert_true(solid.alpha_mode == ALPHA_IGNORE && solid.opacity == 1 && solid.cull == CULL_BACK);
    assert_true(solid.physical.metallic == 1 && solid.physical.roughness == 1);
    const Material glass = read_material(HALF_CLEAR ", 'alphaMode': 'BLEND', 'doubleSided': true");
    assert_true(glass.alpha_mode == ALPHA_BLEND && glass.opacity == 0.5F &&
                glass.cull == CULL_NONE);
    const Material leaf = read_material(HALF_CLEAR ", 'alphaMode': 'MASK', 'alphaCutoff': 0.125, "
                                                   "'extensions': {'KHR_materials_unlit': {}}");
    assert_true(leaf.alpha_mode == ALPHA_CUTOUT && leaf.cutout == 0.25F && leaf.opacity == 1);
    assert_int_equal(leaf.shading, SHADING_UNLIT);
    assert_true(read_material(HALF_CLEAR ", 'alphaMode': 'MASK', 'alphaCutoff': 0.6").opacity == 0);
}

TEST(every_factor_and_map_reaches_the_material) {
    const ModelPart *part = read_part(
        "'pbrMetallicRoughness': {'metallicFactor': 0.25, 'roughnessFactor': 0.75, "
        "'baseColorTexture': {'index': 0}, 'metallicRoughnessTexture': {'index': 0}}, "
        "'normalTexture': {'index': 0, 'scale': -2}, 'occlusionTexture': {'index': 0, 'strength': "
        "0.5}, "
        "'emissiveFactor': [1, 0.5, 0], 'emissiveTexture': {'index': 0}, 'extensions': {"
        "'KHR_materials_emissive_strength': {'emissiveStrength': 8}, 'KHR_materials_ior': {'ior': "
        "2}, "
        "'KHR_materials_specular': {'specularFactor': 0.5, 'specularColorFactor': [3, 1, 0], "
        "'specularTexture': {'index': 0}, 'specularColorTexture': {'index': 0}}, "
        "'KHR_materials_transmission': {'transmissionFactor': 0.125, 'transmissionTexture': "
        "{'index': 0}}, "
        "'KHR_materials_clearcoat': {'clearcoatFactor': 0.5, 'clearcoatRoughnessFactor': 0.25, "
        "'clearcoatTexture': {'index': 0}, 'clearcoatRoughnessTexture': {'index': 0}, "
        "'clearcoatNormalTexture': {'index': 0, 'scale': 3}}}",
        EMBEDDED);
    const Material *material = &part->material;
    const PhysicalMaterial *is = &material->physical;
    assert_true(is->metallic == 0.25F && is->roughness == 0.75F && is->occlusion_strength == 0.5F);
    assert_true(material->normal_scale == -2 && material->emission.g == 4 && is->ior == 2);
    assert_true(is->specular == 0.5F && is->specular_color.r == 3 && is->transmission == 0.125F);
    assert_true(is->clearcoat == 0.5F && is->clearcoat_roughness == 0.25F &&
                is->clearcoat_normal_scale == 3);
    for (MapKind kind = 0; kind < MAP_COUNT; kind++) { // one image, read once in each encoding
        assert_ptr_equal(material->maps[kind].texture,
                         material->maps[map_holds_color(kind) ? MAP_COLOR : MAP_NORMAL].texture);
        assert_int_equal(material->maps[kind].texture->encoding, map_encoding(kind));
    }
    assert_true(part->mesh.tangents[0].direction.x == 1 && part->mesh.tangents[0].handedness == -1);
}

TEST(specular_glossiness_takes_the_place_of_metallic_roughness) {
    const Material material = read_material(
        HALF_CLEAR ", 'extensions': {'KHR_materials_pbrSpecularGlossiness': {"
                   "'diffuseFactor': [0, 1, 0, 1], 'specularFactor': [0.5, 0, 0], "
                   "'glossinessFactor': 0.75, 'specularGlossinessTexture': {'index': 0}}}");
    assert_true(material.physical.is_specular_glossiness && material.color.g == 1);
    assert_true(material.physical.roughness == 0.25F && material.physical.specular_color.r == 0.5F);
    assert_non_null(material.maps[MAP_SPECULAR_COLOR].texture);
}

TEST(an_extension_that_is_left_out_gets_one_warning_even_if_undeclared) {
    const char *sheen = "'extensions': {'KHR_materials_sheen': {}}";
    assert_warned(read_with(sheen, "'extensionsUsed': ['KHR_materials_sheen', 'KHR_xmp_json_ld']"),
                  "\"KHR_materials_sheen\" is not supported");
    assert_warned(read_with(sheen, "'extensionsUsed': []"),
                  "\"KHR_materials_sheen\" is not supported");
    assert_warned(read_with("", "'extensionsUsed': ['ACME_fur']"), "\"ACME_fur\" is not supported");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_image_may_be_embedded_in_a_data_uri_or_in_a_file),
        cmocka_unit_test(an_extension_s_image_is_used_if_it_can_be_and_else_the_fallback),
        cmocka_unit_test(a_missing_texture_is_a_warning_and_is_listed),
        cmocka_unit_test(a_texture_transform_and_a_sampler_apply),
        cmocka_unit_test(any_two_uv_sets_will_do_and_a_third_is_a_warning),
        cmocka_unit_test(materials_keep_their_linear_colour_alpha_mode_and_sides),
        cmocka_unit_test(every_factor_and_map_reaches_the_material),
        cmocka_unit_test(specular_glossiness_takes_the_place_of_metallic_roughness),
        cmocka_unit_test(an_extension_that_is_left_out_gets_one_warning_even_if_undeclared),
    };
    return cmocka_run_group_tests(tests, write_image, NULL);
}
