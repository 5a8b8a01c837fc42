// hither: draws scenes and models into memory, on the CPU.
//
// Handles. Each is opaque, and its destroy function accepts NULL. A scene, a renderer or a report
// serves one thread at a time; a mesh or a cancel may be shared freely. There is no global state.
//
// Errors. A call that fails returns false or NULL. Its `report`, which may be NULL, then says why.
// Nothing here prints or exits.
//
// Structs. Set `struct_size` to the struct's sizeof and leave the fields that you do not need at
// zero. Later versions only add fields at the end, so old programs keep working unchanged. In an
// array of structs, set it in every one.
#ifndef HITHER_HITHER_H
#define HITHER_HITHER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

typedef struct hither_report hither_report;
typedef struct hither_mesh hither_mesh;
typedef struct hither_scene hither_scene;
typedef struct hither_renderer hither_renderer;
typedef struct hither_cancel hither_cancel;

// Such as "0.1.0".
const char *hither_version(void);

// Errors and warnings -----------------------------------------------------------------------------

// Returns NULL when memory runs out.
hither_report *hither_report_create(void);
void hither_report_destroy(hither_report *report);

// What the last call that was given this report had to say: whole lines such as
// "room.scene:3:9: error: ...", or "". A call that succeeds may leave warnings. The text is never
// NULL, and lasts until the report is next used.
const char *hither_report_text(const hither_report *report);

// Cancelling --------------------------------------------------------------------------------------

// Returns NULL when memory runs out. It must outlive the calls that are given it.
hither_cancel *hither_cancel_create(void);
void hither_cancel_destroy(hither_cancel *cancel);

// Makes every call that is given `cancel`, now or later, fail promptly with "cancelled". Its scene
// and renderer stay usable. Any thread may call this, and so may a signal handler.
void hither_cancel_request(hither_cancel *cancel);

// Your own geometry -------------------------------------------------------------------------------

typedef enum { HITHER_TRIANGLES, HITHER_LINES, HITHER_POINTS } hither_primitive;

// Every number must be finite, and every index under `vertex_count`.
typedef struct {
    size_t struct_size;
    const char *name; // a scene draws it with `object { mesh NAME }`
    hither_primitive primitive;
    size_t vertex_count;
    const float *positions; // x, y, z for each vertex
    const float *normals;   // x, y, z; NULL makes them from the faces
    const float *uvs;       // u, v, with (0, 0) at a texture's bottom left; may be NULL
    const float *colors;    // r, g, b in sRGB and an opacity, from 0 to 1; may be NULL
    size_t index_count;
    const uint32_t *indices; // 3, 2 or 1 for each primitive; NULL takes the vertices in order
} hither_mesh_arrays;

// Checks and copies the arrays. The mesh must outlive the scenes that are given it.
hither_mesh *hither_mesh_create(const hither_mesh_arrays *arrays, hither_report *report);
void hither_mesh_destroy(hither_mesh *mesh);

// Scenes ------------------------------------------------------------------------------------------

// A file in memory: a scene, a model, or anything that one of those names, such as a texture.
typedef struct {
    size_t struct_size;
    const char *path;  // that it stands for; it hides a file on disk with that path
    const void *bytes; // copied during the call
    size_t byte_count;
} hither_file;

typedef enum { HITHER_UP_DEFAULT, HITHER_UP_Y, HITHER_UP_Z } hither_up;

typedef struct {
    size_t struct_size;
    hither_mesh *const *meshes; // that the scene may use by name
    size_t mesh_count;
    const char *const *mesh_names; // one for each mesh, in place of its own; may be NULL
    const hither_file *files;
    size_t file_count;
    const char *animation;   // which of a model's to play: a name, a number, "all" or "none"
    const char *environment; // light from all around: a panorama's path, or "studio"
    bool studio;             // that environment, with occlusion and a soft shadow on the ground
    hither_up up;
    int threads; // for reading large models; zero means one for each core
    // No file outside this folder is read, through "..", an absolute path or a symbolic link.
    // "" allows only `files`.
    const char *root;
    // Bytes that loading and then drawing the scene may hold; zero for no limit.
    size_t memory_limit;
    hither_cancel *cancel;
} hither_load_options;

// `path` is a scene file or a model file. `options` may be NULL.
hither_scene *hither_scene_load(const char *path, const hither_load_options *options,
                                hither_report *report);
// `text` is in the scene language. `name`, which may be NULL, stands for its file: it appears in
// messages, and paths in the text count from its folder.
hither_scene *hither_scene_parse(const char *text, const char *name,
                                 const hither_load_options *options, hither_report *report);
void hither_scene_destroy(hither_scene *scene);

// A calibrated pinhole camera, as OpenCV has it: x is right, y down and z ahead, and pixel centres
// are at whole numbers. Matrices are [row][column], and act on column vectors.
typedef struct {
    size_t struct_size;
    double intrinsics[3][3];      // {{fx, 0, cx}, {0, fy, cy}, {0, 0, 1}}; a skew is refused
    double world_to_camera[4][4]; // a rotation and a translation
    double z_near, z_far;         // both or neither; zeros take in all that is ahead
} hither_camera;

typedef enum { HITHER_LIGHT_DIRECTIONAL, HITHER_LIGHT_POINT, HITHER_LIGHT_SPOT } hither_light_kind;

// As a scene's `light`, in world space.
typedef struct {
    size_t struct_size;
    hither_light_kind kind;
    bool shadows;
    bool falloff;        // with the square of the distance
    double position[3];  // of a point or spot light
    double direction[3]; // the way that a directional or spot light travels
    double color[3];     // sRGB, from 0 to 1
    double intensity;    // 1 shows a white matt surface, face on, as white
    double cone[2];      // a spot's inner and outer half angles, in degrees
} hither_light;

// Stands in for an object's own steps. The objects inside it move with it.
typedef struct {
    size_t struct_size;
    const char *object;            // its name, or its number from "0"; a model file is one object
    double object_to_parent[4][4]; // the last row is 0 0 0 1
} hither_transform;

typedef enum { HITHER_TONE_DEFAULT, HITHER_TONE_NONE, HITHER_TONE_NEUTRAL } hither_tone;

// Which picture of a scene is meant. Zero, or NULL for the whole struct, means as the scene says.
typedef struct {
    size_t struct_size;
    double time;        // seconds
    const char *camera; // a camera's name
    int width, height;  // both or neither; at most 16384
    int samples;        // for each pixel: 1, 4 or 16
    size_t stride;      // bytes from one row to the next, a multiple of 4; zero leaves no gaps

    // In place of the scene's; not with `camera`, `orbit` or `ortho`.
    const hither_camera *own_camera;
    const double *orbit; // frames everything from this azimuth and elevation, in degrees
    bool ortho;          // a parallel view
    hither_tone tone;
    double exposure;          // multiplies all light
    const double *background; // r, g, b in sRGB and an opacity, from 0 to 1
    // If there are any, or `ambient` is not zero, the two stand in for the scene's lights.
    const hither_light *lights;
    size_t light_count; // at most 64
    double ambient;
    double environment_gain; // multiplies the environment's light
    double environment_turn; // degrees, added to its `rotate`
    const hither_transform *transforms;
    size_t transform_count;
    hither_cancel *cancel;
} hither_picture_options;

// The size in pixels of the picture that these options draw.
bool hither_scene_size(hither_scene *scene, const hither_picture_options *options, int *width,
                       int *height, hither_report *report);

// What a scene holds at one moment.
typedef struct {
    size_t struct_size;  // set it before the call; it comes back as the number of bytes written
    double bounds[2][3]; // the least and the greatest x, y, z; with nothing, least > greatest
    double up[3];        // +y or +z
    double duration;     // seconds; 0 when nothing says
    size_t objects;
    uint64_t triangles, lines, points; // counting every instance
} hither_scene_info;

bool hither_scene_describe(hither_scene *scene, const hither_picture_options *options,
                           hither_scene_info *info, hither_report *report);

// Drawing -----------------------------------------------------------------------------------------

// A renderer keeps its threads and working memory from one picture to the next, for any scene.
// `threads` is at most 256; zero means one for each core, within a container's CPU quota. The
// number never changes the picture. A forked child may go on using its parent's renderer.
hither_renderer *hither_renderer_create(int threads, hither_report *report);
void hither_renderer_destroy(hither_renderer *renderer);

// Writes r, g, b, a bytes for each pixel, top row first: sRGB, with an opacity that is not
// multiplied in. Fails without writing if the picture does not fit in `byte_count` bytes.
bool hither_render(hither_renderer *renderer, hither_scene *scene,
                   const hither_picture_options *options, uint8_t *pixels, size_t byte_count,
                   hither_report *report);

// Numbers in place of colours: exact, taken at each pixel's centre, and never blended.
typedef enum {
    HITHER_PASS_DEPTH,  // a float: the distance along the view direction, or else infinity
    HITHER_PASS_NORMAL, // 3 floats: the unit normal in world space on the side seen, or else zeros
    HITHER_PASS_ID,     // a uint32_t: the object's number plus 1, or else 0
    HITHER_PASS_OVERDRAW, // a uint32_t: how many primitives cover the point, hidden ones too
} hither_pass;

// Like hither_render. `values` is aligned to 4 bytes, and its rows have no gaps.
bool hither_render_pass(hither_renderer *renderer, hither_scene *scene,
                        const hither_picture_options *options, hither_pass pass, void *values,
                        size_t byte_count, hither_report *report);

// The bytes of a PNG file, from pixels as hither_render writes them, with no gaps between rows.
// `renderer` lends its threads, and may be NULL.
uint8_t *hither_png_encode(hither_renderer *renderer, const uint8_t *pixels, int width, int height,
                           size_t *byte_count, hither_report *report);
void hither_png_destroy(uint8_t *png);

// Tracing -----------------------------------------------------------------------------------------

// One point in every space. Eye space is left-handed, and image z runs from 0 to 1.
typedef struct {
    size_t struct_size; // set it before the call; it comes back as the number of bytes written
    double object[4], world[4], eye[4], clip[4];
    double image[3], screen[3]; // NaN unless clip w is positive
    bool inside;                // the view volume
    // As [row][column], acting on column vectors.
    double object_to_world[4][4], world_to_eye[4][4], eye_to_clip[4][4], image_to_screen[4][4];
} hither_point_trace;

// `point` is in the space of the named object, or in world space if `object` is NULL.
bool hither_trace_point(hither_scene *scene, const hither_picture_options *options,
                        const char *object, const double point[3], hither_point_trace *trace,
                        hither_report *report);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
