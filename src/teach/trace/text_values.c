// One fragment's values: where it is, what its textures hold there, and how it is lit.
#include "teach/trace/table.h"
#include "teach/trace/text.h"

static bool color_is_zero(Color color) {
    return color.r == 0 && color.g == 0 && color.b == 0;
}

static Color color_of(ColorAlpha color) {
    return (Color){color.r, color.g, color.b};
}

static void cells_color(Table *table, Color color) {
    table_vec3(table, (Vec3){color.r, color.g, color.b});
}

static void row_color(Table *table, const char *name, Color color, const char *note) {
    table_text(table, "%s", name);
    cells_color(table, color);
    table_text(table, "%s", note);
    table_end_row(table);
}

static void row_number(Table *table, const char *name, double number) {
    table_text(table, "%s", name);
    table_number(table, number);
    table_end_row(table);
}

static void row_uv(Table *table, const char *name, Vec2 uv) {
    table_text(table, "%s", name);
    table_number(table, uv.x);
    table_number(table, uv.y);
    table_end_row(table);
}

static void rows_textures(Table *table, const ProbedFragment *fragment) {
    row_uv(table, "uv per pixel right", fragment->uv_per_x);
    row_uv(table, "uv per pixel down", fragment->uv_per_y);
    for (MapKind kind = 0; kind < MAP_COUNT; kind++) {
        const ProbedMap *map = &fragment->maps[kind];
        if (map->width == 0) {
            continue;
        }
        table_text(table, "%s", trace_map_name(kind));
        cells_color(table, color_of(map->texel));
        table_text(table, "%d × %d, at mip level %s%s%s", map->width, map->height,
                   number_text_fixed(map->level, 2).text, map->taps > 1 ? "; taps: " : "",
                   map->taps > 1 ? number_text(map->taps).text : "");
        table_end_row(table);
    }
}

static void cell_arrival(Table *table, const ProbedLight *light) {
    table_text(table, "n·l = %s%s%s%s%s", table_number_text(light->n_dot_l).text,
               light->unshadowed < 1 ? ", unshadowed = " : "",
               light->unshadowed < 1 ? table_number_text(light->unshadowed).text : "",
               light->attenuation != 1 ? ", attenuation = " : "",
               light->attenuation != 1 ? table_number_text(light->attenuation).text : "");
    table_end_row(table);
}

// Returns whether any light is found at the pixel itself.
static bool rows_lights(Table *table, const ProbedFragment *fragment, size_t count, bool is_shiny) {
    bool has_any = false;
    for (size_t i = 0; i < count; i++) {
        const ProbedLight *light = &fragment->lights[i];
        if (light->is_per_vertex) {
            continue;
        }
        has_any = true;
        table_text(table, "light %zu diffuse", i);
        cells_color(table, light->diffuse);
        cell_arrival(table, light);
        if (is_shiny) {
            table_text(table, "light %zu highlight", i);
            cells_color(table, light->specular);
            table_text(table, "n·h = %s", table_number_text(light->n_dot_h).text);
            table_end_row(table);
        }
    }
    return has_any;
}

// Each of these three adds a row for each term, and says in `formula` how they make the colour.

static void rows_blinn_phong(Table *table, const ProbedFragment *fragment, const Frame *frame,
                             Buffer *formula) {
    const Material *material = frame->draws[fragment->draw].material;
    const bool is_shiny = !color_is_zero(material->specular);
    const bool has_ambient = fragment->is_lit_evenly && !fragment->is_lit_at_vertices;
    const float ambient = (float)frame->ambient;
    if (is_shiny) {
        row_color(table, "specular", material->specular, "");
    }
    if (has_ambient) {
        row_color(table, "ambient", (Color){ambient, ambient, ambient}, "");
        buffer_print(formula, "base × (ambient + Σ diffuse)");
    }
    if (!fragment->is_lit_evenly) {
        row_color(table, "from around", fragment->from_around, "ambient light and the environment");
        buffer_print(formula, "from around%s", fragment->is_lit_at_vertices ? " + " : "");
    }
    if (fragment->is_lit_at_vertices) {
        row_color(table, "from vertices", fragment->from_vertices,
                  material->shading == SHADING_FLAT ? "lit at the triangle's centre"
                                                    : "lit at the corners, and blended");
        buffer_print(formula, "from vertices");
    }
    if (rows_lights(table, fragment, frame->light_count, is_shiny)) {
        buffer_print(formula, "%s%s", has_ambient ? "" : " + base × Σ diffuse",
                     is_shiny ? " + specular × Σ highlight" : "");
    }
}

static void rows_physical(Table *table, const ProbedFragment *fragment, const Frame *frame,
                          Buffer *formula) {
    row_number(table, "metallic", fragment->metallic);
    row_number(table, "roughness", fragment->roughness);
    row_color(table, "from around", fragment->from_around, "ambient light and the environment");
    const bool has_lights = rows_lights(table, fragment, frame->light_count, true);
    buffer_print(formula, "from around%s", has_lights ? " + Σ diffuse + Σ highlight" : "");
}

static void rows_shadow(Table *table, const ProbedFragment *fragment, const Frame *frame,
                        Buffer *formula) {
    for (size_t i = 0; i < frame->light_count; i++) {
        table_text(table, "light %zu\t\t\t", i);
        cell_arrival(table, &fragment->lights[i]);
    }
    buffer_print(formula, "black, as opaque as the share of the light that is lost");
}

static void rows_shading(Table *table, const ProbedFragment *fragment, const Frame *frame) {
    const Shading shading = frame->draws[fragment->draw].material->shading;
    const bool is_lit = trace_fragment_is_lit(fragment);
    if (is_lit) {
        table_text(table, "normal");
        table_vec3(table, fragment->eye_normal);
        table_text(table, "in eye space%s", fragment->back_facing ? ", on the back" : "");
        table_end_row(table);
    }
    row_color(table, "base", color_of(fragment->base),
              "material × vertex colour × texture, in linear light");
    Buffer formula = {0};
    if (!is_lit) {
        buffer_print(&formula, "base, unlit");
    } else if (shading == SHADING_PBR) {
        rows_physical(table, fragment, frame, &formula);
    } else if (shading == SHADING_SHADOW) {
        rows_shadow(table, fragment, frame, &formula);
    } else {
        rows_blinn_phong(table, fragment, frame, &formula);
    }
    if (!color_is_zero(fragment->emission)) {
        row_color(table, "emission", fragment->emission, "");
        buffer_print(&formula, " + emission");
    }
    const Color sum = fragment->sum, shaded = color_of(fragment->shaded);
    const bool is_mapped =
        frame->tone != TONE_NONE || (frame->exposure != 0 && frame->exposure != 1);
    if (is_mapped || sum.r > 1 || sum.g > 1 || sum.b > 1) {
        row_color(table, "sum", sum, buffer_text(&formula));
        row_color(table, "shaded", shaded,
                  is_mapped ? "after exposure and tone mapping" : "cut off at 1");
    } else {
        row_color(table, "shaded", shaded, buffer_text(&formula));
    }
    table->cells.failed |= formula.failed;
    buffer_free(&formula);
}

void trace_text_values(Buffer *out, const ProbedFragment *fragment, const Frame *frame) {
    Table table = {0};
    row_number(&table, "eye depth", fragment->eye_depth);
    table_text(&table, "weights");
    table_vec3(&table, fragment->weights);
    table_end_row(&table);
    if (fragment->result == FRAGMENT_VISIBLE || fragment->result == FRAGMENT_BLENDED) {
        if (trace_fragment_has_uv(fragment, frame)) {
            row_uv(&table, "uv", fragment->uv);
        }
        if (fragment->is_textured) {
            rows_textures(&table, fragment);
        }
        rows_shading(&table, fragment, frame);
    }
    table_finish(&table, out);
}
