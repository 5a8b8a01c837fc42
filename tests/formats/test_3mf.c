// 3MF as its specifications have it.
#include "formats/image/png.h"
#include "formats/package_support.h"

#define SRGB_80 0.2158605 // 0x80 in sRGB, as linear light
#define BASES                                                                                      \
    "<basematerials id='2'><base displaycolor='#FF0000'/><base "                                   \
    "displaycolor='#0000ff80'/></basematerials>"
#define COLORS                                                                                     \
    "<m:colorgroup id='3'><m:color color='#FF000000'/><m:color color='#00FF0080'/><m:color "       \
    "color='#000080'/></m:colorgroup>"
#define TEXTURE(attributes)                                                                        \
    "<m:texture2d id='4' path='/3D/t.png' " attributes "/>"                                        \
    "<m:texture2dgroup id='5' texid='4'><m:tex2coord u='0' v='0'/><m:tex2coord u='1' v='0'/>"      \
    "<m:tex2coord u='1' v='1'/><m:tex2coord u='0' v='1.5'/></m:texture2dgroup>"
#define IMAGE "@3D/t.png\nP6 1 1 255 abc\n"

static Vec3 corner_position(const Model *model, size_t instance, uint32_t corner) {
    const Mesh *mesh = &part_of(model, instance)->mesh;
    return mat4_apply_point(model->instances.items[instance].part_to_model,
                            mesh_object_position(mesh, mesh_corner(mesh, 0, corner)));
}

static Vec3 corner_color(const Mesh *mesh, uint32_t triangle, uint32_t corner) {
    const ColorAlpha color = mesh->colors[mesh_corner(mesh, triangle, corner)];
    assert_true(color.a == 1);
    return (Vec3){color.r, color.g, color.b};
}

TEST(components_are_placed_by_rows_and_only_what_is_built_is_kept) {
    const Model *model = read_clean_model(
        write_3mf(ROOT "<model unit='inch'><resources>" OBJECT("5", LOWER(""))
                      OBJECT("6", UPPER("")) "<object id='1'><components><component objectid='5'/>"
                                             "<component objectid='5' transform='1 0 0 0 1 0 0 0 1 "
                                             "3 0 0'/></components></object>"
                                             "</resources><build><item objectid='1' transform=' 0 "
                                             "1 0 -1 0 0\n0 0 1 0 0 7 '/></build></model>"));
    assert_true(model->up == UP_Z && model->parts.count == 1 && model->instances.count == 2);
    assert_false(part_of(model, 0)->has_material);
    assert_vec3_near(corner_position(model, 0, 1), ((Vec3){0, 2, 7}), 0);
    assert_vec3_near(corner_position(model, 1, 1), ((Vec3){0, 5, 7}), 0);
}

TEST(a_child_part_has_its_own_ids_and_unit_and_no_build) {
    const Model *model = read_clean_model(write_3mf(
        "@_rels/.rels\n<Relationships><Relationship Type='x/thumbnail' Target='/t.png'/>"
        "<Relationship Type='x/3dmodel' Target='/Main.MODEL'/></Relationships>\n"
        "@main.model\n" MODEL(
            "<object id='1'><components><component x:path='/a%20b.model' "
            "objectid='1'/></components></object>") "@a b.model\n<model "
                                                    "unit='centimeter'><"
                                                    "resources>" OBJECT("1",
                                                                        LOWER("")) "</"
                                                                                   "resources><"
                                                                                   "build><item "
                                                                                   "objectid='1'/"
                                                                                   "></build></"
                                                                                   "model>"));
    assert_int_equal(model->instances.count, 1);
    assert_vec3_near(corner_position(model, 0, 1), ((Vec3){20, 0, 0}), 0);
}

TEST(a_triangle_overrides_its_objects_material) {
    const Model *model = read_clean_model(write_3mf(ROOT MODEL(
        BASES "<object id='1' pid='2' pindex='1'>" MESH(LOWER("") UPPER("p1='0'")) "</object>")));
    assert_vec3_near(color_of(model, 0), BLUE, 0);
    assert_near(part_of(model, 0)->material.opacity, 128 / 255.0, 1e-6);
    assert_vec3_near(color_of(model, 1), RED, 0);
}

TEST(corners_have_opaque_colours_of_their_own) {
    const Model *model = read_clean_model(write_3mf(ROOT MODEL(COLORS OBJECT(
        "1", LOWER("pid='3' p1='0' p2='1' p3='2'") UPPER("pid='3' p1='1' p2='2' p3='0'")
                 LOWER("pid='3' p1='0' p2='1'")))));
    const Mesh *mesh = &part_of(model, 0)->mesh;
    assert_vec3_near(corner_color(mesh, 0, 0), RED, 0);
    assert_vec3_near(corner_color(mesh, 0, 2), ((Vec3){0, 0, SRGB_80}), 1e-6);
    assert_vec3_near(corner_color(mesh, 1, 0), GREEN, 0);
    assert_int_equal(mesh->vertex_count, 5); // only the first vertex has two colours
    assert_vec3_near(color_of(model, 1), RED, 0);
    assert_true(part_of(model, 1)->material.opacity == 1 && !part_of(model, 1)->mesh.colors);
}

TEST(a_composite_mixes_its_materials) {
    const Model *model = read_clean_model(write_3mf(ROOT MODEL(
        BASES
        "<m:compositematerials id='6' matid='2' matindices='1 0'><m:composite values='1 3 9'/>"
        "<m:composite values='0'/></m:compositematerials>" OBJECT(
            "1", LOWER("pid='6' p1='0'") UPPER("pid='6' p1='1'")))));
    assert_vec3_near(color_of(model, 0), ((Vec3){0.75, 0, 0.25}), 5e-3);
    assert_vec3_near(color_of(model, 1), ((Vec3){0.5, 0, 0.5}), 5e-3);
}

#define TEXTURED OBJECT("1", UPPER("pid='5' p1='0' p2='2' p3='3'"))

TEST(a_texture_has_its_coordinates_tiling_and_filter) {
    const Model *model = read_clean_model(write_3mf(IMAGE ROOT MODEL(
        TEXTURE("tilestyleu='mirror' tilestylev='clamp' filter='nearest'") TEXTURED)));
    const ModelPart *part = part_of(model, 0);
    const TextureMap *map = &part->material.maps[MAP_COLOR];
    assert_true(map->texture && map->wrap_u == WRAP_MIRROR && map->wrap_v == WRAP_CLAMP);
    assert_true(map->filter == FILTER_NEAREST && part->material.alpha_mode == ALPHA_IGNORE);
    assert_true(part->mesh.uvs[mesh_corner(&part->mesh, 0, 2)].v == 1.5F);
    read_with_warning(ROOT MODEL(TEXTURE("") TEXTURED), "cannot read the texture \"/3D/t.png\"");
    read_with_warning(IMAGE ROOT MODEL(TEXTURE("tilestylev='none'") TEXTURED), "tile style");
}

#define LAYERED(attributes, indices)                                                               \
    IMAGE ROOT MODEL(                                                                              \
        BASES COLORS TEXTURE("") "<m:multiproperties id='6' " attributes                           \
                                 "><m:multi pindices='" indices "'/></m:multiproperties>"          \
                                 "<object id='1' pid='6' pindex='0'>" MESH(LOWER("")) "</object>")

TEST(layers_of_colour_mix_and_multiply_in_linear_light) {
    const double half = 128 / 255.0;
    const Model *model = read_clean_model(write_3mf(LAYERED("pids='2 3'", "0 1")));
    assert_int_equal(model->instances.count, 1);
    assert_vec3_near(color_of(model, 0), ((Vec3){1 - half, half, 0}), 1e-6);
    model = read_clean_model(write_3mf(LAYERED("pids='3 5' blendmethods='multiply'", "2")));
    assert_true(model->instances.count == 1 && part_of(model, 0)->material.maps[MAP_COLOR].texture);
    assert_vec3_near(color_of(model, 0), ((Vec3){0, 0, SRGB_80}), 1e-6);
    // The material under them is not multiplied.
    model =
        read_clean_model(write_3mf(LAYERED("pids='2 5 3' blendmethods='mix multiply'", "0 0 1")));
    assert_vec3_near(color_of(model, 0), GREEN, 0);
    assert_vec3_near(color_of(model, 1), RED, 0);
    read_with_warning(LAYERED("pids='5 5' blendmethods='multiply'", "0"), "multiplies another");
}

// A green texture, whose left half is clear, over a red material. The archive is ZIP64 too.
TEST(a_material_shows_through_a_textures_clear_parts) {
    const Pixel pixels[] = {{0, 255, 0, 0}, {0, 255, 0, 255}};
    assert_true(png_write(scratch_path("t.png"), pixels, 2, 1, &(Report){0}));
    scratch_write("m.xml",
                  MODEL(BASES TEXTURE(
                      "filter='nearest'") "<m:multiproperties id='6' pids='2 5'><m:multi "
                                          "pindices='0 0'/><m:multi pindices='0 "
                                          "1'/></m:multiproperties>" OBJECT(
                                              "1", LOWER("pid='6' p1='0' p2='1' p3='1'")
                                                       UPPER("pid='6' p1='0' p2='1' p3='0'"))));
    const Outcome outcome = scratch_run(
        "set -e; python3 -c \"import zipfile as z; z.ZIP64_LIMIT = z.ZIP_FILECOUNT_LIMIT = 0\n"
        "with z.ZipFile('l.3mf', 'w') as f: f.write('t.png', '3D/t.png'); f.write('m.xml', "
        "'3D/3dmodel.model')\"\n"
        "hither render l.3mf --view front --size 40x40 --format raw -o -");
    assert_int_equal(outcome.out.length, sizeof(Pixel[40][40]));
    const Pixel *row = (const Pixel *)outcome.out.bytes + 20 * 40;
    assert_true(row[12].r > 150 && row[12].g < 60);
    assert_true(row[28].g > 150 && row[28].r < 60);
}

// From red on the left to green on the right, the bytes change evenly.
TEST(colours_are_blended_in_srgb) {
    const char *path = write_3mf(ROOT MODEL(COLORS OBJECT(
        "1", LOWER("pid='3' p1='0' p2='1' p3='1'") UPPER("pid='3' p1='0' p2='1' p3='0'"))));
    Buffer scene = {0};
    buffer_print(&scene,
                 "camera { eye 1 -5 1; target 1 0 1; up 0 0 1; ortho 2 }\n"
                 "object { mesh \"%s\"; shading unlit }\n",
                 path);
    scratch_write("ramp.scene", buffer_text(&scene));
    buffer_free(&scene);
    for (int casts_rays = 0; casts_rays < 2; casts_rays++) {
        const Outcome outcome =
            scratch_run("hither render ramp.scene --size 51x51 --samples 1 --format raw -o - %s",
                        casts_rays ? "--renderer raycast" : "");
        assert_int_equal(outcome.out.length, sizeof(Pixel[51][51]));
        const Pixel *row = (const Pixel *)outcome.out.bytes + 20 * 51;
        for (int x = 0; x < 51; x++) {
            assert_near(row[x].g, 5 * x + 2.5, 0.6);
            assert_near(row[x].r, 252.5 - 5 * x, 0.6);
        }
    }
}

TEST(what_is_left_out_gets_a_warning) {
    read_with_warning(ROOT MODEL(OBJECT("1", LOWER("") "</triangles><b:beamlattice/><triangles>")),
                      "beam lattices");
    read_with_warning(
        ROOT MODEL("<s:slicestack id='2'><s:slice><s:vertices><s:vertex x='1' "
                   "y='2'/></s:vertices></s:slice></s:slicestack>" OBJECT("1", LOWER(""))),
        "slices");
    read_with_warning(
        ROOT MODEL(OBJECT("2", LOWER("")) "<object id='1'><o:booleanshape objectid='2'/></object>"),
        "boolean");
    read_with_warning(ROOT MODEL("<object id='1'><d:displacementmesh><d:vertices><d:vertex x='0' "
                                 "y='0' z='0'/></d:vertices>"
                                 "<d:triangles><d:triangle v1='0' v2='0' "
                                 "v3='0'/></d:triangles></d:displacementmesh></object>"),
                      "displacement");
    read_with_warning(
        ROOT MODEL("<basematerials id='2' displaypropertiesid='3'/>" OBJECT("1", LOWER(""))),
        "display properties");
    read_with_warning(ROOT "<model xmlns:n='urn:new' requiredextensions='n'><resources>" OBJECT(
                          "1", LOWER("")) "</resources><build><item objectid='1'/></build></model>",
                      "requires the extension urn:new");
}

TEST(mistakes_get_their_part_line_and_cause) {
    static const char *const cases[][2] = {
        {ROOT MODEL(OBJECT("1", "\n\n<triangle v1='0' v2='1' v3='4'/>")),
         "model.3mf (3D/3dmodel.model):3:1: error: vertex index 4 is out of range: the mesh has 4"},
        {ROOT MODEL(OBJECT("1", "<triangle v1='0' v2='1'/>")), "<triangle> lacks the attribute v3"},
        {ROOT MODEL("<object id='1'><mesh><vertices><vertex x='1,5'/>"),
         "x=\"1,5\", which is not a number"},
        {ROOT MODEL(BASES OBJECT("1", LOWER("pid='2' p1='2'"))),
         "property index 2 is out of range: group 2 has 2"},
        {ROOT MODEL(OBJECT("1", LOWER("pid='9' p1='0'"))),
         "no group of properties before this has the id 9"},
        {ROOT MODEL("<colorgroup id='2'><color color='red'/>"), "not a colour"},
        {ROOT MODEL(BASES BASES), "the id 2 is used twice"},
        {ROOT MODEL(""),
         "(3D/3dmodel.model):1: error: object 1 of 3D/3dmodel.model does not exist"},
        {ROOT "<model><build><item objectid='1' transform='1 0 0'/>", "not 12 numbers"},
        {ROOT "<model><build><item objectid='1' p:path='/b'/></build></model>",
         "cannot unpack b: the package has no such part"},
        {ROOT "<model><resources></model>", "bad XML: mismatched tag"},
        {ROOT "<model><resources>", "the XML is cut short"},
        {ROOT "<html/>", "does not hold a <model>"},
        {ROOT "<!DOCTYPE a [<!ENTITY b 'c'><!ENTITY d '&b;&b;'>]><model>&d;</model>", "DOCTYPE"},
        {ROOT MODEL("<object id='1'><components><component objectid='1'/></components></object>"),
         "is a component of itself"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_model_refused(write_3mf(cases[i][0]), cases[i][1]);
    }
    assert_model_refused(scratch_write("text.3mf", "<model/>"), "not a ZIP archive");
}

static void assert_text_refused(Buffer *parts, const char *cause) {
    assert_model_refused(write_3mf(buffer_text(parts)), cause);
    buffer_free(parts);
}

// Each object uses the next so many times.
static void assert_chain_refused(int length, int uses, const char *cause) {
    Buffer parts = {0};
    buffer_print(&parts, ROOT "<model><resources><object id='%d'/>", length + 1);
    for (int id = length; id > 0; id--) {
        buffer_print(&parts, "<object id='%d'><components>", id);
        for (int i = 0; i < uses; i++) {
            buffer_print(&parts, "<component objectid='%d'/>", id + 1);
        }
        buffer_print(&parts, "</components></object>");
    }
    buffer_print(&parts, "</resources><build><item objectid='1'/></build></model>");
    assert_text_refused(&parts, cause);
}

static void assert_repeats_refused(const char *start, const char *unit, int count,
                                   const char *cause) {
    Buffer parts = {0};
    buffer_print(&parts, "%s", start);
    for (int i = 0; i < count; i++) {
        buffer_append(&parts, unit, strlen(unit));
    }
    assert_text_refused(&parts, cause);
}

TEST(bombs_are_refused) {
    char spaces[1025] = "";
    memset(spaces, ' ', sizeof spaces - 1);
    assert_chain_refused(20, 10, "add up to more than the limit");
    assert_chain_refused(300, 1, "nested deeper than the limit");
    assert_repeats_refused(ROOT, "<a>", 300, "nested deeper than the limit");
    assert_repeats_refused(ROOT "<model a='", spaces, 9 << 10, "a tag is longer than the limit");
    assert_repeats_refused(ROOT "<model>", spaces, 90 << 10, "unpacks to more than the limit");
}

TEST(an_archive_cut_short_or_changed_at_any_byte_is_never_read_wrongly) {
    const Contents whole = scratch_read(write_3mf(ROOT MODEL(OBJECT("1", LOWER("")))));
    for (size_t at = 0; at < whole.length; at++) {
        assert_model_refused(scratch_write_bytes("cut.3mf", whole.bytes, at),
                             at ? "cut short" : "empty");
        Buffer changed = {0};
        buffer_append(&changed, whole.bytes, whole.length);
        changed.items[at] ^= 0x55;
        const char *path = scratch_write_bytes("changed.3mf", changed.items, changed.count);
        buffer_free(&changed);
        const Reading *reading = read_model(path);
        if (reading->succeeded) {
            assert_same_model(path, scratch_path("model.3mf"));
        } else {
            assert_contains(report_text(&reading->report), "changed.3mf");
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(components_are_placed_by_rows_and_only_what_is_built_is_kept),
        cmocka_unit_test(a_child_part_has_its_own_ids_and_unit_and_no_build),
        cmocka_unit_test(a_triangle_overrides_its_objects_material),
        cmocka_unit_test(corners_have_opaque_colours_of_their_own),
        cmocka_unit_test(a_composite_mixes_its_materials),
        cmocka_unit_test(a_texture_has_its_coordinates_tiling_and_filter),
        cmocka_unit_test(layers_of_colour_mix_and_multiply_in_linear_light),
        cmocka_unit_test(a_material_shows_through_a_textures_clear_parts),
        cmocka_unit_test(colours_are_blended_in_srgb),
        cmocka_unit_test(what_is_left_out_gets_a_warning),
        cmocka_unit_test(mistakes_get_their_part_line_and_cause),
        cmocka_unit_test(bombs_are_refused),
        cmocka_unit_test(an_archive_cut_short_or_changed_at_any_byte_is_never_read_wrongly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
