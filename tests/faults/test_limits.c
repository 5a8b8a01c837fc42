// Just past each limit, hither refuses within 2 GiB, with status 1 and a message that names the
// file and the limit. The cap on processor time is there only to end a hang.
#include <stdio.h>

#include "base/buffer.h"
#include "base/limits.h"
#include "pipeline/driver/renderer.h"
#include "support/check.h"
#include "support/scratch.h"

// `repeat COUNT LINE`, and `numbered COUNT LINE`, which puts 1, 2 and so on for each %d.
#define SHELL_FUNCTIONS                                                                            \
    "repeat() { yes \"$2\" | head -n $1; }\n"                                                      \
    "numbered() { awk -v n=$1 -v f=\"$2\\n\" 'BEGIN { while (i++ < n) printf f, i, i }'; }\n"

#define PLY "printf 'ply\\nformat %%s 1.0\\n' "
#define XYZ "printf 'property float %%s\\n' x y z; "
#define TRIANGLE "printf 'v 0 0 0\\nv 1 0 0\\nv 0 1 0\\nvt 0 0\\n'; "

// `recipe` is a shell command that prints the file. Its %ld is one more than the limit.
static void assert_refused_by(const char *file, const char *blamed, long limit, const char *recipe,
                              const char *message) {
    Buffer command = {0};
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
    buffer_print(&command, recipe, limit + 1);
    const Outcome made = scratch_run("%s(%s) >%s", SHELL_FUNCTIONS, buffer_text(&command), file);
    assert_int_equal(made.status, 0);
    const Outcome outcome = scratch_run(
        "ulimit -v 2097152; ulimit -t 30; hither render %s --threads 2 -o out.png; status=$?\n"
        "rm %s; test ! -e out.png && exit $status || rm out.png",
        file, file);
    if (outcome.status != 1 || !strstr(outcome.err.bytes, blamed) ||
        !strstr(outcome.err.bytes, message)) {
        fail_msg("%s\nstatus %d: %s", buffer_text(&command), outcome.status, outcome.err.bytes);
    }
    buffer_free(&command);
}

static void assert_limit_in(const char *file, const char *blamed, long limit, const char *recipe) {
    char number[24];
    snprintf(number, sizeof number, " %ld", limit);
    assert_refused_by(file, blamed, limit, recipe, number);
}

static void assert_limit(const char *file, long limit, const char *recipe) {
    assert_limit_in(file, file, limit, recipe);
}

TEST(the_picture_has_limits) {
    assert_limit("a.scene", FRAME_MAX_SIDE, "echo 'image { size 1 %ld }'");
    assert_limit("a.scene", FRAME_MAX_LIGHTS, "repeat %ld 'light { position 0 0 0 }'");
    assert_limit("a.scene", MATERIAL_MAX_WIDTH, "echo 'material m { width %ld }'");
    const Outcome outcome = scratch_run("echo 'object { mesh cube }' >b.scene\n"
                                        "hither render b.scene --size %dx1",
                                        FRAME_MAX_SIDE + 1);
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.err.bytes, "b.scene: error: cannot draw 16385 by 1 pixels: the limit");
}

TEST(what_a_scene_holds_has_limits) {
    assert_limit("a.scene", LIMIT_OBJECTS, "repeat %ld object");
    assert_limit("a.scene", LIMIT_CAMERAS, "repeat %ld camera");
    assert_limit("a.scene", LIMIT_DEFINITIONS, "numbered %ld 'material m%%d'");
    assert_limit("a.scene", LIMIT_DEFINITIONS, "numbered %ld 'mesh m%%d'");
    assert_limit("a.scene", LIMIT_STEPS, "echo 'object {'; repeat %ld 'spin x 1'; echo '}'");
    assert_limit("a.scene", LIMIT_CORNERS,
                 "printf 'mesh m { vertex 0 0 0; point '; repeat %ld 0 | tr '\\n' ' '; echo '}'");
    assert_limit("a.scene", LIMIT_STATEMENTS, "repeat %ld object");
    assert_limit("a.scene", LIMIT_NESTING, "repeat %ld 'object {'");
    assert_limit("a.scene", LIMIT_SCENE_BYTES, "truncate -s %ld a.scene");
    assert_limit("a.scene", LIMIT_SCENE_BYTES, "rm a.scene; ln -s /dev/zero a.scene");
}

TEST(includes_have_limits_even_where_they_multiply) {
    assert_limit("a.scene", LIMIT_INCLUDES, ": >empty; repeat %ld 'include \"empty\"'");
    assert_limit_in("a.scene", "deep", LIMIT_INCLUDE_DEPTH,
                    "for i in $(seq %ld); do echo \"include deep$((i + 1))\" >deep$i; done\n"
                    ": >deep$((i + 1)); echo 'include deep1'");
    assert_limit_in("a.scene", "fan", LIMIT_INCLUDES,
                    "for i in $(seq 30); do repeat 9 \"include fan$((i + 1))\" >fan$i; done\n"
                    ": >fan31; echo 'include fan1'");
    assert_limit("a.scene", LIMIT_SCENE_BYTES >> 20,
                 "printf '#%%1048575s' '' >long; repeat %ld 'include long'");
    assert_limit_in("a.scene", "crowd", LIMIT_OBJECTS,
                    "repeat 1001 object >crowd; repeat 1000 'include crowd'");
}

TEST(formulas_have_limits) {
    assert_limit("a.scene", LIMIT_FORMULA_DEPTH,
                 "printf 'mesh m { curve polar \"1\" \"%%st\" }' $(repeat %ld '(' | tr -d '\\n')");
    assert_limit("a.scene", LIMIT_FORMULA_BYTES,
                 "printf 'mesh m { curve polar \"1\" \"%%%lds\" }' t");
    assert_limit("a.scene", LIMIT_FORMULA_STEPS,
                 "echo 'mesh m { surface cartesian \"u\" \"v\" \"0\"; steps 2000 }'");
    assert_limit("a.scene", LIMIT_FORMULA_STEPS,
                 "numbered 5 'mesh m%%d { surface cartesian \"u\" \"v\" \"time\"; steps 999 }'");
    assert_limit("a.scene", LIMIT_FORMULA_STEPS,
                 "numbered 1001 'mesh m%%d { surface cartesian \"u\" \"v\" \"0\"; steps 63 }'");
    assert_limit("a.scene", LIMIT_FORMULA_WORK,
                 "printf 'mesh m { curve polar \"t\" \"t%%s\"; steps 3000000 }' "
                 "$(repeat 500 '+sin(t)' | tr -d '\\n')");
}

TEST(instances_have_limits) {
    assert_limit("a.scene", FRAME_MAX_PRIMITIVES,
                 "echo 'mesh m { surface cartesian \"u\" \"v\" \"0\"; steps 100 }'\n"
                 "repeat 100001 'object { mesh m }'");
    assert_limit("a.scene", LIMIT_DRAWS,
                 "{ " TRIANGLE "numbered 1000 'usemtl m%%d\\nf 1 2 3'; } >parts.obj\n"
                 "echo 'mesh m { file \"parts.obj\" }'; repeat 4001 'object { mesh m }'");
    assert_limit("a.scene", LIMIT_SCENE_PRIMITIVES,
                 "{ " TRIANGLE "repeat 20000 'p 1'; } >dots.obj\n"
                 "numbered 10001 'mesh m%%d { file \"dots.obj\" }'");
    assert_limit("a.scene", LIMIT_SCENE_FILES,
                 "{ " TRIANGLE "echo 'p 1'; } >dot.obj\n"
                 "numbered %ld 'mesh m%%d { file \"dot.obj\"; crease %%de-4 }'");
}

TEST(model_files_have_limits) {
    assert_limit("a.obj", LIMIT_LINE_BYTES, "printf 'v 0 0 0\\n#%%%lds' ''");
    assert_limit("a.obj", LIMIT_MATERIALS, "numbered %ld 'usemtl m%%d'");
    assert_limit("a.obj", LIMIT_MODEL_FILES, "numbered %ld 'mtllib gone/%%d.mtl'");
    assert_limit("a.ply", LIMIT_HEADER_LINES, PLY "ascii; repeat %ld comment");
}

TEST(a_header_may_not_claim_more_than_a_limit_or_its_file) {
    assert_limit("a.ply", LIMIT_MESH_VERTICES,
                 PLY "ascii; echo element vertex %ld; " XYZ
                     "echo end_header; truncate -s 2G a.ply");
    assert_limit("a.ply", LIMIT_MESH_PRIMITIVES,
                 PLY "ascii; echo element vertex 1; " XYZ "echo element face %ld\n"
                     "echo property list uchar int vertex_indices; echo end_header\n"
                     "truncate -s 2G a.ply");
    assert_limit("a.stl", LIMIT_MESH_VERTICES,
                 "printf '%%80s\\1\\341\\365\\5' ''; truncate -s 5000000134 a.stl");
    assert_refused_by("a.stl", "a.stl", 0, "printf '%%80s\\0\\0\\0\\1%%50s' '' ''", "16777216");
    assert_refused_by("a.ply", "a.ply", 0,
                      PLY "binary_little_endian; echo element vertex 99999999; " XYZ
                          "echo end_header; printf '%%12s' ''",
                      "99999999");
    assert_refused_by("a.ply", "a.ply", 0,
                      PLY "ascii; echo element vertex 1; " XYZ "echo element face 1\n"
                          "echo property list int int vertex_indices; echo end_header\n"
                          "echo 0 0 0; echo 99999999 0 0 0",
                      "error");
    assert_refused_by(
        "a.gltf", "a.gltf", 0,
        "sed 's/\"count\": *3/\"count\": 2000000000/' $PROJECT/tests/cli/triangle.gltf", "error");
}

#define TEXTURED "echo 'material m { texture \"t.pgm\" }'"
// Seventeen images of the greatest size, which take no room on the disk.
#define MANY_IMAGES                                                                                \
    "for i in $(seq 17); do echo P5 8192 8192 255 >t$i.pgm; truncate -s +64M t$i.pgm; done\n"

TEST(textures_have_limits) {
    assert_limit_in("a.scene", "t.pgm", LIMIT_TEXTURE_SIDE, "echo P5 %ld 1 255 >t.pgm;" TEXTURED);
    assert_limit_in("a.scene", "t.pgm", LIMIT_FLOAT_PIXELS,
                    "(echo '#?RADIANCE'; echo FORMAT=32-bit_rle_rgbe; echo; echo -Y 8192 +X 8193)"
                    " >t.pgm;" TEXTURED);
    assert_limit_in("a.scene", "t.pgm", LIMIT_IMAGE_BYTES, "truncate -s %ld t.pgm;" TEXTURED);
    assert_refused_by("a.scene", "t.pgm", 0, "echo P5 8192 8192 255 >t.pgm;" TEXTURED, "cut short");
}

TEST(textures_have_a_limit_together) {
    assert_limit("a.scene", LIMIT_ALL_TEXELS,
                 MANY_IMAGES "numbered 17 'material m%%d { texture \"t%%d.pgm\" }'");
    assert_limit("a.obj", LIMIT_ALL_TEXELS,
                 MANY_IMAGES
                 "numbered 17 'newmtl m%%d\\nmap_Kd t%%d.pgm' >a.mtl; echo mtllib a.mtl\n" TRIANGLE
                 "numbered 17 'usemtl m%%d\\nf 1/1 2/1 3/1'");
    assert_limit("a.ply", LIMIT_ALL_TEXELS,
                 MANY_IMAGES PLY "ascii; numbered 17 'comment TextureFile t%%d.pgm'\n"
                                 "echo element vertex 1; printf 'property float %%s\\n' x y z s t\n"
                                 "echo end_header; echo 0 0 0 0 0");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_picture_has_limits),
        cmocka_unit_test(what_a_scene_holds_has_limits),
        cmocka_unit_test(includes_have_limits_even_where_they_multiply),
        cmocka_unit_test(formulas_have_limits),
        cmocka_unit_test(instances_have_limits),
        cmocka_unit_test(model_files_have_limits),
        cmocka_unit_test(a_header_may_not_claim_more_than_a_limit_or_its_file),
        cmocka_unit_test(textures_have_limits),
        cmocka_unit_test(textures_have_a_limit_together),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
