// What each flag sets. A list of choices in the table follows the order of its enum.
#include "arguments/flags.h"

#include <limits.h>
#include <stddef.h>
#include <strings.h>

#include "base/array.h"
#include "scene/parse/value_text.h"

enum { MOST_FRAME = 999999999 };

static bool positive_number(const FlagValues *values, double *number) {
    return flag_numbers(values, number, 1) &&
           (*number > 0 || flag_refuse(values, "a number above 0"));
}

static bool two_angles(const FlagValues *values, double *azimuth, double *elevation) {
    double given[2] = {0};
    const bool valid = flag_numbers(values, given, 2);
    *azimuth = radians(given[0]);
    *elevation = radians(given[1]);
    return valid;
}

static bool part_number(const FlagValues *values, size_t *number) {
    int given = 0;
    const bool valid = flag_integer(values, 0, INT_MAX, &given);
    *number = (size_t)given;
    return valid;
}

static bool set_output(Arguments *arguments, const FlagValues *values) {
    arguments->output = values->words[0];
    return arguments->output[0] || flag_refuse(values, "a path");
}

static bool set_object(Arguments *arguments, const FlagValues *values) {
    arguments->picture.object = values->words[0];
    return arguments->picture.object[0] || flag_refuse(values, "a name");
}

static bool set_camera(Arguments *arguments, const FlagValues *values) {
    arguments->picture.pose.camera = values->words[0];
    return arguments->picture.pose.camera[0] || flag_refuse(values, "a name or a number");
}

static bool set_animation(Arguments *arguments, const FlagValues *values) {
    arguments->presentation.animation = values->words[0];
    return values->words[0][0] || flag_refuse(values, "a name, a number, all or none");
}

static void choose_lights(Arguments *arguments, int choice) {
    arguments->presentation.file_lights = choice == 1;
}

static bool set_point(Arguments *arguments, const FlagValues *values) {
    double xyz[3] = {0};
    arguments->has_point = flag_numbers(values, xyz, 3);
    arguments->point = (Vec3){xyz[0], xyz[1], xyz[2]};
    return arguments->has_point;
}

static bool set_vertex(Arguments *arguments, const FlagValues *values) {
    arguments->has_vertex = true;
    return part_number(values, &arguments->vertex);
}

static bool set_triangle(Arguments *arguments, const FlagValues *values) {
    arguments->has_triangle = true;
    return part_number(values, &arguments->triangle);
}

static bool set_pixel(Arguments *arguments, const FlagValues *values) {
    int xy[2] = {0};
    arguments->has_pixel = flag_scan_integers(values, " ,", -INT_MAX, INT_MAX, xy, 2) == 2;
    arguments->pixel_x = xy[0];
    arguments->pixel_y = xy[1];
    return arguments->has_pixel || flag_refuse(values, "two whole numbers");
}

// A size past the limit is well formed, and is refused later, like one in a scene.
static bool set_size(Arguments *arguments, const FlagValues *values) {
    int size[2] = {0};
    const int count = flag_scan_integers(values, "xX", 1, INT_MAX, size, 2);
    arguments->picture.pose.width = size[0];
    arguments->picture.pose.height = size[1];
    return count == 2 || flag_refuse(values, "a size such as 1280x720, at most 16384 a side");
}

static void choose_samples(Arguments *arguments, int choice) {
    arguments->picture.pose.samples = 1 << 2 * choice;
}

static bool set_background(Arguments *arguments, const FlagValues *values) {
    arguments->presentation.shows_environment = strcasecmp(values->words[0], "environment") == 0;
    if (arguments->presentation.shows_environment) {
        arguments->picture.pose.has_background = false;
        return true;
    }
    const bool is_clear = strcasecmp(values->words[0], "transparent") == 0;
    Color color = {0};
    arguments->picture.pose.has_background = is_clear || flag_color(values, &color);
    arguments->picture.pose.background = (ColorAlpha){color.r, color.g, color.b, is_clear ? 0 : 1};
    return arguments->picture.pose.has_background;
}

static bool set_override(Arguments *arguments, const FlagValues *values) {
    const char *word = values->words[0];
    Override override = {.name = {word, strcspn(word, "=")}};
    const char *equals = word + override.name.length;
    if (override.name.length == 0 || !*equals || !equals[1]) {
        return flag_refuse(values, "a name and a number, as in teeth=20");
    }
    return numbers_from_text(equals + 1, values->flag, &override.value, 1, values->report) &&
           (ARRAY_PUSH(&arguments->presentation.overrides, override) ||
            report_out_of_memory(values->report, NULL));
}

static bool set_environment(Arguments *arguments, const FlagValues *values) {
    arguments->presentation.environment = values->words[0];
    return values->words[0][0] || flag_refuse(values, "a panorama's path, or studio");
}

static bool set_exposure(Arguments *arguments, const FlagValues *values) {
    return positive_number(values, &arguments->picture.pose.exposure);
}

static void choose_tone(Arguments *arguments, int choice) {
    arguments->picture.pose.has_tone = true;
    arguments->picture.pose.tone = (Tone)choice;
}

static bool set_time(Arguments *arguments, const FlagValues *values) {
    arguments->has_time = true;
    return flag_numbers(values, &arguments->picture.pose.time, 1);
}

static bool set_frames(Arguments *arguments, const FlagValues *values) {
    int range[3] = {0, 0, 1};
    const int count = flag_scan_integers(values, ":", -MOST_FRAME, MOST_FRAME, range, 3);
    arguments->has_frames = true;
    arguments->frames = (FrameRange){range[0], count == 1 ? range[0] : range[1], range[2]};
    if (count == 0) {
        return flag_refuse(values, "a range such as 0:119 or 0:119:2");
    }
    return (arguments->frames.first <= arguments->frames.last && arguments->frames.step > 0) ||
           flag_refuse(values, "a range that counts upward");
}

static bool set_fps(Arguments *arguments, const FlagValues *values) {
    return positive_number(values, &arguments->fps);
}

static void choose_format(Arguments *arguments, int choice) {
    arguments->format = (OutputFormat)(FORMAT_PNG + choice);
}

static void choose_pass(Arguments *arguments, int choice) {
    arguments->picture.has_pass = choice > 0;
    arguments->picture.pass = (Pass)(choice > 0 ? choice - 1 : 0);
}

static void choose_stage(Arguments *arguments, int choice) {
    arguments->picture.has_stage = true;
    arguments->picture.stage.position = choice;
}

static bool set_observer(Arguments *arguments, const FlagValues *values) {
    arguments->has_observer = true;
    return two_angles(values, &arguments->picture.stage.azimuth,
                      &arguments->picture.stage.elevation);
}

static void choose_renderer(Arguments *arguments, int choice) {
    arguments->picture.method = (Method)choice;
}

static void choose_convention(Arguments *arguments, int choice) {
    arguments->convention = (Convention)choice;
}

static void choose_break(Arguments *arguments, int choice) {
    Breakage *breakage = &arguments->picture.breakage;
    bool *const parts[] = {&breakage->no_near_clip, &breakage->no_perspective,
                           &breakage->no_depth_test, &breakage->no_fill_rule};
    *parts[choice] = true;
}

static void choose_view(Arguments *arguments, int choice) {
    arguments->presentation.view = (NamedView)(VIEW_FRONT + choice);
}

static bool set_orbit(Arguments *arguments, const FlagValues *values) {
    arguments->presentation.view = VIEW_ORBIT;
    return two_angles(values, &arguments->presentation.azimuth, &arguments->presentation.elevation);
}

static void choose_up(Arguments *arguments, int choice) {
    arguments->presentation.up = (UpAxis)(UP_Y + choice);
}

static bool set_color(Arguments *arguments, const FlagValues *values) {
    arguments->presentation.has_color = true;
    return flag_color(values, &arguments->presentation.color);
}

static bool set_turntable(Arguments *arguments, const FlagValues *values) {
    return positive_number(values, &arguments->presentation.turntable);
}

static bool set_root(Arguments *arguments, const FlagValues *values) {
    arguments->root = values->words[0];
    return arguments->root[0] || flag_refuse(values, "a folder");
}

static bool set_memory_limit(Arguments *arguments, const FlagValues *values) {
    return flag_integer(values, 1, INT_MAX, &arguments->memory_limit);
}

static bool set_threads(Arguments *arguments, const FlagValues *values) {
    return flag_integer(values, 1, RENDERER_MAX_THREADS, &arguments->renderer.threads);
}

static bool set_simd(Arguments *arguments, const FlagValues *values) {
    int choice = 0;
    if (!flag_choice(values, &choice)) {
        return false;
    }
    const Simd simd = arguments->renderer.simd = (Simd)choice;
    return simd == SIMD_AUTO || simd_available(simd) ||
           report_error(values->report, (Place){0},
                        "this processor cannot run --simd %s; its widest path is %s",
                        simd_name(simd), simd_name(simd_widest()));
}

enum {
    RENDER = 1 << COMMAND_RENDER,
    VIEW = 1 << COMMAND_VIEW,
    CHECK = 1 << COMMAND_CHECK,
    TRACE = 1 << COMMAND_TRACE,
    EXPLAIN = 1 << COMMAND_EXPLAIN,
    ROTATION = 1 << COMMAND_ROTATION,
    CALC = 1 << COMMAND_CALC,
    DRAWING = RENDER | VIEW | TRACE | EXPLAIN,
    LOADING = DRAWING | CHECK,
    ANY = LOADING | ROTATION | CALC | 1 << COMMAND_NONE,
};

const Flag flags[] = {
    {"--output", RENDER | EXPLAIN, "Where to write; - is standard output", .shape = "OUT",
     .apply = set_output, .short_name = "-o"},
    {"--format", RENDER, "raw is RGBA bytes, top row first, frame after frame",
     .shape = "png|raw|npy", .choose = choose_format},
    {"--frames", RENDER, "Frames A to B inclusive; OUT holds %d or %04d", .shape = "A:B[:STEP]",
     .apply = set_frames},
    {"--fps", RENDER | VIEW, "Frame k is at k/N seconds [30]", .shape = "N", .apply = set_fps},
    {"--skip-existing", RENDER, "Leave pictures that are already there",
     .sets = offsetof(Arguments, skip_existing)},
    {"--object", DRAWING, "The object to follow, or to show in object space", .shape = "NAME",
     .apply = set_object},
    {"--point", TRACE | ROTATION, "A point in the object's space, or one to turn", .shape = "X Y Z",
     .apply = set_point},
    {"--vertex", TRACE | EXPLAIN, "A vertex of the object, from 0", .shape = "N",
     .apply = set_vertex},
    {"--triangle", TRACE | EXPLAIN, "A triangle of the object, from 0", .shape = "N",
     .apply = set_triangle},
    {"--pixel", TRACE, "A pixel, from the top left", .shape = "X Y", .apply = set_pixel},
    {"--json", CHECK | TRACE | ROTATION | CALC, "Print JSON", .sets = offsetof(Arguments, json)},
    {"--set", LOADING, "Change a number that the scene names with let", .shape = "NAME=VALUE",
     .apply = set_override},
    {"--size", LOADING, "The picture's size in pixels", .shape = "WxH", .apply = set_size},
    {"--samples", LOADING, "Samples in each pixel", .shape = "1|4|16", .choose = choose_samples},
    {"--background", LOADING, "What shows where nothing is; or environment",
     .shape = "COLOR|transparent", .apply = set_background},
    {"--studio", LOADING, "Light it like a product photograph, on a soft shadow",
     .sets = offsetof(Arguments, presentation.studio)},
    {"--environment", LOADING, "Light it from all around, by a panorama", .shape = "FILE|studio",
     .apply = set_environment},
    {"--exposure", LOADING, "Multiply all light by this", .shape = "K", .apply = set_exposure},
    {"--tone", LOADING, "Cut bright light off at white, or ease into it", .shape = "none|neutral",
     .choose = choose_tone},
    {"--camera", LOADING, "Look through a camera, by name or by number from 0",
     .shape = "NAME|NUMBER", .apply = set_camera},
    {"--animation", LOADING, "Which of a model's animations plays [0]",
     .shape = "NAME|NUMBER|all|none", .apply = set_animation},
    {"--lights", LOADING, "Light a model as usual, or by its own lights", .shape = "default|file",
     .choose = choose_lights},
    {"--time", LOADING, "The moment, in seconds [0]", .shape = "T", .apply = set_time},
    {"--view", LOADING, "Frame everything from this side",
     .shape = "front|back|left|right|top|bottom|iso", .choose = choose_view},
    {"--orbit", LOADING, "Frame everything from these angles, in degrees", .shape = "AZ EL",
     .apply = set_orbit},
    {"--ortho", LOADING, "A parallel view, without perspective",
     .sets = offsetof(Arguments, presentation.ortho)},
    {"--up", LOADING, "The model's up axis [by its format]", .shape = "y|z", .choose = choose_up},
    {"--color", LOADING, "Paint the model: a name, rrggbb, or R G B from 0 to 1", .shape = "COLOR",
     .apply = set_color},
    {"--edges", LOADING, "Draw creases and borders as lines",
     .sets = offsetof(Arguments, presentation.edges)},
    {"--turntable", LOADING, "Turn once about the up axis in this time", .shape = "SECONDS",
     .apply = set_turntable},
    {"--pass", RENDER | VIEW, "What each pixel shows", .shape = "color|depth|normal|id|overdraw",
     .choose = choose_pass},
    {"--stage", RENDER | VIEW, "The scene and the view volume from outside",
     .shape = "object|world|eye|clip|image|screen", .choose = choose_stage},
    {"--observer", RENDER | VIEW, "Move around a --stage view, in degrees", .shape = "AZ EL",
     .apply = set_observer},
    {"--renderer", RENDER | VIEW, "Fill triangles, or cast rays [raster]",
     .shape = "raster|raycast", .choose = choose_renderer},
    {"--convention", DRAWING, "The numbers of eye, clip and image space [left]",
     .shape = "left|opengl", .choose = choose_convention},
    {"--break", DRAWING, "Leave a part out, to see why it is there",
     .shape = "near-clip|perspective|depth-test|fill-rule", .choose = choose_break},
    {"--root", LOADING, "Read no file outside this folder", .shape = "FOLDER", .apply = set_root},
    {"--memory-limit", LOADING, "Fail rather than allocate more mebibytes", .shape = "MIB",
     .apply = set_memory_limit},
    {"--threads", DRAWING, "Never changes the picture [one for each core]", .shape = "N",
     .apply = set_threads},
    {"--simd", DRAWING, "Never changes the picture [auto]",
     .shape = "auto|scalar|sse2|avx2|avx512|neon", .apply = set_simd},
    {"--stats", RENDER | VIEW, "Show the path in use, and counts and times",
     .sets = offsetof(Arguments, stats)},
    {"--help", ANY, "Show this help", .sets = offsetof(Arguments, help), .short_name = "-h"},
    {"--version", ANY, "Show the version", .sets = offsetof(Arguments, version)},
};

const size_t flag_count = COUNT_OF(flags);
