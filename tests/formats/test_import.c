// glTF and GLB through the real hither-import, and that program's failures through a mock.
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "base/array.h"
#include "formats/image/png.h"
#include "formats/import_support.h"

// The buffer of every glTF file here.
static const struct {
    float positions[3][3], uvs[3][2], colors[3][3], weights[3][4], bind[16], moved[3];
    uint16_t short_uvs[3][2], indices[4], bad_indices[4];
    uint8_t joints[3][4];
} DATA = {
    .positions = {{0, 0, 0}, {2, 0, 0}, {0, 1, 0}},
    .uvs = {{0, 0}, {1, 0}, {0, 0.25F}},
    .colors = {{0.5F, 0, 0}, {0, 1, 0}, {0, 0, 1}},
    .weights = {{1}, {1}, {1}},
    .bind = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -1, 0, 0, 1}, // the joint was bound at x = 1
    .moved = {0, 0, 9},
    .short_uvs = {{0, 0}, {65535, 0}, {0, 16384}},
    .indices = {2, 0, 1},
    .bad_indices = {0, 1, 7},
};

#define ACCESSOR(field, type, component, count)                                                    \
    { (size_t)((const char *)&DATA.field - (const char *)&DATA), type, component, count }

// Numbered as the tests use them. Accessor 10 is accessor 0 with vertex 2 replaced by `moved`.
static void append_accessors(Buffer *json) {
    const struct {
        size_t offset;
        const char *type;
        int component, count;
    } accessors[] = {
        ACCESSOR(positions, "VEC3", 5126, 3),     ACCESSOR(uvs, "VEC2", 5126, 3),
        ACCESSOR(colors, "VEC3", 5126, 3),        ACCESSOR(weights, "VEC4", 5126, 3),
        ACCESSOR(joints, "VEC4", 5121, 3),        ACCESSOR(bind, "MAT4", 5126, 1),
        ACCESSOR(short_uvs, "VEC2", 5123, 3),     ACCESSOR(indices, "SCALAR", 5123, 3),
        ACCESSOR(bad_indices, "SCALAR", 5123, 3), ACCESSOR(moved, "VEC3", 5126, 1),
    };
    buffer_print(json, "'accessors': [");
    for (size_t i = 0; i < COUNT_OF(accessors); i++) {
        buffer_print(json,
                     "{'bufferView': 0, 'byteOffset': %zu, 'type': '%s', 'componentType': %d, "
                     "'count': %d}, ",
                     accessors[i].offset, accessors[i].type, accessors[i].component,
                     accessors[i].count);
    }
    buffer_print(json,
                 "{'bufferView': 0, 'type': 'VEC3', 'componentType': 5126, 'count': 3, 'sparse': "
                 "{'count': 1, "
                 "'indices': {'bufferView': 0, 'byteOffset': %zu, 'componentType': 5123}, "
                 "'values': {'bufferView': 0, 'byteOffset': %zu}}}]",
                 accessors[7].offset, accessors[9].offset);
}

// What a test leaves out is one node with a plain triangle. The JSON is written with ' for ".
typedef struct {
    const char *nodes, *attributes, *primitive, *mesh, *material, *more, *uri;
} Gltf;

static const char *either(const char *text, const char *otherwise) {
    return text ? text : otherwise;
}

static Buffer make_png(void) {
    Buffer png = {0};
    assert_true(png_encode((Pixel[]){{255, 0, 0, 255}, {0, 0, 255, 255}}, 1, 2, &png));
    return png;
}

// The binary part is DATA and then a PNG, which is buffer view 1.
static Buffer make_data(void) {
    Buffer data = {0}, png = make_png();
    buffer_append(&data, (const char *)&DATA, sizeof DATA);
    buffer_append(&data, png.items, png.count);
    buffer_append(&data, "\0\0\0", (4 - data.count % 4) % 4);
    buffer_free(&png);
    return data;
}

static Buffer make_json(Gltf gltf, const char *buffer_uri, size_t data_length) {
    Buffer json = {0};
    buffer_print(
        &json,
        "{'asset': {'version': '2.0'}, 'scene': 0, 'scenes': [{'nodes': [0]}], 'nodes': [%s], "
        "'meshes': [{'primitives': [{'attributes': {%s}%s%s}]%s}], 'materials': [{%s}]%s, ",
        either(gltf.nodes, "{'mesh': 0}"),
        either(gltf.attributes, "'POSITION': 0, 'TEXCOORD_0': 1"),
        gltf.material ? ", 'material': 0" : "", either(gltf.primitive, ""), either(gltf.mesh, ""),
        either(gltf.material, ""), either(gltf.more, ""));
    buffer_print(&json, "'buffers': [{'byteLength': %zu", data_length);
    if (buffer_uri) {
        buffer_print(&json, ", 'uri': '%s'", buffer_uri);
    }
    buffer_print(&json,
                 "}], 'bufferViews': [{'buffer': 0, 'byteLength': %zu}, "
                 "{'buffer': 0, 'byteOffset': %zu, 'byteLength': %zu}], ",
                 sizeof DATA, sizeof DATA, data_length - sizeof DATA);
    append_accessors(&json);
    buffer_print(&json, "}");
    buffer_append(&json, "   ", (4 - json.count % 4) % 4);
    for (char *quote = json.items; (quote = strchr(quote, '\''));) {
        *quote = '"';
    }
    return json;
}

static const char *write_gltf(Gltf gltf) {
    Buffer data = make_data(), json = make_json(gltf, either(gltf.uri, "the data.bin"), data.count);
    scratch_write_bytes("the data.bin", data.items, data.count);
    const char *path = scratch_write("model.gltf", json.items);
    buffer_free(&data);
    buffer_free(&json);
    return path;
}

static const char *write_glb(Gltf gltf) {
    Buffer data = make_data(), json = make_json(gltf, NULL, data.count), glb = {0};
    const uint32_t words[] = {2, (uint32_t)(28 + json.count + data.count), (uint32_t)json.count};
    buffer_print(&glb, "glTF");
    buffer_append(&glb, (const char *)words, sizeof words);
    buffer_print(&glb, "JSON%s", json.items);
    buffer_append(&glb, (const char *)&(uint32_t){(uint32_t)data.count}, 4);
    buffer_append(&glb, "BIN", 4);
    buffer_append(&glb, data.items, data.count);
    const char *path = scratch_write_bytes("100%20 é.GLB", glb.items, glb.count);
    buffer_free(&data);
    buffer_free(&json);
    buffer_free(&glb);
    return path;
}

#define TEXTURED "'pbrMetallicRoughness': {'baseColorTexture': {'index': 0}}"
#define IMAGE(source) ", 'textures': [{'source': 0}], 'images': [{" source "}]"
#define EMBEDDED IMAGE("'bufferView': 1, 'mimeType': 'image/png'")

// The image is red above blue.
static void assert_textured(const Model *model) {
    const Texture *texture = model->parts.items[0].material.maps[MAP_COLOR].texture;
    assert_true(texture && texture_load_all(texture));
    const Texel bottom = texture->texels[texture->levels[0].origin];
    assert_true(bottom.r == 0 && bottom.b == TEXEL_ONE);
}

static void assert_uv(const Model *model, int vertex, double u, double v) {
    assert_near(model->parts.items[0].mesh.uvs[vertex].u, u, 1e-4);
    assert_near(model->parts.items[0].mesh.uvs[vertex].v, v, 1e-4);
}

TEST(nodes_nest_share_a_mesh_and_may_be_mirrored) {
    const Model *model = read_clean_model(
        write_gltf((Gltf){.nodes = "{'translation': [10, 0, 0], 'rotation': [0, 0, "
                                   "0.70710678, 0.70710678], 'children': [1, 2]}, "
                                   "{'mesh': 0, 'matrix': [1,0,0,0, 0,1,0,0, 0,0,1,0, "
                                   "0,0,5,1]}, {'mesh': 0, 'scale': [-1, 1, 1]}"}));
    assert_true(model->parts.count == 1 && model->instances.count == 2 && model->up == UP_Y);
    assert_false(model->parts.items[0].has_material);
    assert_vec3_near(corner_position(model, 0, 1), ((Vec3){10, 2, 5}), 1e-5);
    assert_vec3_near(corner_position(model, 1, 1), ((Vec3){10, -2, 0}), 1e-5);
}

TEST(a_glb_has_its_embedded_image_the_right_way_up) {
    const Model *model =
        read_clean_model(write_glb((Gltf){.material = TEXTURED, .more = EMBEDDED}));
    assert_textured(model);
    assert_uv(model, 0, 0, 1); // glTF counts v from the top
    assert_uv(model, 2, 0, 0.75);
    assert_int_equal(model->files.count, 0);
}

TEST(names_may_have_spaces_or_percent_signs_and_the_files_are_listed) {
    Buffer png = make_png();
    const char *image = scratch_write_bytes("maps/old wood.png", png.items, png.count);
    buffer_free(&png);
    const Model *model =
        read_clean_model(write_gltf((Gltf){.material = TEXTURED,
                                           .more = IMAGE("'uri': 'Maps/old%20wood.png'"),
                                           .uri = "the%20data.bin"}));
    assert_textured(model);
    assert_int_equal(model->files.count, 2);
    assert_string_equal(model->files.items[0], scratch_path("the data.bin"));
    assert_string_equal(model->files.items[1], image);
}

TEST(an_image_may_be_a_data_uri_and_the_text_may_be_utf16) {
    Buffer png = make_png(), more = {0};
    scratch_write_bytes("image.png", png.items, png.count);
    buffer_print(&more, IMAGE("'uri': 'data:image/png;base64,%s'"),
                 scratch_run("base64 -w0 image.png").out.bytes);
    write_gltf((Gltf){.material = TEXTURED, .more = more.items});
    scratch_run("iconv -t UTF-16 model.gltf > wide.gltf");
    assert_textured(read_clean_model(scratch_path("wide.gltf")));
    buffer_free(&png);
    buffer_free(&more);
}

TEST(a_missing_texture_is_a_warning_and_is_listed) {
    Model model;
    Report report = {0};
    assert_true(
        model_file_read(write_glb((Gltf){.material = TEXTURED, .more = IMAGE("'uri': 'gone.png'")}),
                        0, &model, &report));
    assert_contains(report_text(&report), "warning: cannot read the texture \"gone.png\"");
    assert_string_equal(model.files.items[0], scratch_path("gone.png"));
    model_free(&model);
    report_free(&report);
}

// The extension's own formula: u' = cos·sx·u + sin·sy·v + ox, v' = −sin·sx·u + cos·sy·v + oy.
TEST(a_texture_transform_and_a_sampler_apply) {
    const Model *model = read_clean_model(write_glb((Gltf){
        .material =
            "'pbrMetallicRoughness': {'baseColorTexture': {'index': 0, 'extensions': "
            "{'KHR_texture_transform': {'offset': [0.1, 0.2], 'rotation': 0.5, 'scale': [2, 3]}}}}",
        .more = ", 'extensionsUsed': ['KHR_texture_transform'], 'extensionsRequired': "
                "['KHR_texture_transform'], "
                "'textures': [{'source': 0, 'sampler': 0}], 'images': [{'bufferView': 1, "
                "'mimeType': 'image/png'}], "
                "'samplers': [{'wrapS': 33071, 'wrapT': 33648, 'magFilter': 9728}]"}));
    assert_uv(model, 0, 0.1, 1 - 0.2);
    assert_uv(model, 1, 2 * cos(0.5) + 0.1, 1 - (-2 * sin(0.5) + 0.2));
    assert_uv(model, 2, 0.75 * sin(0.5) + 0.1, 1 - (0.75 * cos(0.5) + 0.2));
    const Material material = model->parts.items[0].material;
    assert_true(material.maps[MAP_COLOR].wrap_u == WRAP_CLAMP &&
                material.maps[MAP_COLOR].wrap_v == WRAP_MIRROR);
    assert_int_equal(material.maps[MAP_COLOR].filter, FILTER_NEAREST);
}

TEST(texture_coordinates_may_be_integers_in_a_second_set) {
    const Model *model = read_clean_model(write_glb((Gltf){
        .attributes = "'POSITION': 0, 'TEXCOORD_0': 1, 'TEXCOORD_1': 6",
        .material = "'pbrMetallicRoughness': {'baseColorTexture': {'index': 0, 'texCoord': 1}}",
        .more = EMBEDDED}));
    assert_uv(model, 1, 1, 1);
    assert_uv(model, 2, 0, 0.75);
}

#define HALF_CLEAR "'pbrMetallicRoughness': {'baseColorFactor': [0.25, 0.5, 1, 0.5]}"

static Material read_material(const char *material) {
    const Gltf gltf = {.material = material, .more = ", 'extensionsUsed': ['KHR_materials_unlit']"};
    return read_clean_model(write_glb(gltf))->parts.items[0].material;
}

TEST(materials_keep_their_linear_colour_alpha_mode_and_sides) {
    const Material solid = read_material(HALF_CLEAR);
    assert_true(solid.color.r == 0.25F && solid.color.g == 0.5F && solid.shading == SHADING_PHONG);
    assert_true(solid.alpha_mode == ALPHA_IGNORE && solid.opacity == 1 && solid.cull == CULL_BACK);
    const Material glass = read_material(HALF_CLEAR ", 'alphaMode': 'BLEND', 'doubleSided': true");
    assert_true(glass.alpha_mode == ALPHA_BLEND && glass.opacity == 0.5F &&
                glass.cull == CULL_NONE);
    const Material leaf = read_material(HALF_CLEAR ", 'alphaMode': 'MASK', 'alphaCutoff': 0.125, "
                                                   "'extensions': {'KHR_materials_unlit': {}}");
    assert_true(leaf.alpha_mode == ALPHA_CUTOUT && leaf.cutout == 0.25F && leaf.opacity == 1);
    assert_int_equal(leaf.shading, SHADING_UNLIT);
    const Material light =
        read_material("'pbrMetallicRoughness': {'baseColorFactor': [0, 0, 0, 1]}, "
                      "'emissiveFactor': [1, 0.5, 0]");
    assert_true(light.shading == SHADING_UNLIT && light.color.g == 0.5F);
}

TEST(vertex_colours_without_alpha_are_opaque) {
    const Model *model =
        read_clean_model(write_glb((Gltf){.attributes = "'POSITION': 0, 'COLOR_0': 2"}));
    const ColorAlpha color = model->parts.items[0].mesh.colors[0];
    assert_true(color.r == 0.5F && color.g == 0 && color.a == 1);
}

TEST(a_sparse_accessor_and_a_morph_weight_move_vertices) {
    assert_vec3_near(
        corner_position(read_clean_model(write_glb((Gltf){.attributes = "'POSITION': 10"})), 0, 2),
        ((Vec3){0, 0, 9}), 0);
    const Gltf morphed = {.primitive = ", 'targets': [{'POSITION': 2}]",
                          .mesh = ", 'weights': [0.5]"};
    assert_vec3_near(corner_position(read_clean_model(write_glb(morphed)), 0, 2),
                     ((Vec3){0, 1, 0.5}), 0);
}

// The skinned node's own transform must not count, and another node has the joint's name.
TEST(a_skin_is_posed_by_its_joints) {
    const Model *model = read_clean_model(write_glb((Gltf){
        .nodes =
            "{'name': 'arm', 'translation': [0, 0, 3], 'children': [1, 2]}, "
            "{'name': 'arm', 'mesh': 0, 'skin': 0, 'translation': [100, 0, 0]}, "
            "{'name': 'arm', 'translation': [1, 0, 0], 'rotation': [0, 0, 0.70710678, 0.70710678]}",
        .attributes = "'POSITION': 0, 'WEIGHTS_0': 3, 'JOINTS_0': 4",
        .more = ", 'skins': [{'joints': [2], 'inverseBindMatrices': 5}]"}));
    assert_vec3_near(corner_position(model, 0, 0), ((Vec3){1, -1, 3}), 1e-5);
    assert_vec3_near(corner_position(model, 0, 1), ((Vec3){1, 1, 3}), 1e-5);
}

TEST(lines_and_points_are_kept) {
    const Mesh loop = read_clean_model(write_glb((Gltf){.primitive = ", 'mode': 2, 'indices': 7"}))
                          ->parts.items[0]
                          .mesh;
    assert_true(loop.primitive == PRIMITIVE_LINES && loop.primitive_count == 3);
    const Mesh dots =
        read_clean_model(write_glb((Gltf){.primitive = ", 'mode': 0"}))->parts.items[0].mesh;
    assert_true(dots.primitive == PRIMITIVE_POINTS && dots.primitive_count == 3);
}

TEST(a_broken_file_gets_its_cause) {
    assert_model_refused(write_glb((Gltf){.primitive = ", 'indices': 8"}), "out of range");
    assert_model_refused(
        write_glb((Gltf){.more = ", 'extensionsRequired': ['EXT_meshopt_compression']"}),
        "requires the glTF extension \"EXT_meshopt_compression\"");
    assert_model_refused(write_glb((Gltf){.nodes = "{}"}), "nothing to draw");
    assert_model_refused(write_gltf((Gltf){.uri = "gone.bin"}), "gone.bin");
    assert_int_equal(mkfifo(scratch_path("pipe.bin"), 0600), 0);
    assert_model_refused(write_gltf((Gltf){.uri = "pipe.bin"}), "it is a pipe");
    assert_model_refused(scratch_write("empty.glb", ""), "the file is empty");
    assert_model_refused(scratch_write("page.glb", "<html>Not found</html>"), "not a glTF file");
}

TEST(a_file_or_its_buffer_cut_short_is_an_error) {
    assert_model_refused(write_first_half(write_glb((Gltf){0})), "cut short");
    assert_model_refused(write_first_half(write_gltf((Gltf){0})), "cut short");
    const char *path = write_gltf((Gltf){0});
    scratch_write("the data.bin", "short");
    assert_model_refused(path, "the data.bin");
}

TEST(whatever_goes_wrong_in_the_importer_is_an_error_on_the_file) {
    setenv("HITHER_HELPERS", BUILD_FOLDER "/tests/formats/mock", 1);
    assert_int_equal(read_clean_model(scratch_write("sound.glb", "x"))->instances.count, 1);
    const char *const cases[][2] = {
        {"crash.glb", "assimp crashed"},
        {"hang.glb", "the limit of 4 seconds"},
        {"memory.glb", "a limit of 1024 MiB"},
        {"quit.glb", "stopped before the end"},
        {"unloadable.glb", "install libassimp-dev"},
    };
    setenv("ASAN_OPTIONS", "allocator_may_return_null=1", 1);
    setenv("TSAN_OPTIONS", "allocator_may_return_null=1", 1);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_model_refused(scratch_write(cases[i][0], "x"), cases[i][1]);
    }
    const char *const garbled[] = {"chatter.glb",  "length.glb", "count.glb",
                                   "index.glb",    "image.glb",  "wrap.glb",
                                   "instance.glb", "kind.glb",   "up.glb"};
    for (size_t i = 0; i < COUNT_OF(garbled); i++) {
        assert_model_refused(scratch_write(garbled[i], "x"), "broken answer");
    }
    setenv("HITHER_HELPERS", scratch_path("nowhere/"), 1);
    assert_model_refused(scratch_path("sound.glb"), "install libassimp-dev");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nodes_nest_share_a_mesh_and_may_be_mirrored),
        cmocka_unit_test(a_glb_has_its_embedded_image_the_right_way_up),
        cmocka_unit_test(names_may_have_spaces_or_percent_signs_and_the_files_are_listed),
        cmocka_unit_test(an_image_may_be_a_data_uri_and_the_text_may_be_utf16),
        cmocka_unit_test(a_missing_texture_is_a_warning_and_is_listed),
        cmocka_unit_test(a_texture_transform_and_a_sampler_apply),
        cmocka_unit_test(texture_coordinates_may_be_integers_in_a_second_set),
        cmocka_unit_test(materials_keep_their_linear_colour_alpha_mode_and_sides),
        cmocka_unit_test(vertex_colours_without_alpha_are_opaque),
        cmocka_unit_test(a_sparse_accessor_and_a_morph_weight_move_vertices),
        cmocka_unit_test(a_skin_is_posed_by_its_joints),
        cmocka_unit_test(lines_and_points_are_kept),
        cmocka_unit_test(a_broken_file_gets_its_cause),
        cmocka_unit_test(a_file_or_its_buffer_cut_short_is_an_error),
        cmocka_unit_test(whatever_goes_wrong_in_the_importer_is_an_error_on_the_file),
    };
    return cmocka_run_group_tests(tests, use_built_importer, NULL);
}
