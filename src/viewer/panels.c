#include "viewer/panels.h"

#include <inttypes.h>
#include <string.h>

#include "base/number.h"
#include "base/text_encoding.h"

// With no meaning, `keys` is a heading.
typedef struct {
    const char *keys, *meaning;
} HelpLine;

enum { HELP_ROWS = 19, HELP_KEYS_WIDTH = 14, HELP_MEANING_WIDTH = 23, NUMBER_WIDTH = 10 };

static const HelpLine HELP[2][HELP_ROWS] = {
    {
        {"Camera", NULL},
        {"drag, arrows", "orbit"},
        {"  with Shift", "pan (or right-drag)"},
        {"  with Ctrl", "turn on the spot"},
        {"wheel, + -", "zoom"},
        {"PgUp PgDn", "slide forward, back"},
        {"  with Ctrl", "roll"},
        {"T", "orbit or trackball"},
        {"F", "frame everything"},
        {"R", "reset"},
        {"C", "next camera"},
        {"V", "copy the view as text"},
        {"", NULL},
        {"Time", NULL},
        {"Space", "play, pause"},
        {", .", "one frame back, on"},
        {"[ ]", "one second back, on"},
        {"Home", "back to the start"},
        {"drag the bar", "scrub"},
    },
    {
        {"Looking closer", NULL},
        {"click", "a point in every space"},
        {"1 to 6", "the scene in that space"},
        {"0", "the picture alone"},
        {"O", "left or opengl numbers"},
        {"W", "wireframe"},
        {"S", "shading"},
        {"A", "samples"},
        {"P", "pass"},
        {"I", "statistics"},
        {"", NULL},
        {"Window", NULL},
        {"Ctrl+S", "save a PNG"},
        {"drop a file", "open it"},
        {"F5", "load again"},
        {"H", "this help"},
        {"Esc", "close a panel"},
        {"Q", "quit"},
        {"", NULL},
    },
};

static void help_write_line(TextGrid *grid, HelpLine line, int column) {
    grid_move_to(grid, column);
    grid_print(grid, line.meaning ? TEXT_ACCENT : TEXT_DIM, "%s", line.keys);
    grid_move_to(grid, column + HELP_KEYS_WIDTH);
    grid_print(grid, TEXT_PLAIN, "%s", line.meaning ? line.meaning : "");
}

// Side by side where there is room, or else one half under the other.
void panel_write_help(TextGrid *grid) {
    const int half_width = HELP_KEYS_WIDTH + HELP_MEANING_WIDTH;
    const bool is_wide = grid->column_limit >= 2 * half_width;
    for (int row = 0; row < HELP_ROWS; row++) {
        help_write_line(grid, HELP[0][row], 0);
        if (is_wide) {
            help_write_line(grid, HELP[1][row], half_width);
        }
        grid_print(grid, TEXT_PLAIN, "\n");
    }
    for (int row = 0; row < HELP_ROWS && !is_wide; row++) {
        grid_print(grid, TEXT_PLAIN, "\n");
        help_write_line(grid, HELP[1][row], 0);
    }
}

static void stats_write_count(TextGrid *grid, const char *name, uint64_t count) {
    grid_print(grid, TEXT_DIM, "%-12s", name);
    grid_print(grid, TEXT_PLAIN, "%13" PRIu64 "\n", count);
}

static void stats_write_time(TextGrid *grid, const char *name, double seconds) {
    grid_print(grid, TEXT_DIM, "%-12s", name);
    grid_print(grid, TEXT_PLAIN, "%10s ms\n", number_text_fixed(seconds * 1000, 2).text);
}

void panel_write_stats(const Viewer *viewer, TextGrid *grid) {
    static const char *const STEP_NAMES[STEP_COUNT] = {
        [STEP_PREPARE] = "  prepare", [STEP_SHADOWS] = "  shadows", [STEP_CULL] = "  cull",
        [STEP_VERTEX] = "  vertex",   [STEP_SETUP] = "  setup",     [STEP_FILL] = "  fill",
        [STEP_SHADE] = "  shade"};
    const RenderStats *stats = &viewer->stats;
    const RendererOptions renderer = renderer_options(viewer->render.renderer);
    const Picture *picture = &viewer->picture.canvas;
    const bool has_one_sample = viewer->picture.is_coarse || viewer->options.has_pass;
    const int samples = has_one_sample ? 1 : viewer->viewpoint.frame->samples;
    grid_print(grid, TEXT_ACCENT, "%d x %d, %d sample%s\n", picture->width, picture->height,
               samples, samples == 1 ? "" : "s");
    grid_print(grid, TEXT_PLAIN, "%s, %d thread%s\n\n", simd_name(renderer.simd), renderer.threads,
               renderer.threads == 1 ? "" : "s");
    stats_write_count(grid, "primitives", stats->primitives);
    stats_write_count(grid, "clipped", stats->clipped);
    stats_write_count(grid, "filled", stats->triangles);
    stats_write_count(grid, "spans", stats->spans);
    stats_write_count(grid, "to shade", stats->prepared);
    grid_print(grid, TEXT_PLAIN, "\n");
    stats_write_time(grid, "last load", viewer->load_seconds);
    stats_write_time(grid, "last frame", viewer->draw_seconds);
    for (int step = 0; step < STEP_COUNT; step++) {
        const int sharers = step >= STEP_CULL ? renderer.threads : 1;
        stats_write_time(grid, STEP_NAMES[step], stats->seconds[step] / sharers);
    }
}

// Four decimals where they fit, so that the points line up.
static void number_write(TextGrid *grid, double value) {
    NumberText number = number_text_fixed(value, 4);
    for (int digits = 7; strlen(number.text) >= NUMBER_WIDTH && digits > 1; digits--) {
        number = number_text_digits(value, digits);
    }
    grid_print(grid, TEXT_PLAIN, "%*s", NUMBER_WIDTH, number.text);
}

static void vector_write(TextGrid *grid, Vec3 vector) {
    number_write(grid, vector.x);
    number_write(grid, vector.y);
    number_write(grid, vector.z);
}

// A long name gives way, so that the title keeps to one row.
static void name_write(TextGrid *grid, const char *name, int room) {
    const char *end = name + strlen(name);
    const char *cut = name;
    int length = 0;
    for (const char *at = name; at < end; length++) {
        utf8_next(&at, end);
        cut = length < room - 3 ? at : cut;
    }
    grid_print(grid, TEXT_ACCENT, "%.*s%s", (int)((length > room ? cut : end) - name), name,
               length > room ? "..." : "");
}

static void pick_write_title(const Viewer *viewer, TextGrid *grid) {
    const Pick *pick = &viewer->pick;
    const char *name = scene_object_name(viewer->viewpoint.scene, pick->object);
    char primitive[32];
    const int length =
        snprintf(primitive, sizeof primitive, ", %s %" PRIu32, trace_primitive_name(pick->kind),
                 pick_number(pick, viewer->viewpoint.frame));
    if (name[0]) {
        name_write(grid, name, grid->column_limit - length);
    } else {
        grid_print(grid, TEXT_ACCENT, "object %" PRIu32, pick->object);
    }
    grid_print(grid, TEXT_PLAIN, "%s\n", primitive);
}

void panel_write_pick(const Viewer *viewer, const PointTrace *trace, TextGrid *grid) {
    const Vec3 positions[SPACE_COUNT] = {vec4_xyz(trace->object),
                                         vec4_xyz(trace->world),
                                         vec4_xyz(trace->eye),
                                         vec4_xyz(trace->clip),
                                         trace->ndc,
                                         trace->screen};
    pick_write_title(viewer, grid);
    grid_print(grid, TEXT_DIM, "%6s%*s%*s%*s%*s\n", "", NUMBER_WIDTH, "x", NUMBER_WIDTH, "y",
               NUMBER_WIDTH, "z", NUMBER_WIDTH, "w");
    for (Space space = 0; space < SPACE_COUNT; space++) {
        const bool is_shown = viewer->observer.is_looking && viewer->observer.space == space;
        grid_print(grid, is_shown ? TEXT_ACCENT : TEXT_DIM, "%-6s", space_name(space));
        if (space > SPACE_CLIP && !trace->divided) {
            grid_print(grid, TEXT_DIM, "    none: it is behind the eye");
        } else {
            vector_write(grid, positions[space]);
        }
        if (space == SPACE_CLIP) {
            number_write(grid, trace->clip.w);
        }
        grid_print(grid, TEXT_PLAIN, "\n");
    }
}

static void matrix_write(TextGrid *grid, const Mat4 *matrix) {
    for (int row = 0; row < 4; row++) {
        vector_write(grid, vec4_xyz(mat4_row(matrix, row)));
        number_write(grid, matrix->m[row][3]);
        grid_print(grid, TEXT_PLAIN, "\n");
    }
}

void panel_write_stage(const Viewer *viewer, TextGrid *grid) {
    static const char *const STEPS[SPACE_COUNT] = {[SPACE_OBJECT] = "The mesh, as it was made.",
                                                   [SPACE_WORLD] = "Model: object to world",
                                                   [SPACE_EYE] = "View: world to eye",
                                                   [SPACE_CLIP] = "Project: eye to clip",
                                                   [SPACE_NDC] =
                                                       "Divide: x, y and z are each divided by w.",
                                                   [SPACE_SCREEN] = "Viewport: image to screen"};
    const Space shown = viewer->observer.space;
    for (Space space = 0; space < SPACE_COUNT; space++) {
        grid_print(grid, space == shown ? TEXT_ACCENT : TEXT_DIM, "%s%d:%s", space > 0 ? " " : "",
                   (int)space + 1, space_name(space));
    }
    grid_print(grid, TEXT_PLAIN, "\n%s\n", STEPS[shown]);

    const Frame *frame = viewer->viewpoint.frame;
    const Mat4 object_to_world =
        frame->draw_count > 0 ? scene_object_to_world(viewer->viewpoint.scene, viewer->stage_object)
                              : mat4_identity();
    const TraceMatrices matrices =
        trace_point(&frame->camera, viewer->convention, &object_to_world, (Vec3){0}).matrices;
    const Mat4 *const matrix_into[SPACE_COUNT] = {[SPACE_WORLD] = &matrices.object_to_world,
                                                  [SPACE_EYE] = &matrices.world_to_eye,
                                                  [SPACE_CLIP] = &matrices.eye_to_clip,
                                                  [SPACE_SCREEN] = &matrices.ndc_to_screen};
    if (matrix_into[shown]) {
        matrix_write(grid, matrix_into[shown]);
    }
}
