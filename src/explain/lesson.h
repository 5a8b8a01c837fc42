// What a lesson page follows through a frame: a few objects, with their vertices, triangles and
// pixels.
#pragma once

#include "explain/choice.h"
#include "explain/options.h"
#include "render/render.h"

enum { LESSON_MAX_OBJECTS = 6 };

// Triangles of the whole frame, in the order that the page offers them.
typedef struct {
    MeshPart items[SHORTLIST_LENGTH + 3];
    size_t count;
} TriangleList;

typedef struct {
    size_t first_draw;
    VertexChoice vertices;
} LessonObject;

// How the camera was changed to give the clipping section something to cut.
typedef enum { CUT_AS_IT_IS, CUT_BY_NEAR, CUT_BY_SIDE } CutKind;

// Start with `scene`, `options` and the renderer in `render`; it borrows what they point to.
typedef struct {
    const Scene *scene;
    ExplainOptions options;
    RenderContext render;

    const Frame *frame;
    LessonObject objects[LESSON_MAX_OBJECTS]; // the main one first
    size_t object_count;
    size_t staged_object; // the one of those that the stage view has in object space
    TriangleList to_clip, to_fill;
    PixelTrace pixels[LESSON_MAX_OBJECTS];
    size_t pixel_count;

    CutKind cut;
    Frame cut_frame; // in which `to_clip` was chosen
    RenderContext cut_render;
} Lesson;

// All return false when memory runs out.

// Chooses the parts, from the scene's last pose. It may be called again with the same draws under
// another camera, and then keeps the objects and their vertices.
bool lesson_choose(Lesson *lesson, const Frame *frame);
// Makes the stage views that the options need, unless they are there.
bool lesson_keep_stages(Lesson *lesson);
void lesson_free(Lesson *lesson);
