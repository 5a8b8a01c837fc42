// COLLADA, through the real hither-import.
#include "formats/import_support.h"

#define ORANGE "<color>1 0.5 0 1</color>"
#define BOUND                                                                                      \
    "<bind_material><technique_common><instance_material symbol='s' "                              \
    "target='#m'/></technique_common></bind_material>"
#define TRIANGLE "<instance_geometry url='#g'>" BOUND "</instance_geometry>"
#define SOURCE(id, type, count, values, items, stride, parameters)                                 \
    "<source id='" id "'><" type "_array id='" id "-a' count='" count "'>" values "</" type        \
    "_array><technique_common><accessor source='#" id "-a' count='" items "' stride='" stride      \
    "'>" parameters "</accessor></technique_common></source>"
#define FLOATS(id, count, values)                                                                  \
    SOURCE(id, "float", count, values, count, "1", "<param name='X' type='float'/>")
#define MOVE(id, target, times)                                                                    \
    "<animation id='" id "'>" FLOATS(id "t", "2", times)                                           \
        FLOATS(id "v", "2", "0 4") "<sampler id='" id "s'><input semantic='INPUT' source='#" id    \
                                   "t'/><input semantic='OUTPUT' source='#" id "v'/></sampler>"    \
                                   "<channel source='#" id "s' target='" target "'/></animation>"

// Geometry g is the triangle (0, 0, 0), (2, 0, 0), (0, 1, 0). Leave out what does not matter.
typedef struct {
    const char *asset, *diffuse, *indices, *libraries, *nodes;
} Collada;

static const char *write_collada(Collada given) {
    Buffer dae = {0};
    buffer_print(
        &dae,
        "<?xml version='1.0'?><COLLADA version='1.4.1'><!-- it's <small> -->"
        "<asset><unit meter='0.01'/>%s</asset>"
        "<library_images><image "
        "id='i'><init_from>old%%20oak.png</init_from></image></library_images>"
        "<library_effects><effect id='e'><profile_COMMON><technique sid='t'><lambert>"
        "<diffuse>%s</diffuse></lambert></technique></profile_COMMON></effect></library_effects>"
        "<library_materials><material id='m'><instance_effect "
        "url='#e'/></material></library_materials>"
        "<library_geometries><geometry id='g'><mesh>" SOURCE(
            "p", "float", " 9 ", "\n 0 0 0 2 0 0 0 1 0 ", "3", "3",
            "<param name='X'/><param name='Y'/><param name='Z'/>") "<vertices id='v'><input "
                                                                   "semantic='POSITION' "
                                                                   "source='#p'/></vertices>"
                                                                   "<triangles count='1' "
                                                                   "material='s'><input "
                                                                   "semantic='VERTEX' source='#v' "
                                                                   "offset='0'/>"
                                                                   "<input semantic='TEXCOORD' "
                                                                   "source='#p' "
                                                                   "offset='0'/><p>%s</p></"
                                                                   "triangles></mesh></geometry>"
                                                                   "</"
                                                                   "library_geometries>%s<library_"
                                                                   "visual_scenes><visual_scene "
                                                                   "id='w'>%s"
                                                                   "</visual_scene></"
                                                                   "library_visual_scenes><scene><"
                                                                   "instance_visual_scene "
                                                                   "url='#w'/></scene></COLLADA>",
        given.asset ? given.asset : "", given.diffuse ? given.diffuse : ORANGE,
        given.indices ? given.indices : "0 1 2", given.libraries ? given.libraries : "",
        given.nodes ? given.nodes : "<node>" TRIANGLE "</node>");
    return write_text("model.dae", dae);
}

TEST(it_keeps_its_own_coordinates_and_says_which_way_is_up) {
    const Model *model = read_clean_model(write_collada(
        (Collada){.asset = "<up_axis>Z_UP</up_axis>",
                  .nodes = "<node>" TRIANGLE "</node><node><translate>0 0 4</translate>" TRIANGLE
                           "</node>"}));
    assert_true(model->up == UP_Z && model->parts.count == 1 && model->instances.count == 2);
    assert_vec3_near(corner_position(model, 1, 2), ((Vec3){0, 1, 4}), 0);
    assert_near(model->parts.items[0].material.color.g, SRGB_HALF, 1e-3);
    write_image("old oak.png");
    model = read_clean_model(
        write_collada((Collada){.diffuse = "<texture texture='i' texcoord='uv'/>"}));
    assert_true(model->up == UP_Y && model->parts.items[0].material.maps[MAP_COLOR].texture);
}

TEST(values_may_have_spaces_around_them_and_blenders_colours_are_linear) {
    const Model *model = read_clean_model(write_collada(
        (Collada){.asset = "<contributor><authoring_tool> Blender "
                           "3.6</authoring_tool></contributor><up_axis>\n Z_UP\n</up_axis>",
                  .diffuse = "<color>\n\t1 0.5 0 1 </color>",
                  .indices = " 0 1 2\n"}));
    assert_true(model->up == UP_Z && model->parts.items[0].material.color.g == 0.5F);
}

#define JOINT "<node id='j' sid='bone' type='JOINT'><translate sid='at'>0 0 0</translate></node>"

#define BONE_NAME                                                                                  \
    SOURCE("names", "Name", "1", "bone", "1", "1", "<param name='JOINT' type='name'/>")
#define INVERSE_BIND(x)                                                                            \
    SOURCE("binds", "float", "16", "1 0 0 " x " 0 1 0 0 0 0 1 0 0 0 0 1", "1", "16",               \
           "<param name='TRANSFORM' type='float4x4'/>")
#define ALL_ON_THE_BONE                                                                            \
    "<joints><input semantic='JOINT' source='#names'/>"                                            \
    "<input semantic='INV_BIND_MATRIX' source='#binds'/></joints>"                                 \
    "<vertex_weights count='3'><input semantic='JOINT' source='#names' offset='0'/>"               \
    "<input semantic='WEIGHT' source='#weights' offset='1'/>"                                      \
    "<vcount>1 1 1</vcount><v>0 0 0 0 0 0</v></vertex_weights>"
// Its bind shape moves the triangle 1 along x.
#define SKIN(inverse_bind_x)                                                                       \
    "<library_controllers><controller id='c'><skin source='#g'>"                                   \
    "<bind_shape_matrix>1 0 0 1 0 1 0 0 0 0 1 0 0 0 0 1</bind_shape_matrix>" BONE_NAME             \
    INVERSE_BIND(inverse_bind_x) FLOATS("weights", "1", "1") ALL_ON_THE_BONE                       \
        "</skin></controller></library_controllers>"
#define SKINNED "<node id='s'><instance_controller url='#c'/></node>"
#define MOVES MOVE("a", "j/at.Y", "0 1") MOVE("b", "n/at.Z", "0 2")

TEST(animations_play_together_and_move_nodes_and_skins) {
    const char *path = write_collada(
        (Collada){.libraries = "<library_animations>" MOVES "</library_animations>" SKIN("0"),
                  .nodes = JOINT SKINNED
                  "<node id='n'><translate sid='at'>0 0 0</translate>" TRIANGLE "</node>"});
    assert_posed_bounds(path, 0.5, (Box){{0, 0, 0}, {3, 3, 1}});
}

#define BY(tool) "<contributor><authoring_tool>" tool "</authoring_tool></contributor>"

TEST(a_later_blenders_bind_shape_counts_from_the_armature) {
    Collada file = {.asset = BY("Blender 3.4.1") "<up_axis>Z_UP</up_axis>",
                    .libraries = SKIN("-10"),
                    .nodes = "<node id='a'><translate>10 0 0</translate>" JOINT SKINNED "</node>"};
    assert_posed_bounds(write_collada(file), 0, (Box){{11, 0, 0}, {13, 1, 0}});
    file.asset = BY("Blender 2.78.0");
    assert_posed_bounds(write_collada(file), 0, (Box){{1, 0, 0}, {3, 1, 0}});
}

TEST(a_broken_file_gets_its_cause_and_a_loss_its_warning) {
    assert_model_refused(write_collada((Collada){.indices = "0 1 3"}), "index");
    assert_model_refused(write_first_half(scratch_path("model.dae")), "cut short");
    assert_model_refused(write_collada((Collada){.indices = "0 1 2</p><ph><h>0 1 2</h></ph><p>"}),
                         "with holes");
    read_with_warning(
        write_collada((Collada){.nodes = "<node><instance_controller url='#c'/></node>",
                                .libraries = "<library_controllers><controller id='c'><morph "
                                             "source='#g'/></controller></library_controllers>"}),
        "morph targets");
    read_with_warning(write_collada((Collada){.nodes = "<node>" TRIANGLE
                                                       "<instance_geometry url='#gone'/></node>"}),
                      "gone");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_keeps_its_own_coordinates_and_says_which_way_is_up),
        cmocka_unit_test(values_may_have_spaces_around_them_and_blenders_colours_are_linear),
        cmocka_unit_test(animations_play_together_and_move_nodes_and_skins),
        cmocka_unit_test(a_later_blenders_bind_shape_counts_from_the_armature),
        cmocka_unit_test(a_broken_file_gets_its_cause_and_a_loss_its_warning),
    };
    return cmocka_run_group_tests(tests, use_built_importer, NULL);
}
