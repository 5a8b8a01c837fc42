// The checks of the labs that colour a fragment: lighting, textures and shadows.
#include "check.h"

static void check_srgb(void) {
    const char *const exact =
        "A power of 2.2 is only near to sRGB. The lesson has the exact curve.";
    const char *const foot = "Near black, the curve is a straight line.";
    expect(number(CALL(srgb_decode(0.5))), number(0.214041));
    slip(number(0.735357), "That is the encoding. Decoding makes middle values smaller.");
    slip(number(pow(0.5, 2.2)), exact);
    expect(number(CALL(srgb_decode(0.02))), number(0.001548));
    slip_if(true, foot);
    expect(number(CALL(srgb_decode(1))), number(1));
    expect(number(CALL(srgb_encode(0.5))), number(0.735357));
    slip(number(0.214041), "That is the decoding. Encoding makes middle values larger.");
    slip(number(pow(0.5, 1 / 2.2)), exact);
    expect(number(CALL(srgb_encode(0.001))), number(0.01292));
    slip_if(true, foot);
    expect(number(CALL(srgb_encode(0.02))), number(0.151704));
    slip(number(0.2584), "Going this way, the straight line ends at 0.0031308.");
}

static void expect_light(Material material, Vec3 to_light, Vec3 to_eye, Vec3 expected) {
    const Vec3 base = material.base, specular = material.specular;
    calling("light_reflected({base (%g, %g, %g), specular (%g, %g, %g), shininess %g},\n"
            "                normal (0, 1, 0), to_light (%g, %g, %g), to_eye (%g, %g, %g))",
            base.x, base.y, base.z, specular.x, specular.y, specular.z, material.shininess,
            to_light.x, to_light.y, to_light.z, to_eye.x, to_eye.y, to_eye.z);
    expect(vec3(light_reflected(material, (Vec3){0, 1, 0}, to_light, to_eye)), vec3(expected));
}

void check_lighting(void) {
    check_srgb();
    const Material matt = {{1, 0.5, 0}, {0, 0, 0}, 2}, shiny = {{1, 0.5, 0}, {0.5, 0.5, 1}, 2};
    const Vec3 above = {0, 1, 0}, slanted = {0.8, 0.6, 0};
    expect_light(matt, slanted, above, (Vec3){0.6, 0.3, 0});
    slip(vec3((Vec3){0, 0, 0}), "to_light points toward the light already: do not reverse it.");
    slip(vec3(matt.base), "Diffuse light is base times n·l.");
    expect_light(shiny, slanted, above, (Vec3){1, 0.7, 0.8});
    slip(vec3((Vec3){0.78, 0.48, 0.36}),
         "That is Phong's reflected ray. Blinn takes n·h, with h halfway between l and the eye.");
    slip(vec3((Vec3){1.88, 1.58, 2.56}), "Make the halfway vector a unit vector.");
    slip(vec3((Vec3){0.92, 0.62, 0.64}), "Make the halfway vector a unit vector.");
    slip(vec3((Vec3){1, 0.5, 0}),
         "The highlight has the specular colour alone: base does not tint it.");
    slip(vec3((Vec3){0.84, 0.54, 0.48}), "In this model, n·l does not multiply the highlight.");
    expect_light((Material){{0, 0, 0}, {1, 1, 1}, 6}, above, slanted, (Vec3){0.512, 0.512, 0.512});
    expect_light(shiny, (Vec3){0.8, -0.6, 0}, above, (Vec3){0, 0, 0});
    slip_if(true, "A light behind the surface gives nothing: no diffuse light, and no highlight.");
    expect_light(shiny, slanted, (Vec3){0, -1, 0}, (Vec3){0.6, 0.3, 0});
    slip_if(true, "A negative n·h counts as 0.");
}

// Each texel is (its column, its row, 0), but that one has a 1 for its z.
static void expect_texel(double u, double v, Vec3 expected) {
    static const Vec3 texels[] = {{0, 0, 0}, {1, 0, 0}, {2, 0, 0}, {3, 0, 0},
                                  {0, 1, 0}, {1, 1, 0}, {2, 1, 1}, {3, 1, 0}};
    calling(
        "texture_bilinear(texture, %g, %g)\n"
        "where the texture is 4 by 2, and texel (x, y) holds (x, y, 0), but (2, 1) holds (2, 1, 1)",
        u, v);
    expect(vec3(texture_bilinear((Texture){texels, 4, 2}, u, v)), vec3(expected));
}

void check_texture(void) {
    expect_texel(0.375, 0.25, (Vec3){1, 0, 0});
    slip(vec3((Vec3){1.5, 0.5, ANY}), "Texel centres are at halves: subtract 0.5 from u · width.");
    slip(vec3((Vec3){1.125, 0.25, ANY}), "The texture spans `width` texels, and not width - 1.");
    slip(vec3((Vec3){1, 1, 0}), "v runs up, and row 0 is the bottom one.");
    expect_texel(0.4375, 0.625, (Vec3){1.25, 0.75, 0.1875});
    slip(vec3((Vec3){1, 1, 0}), "That is the nearest texel. Blend the four around the point.");
    slip(vec3((Vec3){1.75, 0.25, ANY}), "The nearer texel gets the larger share.");
    expect_texel(0.0625, 0.25, (Vec3){0.75, 0, 0});
    slip_if(true,
            "Left of texel 0 lies the last texel. In C, (int) rounds toward 0, and -1 % 4 is -1.");
    expect_texel(-1.375, 2.875, (Vec3){2, 0.75, 0.75});
    slip_if(true, "The texture repeats both ways: u - floor(u) is the same place.");

    const Texture size_64_by_16 = {.width = 64, .height = 16};
    expect(number(CALL(texture_level(size_64_by_16, (Vec3){0.125, 0, 0}, (Vec3){0, 0.125, 0}))),
           number(3));
    slip(number(8), "That is the number of texels. Each level halves it, so take log2.");
    slip(number(6), "That is from the square of the length.");
    slip(number(1), "Take the longer side of the pixel.");
    slip(number(0), "Measure in texels: multiply u by the width, and v by the height.");
    expect(
        number(CALL(texture_level(size_64_by_16, (Vec3){0, 0.125, 0}, (Vec3){3.0 / 64, 0.25, 0}))),
        number(log2(5)));
    slip(number(2), "Use the whole length of each side, and keep the level's fraction.");
    expect(number(CALL(texture_level(size_64_by_16, (Vec3){0.001, 0, 0}, (Vec3){0, 0.001, 0}))),
           number(0));
    slip_if(true, "A magnified texture is read at level 0.");
}

static void expect_lit(Vec3 light_screen, double bias, bool is_lit, const char *hint) {
    // A read just outside the map finds a shadow, and is noticed.
    static const double depths[] = {0, 0, 0, 0.9, 0.9, 0.5, 0.3, 0.9, 0.2, 0, 0, 0, 0};
    calling("shadow_is_lit(map, (Vec3){%g, %g, %g}, %g)\n"
            "where the map's two rows are 0.9 0.9 0.5 and 0.3 0.9 0.2",
            light_screen.x, light_screen.y, light_screen.z, bias);
    expect(yes_or_no(shadow_is_lit((ShadowMap){depths + 3, 3, 2}, light_screen, bias)),
           yes_or_no(is_lit));
    slip_if(true, hint);
}

void check_shadow(void) {
    const char *const pixel =
        "The pixel is floor(x) in row floor(y), at depths[row * width + column].";
    const char *const outside = "A point outside the map is lit. In C, (int)-0.5 is 0.";
    expect_lit((Vec3){0.25, 0.25, 0.1}, 0, true,
               "A point nearer to the light than the map's depth is lit.");
    expect_lit((Vec3){0.25, 0.25, 0.95}, 0, false, "A point behind the map's depth is in shadow.");
    expect_lit((Vec3){0.25, 1.25, 0.6}, 0, false, pixel);
    expect_lit((Vec3){1.75, 0.75, 0.6}, 0, true, pixel);
    expect_lit((Vec3){2.5, 0.5, 0.505}, 0.01, true,
               "The bias forgives a point just behind, or a surface shadows itself.");
    expect_lit((Vec3){2.5, 0.5, 0.52}, 0.01, false, "This point is more than the bias behind.");
    expect_lit((Vec3){-0.5, 1.5, 0.95}, 0, true, outside);
    expect_lit((Vec3){3, 0.5, 0.95}, 0, true, outside);
    expect_lit((Vec3){0.5, -0.5, 0.95}, 0, true, outside);
    expect_lit((Vec3){0.5, 2, 0.95}, 0, true, outside);
}
