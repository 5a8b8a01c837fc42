// FBX at rest, through the real hither-import.
#include "formats/fbx_support.h"

#define ORANGE VECTOR("DiffuseColor", "1,0.5,0")
#define BLENDER "Creator: \"Blender (stable FBX IO) - 4.0.2\"\n"
#define MAYA                                                                                       \
    "SceneInfo: \"SceneInfo::GlobalInfo\", \"UserData\" {\n" PROPERTIES(                           \
        P("Original|ApplicationName", "KString", "\"Maya\"")) "}\n"
#define HIDDEN P("Visibility", "Visibility", "0")
#define TEXTURE(id, file, more)                                                                    \
    OBJECT("Texture", id, "", "", "RelativeFilename: \"" file "\"\n" more)

static Material material_of(Fbx fbx) {
    return read_fbx(fbx)->parts.items[0].material;
}

TEST(the_file_says_which_way_is_up) {
    const Model *model = read_fbx(
        (Fbx){.settings = P("UpAxis", "int", "2"), .square = VECTOR("Lcl Translation", "5,0,0")});
    assert_true(model->up == UP_Z && model->parts.items[0].mesh.primitive_count == 2);
    assert_vec3_near(corner_position(model, 0, 2), ((Vec3){7, 2, 0}), 0);
    assert_int_equal(read_fbx((Fbx){0})->up, UP_Y);
    // With x up, the model is turned so that its x becomes y.
    assert_near(corner_position(read_fbx((Fbx){.settings = P("UpAxis", "int", "0")}), 0, 1).y, 2,
                0);
}

TEST(pivots_and_post_rotation_apply_and_children_lack_the_geometric_transform) {
    const Model *model = read_fbx(
        (Fbx){.square = VECTOR("RotationPivot", "1,0,0") VECTOR("PostRotation", "0,0,90")});
    assert_vec3_near(corner_position(model, 0, 1), ((Vec3){1, -1, 0}), 1e-6);
    model = read_fbx((Fbx){.square = VECTOR("GeometricTranslation", "10,0,0")
                               VECTOR("GeometricScaling", "3,3,3"),
                           .objects = NODE("4", "child", "Mesh", ""),
                           .links = COPY("4", "2")});
    assert_vec3_near(corner_position(model, 0, 1), ((Vec3){16, 0, 0}), 1e-6);
    assert_vec3_near(corner_position(model, 1, 1), ((Vec3){2, 0, 0}), 1e-6);
}

// The copies all have one name, and the one to be seen is at z = 1.
// NOLINTNEXTLINE(bugprone-macro-parentheses): `more` is text that is joined on
#define AT(id, z, more) NODE(id, "copy", "Mesh", VECTOR("Lcl Translation", "0,0," z) more)

static void assert_one_shown(Fbx fbx) {
    const Model *model = read_fbx(fbx);
    assert_int_equal(model->instances.count, 1);
    assert_near(corner_position(model, 0, 0).z, 1, 0);
}

TEST(hidden_nodes_and_coarser_levels_are_left_out) {
    assert_one_shown(
        (Fbx){.square = HIDDEN VECTOR("PreRotation", "0,0,9"),
              .objects = AT("4", "2", "") AT("5", "1", "") AT("6", "3", P("Show", "bool", "0")),
              .links = COPY("4", "2") COPY("5", "0") COPY("6", "0")});
    assert_one_shown((Fbx){
        .header = BLENDER, .square = HIDDEN, .objects = AT("4", "1", ""), .links = COPY("4", "2")});
    assert_one_shown((Fbx){.objects = AT("4", "1", "")
                               OBJECT("CollectionExclusive", "5", "layer", "DisplayLayer",
                                      PROPERTIES(P("Show", "bool", "0"))),
                           .links = COPY("4", "0") LINK("2", "5")});
    assert_one_shown(
        (Fbx){.parent = "4",
              .square = VECTOR("Lcl Translation", "0,0,1"),
              .objects = NODE("4", "levels", "LodGroup", "") AT("5", "2", "") AT("6", "3", ""),
              .links = LINK("4", "0") COPY("5", "4") COPY("6", "5")});
    assert_model_refused(write_fbx((Fbx){.square = HIDDEN}), "all hidden");
}

TEST(colours_are_linear_from_blender_and_maya_and_otherwise_srgb) {
    assert_near(material_of((Fbx){.material = ORANGE}).color.g, SRGB_HALF, 1e-3);
    assert_near(material_of((Fbx){.header = BLENDER, .material = ORANGE}).color.g, 0.5, 0);
    assert_near(material_of((Fbx){.header = MAYA, .material = ORANGE}).color.g, 0.5, 0);
    const Material glowing = material_of(
        (Fbx){.header = MAYA,
              .material = VECTOR("EmissiveColor", "0,1,0") NUMBER("EmissiveFactor", "3")});
    assert_near(glowing.emission.g, 3, 0);
}

TEST(the_programs_own_materials_have_their_colour_and_opacity) {
    Material material = material_of(
        (Fbx){.material = VECTOR("Maya|baseColor", "1,0.5,0") NUMBER("Maya|base", "0.5")
                  VECTOR("Maya|opacity", "0.25,0.25,0.25") VECTOR("Maya|emissionColor", "1,1,1")
                      NUMBER("Maya|emission", "0")});
    assert_true(material.color.g == 0.25F && material.opacity == 0.25F && material.emission.r == 0);
    material = material_of((Fbx){.material = VECTOR("Maya|base_color", "0,0.5,0")
                                     VECTOR("Maya|emissive", "1,0,0")
                                         NUMBER("Maya|emissive_intensity", "2")});
    assert_true(material.color.g == 0.5F && material.emission.r == 2);
    material = material_of(
        (Fbx){.material = P("3dsMax|Parameters|base_color", "ColorAndAlpha", "0,0.5,0,1")});
    assert_true(material.color.g == 0.5F && material.color.r == 0 && material.opacity == 1);
}

TEST(opacity_has_three_spellings_and_a_wide_highlight_is_dimmed) {
    assert_true(material_of((Fbx){.material = NUMBER("TransparencyFactor", "0.75")}).opacity ==
                0.25F);
    assert_true(material_of((Fbx){.material = NUMBER("TransparencyFactor", "1")}).opacity == 1);
    assert_true(material_of((Fbx){.material = NUMBER("TransparencyFactor", "1")
                                      VECTOR("TransparentColor", "0.5,0.5,0.5")})
                    .opacity == 0.5F);
    assert_true(
        material_of((Fbx){.material = NUMBER("TransparencyFactor", "0.5") NUMBER("Opacity", "1")})
            .opacity == 1);
    assert_true(material_of((Fbx){.material = VECTOR("SpecularColor", "1,1,1")
                                      NUMBER("ShininessExponent", "1.5")})
                    .specular.r == 0);
    assert_true(material_of((Fbx){.material = VECTOR("SpecularColor", "1,1,1")
                                      NUMBER("ShininessExponent", "20")})
                    .specular.r == 1);
}

TEST(maps_are_found_despite_a_stale_path_and_keep_their_own_scales) {
    write_image("wood.png");
    const ModelPart part =
        read_fbx((Fbx){.header = MAYA,
                       .material = ORANGE NUMBER("EmissiveFactor", "2"),
                       .objects = TEXTURE("4", "C:\\art\\Wood.PNG", "ModelUVScaling: 3,1\n")
                           TEXTURE("5", "wood.png", "ModelUVScaling: 6,1\n"),
                       .links = DRIVE("4", "3", "DiffuseColor") DRIVE("5", "3", "NormalMap")
                           DRIVE("4", "3", "EmissiveColor")})
            ->parts.items[0];
    const TextureMap *maps = part.material.maps;
    assert_true(maps[MAP_COLOR].texture && part.material.color.b == 1 && part.mesh.uvs[2].u == 3);
    assert_true(maps[MAP_EMISSION].texture == maps[MAP_COLOR].texture &&
                part.material.emission.r == 2);
    assert_true(maps[MAP_NORMAL].texture->encoding == TEXELS_LINEAR &&
                maps[MAP_NORMAL].transform[0][0] == 2);
    const Model *model =
        read_with_warning(write_fbx((Fbx){.objects = TEXTURE("4", "gone.png", ""),
                                          .links = DRIVE("4", "3", "EmissiveColor")}),
                          "gone.png");
    assert_true(model->parts.items[0].material.emission.r == 0);
}

#define UNDER_SCALED(scale, properties)                                                            \
    {                                                                                              \
        .parent = "4", .square = (properties),                                                     \
        .objects = NODE("4", "top", "Null", VECTOR("Lcl Scaling", scale)), .links = LINK("4", "0") \
    }

TEST(what_assimp_gets_wrong_is_warned_of_only_where_it_shows) {
    static const struct {
        Fbx fbx;
        const char *warning;
    } cases[] = {
        {UNDER_SCALED("2,2,2", P("InheritType", "enum", "2")), "\"square\" inherits scale"},
        {UNDER_SCALED("1,2,1", P("InheritType", "enum", "0") VECTOR("Lcl Rotation", "0,0,9")),
         "inherits scale"},
        {{.square = P("RotationActive", "bool", "0") VECTOR("PreRotation", "9,0,0")},
         "switched off"},
        {{.square = P("RotationOrder", "enum", "3") VECTOR("GeometricRotation", "9,9,0")},
         "geometric rotation"},
        {{.objects = NODE("4", "twin", "Mesh", ""), .links = LINK("4", "0") LINK("1", "4")},
         "that one's materials"},
        {{.objects =
              NODE("4", "vase", "NurbsSurface", "") OBJECT("Geometry", "5", "", "NurbsSurface", ""),
          .links = LINK("4", "0") LINK("5", "4")},
         "NURBS"},
        {{.material = NUMBER("Opacity", "0")}, "drawn solid"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        read_with_warning(write_fbx(cases[i].fbx), cases[i].warning);
    }
    read_fbx((Fbx)UNDER_SCALED("1,1,1", P("InheritType", "enum", "2")));
    read_fbx(
        (Fbx)UNDER_SCALED("2,2,2", P("InheritType", "enum", "0") VECTOR("Lcl Rotation", "0,0,9")));
}

// Rewrites a text file in binary. It takes only what write_fbx writes.
static const char TO_BINARY[] =
    "import re, struct, sys\n"
    "version = int(sys.argv[1]); head = '<QQQB' if version >= 7500 else '<IIIB'\n"
    "null = bytes(struct.calcsize(head))\n"
    "def value(name, text):\n"
    "    if text[0] == '\"':\n"
    "        text = '\\0\\1'.join(text[1:-1].split('::')[::-1]).encode()\n"
    "        return b'S' + struct.pack('<I', len(text)) + text\n"
    "    code = 'D' if name == 'P' else 'L' if name in 'C Geometry Model Material' else 'I'\n"
    "    return code.encode() + struct.pack('<' + dict(D='d', L='q', I='i')[code], int(text))\n"
    "def records(lines, at):\n"
    "    out = b''\n"
    "    for line in iter(lambda: next(lines, '}'), '}'):\n"
    "        name, rest = line.split(':', 1)\n"
    "        values = [value(name, v) for v in re.findall(r'\"[^\"]*\"|-?\\d+', rest)]\n"
    "        if '*' in rest:\n"
    "            n = list(map(int, next(lines)[3:].split(','))); next(lines); rest = ''\n"
    "            code = 'd' if name in ('Vertices', 'UV') else 'i'\n"
    "            data = struct.pack(f'<{len(n)}{code}', *n)\n"
    "            values = [code.encode() + struct.pack('<III', len(n), 0, len(data)) + data]\n"
    "        body = name.encode() + b''.join(values)\n"
    "        start = at + len(out) + len(null)\n"
    "        size = len(body) - len(name)\n"
    "        body += records(lines, start + len(body)) if '{' in rest else b''\n"
    "        out += struct.pack(head, start + len(body), len(values), size, len(name)) + body\n"
    "    return out + null\n"
    "lines = iter(open('model.FBX').read().splitlines()[1:])\n"
    "start = b'Kaydara FBX Binary  \\0\\x1a\\0' + struct.pack('<I', version)\n"
    "open('binary.fbx', 'wb').write(start + records(lines, 27) + bytes(200))\n";

TEST(a_binary_file_of_either_width_shows_the_same) {
    write_fbx((Fbx){
        .header = BLENDER, .square = HIDDEN, .objects = AT("4", "1", ""), .links = COPY("4", "2")});
    scratch_write("binary.py", TO_BINARY);
    for (int version = 7400; version <= 7500; version += 100) {
        assert_string_equal(scratch_run("python3 binary.py %d", version).err.bytes, "");
        const Model *model = read_clean_model(scratch_path("binary.fbx"));
        assert_true(model->instances.count == 1 && corner_position(model, 0, 0).z == 1);
    }
}

TEST(an_old_or_broken_file_gets_its_cause) {
    const char old_binary[] = "Kaydara FBX Binary  \0\x1a\0\xd4\x17\0\0";
    assert_model_refused(scratch_write_bytes("old.fbx", old_binary, sizeof old_binary),
                         "this is FBX 6.1");
    assert_model_refused(scratch_write("old.fbx", "FBXHeaderExtension: {\n FBXVersion: 6100\n}\n"),
                         "export it again");
    assert_model_refused(write_first_half(write_fbx((Fbx){0})), "line ");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_file_says_which_way_is_up),
        cmocka_unit_test(pivots_and_post_rotation_apply_and_children_lack_the_geometric_transform),
        cmocka_unit_test(hidden_nodes_and_coarser_levels_are_left_out),
        cmocka_unit_test(colours_are_linear_from_blender_and_maya_and_otherwise_srgb),
        cmocka_unit_test(the_programs_own_materials_have_their_colour_and_opacity),
        cmocka_unit_test(opacity_has_three_spellings_and_a_wide_highlight_is_dimmed),
        cmocka_unit_test(maps_are_found_despite_a_stale_path_and_keep_their_own_scales),
        cmocka_unit_test(what_assimp_gets_wrong_is_warned_of_only_where_it_shows),
        cmocka_unit_test(a_binary_file_of_either_width_shows_the_same),
        cmocka_unit_test(an_old_or_broken_file_gets_its_cause),
    };
    return cmocka_run_group_tests(tests, use_built_importer, NULL);
}
