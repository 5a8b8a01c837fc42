// An object's place depends on its parent's, and on that of each object that a `within` names.
// A depth-first search puts those first, and finds any cycle. It keeps its own stack, because a
// chain of `within`s can be as long as the scene.
#include <stdlib.h>

#include "base/array.h"
#include "scene/parse/reader.h"

typedef enum { UNSEEN, OPEN, DONE } VisitState;

typedef struct {
    uint32_t first_reference; // its own run up to the next object's first
    uint32_t needs_seen;
    VisitState progress;
} Node;

typedef struct {
    Reader *reader;
    Node *nodes;
    ObjectList stack;
} Search;

static int compare_owners(const void *a, const void *b) {
    const Reference *first = a;
    const Reference *second = b;
    if (first->owner != second->owner) {
        return first->owner < second->owner ? -1 : 1;
    }
    return (first->step > second->step) - (first->step < second->step);
}

static void resolve_references(Reader *reader, Node *nodes) {
    Scene *scene = reader->scene;
    Reference *references = reader->references.items;
    const size_t count = reader->references.count;
    for (size_t i = 0; i < count && reader->report->errors < reader->error_limit; i++) {
        scene->steps.items[references[i].step].within.object =
            read_object_reference(reader, &references[i]);
    }
    if (count > 0) {
        qsort(references, count, sizeof *references, compare_owners);
    }
    for (uint32_t object = 0, at = 0; object <= scene->objects.count; object++) {
        while (at < count && references[at].owner < object) {
            at++;
        }
        nodes[object].first_reference = at;
    }
}

// Need 0 is the parent, and the rest are references.
static const Reference *need_reference(const Search *search, uint32_t object, uint32_t need) {
    return &search->reader->references.items[search->nodes[object].first_reference + need - 1];
}

// Blames the last `within` on the stack: parents alone cannot make a cycle.
static void fail_cycle(const Search *search) {
    for (size_t depth = search->stack.count; depth-- > 0;) {
        const uint32_t object = search->stack.items[depth];
        const uint32_t need = search->nodes[object].needs_seen - 1;
        if (need > 0) {
            const Statement *statement = need_reference(search, object, need)->statement;
            Values values = reader_values(search->reader, statement);
            const Word name = values.token.word;
            values_fail(&values, name.start,
                        "this 'within' makes a cycle: the frame of '%.*s' depends on the object "
                        "that it moves",
                        word_shown_length(name), name.start);
            return;
        }
    }
}

static bool search_visit(Search *search, uint32_t object) {
    if (object == NO_INDEX || search->nodes[object].progress == DONE) {
        return true;
    }
    if (search->nodes[object].progress == OPEN) {
        fail_cycle(search);
        return search->reader->report->errors < search->reader->error_limit;
    }
    search->nodes[object].progress = OPEN;
    return reader_allocated(search->reader, ARRAY_PUSH(&search->stack, object));
}

static bool search_advance(Search *search) {
    Scene *scene = search->reader->scene;
    const uint32_t object = search->stack.items[search->stack.count - 1];
    Node *node = &search->nodes[object];
    const uint32_t need = node->needs_seen++;
    if (need == 0) {
        return search_visit(search, scene->objects.items[object].parent);
    }
    if (need <= node[1].first_reference - node->first_reference) {
        const Step *step = &scene->steps.items[need_reference(search, object, need)->step];
        return search_visit(search, step->within.object);
    }
    node->progress = DONE;
    search->stack.count--;
    return reader_allocated(search->reader, ARRAY_PUSH(&scene->order, object));
}

static void resolve_target(const Reader *reader, Setting *target) {
    if (target->follows_object && reader->report->errors < reader->error_limit) {
        target->object = read_object_reference(reader, &reader->targets.items[target->object]);
    }
}

void read_order(Reader *reader) {
    for (size_t i = 0; i < reader->scene->cameras.count; i++) {
        resolve_target(reader, &reader->scene->cameras.items[i].target);
    }
    for (size_t i = 0; i < reader->scene->lights.count; i++) {
        resolve_target(reader, &reader->scene->lights.items[i].direction);
    }
    const size_t count = reader->scene->objects.count;
    Search search = {.reader = reader, .nodes = calloc(count + 1, sizeof(Node))};
    if (!search.nodes) {
        reader_allocated(reader, false);
        return;
    }
    resolve_references(reader, search.nodes);
    bool ok = reader->report->errors < reader->error_limit;
    for (uint32_t object = 0; ok && object < count; object++) {
        ok = search_visit(&search, object);
        while (ok && search.stack.count > 0) {
            ok = search_advance(&search);
        }
    }
    free(search.nodes);
    free(search.stack.items);
}
