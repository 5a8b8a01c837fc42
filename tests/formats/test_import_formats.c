// FBX and COLLADA, through the real hither-import.
#include "formats/image/png.h"
#include "formats/import_support.h"

#define SRGB_HALF 0.214 // 0.5 in sRGB, as linear light

static const char *write_text(const char *name, Buffer text) {
    const char *path = scratch_write(name, buffer_text(&text));
    buffer_free(&text);
    return path;
}

static void write_image(const char *name) {
    assert_true(png_write(scratch_path(name), &(Pixel){255, 0, 0, 255}, 1, 1, &(Report){0}));
}

// A square of side 2, moved 5 along x, in an orange material.
static const char *write_fbx(int up_axis, const char *objects, const char *connections) {
    Buffer fbx = {0};
    buffer_print(
        &fbx,
        "; FBX 7.4.0 project file\r\n"
        "FBXHeaderExtension: {\n FBXVersion: 7400\n}\n"
        "GlobalSettings: {\n Properties70: {\n  P: \"UpAxis\", \"int\", \"Integer\", \"\",%d\n "
        "}\n}\n"
        "Objects: {\n"
        " Geometry: 1, \"Geometry::\", \"Mesh\" {\n"
        "  Vertices: *12 {\n a: 0,0,0,2,0,0,2,2,0,0,2,0\n }\n"
        "  PolygonVertexIndex: *4 {\n a: 0,1,2,-4\n }\n"
        "  LayerElementUV: 0 {\n Name: \"uv\"\n MappingInformationType: \"ByPolygonVertex\"\n"
        "   ReferenceInformationType: \"Direct\"\n UV: *8 {\n a: 0,0,1,0,1,1,0,1\n }\n }\n"
        "  LayerElementMaterial: 0 {\n MappingInformationType: \"AllSame\"\n"
        "   ReferenceInformationType: \"IndexToDirect\"\n Materials: *1 {\n a: 0\n }\n }\n"
        "  Layer: 0 {\n LayerElement: {\n Type: \"LayerElementUV\"\n TypedIndex: 0\n }\n"
        "   LayerElement: {\n Type: \"LayerElementMaterial\"\n TypedIndex: 0\n }\n }\n }\n"
        " Model: 2, \"Model::square\", \"Mesh\" {\n Properties70: {\n"
        "  P: \"Lcl Translation\", \"Lcl Translation\", \"\", \"A\",5,0,0\n }\n }\n"
        " Material: 3, \"Material::orange\", \"\" {\n ShadingModel: \"lambert\"\n Properties70: {\n"
        "  P: \"DiffuseColor\", \"Color\", \"\", \"A\",1,0.5,0\n }\n }\n%s}\n"
        "Connections: {\n C: \"OO\",2,0\n C: \"OO\",1,2\n C: \"OO\",3,2\n%s}\n",
        up_axis, objects, connections);
    return write_text("model.FBX", fbx);
}

TEST(fbx_has_its_nodes_colour_and_up_axis) {
    const Model *model = read_clean_model(write_fbx(2, "", ""));
    const ModelPart part = model->parts.items[0];
    assert_true(model->up == UP_Z && part.mesh.primitive_count == 2 && part.has_material);
    assert_vec3_near(corner_position(model, 0, 2), ((Vec3){7, 2, 0}), 0);
    assert_near(part.material.color.g, SRGB_HALF, 1e-3);
    assert_true(part.material.opacity == 1 && part.material.shading == SHADING_PHONG);
    assert_int_equal(read_clean_model(write_fbx(1, "", ""))->up, UP_Y);
    // With x up, the model is turned so that its x becomes y.
    assert_near(corner_position(read_clean_model(write_fbx(0, "", "")), 0, 1).y, 7, 0);
}

TEST(an_fbx_texture_is_found_despite_a_stale_path) {
    write_image("wood.png");
    const Model *model = read_clean_model(write_fbx(
        1,
        " Texture: 4, \"Texture::wood\", \"\" {\n RelativeFilename: \"C:\\art\\Wood.PNG\"\n"
        "  ModelUVScaling: 3,1\n }\n",
        " C: \"OP\",4,3, \"DiffuseColor\"\n"));
    const ModelPart part = model->parts.items[0];
    assert_true(part.material.maps[MAP_COLOR].texture && part.material.color.b == 1);
    assert_true(part.mesh.uvs[2].u == 3 && part.mesh.uvs[2].v == 1);
}

// The bone was bound at x = 5, where the square starts, and has since risen by 3 and turned.
TEST(an_fbx_skin_is_posed) {
    const Model *model = read_clean_model(
        write_fbx(1,
                  " Model: 5, \"Model::bone\", \"LimbNode\" {\n Properties70: {\n"
                  "  P: \"Lcl Translation\", \"Lcl Translation\", \"\", \"A\",5,3,0\n"
                  "  P: \"Lcl Rotation\", \"Lcl Rotation\", \"\", \"A\",0,0,90\n }\n }\n"
                  " Deformer: 6, \"Deformer::\", \"Skin\" {\n }\n"
                  " Deformer: 7, \"SubDeformer::\", \"Cluster\" {\n"
                  "  Indexes: *4 {\n a: 0,1,2,3\n }\n Weights: *4 {\n a: 1,1,1,1\n }\n"
                  "  Transform: *16 {\n a: 1,0,0,0,0,1,0,0,0,0,1,0,0,0,0,1\n }\n"
                  "  TransformLink: *16 {\n a: 1,0,0,0,0,1,0,0,0,0,1,0,5,0,0,1\n }\n }\n",
                  " C: \"OO\",5,0\n C: \"OO\",6,1\n C: \"OO\",7,6\n C: \"OO\",5,7\n"));
    assert_vec3_near(corner_position(model, 0, 1), ((Vec3){5, 5, 0}), 1e-5);
}

// One triangle, placed twice.
static const char *write_collada(const char *up_axis, const char *diffuse, const char *indices) {
    Buffer dae = {0};
    buffer_print(
        &dae,
        "<?xml version='1.0'?><COLLADA version='1.4.1'>"
        "<asset><unit meter='0.01'/><up_axis>%s</up_axis></asset>"
        "<library_images><image "
        "id='i'><init_from>old%%20oak.png</init_from></image></library_images>"
        "<library_effects><effect id='e'><profile_COMMON><technique sid='t'><lambert>"
        "<diffuse>%s</diffuse></lambert></technique></profile_COMMON></effect></library_effects>"
        "<library_materials><material id='m'><instance_effect "
        "url='#e'/></material></library_materials>"
        "<library_geometries><geometry id='g'><mesh><source id='p'>"
        "<float_array id='a' count='9'>0 0 0 2 0 0 0 1 0</float_array><technique_common>"
        "<accessor source='#a' count='3' stride='3'><param name='X'/><param name='Y'/><param "
        "name='Z'/>"
        "</accessor></technique_common></source>"
        "<vertices id='v'><input semantic='POSITION' source='#p'/></vertices>"
        "<triangles count='1' material='s'><input semantic='VERTEX' source='#v' offset='0'/>"
        "<input semantic='TEXCOORD' source='#p' offset='0'/><p>%s</p></triangles></mesh></geometry>"
        "</library_geometries><library_visual_scenes><visual_scene id='w'>",
        up_axis, diffuse, indices);
    for (int i = 0; i < 2; i++) {
        buffer_print(
            &dae,
            "<node><matrix>1 0 0 0 0 1 0 0 0 0 1 %d 0 0 0 1</matrix><instance_geometry url='#g'>"
            "<bind_material><technique_common><instance_material symbol='s' target='#m'/>"
            "</technique_common></bind_material></instance_geometry></node>",
            4 * i);
    }
    buffer_print(&dae, "</visual_scene></library_visual_scenes>"
                       "<scene><instance_visual_scene url='#w'/></scene></COLLADA>");
    return write_text("model.dae", dae);
}

#define ORANGE "<color>1 0.5 0 1</color>"

TEST(collada_keeps_its_own_coordinates_and_says_which_way_is_up) {
    const Model *model = read_clean_model(write_collada("Z_UP", ORANGE, "0 1 2"));
    assert_true(model->up == UP_Z && model->parts.count == 1 && model->instances.count == 2);
    assert_vec3_near(corner_position(model, 1, 2), ((Vec3){0, 1, 4}), 0);
    assert_near(model->parts.items[0].material.color.g, SRGB_HALF, 1e-3);
    write_image("old oak.png");
    model =
        read_clean_model(write_collada("Y_UP", "<texture texture='i' texcoord='uv'/>", "0 1 2"));
    assert_true(model->up == UP_Y && model->parts.items[0].material.maps[MAP_COLOR].texture);
}

TEST(broken_files_get_their_cause) {
    assert_model_refused(write_collada("Y_UP", ORANGE, "0 1 3"), "index");
    assert_model_refused(write_first_half(scratch_path("model.dae")), "cut short");
    assert_model_refused(write_first_half(write_fbx(1, "", "")), "line ");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fbx_has_its_nodes_colour_and_up_axis),
        cmocka_unit_test(an_fbx_texture_is_found_despite_a_stale_path),
        cmocka_unit_test(an_fbx_skin_is_posed),
        cmocka_unit_test(collada_keeps_its_own_coordinates_and_says_which_way_is_up),
        cmocka_unit_test(broken_files_get_their_cause),
    };
    return cmocka_run_group_tests(tests, use_built_importer, NULL);
}
