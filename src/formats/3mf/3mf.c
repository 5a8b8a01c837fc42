#include "formats/3mf/3mf.h"

#include "formats/3mf/package.h"

#if !HAS_3MF_LIBRARIES

bool three_mf_read(const char *path, double crease __attribute__((unused)),
                   Model *model __attribute__((unused)), Report *report) {
    return report_error(report, place_file(path),
                        "3MF needs libzip and expat; install libzip-dev and libexpat1-dev, and "
                        "build hither again");
}

#else

#include <stdio.h>
#include <stdlib.h>

#include "formats/3mf/attributes.h"
#include "formats/3mf/build.h"
#include "formats/3mf/objects.h"
#include "formats/3mf/properties.h"
#include "formats/3mf/slicer.h"

static bool read_unit(Document *document, const Xml *xml) {
    static const char *const names[] = {"micron", "millimeter", "centimeter",
                                        "inch",   "foot",       "meter"};
    static const double millimetres[] = {0.001, 1, 10, 25.4, 304.8, 1000};
    const char *name = attribute_text(xml, "unit");
    const size_t unit = name ? word_find(word_from_text(name), names, COUNT_OF(names)) : 1;
    if (unit == COUNT_OF(names)) {
        return xml_error(xml, "\"%.40s\" is not a unit of 3MF", name);
    }
    return document_allocated(document, ARRAY_PUSH(&document->units, millimetres[unit]));
}

// Those that we read, and those whose elements get a warning of their own.
static bool is_known_extension(const char *address) {
    static const char *const known[] = {"/core/",         "/material/",         "/production/",
                                        "/slice/",        "/beamlattice/",      "/trianglesets/",
                                        "/displacement/", "/booleanoperations/"};
    bool is_known = false;
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        is_known = is_known || strstr(address, known[i]);
    }
    return is_known;
}

// Extensions are listed by prefix, and each prefix stands for an address.
static bool read_model_element(Document *document, Xml *xml) {
    const char *list = attribute_text(xml, "requiredextensions");
    for (int i = 0; list && i < LIMIT_PROPERTY_MEMBERS; i++) {
        const Word prefix = attribute_next_word(&list);
        char name[64];
        snprintf(name, sizeof name, "xmlns:%.*s", word_shown_length(prefix), prefix.start);
        const char *address = attribute_text(xml, name);
        if (address && !is_known_extension(address)) {
            report_warning(document->builder->report, xml_place(xml),
                           "the file requires the extension %s, which is left out", address);
        }
    }
    return read_unit(document, xml);
}

static bool omit_beams(Document *document, Xml *xml __attribute__((unused))) {
    return document_omit(document, OMITTED_BEAMS);
}

static bool omit_slices(Document *document, Xml *xml __attribute__((unused))) {
    return document_omit(document, OMITTED_SLICES);
}

static bool omit_volumetric(Document *document, Xml *xml __attribute__((unused))) {
    return document_omit(document, OMITTED_VOLUMETRIC);
}

static bool read_displacementmesh(Document *document, Xml *xml) {
    return document_omit(document, OMITTED_DISPLACEMENT) && objects_read_mesh(document, xml);
}

static bool read_booleanshape(Document *document, Xml *xml) {
    return document_omit(document, OMITTED_BOOLEANS) && objects_read_component(document, xml);
}

// The commonest come first.
static const XmlRule MODEL_RULES[] = {
    {"triangles", "triangle", .start = objects_read_triangle},
    {"vertices", "vertex", .start = objects_read_vertex},
    {"colorgroup", "color", .start = properties_read_color},
    {"texture2dgroup", "tex2coord", .start = properties_read_tex2coord},
    {"multiproperties", "multi", .start = properties_read_multi},
    {"", "model", .start = read_model_element},
    {"model", "resources", .start = NULL},
    {"resources", "basematerials", .start = properties_read_basematerials},
    {"basematerials", "base", .start = properties_read_base},
    {"resources", "colorgroup", .start = properties_read_colorgroup},
    {"resources", "texture2d", .start = properties_read_texture2d},
    {"resources", "texture2dgroup", .start = properties_read_texture2dgroup},
    {"resources", "compositematerials", .start = properties_read_compositematerials},
    {"compositematerials", "composite", .start = properties_read_composite},
    {"resources", "multiproperties", .start = properties_read_multiproperties},
    {"resources", "object", .start = objects_read_object},
    {"object", "mesh", .start = objects_read_mesh, .end = objects_read_mesh_end},
    {"mesh", "vertices", .start = NULL},
    {"mesh", "triangles", .start = NULL},
    {"object", "components", .start = NULL},
    {"components", "component", .start = objects_read_component},
    {"model", "build", .start = NULL},
    {"build", "item", .start = objects_read_item},
    // Extensions that are drawn in part, or not at all.
    {"object", "displacementmesh", .start = read_displacementmesh, .end = objects_read_mesh_end},
    {"displacementmesh", "vertices", .start = NULL},
    {"displacementmesh", "triangles", .start = NULL},
    {"object", "booleanshape", .start = read_booleanshape},
    {"object", "levelset", .start = omit_volumetric},
    {"mesh", "volumedata", .start = omit_volumetric},
    {"mesh", "beamlattice", .start = omit_beams},
    {"resources", "slicestack", .start = omit_slices},
    {0},
};

static bool add_root_part(Document *document, const char *part) {
    uint32_t number = 0;
    return document_allocated(
        document, names_intern(&document->parts, word_from_text(part + (*part == '/')), &number));
}

static bool read_relationship(Document *document, Xml *xml) {
    const char *type = attribute_text(xml, "Type"), *target = attribute_text(xml, "Target");
    const char *kind = type ? strrchr(type, '/') : NULL;
    return !kind || strcmp(kind, "/3dmodel") != 0 || !target || document->parts.count > 0 ||
           add_root_part(document, target);
}

static const XmlRule RELATIONSHIP_RULES[] = {
    {"", "Relationships", .start = NULL},
    {"Relationships", "Relationship", .start = read_relationship},
    {0},
};

// Without the relationship that should name it, the usual name is tried.
static bool find_root_part(Document *document) {
    const char *relationships = "/_rels/.rels";
    return (!package_has(document->package, relationships) ||
            document_read_part(document, relationships, RELATIONSHIP_RULES)) &&
           (document->parts.count > 0 || add_root_part(document, "/3D/3dmodel.model"));
}

// The list of parts grows, and its text moves, as they are read.
static bool read_model_parts(Document *document) {
    bool done = true;
    for (document->part = 0; done && document->part < document->parts.count; document->part++) {
        char *name = word_copy(word_from_text(names_text(&document->parts, document->part)));
        done = document_allocated(document, name != NULL) &&
               document_read_part(document, name, MODEL_RULES) &&
               (document->units.count > document->part ||
                report_error(document->builder->report, place_file(document->builder->path),
                             "%s does not hold a <model>", name));
        free(name);
    }
    return done;
}

bool three_mf_read(const char *path, double crease, Model *model, Report *report) {
    ModelBuilder builder = {.path = path, .report = report, .model = model};
    Document document = {.builder = &builder,
                         .crease = crease,
                         .package = package_open(path, report),
                         .parts.ignores_case = true};
    for (size_t byte = 0; byte < COUNT_OF(document.linear_by_byte); byte++) {
        document.linear_by_byte[byte] = (float)srgb_to_linear((double)byte / 255);
    }
    model->up = UP_Z;
    const bool done = document.package && find_root_part(&document) && slicer_read(&document) &&
                      read_model_parts(&document) && build_place_items(&document);
    document_free(&document);
    model_builder_close(&builder);
    return done;
}

#endif
