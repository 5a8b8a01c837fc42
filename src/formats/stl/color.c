#include "formats/stl/color.h"

#include "formats/bytes.h"

enum { TOP_BIT = 0x8000 };

StlColors stl_colors_from_title(const unsigned char title[STL_TITLE_BYTES]) {
    static const char meshlab[] = "COLOR=\x7f\x7f\x7f MATERIAL=";
    if (memcmp(title, meshlab, sizeof meshlab - 1) == 0) {
        return (StlColors){.dialect = STL_MESHLAB, .of_header = STL_NO_COLOR};
    }
    for (size_t at = 0; at + 10 <= STL_TITLE_BYTES; at++) {
        if (memcmp(title + at, "COLOR=", 6) == 0) {
            const uint32_t rgba = (uint32_t)bytes_little_endian(title + at + 6, 4);
            const bool is_blank = rgba == 0 || rgba == 0x20202020;
            return (StlColors){.dialect = STL_MAGICS,
                               .of_header = is_blank ? STL_NO_COLOR : rgba & 0xffffff};
        }
    }
    return (StlColors){.dialect = STL_VISCAM, .of_header = STL_NO_COLOR};
}

static uint32_t five_bits_to_byte(uint32_t bits) {
    return ((bits & 31) * 255 + 15) / 31;
}

StlColor stl_color_from_spare(StlColors *colors, uint16_t spare) {
    colors->has_spare_bits |= spare != 0;
    if ((spare >= TOP_BIT) == (colors->dialect == STL_MAGICS)) {
        return colors->of_header;
    }
    const uint32_t low = five_bits_to_byte(spare);
    const uint32_t green = five_bits_to_byte(spare >> 5U);
    const uint32_t high = five_bits_to_byte(spare >> 10U);
    return colors->dialect == STL_VISCAM ? high | green << 8 | low << 16
                                         : low | green << 8 | high << 16;
}

static ColorAlpha unpack(StlColor color) {
    return (ColorAlpha){(float)(color & 255) / 255, (float)(color >> 8 & 255) / 255,
                        (float)(color >> 16 & 255) / 255, 1};
}

BuilderVertex stl_colors_vertex(const StlColors *colors, Vec3 position) {
    return colors->varies ? (BuilderVertex){.position = position,
                                            .has_color = true,
                                            .color = unpack(colors->latest)}
                          // white, if it has none
                          : (BuilderVertex){.position = position};
}

bool stl_colors_use(StlColors *colors, MeshBuilder *mesh, StlColor color) {
    colors->first = colors->has_begun ? colors->first : color;
    colors->has_begun = true;
    bool done = true;
    if (!colors->varies && color != colors->first) {
        colors->varies = true;
        for (uint32_t number = 0; done && number < mesh->vertex_count; number++) {
            const BuilderVertex vertex = stl_colors_vertex(colors, mesh->positions[number]);
            done = builder_set_vertex(mesh, number, &vertex);
        }
    }
    colors->latest = color;
    return done;
}

bool stl_colors_finish(const StlColors *colors, ModelBuilder *builder) {
    // Zeros throughout were never meant as black, nor ones throughout as white.
    const bool is_unwritten = colors->dialect == STL_MAGICS && !colors->has_spare_bits;
    const StlColor color = is_unwritten ? colors->of_header : colors->first;
    if (!colors->has_begun || colors->varies || (color & 0xffffff) == 0xffffff) {
        return true;
    }
    const ColorAlpha encoded = unpack(color);
    ModelMaterial made = {.material = material_default(), .is_given = true};
    made.material.color = color_from_srgb(encoded.r, encoded.g, encoded.b);
    return model_builder_allocated(builder, ARRAY_PUSH(&builder->materials, made));
}
