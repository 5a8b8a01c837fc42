// FBX's skins, blend shapes, animations, cameras and lights, as `hither check` poses them.
#include "formats/fbx_support.h"

#define SHIFT(x, y) "1,0,0,0,0,1,0,0,0,0,1,0," x "," y ",0,1"
// Joint 5 holds these vertices of the square.
#define SKIN(count, vertices, weights, mesh_to_joint, joint_to_world)                              \
    OBJECT("Deformer", "6", "", "Skin", "")                                                        \
    OBJECT("Deformer", "7", "", "Cluster",                                                         \
           ARRAY("Indexes", count, vertices) ARRAY("Weights", count, weights)                      \
               ARRAY("Transform", "16", mesh_to_joint)                                             \
                   ARRAY("TransformLink", "16", joint_to_world))
#define SKIN_LINKS LINK("6", "1") LINK("7", "6") LINK("5", "7")
// One curve, with a key at the start and another a second later.
#define CURVE(values)                                                                              \
    OBJECT("AnimationStack", "20", "wave", "", "")                                                 \
    OBJECT("AnimationLayer", "21", "", "", "")                                                     \
    OBJECT("AnimationCurveNode", "22", "", "", "")                                                 \
    OBJECT("AnimationCurve", "23", "", "",                                                         \
           ARRAY("KeyTime", "2", "0,46186158000") ARRAY("KeyValueFloat", "2", values))
#define CURVE_LINKS(target, property, axis)                                                        \
    LINK("21", "20") LINK("22", "21") DRIVE("22", target, property) DRIVE("23", "22", axis)
#define CHANNEL(id, name, percent)                                                                 \
    OBJECT("Deformer", id, name, "BlendShapeChannel", "DeformPercent: " percent "\n")
#define SHAPE(id, step)                                                                            \
    OBJECT("Geometry", id, "shape" id, "Shape",                                                    \
           ARRAY("Indexes", "1", "2") ARRAY("Vertices", "3", step) ARRAY("Normals", "3", "0,0,0"))
#define BLEND                                                                                      \
    OBJECT("Deformer", "10", "", "BlendShape", "")                                                 \
    CHANNEL("11", "wide", "50")                                                                    \
    SHAPE("12", "4,0,0")                                                                           \
    CHANNEL("13", "tall", "0")                                                                     \
    SHAPE("14", "0,6,"                                                                             \
                "0")
#define BLEND_LINKS                                                                                \
    LINK("10", "1") LINK("11", "10") LINK("12", "11") LINK("13", "10") LINK("14", "13")

// The square was bound at (5, 1), under a parent and with a geometric step, which each version of
// assimp takes in its own way. Its joint was at (5, 0), and has since risen by 3 and turned.
TEST(a_skin_is_posed_by_its_joints) {
    assert_posed_bounds(
        write_fbx((Fbx){
            .parent = "4",
            .square = VECTOR("Lcl Translation", "3,0,0") VECTOR("GeometricTranslation", "0,1,0"),
            .objects = NODE("4", "top", "Null", VECTOR("Lcl Translation", "2,0,0"))
                NODE("5", "bone", "LimbNode",
                     VECTOR("Lcl Translation", "5,3,0") VECTOR("Lcl Rotation", "0,0,90"))
                    SKIN("4", "0,1,2,3", "1,1,1,1", SHIFT("0", "0"), SHIFT("5", "0")),
            .links = LINK("4", "0") LINK("5", "0") SKIN_LINKS}),
        0, (Box){{2, 3, 0}, {4, 5, 0}});
}

TEST(a_joint_moves_its_vertices_and_the_others_stay_on_their_node) {
    const char *path = write_fbx(
        (Fbx){.square = VECTOR("Lcl Translation", "5,0,0"),
              .objects = NODE("5", "bone", "LimbNode", "")
                  SKIN("2", "2,3", "1,1", SHIFT("5", "0"), SHIFT("0", "0")) CURVE("0,4"),
              .links = LINK("5", "0") SKIN_LINKS CURVE_LINKS("5", "Lcl Translation", "d|Y")});
    assert_posed_bounds(path, 0.5, (Box){{5, 0, 0}, {7, 4, 0}});
    assert_posed_bounds(path, 9, (Box){{5, 0, 0}, {7, 6, 0}});
    assert_string_equal(read_clean_model(path)->rig.animations.items[0].name, "wave");
}

TEST(blend_shapes_rest_at_their_weights_and_are_animated) {
    assert_posed_bounds(write_fbx((Fbx){.objects = BLEND, .links = BLEND_LINKS}), 0,
                        (Box){{0, 0, 0}, {4, 2, 0}});
    assert_posed_bounds(write_fbx((Fbx){.objects = BLEND CURVE("0,100"),
                                        .links = BLEND_LINKS CURVE_LINKS("13", "DeformPercent",
                                                                         "d|DeformPercent")}),
                        0.5, (Box){{0, 0, 0}, {4, 5, 0}});
    read_with_warning(write_fbx((Fbx){.objects = BLEND SHAPE("15", "9,0,0"),
                                      .links = BLEND_LINKS LINK("15", "11")}),
                      "in-between");
}

#define TURNING .objects = CURVE("0,90"), .links = CURVE_LINKS("2", "Lcl Rotation", "d|Z")

TEST(an_animation_applies_pivots_and_pre_and_post_rotations_once) {
    assert_posed_bounds(
        write_fbx((Fbx){
            .square = VECTOR("Lcl Translation", "5,0,0") VECTOR("PreRotation", "0,0,90"), TURNING}),
        1, (Box){{3, -2, 0}, {5, 0, 0}});
    assert_posed_bounds(write_fbx((Fbx){.square = VECTOR("PostRotation", "0,0,90"), TURNING}), 1,
                        (Box){{0, 0, 0}, {2, 2, 0}});
    assert_posed_bounds(write_fbx((Fbx){.square = VECTOR("RotationPivot", "2,0,0"), TURNING}), 1,
                        (Box){{0, -2, 0}, {2, 0, 0}});
    read_with_warning(
        write_fbx((Fbx){.square = VECTOR("RotationPivot", "2,0,0") VECTOR("Lcl Rotation", "9,0,0"),
                        TURNING}),
        "an angle that has no keys");
}

TEST(an_axis_with_no_curve_keeps_its_place) {
    assert_posed_bounds(write_fbx((Fbx){.square = VECTOR("RotationPivot", "2,0,0")
                                            VECTOR("Lcl Translation", "0,0,7"),
                                        .objects = CURVE("0,4"),
                                        .links = CURVE_LINKS("2", "Lcl Translation", "d|X")}),
                        1, (Box){{4, 0, 7}, {6, 2, 7}});
}

// In FBX a camera looks along its x, and a light shines down its y.
TEST(cameras_and_lights_ride_on_their_nodes) {
    const Rig *rig =
        &read_fbx((Fbx){.objects = NODE("4", "eye", "Camera", "") OBJECT(
                            "NodeAttribute", "5", "", "Camera",
                            PROPERTIES(NUMBER("FilmHeight", "2") NUMBER("FocalLength", "25.4")))
                            NODE("6", "sun", "Light", "") OBJECT(
                                "NodeAttribute", "7", "", "Light",
                                PROPERTIES(P("LightType", "enum", "1") NUMBER("Intensity", "50"))),
                        .links = LINK("4", "0") LINK("5", "4") LINK("6", "0") LINK("7", "6")})
             ->rig;
    assert_true(rig->cameras.count == 1 && rig->lights.count == 1);
    const RigCamera camera = rig->cameras.items[0];
    assert_string_equal(camera.name, "eye");
    assert_near(camera.fov, PI / 2, 1e-6);
    assert_vec3_near(
        mat4_apply_direction(rig->nodes.items[camera.node].node_to_parent, (Vec3){0, 0, -1}),
        ((Vec3){1, 0, 0}), 0);
    const Light light = rig->lights.items[0].light;
    assert_true(light.kind == LIGHT_DIRECTIONAL && light.world_direction.y == -1 &&
                light.color.r == 0.5F);
}

// The film is 4 by 3 inches, an inch behind the lens, and the picture 2 by 1.
#define GATED(fit)                                                                                 \
    (Fbx) {                                                                                        \
        .objects = NODE("4", "eye", "Camera", "")                                                  \
            OBJECT("NodeAttribute", "5", "", "Camera",                                             \
                   PROPERTIES(NUMBER("FilmWidth", "4") NUMBER("FilmHeight", "3")                   \
                                  NUMBER("AspectWidth", "640") NUMBER("AspectHeight", "320")       \
                                      NUMBER("FocalLength", "25.4") P("GateFit", "enum", fit))),   \
        .links = LINK("4", "0") LINK("5", "4")                                                     \
    }

TEST(a_cameras_picture_is_fitted_to_its_film) {
    const Fbx files[] = {GATED("1"), GATED("2"), GATED("3"), GATED("4")};
    const double heights[] = {3, 2, 2, 3};
    for (int i = 0; i < 4; i++) {
        assert_near(read_fbx(files[i])->rig.cameras.items[0].fov, 2 * atan(heights[i] / 2), 1e-6);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_skin_is_posed_by_its_joints),
        cmocka_unit_test(a_joint_moves_its_vertices_and_the_others_stay_on_their_node),
        cmocka_unit_test(blend_shapes_rest_at_their_weights_and_are_animated),
        cmocka_unit_test(an_animation_applies_pivots_and_pre_and_post_rotations_once),
        cmocka_unit_test(an_axis_with_no_curve_keeps_its_place),
        cmocka_unit_test(cameras_and_lights_ride_on_their_nodes),
        cmocka_unit_test(a_cameras_picture_is_fitted_to_its_film),
    };
    return cmocka_run_group_tests(tests, use_built_importer, NULL);
}
