// The one way from a scene to a picture. The commands, the window, the lesson page and the public
// library all call render_scene.
//
//     scene ─ pose → frame ─┬─ rasterizer ─┬─ colours ─────────────────┬→ picture
//                           │              └─ a pass's numbers ─ tints ┤
//                           ├─ ray caster ─────────────────────────────┤
//                           └─ stage view ─────────────────────────────┘
#pragma once

#include <string.h>

#include "scene/scene.h"
#include "teach/stage/stage.h"

typedef enum { METHOD_RASTER, METHOD_RAYCAST } Method;

// What to give up for speed. All zeros is the picture in full.
typedef struct {
    int shrink; // one pixel stands for `shrink + 1` in each direction
    bool one_sample;
    bool no_shadows;
} Coarseness;

// All zeros is the scene as it is written. A stage view comes before a pass, and that before a
// method.
typedef struct {
    PoseOptions pose;
    const Frame *frame; // stands in for `pose`, if the caller has posed the scene already

    Method method;
    Breakage breakage;
    bool time_steps; // for the statistics

    bool has_pass, has_stage;
    Pass pass;
    StageOptions stage; // with no size, it takes the frame's
    const char *object; // to show in object space; by default, the largest

    Coarseness coarseness;
    // Draws only this one of `band_count` bands of rows, counted from the top. Passes and stage
    // views are drawn whole, as band 0.
    int band, band_count;
} PictureOptions;

// pass_channels() numbers for each pixel, the top row first.
typedef struct {
    float *items;
    size_t count, capacity;
} PassValues;

// Ids and counts are whole numbers.
static inline bool pass_is_whole(Pass pass) {
    return pass == PASS_ID || pass == PASS_OVERDRAW;
}

// `integers` may be the values' own memory.
static inline void pass_values_to_integers(const PassValues *values, void *integers) {
    for (size_t i = 0; i < values->count; i++) {
        const uint32_t integer = (uint32_t)values->items[i];
        memcpy((uint32_t *)integers + i, &integer, sizeof integer);
    }
}

// Over all the pictures since it was last zeroed.
typedef struct {
    int frames;
    RenderStats sum;
    double pose_seconds, draw_seconds;
    bool saw_something, left_out_lines;
    const char *darkness; // why, if lit things came out black in every picture
} RenderTotals;

// What lasts from one picture to the next. Start with the first three fields set; it borrows them.
typedef struct {
    Renderer *renderer;
    Scene *scene;     // may be NULL if the options bring a frame, and name no object
    const char *name; // of the scene, in messages; may be NULL

    const Frame *frame;    // of the last picture
    PassValues values;     // of the last pass
    StageView *stage_view; // kept until the scene is posed here, or render_drop_stage is called
    RenderTotals totals;
} RenderContext;

// Sizes the picture and draws it. With a pass, `picture` may be NULL, for the numbers alone.
// Returns false after reporting an error.
bool render_scene(RenderContext *context, const PictureOptions *options, Picture *picture,
                  Report *report);

// Settles the background of the scene's last frame, for a caller that probes or copies it.
// render_scene does this on its way. False if a texture fails to load.
bool render_suit_background(Renderer *renderer, Scene *scene, const Frame *frame);
// Says why drawing or probing a frame failed: a damaged texture, or else memory. Returns false.
bool render_report_failure(const Frame *frame, const char *name, Report *report);

// Makes the stage view ahead of time, with this Draw.object in object space, unless one is kept.
// False when memory runs out.
bool render_keep_stage(RenderContext *context, const Frame *frame, size_t object);
void render_drop_stage(RenderContext *context);

// What the user should hear about the pictures in the totals: that the view is empty or lacks its
// lines, and that there were more transparent surfaces over one another than the renderer keeps.
void render_warn_of_view(const RenderContext *context, Report *report);
void render_warn_of_layers(const RenderContext *context, Report *report);

void render_context_free(RenderContext *context);
