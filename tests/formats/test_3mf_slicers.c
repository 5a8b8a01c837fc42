// The projects of PrusaSlicer, Bambu Studio and OrcaSlicer.
#include "formats/package_support.h"

#define BAMBU_COLORS                                                                               \
    "@Metadata/project_settings.config\n{\"default_filament_colour\": [\"#123456\"],\n"            \
    "\"filament_colour\": [\n \"#FF0000\",\n \"#00FF00FF\",\n \"#0000FF\"\n],\n\"x\": "            \
    "[\"#FFFFFF\"]}\n"
#define BAMBU_OBJECTS(text) "@Metadata/model_settings.config\n<config>" text "</config>\n"
#define PRUSA_COLORS                                                                               \
    "@Metadata/Slic3r_PE.config\n; extruder_colour = \"\";#00FF00;\"\"\n"                          \
    "; filament_colour = #FF0000;#FFFFFF;#0000FF\n"
#define PRUSA_OBJECTS(text) "@Metadata/Slic3r_PE_model.config\n<config>" text "</config>\n"
#define EXTRUDER(number) "<metadata key='extruder' value='" number "'/>"
#define VOLUME(triangle, type, settings)                                                           \
    "<volume firstid='" triangle "' lastid='" triangle "'>"                                        \
    "<metadata type='volume' key='volume_type' value='" type "'/><slic3rpe:text/>" settings        \
    "</volume>"
#define USE(id) "<component p:path='/o.model' objectid='" id "'/>"
#define ASSEMBLY(uses)                                                                             \
    "@o.model\n" MODEL(OBJECT("1", LOWER("")) OBJECT("2", UPPER("")))                              \
        ROOT MODEL("<object id='1'><components>" uses "</components></object>")

TEST(bambu_parts_take_their_filaments_though_they_share_a_mesh) {
    const Model *model =
        read_clean_model(write_3mf(BAMBU_COLORS BAMBU_OBJECTS(
            "<object id='1'>" EXTRUDER("2") "<part id='1' subtype='normal_part'>" EXTRUDER(
                "3") "</part>"
                     "<part id='2' subtype='modifier_part'/><part id='1'/><part id='2' "
                     "subtype='support_blocker'/>"
                     "<part id='2'>" EXTRUDER("9") "</part></object>")
                                       ASSEMBLY(USE("1") USE("2") USE("1") USE("2") USE("2"))));
    assert_int_equal(model->instances.count, 3);
    assert_vec3_near(color_of(model, 0), BLUE, 0);
    assert_vec3_near(color_of(model, 1), GREEN, 0);
    assert_vec3_near(color_of(model, 2), RED, 0);
    assert_near(surface_area(&part_of(model, 1)->mesh), 2, 0);
}

TEST(prusa_volumes_are_runs_of_triangles) {
    const Model *model = read_with_warning(
        PRUSA_COLORS PRUSA_OBJECTS(
            "<object id='2'>" EXTRUDER("2") VOLUME("0", "ModelPart", EXTRUDER("3"))
                VOLUME("1", "NegativeVolume", "") VOLUME("2", "ModelPart", EXTRUDER("0"))
                    VOLUME("3", "SupportEnforcer", "") "</object>")
            ROOT MODEL(OBJECT("2", LOWER("") LOWER("") UPPER("")
                                       UPPER("")) "<object id='1'><components><component "
                                                  "objectid='2'/></components></object>"),
        "negative volumes are not cut out");
    assert_int_equal(model_primitive_count(model, PRIMITIVE_TRIANGLES), 2);
    assert_vec3_near(color_of(model, 0), BLUE, 0);
    assert_vec3_near(color_of(model, 1), GREEN, 0);
}

static Vec3 centre_of(const Model *model, size_t instance) {
    const Mesh *mesh = &part_of(model, instance)->mesh;
    assert_true(mesh->primitive_count == 1 && surface_facing(mesh).y < 0);
    Vec3 sum = {0};
    for (uint32_t corner = 0; corner < 3; corner++) {
        sum = vec3_add(sum, mesh_object_position(mesh, mesh_corner(mesh, 0, corner)));
    }
    return vec3_scale(sum, 1.0 / 3);
}

#define PAINTED(digits) BAMBU_COLORS ROOT MODEL(OBJECT("1", LOWER("paint_color='" digits "'")))

// Each tree has one green leaf, which comes second. Its centre is given in thirds.
TEST(paint_splits_triangles_as_the_slicers_do) {
    static const struct {
        const char *parts;
        Vec3 thirds;
    } cases[] = {
        {PAINTED("841"), {4, 0, 1}},    // the edge across from corner 0
        {PAINTED("845"), {5, 0, 3}},    // across from corner 1
        {PAINTED("4842"), {4, 0, 1}},   // both edges at corner 0
        {PAINTED("844A"), {5, 0, 4}},   // both at corner 2
        {PAINTED("44843"), {5, 0, 4}},  // all three
        {PAINTED("484143"), {0, 0, 0}}, // which lacks a leaf
    };
    for (size_t i = 0; i < 5; i++) {
        const Model *model = read_clean_model(write_3mf(cases[i].parts));
        assert_vec3_near(color_of(model, 1), GREEN, 0);
        assert_vec3_near(vec3_scale(centre_of(model, 1), 3), cases[i].thirds, 1e-9);
        assert_near(surface_area(&part_of(model, 0)->mesh) + surface_area(&part_of(model, 1)->mesh),
                    2, 1e-9);
    }
    assert_model_refused(write_3mf(cases[5].parts), "the paint of this triangle is damaged");
}

TEST(each_slicer_has_its_own_way_to_write_a_high_filament) {
    static const char *const paints[] = {"paint_color='1FC'", "slic3rpe:mmu_segmentation='02EC'"};
    for (size_t i = 0; i < 2; i++) {
        Buffer parts = {0};
        buffer_print(
            &parts,
            "@Metadata/Slic3r_PE.config\n; filament_colour = #FF0000;;#00FF00%s#0000FF\n" ROOT
                MODEL(OBJECT("1", LOWER("%s") UPPER("paint_color='0C'") UPPER("paint_color='0'"))),
            ";;;;"
            ";;;;"
            ";;;;"
            ";;;;",
            paints[i]);
        const Model *model = read_clean_model(write_3mf(buffer_text(&parts)));
        buffer_free(&parts);
        assert_vec3_near(color_of(model, 0), BLUE, 0); // the nineteenth
        assert_vec3_near(color_of(model, 1), GREEN, 0);
        assert_vec3_near(color_of(model, 2), RED, 0);
    }
}

TEST(colours_that_cannot_be_drawn_get_a_warning) {
    read_with_warning(ROOT MODEL(OBJECT("1", LOWER("paint_color='8'"))), "lacks their colours");
    read_with_warning(
        BAMBU_COLORS BAMBU_OBJECTS("<object id='1'><part id='2' subtype='modifier_part'>" EXTRUDER(
            "2") "</part></object>") ASSEMBLY(USE("1") USE("2")),
        "a modifier's change of filament");
    read_with_warning(
        "@Metadata/custom_gcode_per_layer.xml\n<custom_gcodes_per_layer><plate><layer "
        "type='2'/></plate></custom_gcodes_per_layer>\n" PAINTED("4"),
        "by height");
    read_with_warning("@Metadata/layer_config_ranges.xml\n<objects><object><range><option "
                      "opt_key='extruder'>2</option></range></object></objects>\n" PAINTED("4"),
                      "by height");
    read_clean_model(
        write_3mf(PRUSA_COLORS
                  "@Metadata/Prusa_Slicer_custom_gcode_per_print_z.xml\n"
                  "<custom_gcodes_per_print_z><code "
                  "type='1'/></custom_gcodes_per_print_z><custom_gcodes_per_print_z/>\n" ROOT MODEL(
                      OBJECT("1", LOWER("")))));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bambu_parts_take_their_filaments_though_they_share_a_mesh),
        cmocka_unit_test(prusa_volumes_are_runs_of_triangles),
        cmocka_unit_test(paint_splits_triangles_as_the_slicers_do),
        cmocka_unit_test(each_slicer_has_its_own_way_to_write_a_high_filament),
        cmocka_unit_test(colours_that_cannot_be_drawn_get_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
