// Text → scene, and scene + time → a frame to draw.
#pragma once

#include "base/report.h"
#include "base/word.h"
#include "formats/model_file.h"
#include "pipeline/driver/renderer.h"
#include "pipeline/frame/frame.h"

typedef struct Scene Scene;

// Keeps models and textures from one load to the next, while their files are unchanged, and drops
// those that no scene uses. It must outlive its scenes.
typedef struct AssetCache AssetCache;
AssetCache *asset_cache_create(void);
void asset_cache_destroy(AssetCache *cache);

typedef enum {
    VIEW_DEFAULT,
    VIEW_FRONT,
    VIEW_BACK,
    VIEW_LEFT,
    VIEW_RIGHT,
    VIEW_TOP,
    VIEW_BOTTOM,
    VIEW_ISO,
    VIEW_ORBIT, // by `azimuth` and `elevation`
} NamedView;

// A number that stands in for what a `let` says.
typedef struct {
    Word name;
    double value;
} Override;

typedef struct {
    Override *items;
    size_t count, capacity;
} Overrides;

// How to show an input without editing it. Zero means as the input says.
typedef struct {
    UpAxis up;
    NamedView view;
    double azimuth, elevation; // radians
    bool ortho;                // a parallel view, in place of perspective
    const char *animation;     // of the models: a name, a number, "all" or "none"
    bool file_lights;          // the lights in the model files, in place of the default ones
    bool has_color;
    Color color;
    bool edges;              // draws the creases and borders as lines
    double turntable;        // seconds for one turn about the up axis
    const char *environment; // a panorama's path, or "studio"; read only while loading
    bool shows_environment;  // as the background
    bool studio;             // as in a product photograph
    Overrides overrides;     // read only while loading
} Presentation;

// A mesh that the text can use as if it had defined it. The model must outlive the scene.
typedef struct {
    const char *name;
    const Model *model;
} NamedModel;

typedef struct {
    Presentation presentation;
    const NamedModel *models;
    size_t model_count;
    int threads;        // for reading models; 0 is one for each core
    bool is_for_passes; // and never drawn in colour; not with a cache
    AssetCache *cache;  // may be NULL
    PathList *files;    // if not NULL, gains every file that was read or missed, even on failure
    const char *root;   // if not NULL, no file outside this folder is read; "" allows none on disk
} LoadOptions;

// `path` is a scene file, a model file, or "-" for a scene on standard input.
// Both return NULL after reporting at least one error.
Scene *scene_load(const char *path, LoadOptions options, Report *report);
// `name` appears in messages, and paths in the text count from its folder.
Scene *scene_parse(const char *text, size_t length, const char *name, LoadOptions options,
                   Report *report);
void scene_destroy(Scene *scene);

// Stands in for an object's own steps.
typedef struct {
    uint32_t object;
    Mat4 object_to_parent;
} ObjectTransform;

// Zero means as the scene says.
typedef struct {
    double time;
    int width, height; // a camera's viewport is scaled with the picture
    int samples;
    bool has_background;
    ColorAlpha background;
    const char *camera; // a name or a number
    // Stands in for the scene's camera, exactly as it is; the default lights follow it. Its
    // `near` and `far` are fitted if they are equal.
    const Camera *own_camera;
    bool has_orbit, ortho; // as in Presentation, for this pose alone
    double azimuth, elevation;
    const ObjectTransform *transforms;
    size_t transform_count;
    const Light *lights; // if not NULL, these and `ambient` stand in for the scene's
    size_t light_count;  // at most FRAME_MAX_LIGHTS
    double ambient;
    double environment_gain, environment_turn; // on top of its `intensity` and `rotate`
    bool has_shading;
    Shading shading; // of every surface
    bool wireframe;  // every surface as its edges
    double exposure;
    bool has_tone;
    Tone tone;
    Renderer *renderer; // lends its threads for deforming, and never changes the result
} PoseOptions;

// The scene at one moment, a pure function of the options. The frame belongs to the scene, and
// holds until the next call. Returns NULL after reporting an error.
const Frame *scene_pose(Scene *scene, PoseOptions options, Report *report);

// A bare model's background suits its colours, which are known only once its textures are decoded.
// So call this before drawing in colour, which asks for them, and again after. It returns whether
// the last pose's background has changed.
bool scene_suit_background(Scene *scene);

// Whether the last pose chose `near` or `far`, because the camera leaves one out.
bool scene_depth_is_fitted(const Scene *scene);

// Objects are numbered in the order of the file, as in Draw.object, and their draws come in that
// order. Names match in any case.
size_t scene_object_count(const Scene *scene);
const char *scene_object_name(const Scene *scene, size_t object); // "" when it has none
// Reports an error, with the nearest name, if there is no such object.
bool scene_find_object(const Scene *scene, const char *name, size_t *object, Report *report);
// The objects nested in one, at any depth, follow it. This is the first number past them.
size_t scene_object_end(const Scene *scene, size_t object);
Mat4 scene_object_to_world(const Scene *scene, size_t object); // in the last pose

// One of the matrices whose product that is.
typedef struct {
    size_t object;    // whose step it is
    const char *text; // such as "rotate z 60"; it lasts as long as the scene
    Mat4 matrix;
} PosedStep;

typedef struct {
    PosedStep *items; // release with free()
    size_t count, capacity;
} PosedSteps;

// Appends the object's steps and then its ancestors', in the order in which they act on a point.
// False when memory runs out.
bool scene_object_steps(const Scene *scene, size_t object, PosedSteps *steps);

// A model that is shown by itself, and has cameras, has the framed view and then those.
size_t scene_camera_count(const Scene *scene);
const char *scene_camera_name(const Scene *scene, size_t camera); // "" when it has none
// By name or by number, counted as its file does. Reports a miss.
bool scene_find_camera(const Scene *scene, const char *name, size_t *camera, Report *report);
// How many of the cameras, at the end, come from a file: all but such a framed view.
size_t scene_file_camera_count(const Scene *scene);
// Differs between two loads only if what the files say about this camera differs.
uint64_t scene_camera_fingerprint(const Scene *scene, size_t camera);

size_t scene_mesh_count(const Scene *scene);
const Rig *scene_mesh_rig(const Scene *scene, size_t mesh); // may be NULL

int scene_width(const Scene *scene); // of its picture, as the text says
int scene_height(const Scene *scene);
Vec3 scene_up(const Scene *scene); // +y or +z
bool scene_is_animated(const Scene *scene);
double scene_duration(const Scene *scene); // seconds; 0 when nothing says
