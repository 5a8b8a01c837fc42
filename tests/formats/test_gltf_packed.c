// Compressed glTF, as the formats' own tools pack it.
#include "base/array.h"
#include "formats/gltf/meshopt.h"
#include "formats/import_support.h"
#include "support/gltf_write.h"

#define DRACO(ids)                                                                                 \
    GLTF_NODE "'meshes': [{'primitives': [{'attributes': {"                                        \
              "'POSITION': <accessor | 'type': 'VEC3', 'componentType': 5126, 'count': 4>, "       \
              "'TEXCOORD_0': <accessor | 'type': 'VEC2', 'componentType': 5126, 'count': 4>}, "    \
              "'extensions': {'KHR_draco_mesh_compression': {'bufferView': <file square.drc>, "    \
              "'attributes': {" ids "}}}}]}]"
#define BOTH_IDS "'POSITION': 0, 'TEXCOORD_0': 1"

// Its u is a third of its x.
static void write_square(void) {
    scratch_write("square.obj",
                  "v 0 0 0\nv 3 0 0\nv 3 2 0\nv 0 2 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nvn 0 0 1\n"
                  "f 1/1/1 2/2/1 3/3/1\nf 1/1/1 3/3/1 4/4/1\n");
}

static void assert_square(const Model *model) {
    const Mesh *mesh = &model->parts.items[0].mesh;
    const Mat4 part_to_model = model->instances.items[0].part_to_model;
    const Box box = box_transform(part_to_model, mesh->bounds);
    assert_vec3_near(box.min, ((Vec3){0, 0, 0}), 1e-2);
    assert_vec3_near(box.max, ((Vec3){3, 2, 0}), 1e-2);
    assert_near(surface_facing(mesh).z * part_to_model.m[0][0] * part_to_model.m[1][1], 6, 1e-2);
    assert_near(mesh->normals[0].z, 1, 1e-3);
}

TEST(quantized_and_meshopt_files_hold_the_same_square) {
    write_square();
    const char *const ways[] = {"", "-c", "-cc", "-cf"};
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        assert_int_equal(scratch_run("gltfpack -i square.obj -o a.gltf %s && sed "
                                     "s/EXT_meshopt/KHR_meshopt/g a.gltf >b.gltf",
                                     ways[i])
                             .status,
                         0);
        assert_square(read_clean_model(scratch_path("a.gltf")));
        assert_square(read_clean_model(scratch_path("b.gltf")));
    }
}

TEST(damaged_meshopt_data_or_a_wrong_layout_is_an_error) {
    write_square();
    scratch_run("gltfpack -i square.obj -o a.gltf -c; sed s/ATTRIBUTES/TRIANGLES/ a.gltf >b.gltf");
    assert_model_refused(scratch_path("b.gltf"), "do not suit its \"mode\"");
    scratch_run("tr '\\240' '\\277' <a.bin >b.bin; mv b.bin a.bin");
    assert_model_refused(scratch_path("a.gltf"),
                         "EXT_meshopt_compression: the compressed data is damaged");
}

// One colour, in the first vertex format: its bytes differ by nothing from those that end the data.
TEST(the_colour_filter_turns_ycocg_into_rgb) {
    unsigned char packed[37] = {0xa0};
    memcpy(packed + 33, (unsigned char[]){30, 20, (unsigned char)-10, 32 + 31}, 4); // in 6 bits
    unsigned char color[4] = {0};
    assert_true(meshopt_unpack(&(MeshoptLayout){1, 4, MESHOPT_ATTRIBUTES, MESHOPT_COLOR},
                               (ByteRange){packed, sizeof packed}, color));
    assert_memory_equal(color, ((unsigned char[]){243, 81, 81, 255}), 4); // 60, 20, 20 and 63 of 63
}

TEST(draco_is_unpacked_past_a_mesh_that_is_not_shown) {
    write_square();
    assert_int_equal(scratch_run("draco_encoder -i square.obj -o square.drc").status, 0);
    gltf_write("a.gltf", DRACO(BOTH_IDS));
    scratch_run("sed -E 's/\"mesh\": 0/\"mesh\": 1/; s/(\"meshes\": \\[)(.*)(\\], \"acc)/\\1\\2, "
                "\\2\\3/' a.gltf >b.gltf");
    const char *const names[] = {"a.gltf", "b.gltf"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const Model *model = read_clean_model(scratch_path(names[i]));
        assert_square(model);
        const Mesh *mesh = &model->parts.items[0].mesh;
        for (uint32_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
            assert_near(mesh->uvs[vertex].u, mesh->positions[vertex].x / 3, 1e-2);
        }
    }
}

TEST(draco_s_failures_are_errors_on_the_file) {
    write_square();
    scratch_run("draco_encoder -i square.obj -o square.drc");
    assert_model_refused(gltf_write("a.glb", DRACO("'POSITION': 0, 'TEXCOORD_0': 9")),
                         "attributes.TEXCOORD_0: the Draco data has no attribute with this number");
    scratch_run("truncate -s 30 square.drc");
    const char *path = gltf_write("a.glb", DRACO(BOTH_IDS));
    assert_model_refused(path, "KHR_draco_mesh_compression: the compressed data is damaged");
    setenv("HITHER_HELPERS", scratch_path("nowhere/"), 1);
    assert_model_refused(path, "this file needs Draco");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(quantized_and_meshopt_files_hold_the_same_square),
        cmocka_unit_test(damaged_meshopt_data_or_a_wrong_layout_is_an_error),
        cmocka_unit_test(the_colour_filter_turns_ycocg_into_rgb),
        cmocka_unit_test(draco_is_unpacked_past_a_mesh_that_is_not_shown),
        cmocka_unit_test(draco_s_failures_are_errors_on_the_file),
    };
    return cmocka_run_group_tests(tests, use_built_importer, NULL);
}
