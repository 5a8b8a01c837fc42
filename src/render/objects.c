#include "render/objects.h"

#include <string.h>

#include "base/number.h"

// An object with no name goes by its number, unless another is named that.
static bool scene_numbered_object(const Scene *scene, const char *text, size_t *object) {
    const char *end = text + strlen(text);
    int64_t number;
    if (number_parse_integer(text, end, &number) != end || number < 0 ||
        (uint64_t)number >= scene_object_count(scene)) {
        return false;
    }
    for (size_t i = 0; i < scene_object_count(scene); i++) {
        if (strcmp(scene_object_name(scene, i), text) == 0) {
            return false;
        }
    }
    *object = (size_t)number;
    return true;
}

bool object_by_name(const Scene *scene, const char *name, size_t *object, Report *report) {
    return scene_numbered_object(scene, name, object) ||
           scene_find_object(scene, name, object, report);
}

// Draws come in the order of their objects.
static Frame frame_of_objects(const Frame *frame, size_t first, size_t end) {
    Frame part = *frame;
    while (part.draw_count > 0 && part.draws[0].object < first) {
        part.draws++;
        part.draw_count--;
    }
    while (part.draw_count > 0 && part.draws[part.draw_count - 1].object >= end) {
        part.draw_count--;
    }
    return part;
}

Frame object_draws(const Scene *scene, const Frame *frame, size_t object) {
    const Frame own = frame_of_objects(frame, object, object + 1);
    return own.draw_count > 0 ? own
                              : frame_of_objects(frame, object, scene_object_end(scene, object));
}

bool object_draws_by_name(const Scene *scene, const Frame *frame, const char *name,
                          const char *input, Frame *drawn, Report *report) {
    size_t object;
    if (!object_by_name(scene, name, &object, report)) {
        return false;
    }
    *drawn = object_draws(scene, frame, object);
    return drawn->draw_count > 0 ||
           report_error(report, place_file(input),
                        "object '%s' draws nothing, and neither does any object inside it", name);
}
