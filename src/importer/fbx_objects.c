#include "importer/fbx_objects.h"

#include <stdlib.h>

#include "importer/budget.h"

enum { FIRST_PROPERTY_VALUE = 4 }; // after its name, two types and its flags

// A binary file has "name\0\1Kind", and a text one "Kind::name".
static Word plain_name(Word name) {
    for (size_t i = 0; i < name.length; i++) {
        if (name.start[i] == '\0') {
            return (Word){name.start, i};
        }
    }
    for (size_t i = 1; i < name.length; i++) {
        if (name.start[i - 1] == ':' && name.start[i] == ':') {
            return (Word){name.start + i + 1, name.length - i - 1};
        }
    }
    return name;
}

static int compare_ids(const void *a, const void *b) {
    const int64_t first = ((const FbxObject *)a)->id, second = ((const FbxObject *)b)->id;
    return (first > second) - (first < second);
}

static FbxObject *find_object(const FbxFile *file, int64_t id) {
    return bsearch(&(FbxObject){.id = id}, file->objects, file->object_count, sizeof(FbxObject),
                   compare_ids);
}

// The root is not among them, and has the id 0.
static void read_objects(FbxFile *file, const FbxRecord *list) {
    const FbxTree *tree = &file->tree;
    file->objects = budget_allocate(list ? list->size : 1, sizeof *file->objects);
    file->objects[file->object_count++] = (FbxObject){.record = tree->records.items};
    for (const FbxRecord *record = NULL; (record = fbx_next(list, record));) {
        file->objects[file->object_count++] =
            (FbxObject){.id = fbx_value(tree, record, 0).id,
                        .record = record,
                        .name = plain_name(fbx_value(tree, record, 1).text),
                        .subclass = fbx_value(tree, record, 2).text};
    }
    qsort(file->objects, file->object_count, sizeof *file->objects, compare_ids);
    file->root = find_object(file, 0);
}

// From the last, so that each object's list comes out in order.
static void read_links(FbxFile *file, const FbxRecord *list) {
    FbxLink *links = file->links = budget_allocate(list ? list->size : 0, sizeof *links);
    for (size_t i = list ? list->size - 1 : 0; i > 0; i--) {
        const FbxObject *source = find_object(file, fbx_value(&file->tree, list + i, 1).id);
        FbxObject *owner = find_object(file, fbx_value(&file->tree, list + i, 2).id);
        if (source && owner) {
            links[i] = (FbxLink){source, fbx_value(&file->tree, list + i, 3).text, owner->links};
            owner->links = &links[i];
        }
    }
}

// The child whose first value is `name`, in any letter case.
static const FbxRecord *find_entry(const FbxTree *tree, const FbxRecord *list, const char *name) {
    char lower[64] = "";
    for (size_t i = 0; name[i] && i + 1 < sizeof lower; i++) {
        lower[i] = ascii_lower(name[i]);
    }
    const FbxRecord *entry = fbx_next(list, NULL);
    while (entry && !word_is(fbx_value(tree, entry, 0).text, lower)) {
        entry = fbx_next(list, entry);
    }
    return entry;
}

FbxFile fbx_file_read(const SourceFile *source) {
    FbxFile file = {.tree = fbx_tree_read(source)};
    const FbxRecord *root = file.tree.records.items;
    read_objects(&file, fbx_child(root, "objects"));
    read_links(&file, fbx_child(root, "connections"));
    file.model_defaults = fbx_child(find_entry(&file.tree, fbx_child(root, "definitions"), "model"),
                                    "propertytemplate");
    return file;
}

const FbxLink *fbx_next_link(const FbxObject *object, const char *kind, const FbxLink *previous) {
    const FbxLink *link = previous ? previous->next : object ? object->links : NULL;
    while (link && !word_is(link->source->record->name, kind)) {
        link = link->next;
    }
    return link;
}

const FbxObject *fbx_source(const FbxObject *object, const char *kind) {
    const FbxLink *link = fbx_next_link(object, kind, NULL);
    return link ? link->source : NULL;
}

bool fbx_is_called(const FbxObject *object, const char *name) {
    return strlen(name) == object->name.length &&
           (!*name || memcmp(name, object->name.start, object->name.length) == 0);
}

const FbxObject *fbx_find_material(const FbxObject *model, const char *name) {
    const FbxLink *link = fbx_next_link(model, "material", NULL);
    while (link && !fbx_is_called(link->source, name)) {
        link = fbx_next_link(model, "material", link);
    }
    return link ? link->source : NULL;
}

static const FbxRecord *own_property(const FbxFile *file, const FbxRecord *owner,
                                     const char *name) {
    return find_entry(&file->tree, fbx_child(owner, "properties70"), name);
}

static const FbxRecord *find_property(const FbxFile *file, const FbxObject *object,
                                      const char *name) {
    if (!object || !name) {
        return NULL;
    }
    const FbxRecord *own = own_property(file, object->record, name);
    return own || !word_is(object->record->name, "model")
               ? own
               : own_property(file, file->model_defaults, name);
}

double fbx_number(const FbxFile *file, const FbxObject *object, const char *name,
                  double otherwise) {
    const FbxRecord *property = find_property(file, object, name);
    return property ? fbx_value(&file->tree, property, FIRST_PROPERTY_VALUE).number : otherwise;
}

Vec3 fbx_vector(const FbxFile *file, const FbxObject *object, const char *name, Vec3 otherwise) {
    const FbxRecord *property = find_property(file, object, name);
    return property ? (Vec3){fbx_value(&file->tree, property, FIRST_PROPERTY_VALUE).number,
                             fbx_value(&file->tree, property, FIRST_PROPERTY_VALUE + 1).number,
                             fbx_value(&file->tree, property, FIRST_PROPERTY_VALUE + 2).number}
                    : otherwise;
}

static bool starts_with(Word text, const char *start) {
    return text.length >= strlen(start) && word_is((Word){text.start, strlen(start)}, start);
}

// Programs that write through Autodesk's library name it as the creator, and themselves elsewhere.
bool fbx_is_from(const FbxFile *file, const char *program) {
    const FbxRecord *header = fbx_child(file->tree.records.items, "fbxheaderextension");
    const FbxRecord *application =
        own_property(file, fbx_child(header, "sceneinfo"), "original|applicationname");
    return starts_with(fbx_value(&file->tree, fbx_child(header, "creator"), 0).text, program) ||
           starts_with(fbx_value(&file->tree, application, FIRST_PROPERTY_VALUE).text, program);
}
