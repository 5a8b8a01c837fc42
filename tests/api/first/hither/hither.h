// hither: draws scenes and models into memory, on the CPU.
//
// Handles. Each is opaque, and its destroy function accepts NULL. A scene, a renderer or a report
// serves one thread at a time; a mesh may be shared freely. There is no global state.
//
// Errors. A call that fails returns false or NULL. Its `report`, which may be NULL, then says why.
// Nothing here prints or exits.
//
// Structs. Set `struct_size` to the struct's sizeof and leave the fields that you do not need at
// zero. Later versions only add fields at the end, so old programs keep working unchanged.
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

typedef struct {
    size_t struct_size;
    hither_mesh *const *meshes; // that the scene may use by name
    size_t mesh_count;
} hither_load_options;

// `path` is a scene file or a model file. `options` may be NULL.
hither_scene *hither_scene_load(const char *path, const hither_load_options *options,
                                hither_report *report);
// `text` is in the scene language. `name`, which may be NULL, stands for its file: it appears in
// messages, and paths in the text count from its folder.
hither_scene *hither_scene_parse(const char *text, const char *name,
                                 const hither_load_options *options, hither_report *report);
void hither_scene_destroy(hither_scene *scene);

// Which picture of a scene is meant. Zero, or NULL for the whole struct, means as the scene says.
typedef struct {
    size_t struct_size;
    double time;        // seconds
    const char *camera; // a camera's name
    int width, height;  // both or neither; at most 16384
    int samples;        // for each pixel: 1, 4 or 16
    size_t stride;      // bytes from one row to the next, a multiple of 4; zero leaves no gaps
} hither_picture_options;

// The size in pixels of the picture that these options draw.
bool hither_scene_size(hither_scene *scene, const hither_picture_options *options, int *width,
                       int *height, hither_report *report);

// Drawing -----------------------------------------------------------------------------------------

// A renderer keeps its threads and working memory from one picture to the next, for any scene.
// `threads` is at most 256; zero means one for each core. The number never changes the picture.
hither_renderer *hither_renderer_create(int threads, hither_report *report);
void hither_renderer_destroy(hither_renderer *renderer);

// Writes r, g, b, a bytes for each pixel, top row first: sRGB, with an opacity that is not
// multiplied in. Fails without writing if the picture does not fit in `byte_count` bytes.
bool hither_render(hither_renderer *renderer, hither_scene *scene,
                   const hither_picture_options *options, uint8_t *pixels, size_t byte_count,
                   hither_report *report);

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
