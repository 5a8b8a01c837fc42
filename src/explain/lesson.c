#include "explain/lesson.h"

static void list_extend(TriangleList *list, const Shortlist *from, size_t most, size_t first_draw) {
    for (size_t i = 0; i < from->count && i < most; i++) {
        const MeshPart part = {first_draw + from->items[i].part.draw, from->items[i].part.index};
        // Only the first can come twice: it may be the one that the options ask for.
        if (list->count == 0 || list->items[0].draw != part.draw ||
            list->items[0].index != part.index) {
            list->items[list->count++] = part;
        }
    }
}

// The draws that parts are chosen from.
static Frame lesson_pool(const Lesson *lesson, const Frame *frame) {
    Frame pool = *frame;
    if (lesson->options.draw_count > 0) {
        pool.draws = lesson->options.draws;
        pool.draw_count = lesson->options.draw_count;
    }
    return pool;
}

static size_t pool_start(const Lesson *lesson) {
    const ExplainOptions *options = &lesson->options;
    return options->draw_count > 0 ? (size_t)(options->draws - lesson->frame->draws) : 0;
}

static void lesson_choose_objects(Lesson *lesson, const DepthMap *depth_map) {
    const Frame pool = lesson_pool(lesson, lesson->frame);
    const Shortlist best = choose_objects(lesson->scene, &pool, depth_map);
    for (size_t i = 0; i < best.count && i < LESSON_MAX_OBJECTS; i++) {
        LessonObject *object = &lesson->objects[lesson->object_count++];
        *object = (LessonObject){pool_start(lesson) + best.items[i].part.draw,
                                 {{lesson->options.vertex}, lesson->options.has_vertex}};
        const Frame alone = frame_of_object(lesson->frame, object->first_draw);
        choose_vertices(&object->vertices, &alone, depth_map);
    }
}

// A large triangle of the main object that is all in view, or else of any.
static bool find_whole_triangle(const Lesson *lesson, const TriangleChoice *choice,
                                const DepthMap *depth_map, MeshPart *triangle) {
    size_t start = lesson->objects[0].first_draw;
    const Frame alone = frame_of_object(lesson->frame, start);
    Shortlist whole = choose_triangles(&alone, depth_map).whole;
    if (whole.count == 0) {
        start = pool_start(lesson);
        whole = choice->whole;
    }
    *triangle = (MeshPart){start + whole.items[0].part.draw, whole.items[0].part.index};
    return whole.count > 0;
}

// Moves the near plane to the triangle's middle. It cannot cut one that faces the camera squarely,
// so then the view slides until its right side passes there.
static CutKind frame_cut_through(Frame *frame, MeshPart triangle) {
    const Mesh *mesh = frame->draws[triangle.draw].mesh;
    double nearest = INFINITY;
    double middle_depth = 0;
    double middle_ndc_x = 0;
    for (uint32_t i = 0; i < 3; i++) {
        const MeshPart vertex = {triangle.draw, mesh_corner(mesh, triangle.index, i)};
        const PointTrace corner = trace_vertex(frame, CONVENTION_LEFT, vertex);
        nearest = fmin(nearest, corner.eye.z);
        middle_depth += corner.eye.z / 3;
        middle_ndc_x += corner.ndc.x / 3;
    }
    if (middle_depth - nearest > 1e-4 * fabs(middle_depth)) {
        frame->camera.near = middle_depth;
        return CUT_BY_NEAR;
    }
    frame->camera.shift.x -= (1 - middle_ndc_x) / 2;
    return CUT_BY_SIDE;
}

static void lesson_choose_triangles(Lesson *lesson, const DepthMap *depth_map) {
    const ExplainOptions *options = &lesson->options;
    const size_t start = pool_start(lesson);
    Frame pool = lesson_pool(lesson, lesson->frame);
    TriangleChoice choice = choose_triangles(&pool, depth_map);
    TriangleList *to_clip = &lesson->to_clip;
    to_clip->count =
        options->has_triangle &&
        trace_find_triangle(lesson->frame, pool.draws[0].object, options->triangle, to_clip->items);
    lesson->to_fill = *to_clip;
    list_extend(&lesson->to_fill, &choice.filled, SHORTLIST_LENGTH, start);

    lesson->cut = CUT_AS_IT_IS;
    lesson->cut_frame = *lesson->frame;
    MeshPart whole;
    if (choice.cut.count == 0 && !options->has_triangle && lesson->object_count > 0 &&
        find_whole_triangle(lesson, &choice, depth_map, &whole)) {
        const CutKind cut = frame_cut_through(&lesson->cut_frame, whole);
        pool.camera = lesson->cut_frame.camera;
        const TriangleChoice when_cut = choose_triangles(&pool, depth_map);
        if (when_cut.cut.count > 0) { // nothing can cut a triangle that has no size
            lesson->cut = cut;
            *to_clip = (TriangleList){{whole}, 1};
            choice = when_cut;
        }
    }
    list_extend(to_clip, &choice.cut, SHORTLIST_LENGTH, start);
    list_extend(to_clip, &choice.whole, 1, start);
    list_extend(to_clip, &choice.removed, 1, start);
}

static bool lesson_trace_pixels(Lesson *lesson, const DepthMap *depth_map) {
    const ExplainOptions *options = &lesson->options;
    for (size_t i = 0; i < lesson->object_count; i++) {
        int x = 0;
        int y = 0;
        if (choose_pixel(lesson->frame, lesson->objects[i].first_draw, depth_map, &x, &y)) {
            if (!trace_pixel(lesson->render.renderer, lesson->frame, options->convention,
                             options->breakage, x, y, &lesson->pixels[lesson->pixel_count])) {
                return false;
            }
            lesson->pixel_count++;
        }
    }
    return true;
}

// Drops all that depends on the camera.
static void lesson_forget_view(Lesson *lesson) {
    render_drop_stage(&lesson->render);
    render_drop_stage(&lesson->cut_render);
    while (lesson->pixel_count > 0) {
        trace_pixel_free(&lesson->pixels[--lesson->pixel_count]);
    }
}

bool lesson_choose(Lesson *lesson, const Frame *frame) {
    lesson_forget_view(lesson);
    lesson->frame = frame;
    DepthMap depth_map;
    bool chosen = depth_map_make(&depth_map, lesson->render.renderer, frame);
    if (chosen) {
        if (lesson->object_count == 0) {
            lesson_choose_objects(lesson, &depth_map);
        }
        lesson_choose_triangles(lesson, &depth_map);
        chosen = lesson_trace_pixels(lesson, &depth_map);
    }
    depth_map_free(&depth_map);
    return chosen;
}

bool lesson_keep_stages(Lesson *lesson) {
    const size_t shown = lesson->options.shown_object;
    if (shown != lesson->staged_object) {
        render_drop_stage(&lesson->render);
        lesson->staged_object = shown;
    }
    const size_t object = shown < lesson->object_count
                              ? lesson->frame->draws[lesson->objects[shown].first_draw].object
                              : 0;
    lesson->cut_render.renderer = lesson->render.renderer;
    return render_keep_stage(&lesson->render, lesson->frame, object) &&
           (lesson->cut == CUT_AS_IT_IS ||
            render_keep_stage(&lesson->cut_render, &lesson->cut_frame, object));
}

void lesson_free(Lesson *lesson) {
    lesson_forget_view(lesson);
    render_context_free(&lesson->render);
    render_context_free(&lesson->cut_render);
    *lesson = (Lesson){0};
}
