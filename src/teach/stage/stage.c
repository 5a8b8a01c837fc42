#include "teach/stage/stage.h"

#include <stdlib.h>

#include "pipeline/1_model.h"
#include "pipeline/5_divide.h"
#include "teach/stage/guides.h"
#include "teach/stage/labels.h"
#include "teach/stage/parts.h"

#define GHOST_OPACITY 0.11
#define GHOST_LINE_OPACITY 0.25

struct StageView {
    StageSurvey survey;
    StagePartList parts;
    Draw *draws;         // one for each part, and one for the guides
    Material *materials; // likewise
    Sketch sketch;
    // Only borrowed parts need lights; the others carry theirs.
    Light lights[FRAME_MAX_LIGHTS], turned_lights[FRAME_MAX_LIGHTS];
    size_t light_count;
    double ambient;
    Surroundings surroundings;
    ColorAlpha background; // the frame's
};

size_t stage_default_object(const Frame *frame) {
    size_t best = 0;
    uint64_t most = 0;
    uint64_t count = 0;
    for (size_t i = 0; i < frame->draw_count; i++) {
        const Draw *draw = &frame->draws[i];
        count =
            (i > 0 && draw[-1].object == draw->object ? count : 0) + draw->mesh->primitive_count;
        if (count > most) {
            most = count;
            best = draw->object;
        }
    }
    return best;
}

// As distant lights, shining the way that they do at the camera's target. The exposure goes into
// them, since the stage's own would also act on the guides and on what is painted already.
static void view_keep_lights(StageView *view, const Frame *frame) {
    const double exposure = frame->exposure > 0 ? frame->exposure : 1;
    view->ambient = frame->ambient * exposure;
    view->surroundings = frame->surroundings;
    view->surroundings.intensity *= exposure;
    view->surroundings.is_background = false;
    view->light_count = frame->light_count;
    for (size_t i = 0; i < frame->light_count; i++) {
        Light light = frame->lights[i];
        if (light.kind != LIGHT_DIRECTIONAL) {
            const Vec3 way = vec3_sub(frame->camera.target, light.world_position);
            light.intensity /= light.falls_off ? fmax(vec3_dot(way, way), 1e-4) : 1;
            light.world_direction = vec3_length(way) > 0 ? way : (Vec3){0, -1, 0};
        }
        light.kind = LIGHT_DIRECTIONAL;
        light.intensity *= exposure;
        light.shadows = light.falls_off = false;
        view->lights[i] = light;
    }
}

StageView *stage_view_create(Renderer *renderer, const Frame *frame, size_t object) {
    StageView *view = calloc(1, sizeof *view);
    if (view && survey_make(&view->survey, renderer, frame, object) &&
        parts_make(&view->parts, &view->survey, frame)) {
        view_keep_lights(view, frame);
        view->background = frame->background;
        view->draws = calloc(view->parts.count + 1, sizeof *view->draws);
        view->materials = calloc(view->parts.count + 1, sizeof *view->materials);
        if (view->draws && view->materials) {
            return view;
        }
    }
    stage_view_destroy(view);
    return NULL;
}

void stage_view_destroy(StageView *view) {
    if (view) {
        parts_free(&view->parts);
        free(view->draws);
        free(view->materials);
        free(view);
    }
}

static StageOptions options_with_defaults(StageOptions options) {
    const double size = fmin(options.width / 1100.0, options.height / 680.0);
    options.position = clamp(options.position, SPACE_OBJECT, SPACE_SCREEN);
    options.zoom = options.zoom > 0 ? options.zoom : 1;
    options.samples = options.samples > 0 ? options.samples : 4;
    // Lettering shrinks more slowly than the picture, to stay readable in a small one.
    options.ui_scale = options.ui_scale > 0 ? options.ui_scale : size > 1 ? size : sqrt(size);
    return options;
}

// How far picture space is drawn, in front of its centre and behind.
static double picture_depth(const StageOptions *options) {
    return 8 * fmax(options->width, options->height) * fmax(options->zoom, 1);
}

static double part_opacity(const StagePart *part, const StagePose *pose, const Palette *palette) {
    if (part->layer == LAYER_OBJECT) {
        return pose->placed < 1;
    }
    const double arrived = part->of_object ? pose->placed >= 1 : pow(pose->placed, 4);
    if (part->layer == LAYER_INSIDE) {
        return arrived;
    }
    const Mesh *mesh = part->borrowed ? part->borrowed : &part->mesh;
    const double ghost =
        palette->faintness *
        (mesh->primitive == PRIMITIVE_TRIANGLES ? GHOST_OPACITY : GHOST_LINE_OPACITY);
    return arrived * ghost * (part->layer == LAYER_OUTSIDE ? fmax(1 - 4 * pose->boxed, 0) : 1);
}

// The renderer tells a mirror by a matrix's first three rows and columns. Under the divide they
// can mislead, and no stage mirrors what it is given.
static Cull part_cull(const StagePart *part, const Mat4 *to_picture) {
    const Cull cull = part->material.cull;
    const bool misleads = !mat4_is_affine(to_picture) && part->layer != LAYER_OBJECT &&
                          model_is_mirrored(to_picture) != model_is_mirrored(&part->placement);
    return cull == CULL_NONE || !misleads ? cull : cull == CULL_BACK ? CULL_FRONT : CULL_BACK;
}

// Returns how many draws there are.
static size_t view_list_parts(StageView *view, const StagePose *pose) {
    size_t count = 0;
    for (size_t i = 0; i < view->parts.count; i++) {
        const StagePart *part = &view->parts.items[i];
        const double opacity = part_opacity(part, pose, &view->sketch.palette);
        if (opacity < 0.002) {
            continue;
        }
        const Mat4 to_picture =
            mat4_mul(part->layer == LAYER_OBJECT ? pose->object_to_picture : pose->scene_to_picture,
                     part->placement);
        Material *material = &view->materials[count];
        *material = part->material;
        material->opacity *= (float)opacity;
        material->cull = part_cull(part, &to_picture);
        view->draws[count++] = (Draw){.mesh = part->borrowed ? part->borrowed : &part->mesh,
                                      .material = material,
                                      .object_to_world = to_picture};
    }
    return count;
}

// A parallel camera keeps parallel edges parallel, so that the box is seen to be one.
static Camera observer_camera(const StageOptions *options) {
    const double depth = picture_depth(options);
    return (Camera){.eye = {0, 0, 1.5 * depth},
                    .up = {0, 1, 0},
                    .projection = PROJECTION_PARALLEL,
                    .height = options->height,
                    .near = 0.5 * depth,
                    .far = 2.5 * depth,
                    .viewport = {0, 0, options->width, options->height}};
}

static void view_turn_lights(StageView *view, const StagePose *pose) {
    Light *lights = view->turned_lights;
    for (size_t i = 0; i < view->light_count; i++) {
        lights[i] = view->lights[i];
        lights[i].world_direction = mat3_apply(pose->relative_turn, lights[i].world_direction);
    }
}

bool stage_view_draw(StageView *view, Renderer *renderer, StageOptions options, Picture *picture) {
    options = options_with_defaults(options);
    const StagePose pose = stage_pose(&view->survey, &options);
    sketch_start(&view->sketch, options.width, options.height, options.ui_scale,
                 picture_depth(&options));
    const bool keeps_background = options.keeps_background || palette_is_paper(view->background);
    const ColorAlpha background = keeps_background ? view->background : palette_dark_background();
    view->sketch.palette = palette_for(background);
    guides_sketch(&view->sketch, &view->survey, &pose, options.convention);
    Mesh guides;
    if (!color_mesh_finish(&view->sketch.faces, PRIMITIVE_TRIANGLES, &guides)) {
        return false;
    }
    size_t count = view_list_parts(view, &pose);
    Material unlit = material_default();
    unlit.shading = SHADING_UNLIT;
    if (guides.primitive_count > 0) {
        view->draws[count++] =
            (Draw){.mesh = &guides, .material = &unlit, .object_to_world = mat4_identity()};
    }
    view_turn_lights(view, &pose);
    const Frame frame = {.width = options.width,
                         .height = options.height,
                         .samples = options.samples,
                         .background = background,
                         .camera = observer_camera(&options),
                         .ambient = fmax(view->ambient, 0.05),
                         .surroundings = view->surroundings,
                         .lights = view->turned_lights,
                         .light_count = view->light_count,
                         .draws = view->draws,
                         .draw_count = count};
    const bool drawn =
        renderer_draw(renderer, &frame, (RenderOptions){0}, picture->pixels, picture->stride);
    if (drawn) {
        sketch_draw_hidden_lines(&view->sketch, picture);
        labels_draw(&view->sketch, picture);
    }
    mesh_free(&guides);
    return drawn;
}

bool stage_view_locate(const StageView *view, StageOptions options, const PointTrace *point,
                       Vec2 *pixel) {
    options = options_with_defaults(options);
    const StagePose pose = stage_pose(&view->survey, &options);
    const Mat4 world_to_relative = mat4_translation(vec3_scale(view->survey.camera.eye, -1));
    const Vec4 relative = mat4_apply(world_to_relative, point->world);
    const Vec4 placed = pose.placed < 1 && !pose.has_view
                            ? mat4_apply(pose.object_to_picture, point->object)
                            : mat4_apply(pose.relative_to_picture, relative);
    if (!(placed.w > 0)) {
        return false;
    }
    const Vec3 place = divide_point(placed);
    *pixel = (Vec2){options.width / 2.0 + place.x, options.height / 2.0 - place.y};
    return pixel->x >= 0 && pixel->x <= options.width && pixel->y >= 0 &&
           pixel->y <= options.height;
}
