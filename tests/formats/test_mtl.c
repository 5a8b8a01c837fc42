// The materials and textures that an OBJ file takes from its MTL files.
#include "base/array.h"
#include "formats/obj_support.h"
#include "support/check.h"

#define TEXTURED_FACE "f 1/1 2/2 3/3 4/4\n"

// A textured square with this MTL file, beside a two-pixel image of red and blue.
static const char *obj_with(const char *mtl) {
    static const char image[] = "P6 2 1 255\n\xff\0\0\0\0\xff";
    scratch_write_bytes("red blue.ppm", image, sizeof image - 1);
    scratch_write("m.mtl", mtl);
    return obj("mtllib m.mtl\n" SQUARE UVS "usemtl m\n" TEXTURED_FACE);
}

static const ModelPart *part_with(const char *mtl) {
    return &read_clean_model(obj_with(mtl))->parts.items[0];
}

static Texel texel_at(const Texture *texture, int x) {
    assert_true(texture && texture_load_all(texture));
    return texture->texels[texture->levels[0].origin + x];
}

TEST(each_material_gets_a_part_and_the_surface_stays_smooth) {
    scratch_write("my own.mtl", "newmtl Material #1 \nKd 1 0 0\n");
    scratch_write("b.mtl", "newmtl Material #2 # green\nKd 0 0.5 0\nKs 1\nNs 80\n");
    const Model *model =
        read_clean_model(obj("v 0 0 0\nv 0 1 0\nv 10 0 -1\nv -10 0 -1\nv 0 0 5\nv 1 0 5\nv 0 1 5\n"
                             "usemtl Material #1\nf 1 3 2\nusemtl Material #2\nf 1 2 4\n"
                             "usemtl Material #1\nf 5 6 7\nmtllib my own.mtl b.mtl\n"));
    assert_int_equal(model->parts.count, 2);
    assert_int_equal(model->files.count, 2);
    const ModelPart *parts = model->parts.items;
    assert_int_equal(parts[0].mesh.primitive_count, 2);
    assert_near(parts[0].material.color.r, 1, 0);
    assert_int_equal(parts[1].mesh.vertex_count, 3);
    assert_near(parts[1].material.color.g, 0.214041, 1e-6);
    assert_near(parts[1].material.specular.b, 1, 0);
    assert_near(parts[1].material.shininess, 80, 0);
    assert_vec3_near(vec3_from_float3(parts[1].mesh.normals[0]), ((Vec3){0, 0, 1}), 1e-7);
}

TEST(the_texture_shows_however_it_is_named) {
    static const char *const files[] = {
        "newmtl m\nmap_Kd red blue.ppm\n",
        "newmtl m\nKd 0 0 0\nmap_Kd \"red blue.ppm\"\n",
        "newmtl m\nKd 1 1 1\nmap_Kd -s 1 1 1 -bm 0.5 -blendu off red blue.ppm\n",
        "newmtl m\nmap_kd -mm 0 1 red blue.ppm -bm 2 -clamp off\n",
        "newmtl m\nmap_Kd red blue.ppm # a comment\nmap_d red blue.ppm\nmap_Ka gone.png\n",
        "newmtl unused\nmap_Kd gone.png\nnewmtl m\nmap_Kd .\\Red Blue.PPM\n",
        "newmtl m\nmap_Kd C:\\Users\\someone\\maps\\red blue.ppm\n",
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const Material *material = &part_with(files[i])->material;
        assert_near(material->color.r + material->color.g + material->color.b, 3, 0);
        assert_memory_equal(&(Texel[]){texel_at(material->maps[MAP_COLOR].texture, 1)},
                            &((Texel){.a = TEXEL_ONE, .b = TEXEL_ONE}), sizeof(Texel));
    }
}

TEST(texture_options_move_the_texture) {
    const ModelPart *part = part_with("newmtl m\nmap_Kd -s 2 3 red blue.ppm -o 0.5 -clamp on\n");
    assert_memory_equal(&part->mesh.uvs[2], &((Uv){2.5F, 3}), sizeof(Uv));
    assert_int_equal(part->material.maps[MAP_COLOR].wrap_v, WRAP_CLAMP);
}

TEST(an_opacity_map_becomes_the_alpha) {
    static const char mask[] = "P5 4 1 255\n\xff\0\x33\xff";
    scratch_write_bytes("mask.pgm", mask, sizeof mask - 1);
    const Texture *texture = part_with("newmtl m\nmap_Kd red blue.ppm\nmap_d mask.pgm\n")
                                 ->material.maps[MAP_COLOR]
                                 .texture;
    assert_int_equal(texel_at(texture, 0).r, TEXEL_ONE);
    assert_int_equal(texel_at(texture, 1).a, 0);
    assert_int_equal(texel_at(texture, 2).a, TEXEL_ONE / 5);
    assert_int_equal(texel_at(texture, 3).b, TEXEL_ONE);
}

TEST(d_wins_over_tr) {
    assert_near(part_with("newmtl m\nd 0.25\nTr 0.5\n")->material.opacity, 0.25, 0);
    assert_near(part_with("newmtl m\nTr 0.5\nd 0.25\n")->material.opacity, 0.25, 0);
    assert_near(part_with("newmtl m\nTr 0.25\n")->material.opacity, 0.75, 0);
    const Reading *reading = read_model(obj_with("newmtl m\nTr 1\n"));
    assert_contains(report_text(&reading->report), "m.mtl:1: warning: \"Tr 1\" would hide");
    assert_near(reading->model.parts.items[0].material.opacity, 1, 0);
}

TEST(a_matt_material_has_no_highlight) {
    assert_near(part_with("newmtl m\nKs 1 1 1\nNs 0\n")->material.specular.r, 0, 0);
    assert_near(part_with("newmtl m\nKs 1 1 1\nNs 50\nillum 1\n")->material.specular.r, 0, 0);
}

TEST(a_missing_texture_is_a_warning_and_is_watched) {
    const Reading *reading = read_model(obj_with("newmtl m\nKd 0 0 0\nmap_Kd gone.png\n"));
    assert_true(reading->succeeded);
    assert_contains(report_text(&reading->report),
                    "m.mtl:3: warning: cannot read the texture \"gone.png\"");
    assert_false(reading->model.parts.items[0].has_material);
    assert_string_equal(reading->model.files.items[1], scratch_path("gone.png"));
    reading = read_model(obj_with("newmtl m\nKd 1 0 0\nmap_Kd gone.png\n"));
    assert_near(reading->model.parts.items[0].material.color.g, 0, 0);
}

TEST(a_broken_material_or_texture_is_an_error) {
    assert_model_refused(obj_with("newmtl m\nKd 1 one 0\n"), "m.mtl:2:6: error: expected a number");
    scratch_write("bad.png", "not an image");
    assert_model_refused(obj_with("newmtl m\nmap_Kd bad.png\n"), "bad.png: error: ");
}

TEST(d_0_hides_a_part_but_never_the_whole_model) {
    const Reading *reading = read_model(obj_with("newmtl unused\nnewmtl m\nd 0\n"));
    assert_contains(report_text(&reading->report), "m.mtl:2: warning: \"d 0\" on every material");
    assert_near(reading->model.parts.items[0].material.opacity, 1, 0);
    reading = read_model(obj("mtllib m.mtl\n" SQUARE "f 1 2 3\nusemtl m\nf 1 3 4\n"));
    assert_near(reading->model.parts.items[1].material.opacity, 0, 0);
    assert_near(part_with("newmtl m\nd 0\nmap_d red blue.ppm\n")->material.opacity, 1, 0);
}

TEST(emission_and_physical_values_are_kept) {
    assert_near(part_with("newmtl m\nKe 0 0.5 0\n")->material.emission.g, 0.214041, 1e-6);
    assert_near(part_with("newmtl m\nKe 17 12 4\n")->material.emission.g, 12, 0);
    const Material *material = &part_with("newmtl m\nKe 0 0 0\nmap_Kd -s 2 2 red blue.ppm\n"
                                          "map_Ke -o 0.5 red blue.ppm\nPm 1\nPr 0.25\n")
                                    ->material;
    const TextureMap *map = &material->maps[MAP_EMISSION];
    assert_true(map->texture && map->has_transform && material->emission.b == 1);
    assert_true(map->transform[0][0] == 0.5F && map->transform[0][2] == 0.5F);
    assert_int_equal(material->shading, SHADING_PBR);
    assert_true(material->physical.metallic == 1 && material->physical.roughness == 0.25F);
}

TEST(a_bump_map_is_drawn_only_if_it_holds_normals) {
    static const char normals[] = "P6 2 1 255\n\x80\x80\xff\xda\x80\xda";
    static const char heights[] = "P6 2 1 255\n\xc9\xc9\xc9\xca\xc9\xc9";
    scratch_write_bytes("normals.ppm", normals, sizeof normals - 1);
    scratch_write_bytes("heights.ppm", heights, sizeof heights - 1);
    const Material *material = &part_with("newmtl m\nmap_Bump -bm 0.5 normals.ppm\n")->material;
    assert_int_equal(material->maps[MAP_NORMAL].texture->encoding, TEXELS_LINEAR);
    assert_near(material->normal_scale, 0.5, 0);
    assert_non_null(part_with("newmtl m\nnorm heights.ppm\n")->material.maps[MAP_NORMAL].texture);
    const Reading *reading = read_model(obj_with("newmtl m\nbump heights.ppm\ndisp heights.ppm\n"));
    assert_null(reading->model.parts.items[0].material.maps[MAP_NORMAL].texture);
    assert_contains(report_text(&reading->report), "m.mtl:2: warning: left out the bump map");
    assert_contains(report_text(&reading->report), "any other displacement map");
}

TEST(a_pass_does_not_look_into_a_bump_map) {
    scratch_write("bad.png", "not an image");
    obj_with("newmtl m\nbump bad.png\n");
    assert_contains(scratch_run("hither render a.obj --size 8x8 -o a.png").err.bytes,
                    "cannot be decoded");
    const Outcome pass = scratch_run("hither render a.obj --size 8x8 --pass depth -o a.png");
    assert_int_equal(pass.status, 0);
    assert_string_equal(pass.err.bytes, "");
}

TEST(a_texture_without_coordinates_gets_a_warning) {
    obj_with("newmtl m\nmap_Kd red blue.ppm\n");
    const Reading *reading = read_model(obj("mtllib m.mtl\nusemtl m\n" SQUARE TEXTURED_FACE));
    assert_contains(report_text(&reading->report), "a.obj: warning: left out the textures");
}

TEST(a_decimal_comma_is_read) {
    assert_near(part_with("newmtl m\nd 0,25\n")->material.opacity, 0.25, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_material_gets_a_part_and_the_surface_stays_smooth),
        cmocka_unit_test(the_texture_shows_however_it_is_named),
        cmocka_unit_test(texture_options_move_the_texture),
        cmocka_unit_test(an_opacity_map_becomes_the_alpha),
        cmocka_unit_test(d_wins_over_tr),
        cmocka_unit_test(a_matt_material_has_no_highlight),
        cmocka_unit_test(a_missing_texture_is_a_warning_and_is_watched),
        cmocka_unit_test(a_broken_material_or_texture_is_an_error),
        cmocka_unit_test(d_0_hides_a_part_but_never_the_whole_model),
        cmocka_unit_test(emission_and_physical_values_are_kept),
        cmocka_unit_test(a_bump_map_is_drawn_only_if_it_holds_normals),
        cmocka_unit_test(a_pass_does_not_look_into_a_bump_map),
        cmocka_unit_test(a_texture_without_coordinates_gets_a_warning),
        cmocka_unit_test(a_decimal_comma_is_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
