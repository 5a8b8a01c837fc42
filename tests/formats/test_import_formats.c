// The other formats that assimp reads. Each file holds the triangle (0, 0, 0), (2, 0, 0), (0, 1,
// 3).
#include "formats/import_support.h"

// LightWave and DirectX are left-handed, and their z is mirrored.
static const ModelPart *assert_triangle(const Model *model, UpAxis up, double z) {
    assert_int_equal(model->up, up);
    assert_int_equal(model_primitive_count(model, PRIMITIVE_TRIANGLES), 1);
    Vec3 sum = {0};
    for (uint32_t corner = 0; corner < 3; corner++) {
        sum = vec3_add(sum, corner_position(model, 0, corner));
    }
    assert_vec3_near(sum, ((Vec3){2, 1, z}), 1e-5);
    return &model->parts.items[0];
}

static void assert_orange(const ModelPart *part) {
    const ColorAlpha tint = part->mesh.colors ? part->mesh.colors[0] : (ColorAlpha){1, 1, 1, 1};
    const Color color = part->material.color;
    assert_vec3_near(((Vec3){color.r * tint.r, color.g * tint.g, color.b * tint.b}),
                     ((Vec3){1, SRGB_HALF, 0}), 3e-3);
    assert_true(part->material.opacity * tint.a == 1);
}

static const Model *read_text(const char *name, const char *text) {
    return read_clean_model(scratch_write(name, text));
}

// `program` is Python, and sets `data`.
static const Model *read_packed(const char *name, const char *program) {
    scratch_write("pack.py", program);
    const Outcome outcome =
        scratch_run("python3 -c \"from struct import pack; exec(open('pack.py').read()); "
                    "open('%s', 'wb').write(data)\"",
                    name);
    assert_string_equal(outcome.err.bytes, "");
    return read_clean_model(scratch_path(name));
}

TEST(a_3ds_file_stands_on_z) {
    assert_orange(assert_triangle(
        read_packed("a.3DS", "def chunk(id, *parts): return pack('<HI', id, 6 + "
                             "len(b''.join(parts))) + b''.join(parts)\n"
                             "paint = chunk(0xafff, chunk(0xa000, b'm\\0'), chunk(0xa020, "
                             "chunk(0x11, b'\\xff\\x80\\0')))\n"
                             "points = chunk(0x4110, pack('<H9f', 3, 0, 0, 0, 2, 0, 0, 0, 1, 3))\n"
                             "faces = chunk(0x4120, pack('<5H', 1, 0, 1, 2, 0), chunk(0x4130, "
                             "b'm\\0', pack('<2H', 1, 0)))\n"
                             "data = chunk(0x4d4d, chunk(0x3d3d, paint, chunk(0x4000, b'o\\0', "
                             "chunk(0x4100, points, faces))))\n"),
        UP_Z, 3));
}

TEST(an_lwo_file_stands_on_y) {
    assert_orange(assert_triangle(
        read_packed(
            "a.lwo",
            "def chunk(id, *parts): return id + pack('>I', len(b''.join(parts))) + "
            "b''.join(parts)\n"
            "data = chunk(b'FORM', b'LWO2', chunk(b'TAGS', b'm\\0'), chunk(b'LAYR', bytes(18)),\n"
            "    chunk(b'PNTS', pack('>9f', 0, 0, 0, 2, 0, 0, 0, 1, 3)), chunk(b'POLS', b'FACE', "
            "pack('>4H', 3, 0, 1, 2)),\n"
            "    chunk(b'PTAG', b'SURF', bytes(4)), chunk(b'SURF', b'm\\0\\0\\0COLR', "
            "pack('>H3fH', 14, 1, 0.5, 0, 0)))\n"),
        UP_Y, -3));
}

#define OFF_POINTS "OFF\n3 1 0\n0 0 0\n2 0 0\n0 1 3\n"

TEST(an_off_file_stands_on_y) {
    assert_false(
        assert_triangle(read_text("a.off", OFF_POINTS "3 0 1 2\n"), UP_Y, 3)->has_material);
    read_with_warning(scratch_write("a.off", OFF_POINTS "3 0 1 2 255 0 0\n"), "colours of faces");
    assert_model_refused(scratch_write("a.off", OFF_POINTS "3 0 1 7\n"), "out of range");
    assert_model_refused(scratch_write("a.off", OFF_POINTS), "a.off: error");
}

#define DXF_FACE                                                                                   \
    "0\nSECTION\n2\nENTITIES\n0\n3DFACE\n8\n0\n62\n1\n10\n0\n20\n0\n30\n0\n11\n2\n21\n0\n31\n0\n1" \
    "2\n0\n22\n1\n32\n3\n13\n0\n23\n1\n33\n3\n"
#define DXF_END "0\nENDSEC\n0\nEOF\n"

TEST(a_dxf_file_stands_on_z) {
    const ColorAlpha red =
        assert_triangle(read_text("a.dxf", DXF_FACE DXF_END), UP_Z, 3)->mesh.colors[0];
    assert_true(red.r == 1 && red.g == 0);
    read_with_warning(scratch_write("a.dxf", DXF_FACE "0\n3DSOLID\n" DXF_END), "solids");
    assert_model_refused(scratch_write("a.dxf", DXF_FACE), "cut short");
}

#define AMF_POINT(x, y, z)                                                                         \
    "<vertex><coordinates><x>" x "</x><y>" y "</y><z>" z "</z></coordinates></vertex>"
#define AMF(color)                                                                                 \
    "<?xml version='1.0'?><amf unit='millimeter'><object id='1'>" color                            \
    "<mesh><vertices>" AMF_POINT("0", "0", "0") AMF_POINT(" 2 ", "0", "0")                         \
        AMF_POINT("0", "1", "3") "</vertices><volume><triangle><v1>0</v1><v2>1</v2><v3>2</v3></"   \
                                 "triangle></volume></mesh></object></amf>"

TEST(an_amf_file_stands_on_z_and_may_be_zipped) {
    assert_null(assert_triangle(read_text("a.amf", AMF("")), UP_Z, 3)->mesh.colors);
    assert_orange(assert_triangle(
        read_text("a.amf", AMF("<color><r>1</r><g>0.5</g><b>0</b></color>")), UP_Z, 3));
    assert_int_equal(scratch_run("python3 -m zipfile -c zipped.amf a.amf").status, 0);
    assert_orange(assert_triangle(read_clean_model(scratch_path("zipped.amf")), UP_Z, 3));
    assert_model_refused(write_first_half(scratch_path("zipped.amf")), "cut short");
}

TEST(an_x3d_file_stands_on_y) {
    assert_orange(assert_triangle(
        read_text("a.x3d", "<?xml version='1.0'?><X3D><Scene><Shape><Appearance><Material "
                           "diffuseColor='1 0.5 0'/></Appearance>"
                           "<IndexedFaceSet coordIndex='0 1 2 -1'><Coordinate point='0 0 0 2 0 0 0 "
                           "1 3'/></IndexedFaceSet></Shape></Scene></X3D>"),
        UP_Y, 3));
}

TEST(an_x_file_stands_on_y) {
    assert_orange(assert_triangle(
        read_text("a.x", "xof 0303txt 0032\nMesh {\n3;\n0;0;0;,\n2;0;0;,\n0;1;3;;\n1;\n3;0,1,2;;\n"
                         "MeshMaterialList {\n1;\n1;\n0;;\nMaterial m "
                         "{\n1;0.5;0;1;;\n0;\n0;0;0;;\n0;0;0;;\n}\n}\n}\n"),
        UP_Y, -3));
}

TEST(an_ifc_file_stands_on_z) {
    assert_triangle(
        read_text("a.ifc",
                  "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC2X3'));\nENDSEC;\nDATA;\n"
                  "#1=IFCCARTESIANPOINT((0.,0.,0.));\n#2=IFCCARTESIANPOINT((2.,0.,0.));\n#3="
                  "IFCCARTESIANPOINT((0.,1.,3.));\n"
                  "#4=IFCPOLYLOOP((#1,#2,#3));\n#5=IFCFACEOUTERBOUND(#4,.T.);\n#6=IFCFACE((#5));\n#"
                  "7=IFCCLOSEDSHELL((#6));\n#8=IFCFACETEDBREP(#7);\n"
                  "#9=IFCAXIS2PLACEMENT3D(#1,$,$);\n#10=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model'"
                  ",3,1.E-5,#9,$);\n"
                  "#11=IFCSHAPEREPRESENTATION(#10,'Body','Brep',(#8));\n#12="
                  "IFCPRODUCTDEFINITIONSHAPE($,$,(#11));\n"
                  "#13=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);\n#14=IFCUNITASSIGNMENT((#13));\n"
                  "#15=IFCPROJECT('p',#18,'p',$,$,$,$,(#10),#14);\n#16=IFCSITE('s',#18,'s',$,$,$,#"
                  "12,$,.ELEMENT.,$,$,$,$,$);\n"
                  "#17=IFCRELAGGREGATES('r',#18,$,$,#15,(#16));\n#18=IFCOWNERHISTORY($,$,$,.ADDED.,"
                  "$,$,$,0);\nENDSEC;\nEND-ISO-10303-21;\n"),
        UP_Z, 3);
}

TEST(a_gltf_file_of_version_1_opens) {
    const char *const versions[] = {"\"1.0\"", "1"};
    const float corners[] = {0, 0, 0, 2, 0, 0, 0, 1, 3};
    scratch_write_bytes("a.bin", (const char *)corners, sizeof corners);
    for (int i = 0; i < 2; i++) {
        Buffer text = {0};
        buffer_print(
            &text,
            "{\"asset\": {\"version\": %s}, \"scene\": \"s\", \"scenes\": {\"s\": {\"nodes\": "
            "[\"n\"]}},\n"
            "\"nodes\": {\"n\": {\"meshes\": [\"m\"]}}, \"materials\": {\"p\": {}},\n"
            "\"meshes\": {\"m\": {\"primitives\": [{\"attributes\": {\"POSITION\": \"a\"},\n"
            "  \"material\": \"p\"}]}},\n"
            "\"accessors\": {\"a\": {\"bufferView\": \"v\", \"byteOffset\": 0,\n"
            "  \"componentType\": 5126, \"count\": 3, \"type\": \"VEC3\"}},\n"
            "\"bufferViews\": {\"v\": {\"buffer\": \"b\", \"byteOffset\": 0, \"byteLength\": "
            "36}},\n"
            "\"buffers\": {\"b\": {\"uri\": \"a.bin\", \"byteLength\": 36}}}",
            versions[i]);
        assert_triangle(read_clean_model(write_text("a.gltf", text)), UP_Y, 3);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_3ds_file_stands_on_z),
        cmocka_unit_test(an_lwo_file_stands_on_y),
        cmocka_unit_test(an_off_file_stands_on_y),
        cmocka_unit_test(a_dxf_file_stands_on_z),
        cmocka_unit_test(an_amf_file_stands_on_z_and_may_be_zipped),
        cmocka_unit_test(an_x3d_file_stands_on_y),
        cmocka_unit_test(an_x_file_stands_on_y),
        cmocka_unit_test(an_ifc_file_stands_on_z),
        cmocka_unit_test(a_gltf_file_of_version_1_opens),
    };
    return cmocka_run_group_tests(tests, use_built_importer, NULL);
}
