#include "importer/fbx_faults.h"

#include <stdlib.h>

#include "importer/budget.h"
#include "importer/send.h"

enum { INHERIT_SCALE_UNTURNED, INHERIT_WHOLE_MATRIX, INHERIT_NO_SCALE };
enum { SHOW_CAGE = 1 }; // a greater smoothness shows the subdivided surface

static const Vec3 ZEROS = {0, 0, 0}, ONES = {1, 1, 1};

// Once for each fault.
static void warn(const FbxObject *object, const char *fault) {
    if (send_is_new(fault)) {
        send_warning("\"%.*s\" %s", word_shown_length(object->name), object->name.start, fault);
    }
}

static bool differs(const FbxFile *file, const FbxObject *object, const char *name, Vec3 usual) {
    return vec3_length(vec3_sub(fbx_vector(file, object, name, usual), usual)) > 1e-4;
}

// The node of curves that drives a property, or NULL.
static const FbxObject *find_curves(const FbxObject *object, const char *property) {
    for (const FbxLink *link = NULL; (link = fbx_next_link(object, "animationcurvenode", link));) {
        if (word_is(link->property, property) && fbx_source(link->source, "animationcurve")) {
            return link->source;
        }
    }
    return NULL;
}

static bool is_turned(const FbxFile *file, const FbxObject *model) {
    return differs(file, model, "lcl rotation", ZEROS) ||
           differs(file, model, "prerotation", ZEROS) ||
           differs(file, model, "postrotation", ZEROS) || find_curves(model, "lcl rotation");
}

// What the nodes above one have done to it.
typedef struct {
    const FbxObject *parent;
    bool is_stretched; // more along some axis than another
} Ancestry;

static void check_transform(const FbxFile *file, const FbxObject *model, Ancestry above) {
    const double inheritance = fbx_number(file, model, "inherittype", INHERIT_WHOLE_MATRIX);
    const bool is_scaled = differs(file, above.parent, "lcl scaling", ONES);
    if (inheritance == INHERIT_NO_SCALE
            ? is_scaled || (above.is_stretched && is_turned(file, model))
        : inheritance == INHERIT_SCALE_UNTURNED ? above.is_stretched && is_turned(file, model)
                                                : false) {
        warn(model, "inherits scale in a way that assimp ignores, so it may have the wrong size or "
                    "shape; apply the scales and export again");
    }
    const bool has_order = fbx_number(file, model, "rotationorder", 0) != 0;
    if (fbx_number(file, model, "rotationactive", 1) == 0 &&
        (differs(file, model, "prerotation", ZEROS) ||
         differs(file, model, "postrotation", ZEROS) || (has_order && is_turned(file, model)))) {
        warn(model, "has rotation settings that are switched off, but assimp applies them");
    }
    if (has_order && differs(file, model, "geometricrotation", ZEROS)) {
        warn(model, "may be turned wrongly: assimp gives its geometric rotation the node's order");
    }
    if (fbx_source(model, "geometry") && find_curves(model, "visibility")) {
        warn(model, "has animated visibility, which is left out");
    }
}

// In a chain of pivots, assimp takes an angle that has no curve as 0.
static void check_curves(const Imported *imported, const ImportedNode *node) {
    const FbxObject *curves = find_curves(node->object, "lcl rotation");
    Vec3 lost = fbx_vector(&imported->fbx, node->object, "lcl rotation", ZEROS);
    for (const FbxLink *link = NULL; (link = fbx_next_link(curves, "animationcurve", link));) {
        lost = (Vec3){word_is(link->property, "d|x") ? 0 : lost.x,
                      word_is(link->property, "d|y") ? 0 : lost.y,
                      word_is(link->property, "d|z") ? 0 : lost.z};
    }
    const ImportedNode *step = &imported->nodes.items[node->parent];
    if (curves && vec3_length(lost) > 1e-4 && step->is_step && !node->is_folded) {
        warn(node->object,
             "turns wrongly in its animation, where assimp loses an angle that has no keys; "
             "bake the animation and export again");
    }
}

static bool have_same_materials(const FbxObject *a, const FbxObject *b) {
    const FbxLink *in_a = NULL, *in_b = NULL;
    do {
        in_a = fbx_next_link(a, "material", in_a);
        in_b = fbx_next_link(b, "material", in_b);
    } while (in_a && in_b && in_a->source == in_b->source);
    return !in_a && !in_b;
}

static void check_instance(const Imported *imported, const ImportedNode *node) {
    for (unsigned i = 0; i < node->node->mNumMeshes; i++) {
        const uint32_t first = imported->meshes[node->node->mMeshes[i]].first_node;
        if (!have_same_materials(node->object, imported->nodes.items[first].object)) {
            warn(node->object,
                 "shares its mesh with another node, and assimp gives it that one's materials");
        }
    }
}

static double child_number(const FbxFile *file, const FbxObject *object, const char *name) {
    return fbx_value(&file->tree, fbx_child(object->record, name), 0).number;
}

static bool child_is(const FbxFile *file, const FbxObject *object, const char *name,
                     const char *value) {
    return word_is(fbx_value(&file->tree, fbx_child(object->record, name), 0).text, value);
}

static bool is_animated_blend(const FbxObject *deformer) {
    bool is_animated = false;
    for (const FbxLink *link = NULL; (link = fbx_next_link(deformer, "deformer", link));) {
        is_animated = is_animated || find_curves(link->source, "deformpercent");
    }
    return is_animated;
}

static void check_deformers(const FbxFile *file, const FbxObject *model,
                            const FbxObject *geometry) {
    int skins = 0, blends = 0;
    bool has_animated_blend = false;
    for (const FbxLink *link = NULL; (link = fbx_next_link(geometry, "deformer", link));) {
        const FbxObject *deformer = link->source;
        skins += word_is(deformer->subclass, "skin");
        blends += word_is(deformer->subclass, "blendshape");
        has_animated_blend = has_animated_blend || is_animated_blend(deformer);
        if (word_is(deformer->subclass, "vertexcachedeformer")) {
            warn(model, "is moved by a vertex cache, which is left out");
        }
        if (child_is(file, deformer, "skinningtype", "dualquaternion") ||
            child_is(file, deformer, "skinningtype", "blend")) {
            warn(model, "has a dual-quaternion skin, which is drawn as a linear one");
        }
    }
    if (skins > 1) {
        warn(model, "has several skins, and assimp applies only one");
    }
    if (blends > 1 && has_animated_blend) {
        warn(model, "has several sets of blend shapes, which assimp mixes up in an animation");
    }
}

static void check_geometry(const FbxFile *file, const FbxObject *model) {
    for (const FbxLink *link = NULL; (link = fbx_next_link(model, "geometry", link));) {
        const FbxObject *geometry = link->source;
        if (!word_is(geometry->subclass, "mesh") && !word_is(geometry->subclass, "line")) {
            warn(model, "is a NURBS or a patch, which is left out; convert it to polygons");
        }
        if (child_number(file, geometry, "smoothness") > SHOW_CAGE &&
            child_number(file, geometry, "previewdivisionlevels") > 0) {
            warn(model, "is a subdivision surface, and is drawn as its coarse cage");
        }
        if (fbx_child(geometry->record, "layerelementhole")) {
            warn(model, "may have faces that are marked as holes, which are drawn filled");
        }
        check_deformers(file, model, geometry);
    }
}

static void check_loose_objects(const FbxFile *file) {
    for (const FbxObject *object = file->objects; object < file->objects + file->object_count;
         object++) {
        if (word_is(object->record->name, "constraint") &&
            !word_is(object->subclass, "character")) {
            warn(object, "is a constraint, which is not applied; bake it and export again");
        }
        size_t layers_in_use = 0;
        for (const FbxLink *link = NULL; (link = fbx_next_link(object, "animationlayer", link));) {
            layers_in_use += fbx_source(link->source, "animationcurvenode") != NULL;
        }
        if (layers_in_use > 1) {
            warn(object, "has several animation layers, which assimp does not blend; bake them");
        }
    }
}

void fbx_warn_of_faults(const Imported *imported) {
    const FbxFile *file = &imported->fbx;
    Ancestry *below = budget_allocate(imported->nodes.count, sizeof *below);
    for (size_t i = 1; i < imported->nodes.count; i++) {
        const ImportedNode *node = &imported->nodes.items[i];
        const Ancestry above = below[i] = below[node->parent];
        if (!node->object) {
            continue;
        }
        const Vec3 scale = fbx_vector(file, node->object, "lcl scaling", ONES);
        const double stretch = fabs(scale.x - scale.y) + fabs(scale.x - scale.z);
        below[i] = (Ancestry){node->object, above.is_stretched || stretch > 1e-4 * fabs(scale.x)};
        if (!node->is_hidden || word_is(node->object->subclass, "limbnode")) {
            check_transform(file, node->object, above);
            check_curves(imported, node);
            check_instance(imported, node);
            check_geometry(file, node->object);
        }
    }
    free(below);
    check_loose_objects(file);
}
