#include "formats/3mf/properties.h"

#include <stdlib.h>

#include "formats/3mf/attributes.h"

static bool is_index(double value, double count) {
    return value >= 0 && value < count && value == floor(value);
}

static const Resource *find_resource(const Document *document, uint32_t id) {
    const uint32_t found = document_find(document, document->part, id);
    return found == NO_INDEX ? NULL : &document->resources.items[found];
}

bool properties_find_group(const Document *document, const Xml *xml, uint32_t id, uint32_t *group) {
    const Resource *found = find_resource(document, id);
    if (!found || found->kind == RESOURCE_OBJECT || found->kind == RESOURCE_IMAGE) {
        return xml_error(xml, "no group of properties before this has the id %u", (unsigned)id);
    }
    *group = (uint32_t)(found - document->resources.items);
    return true;
}

bool properties_check_index(const Document *document, const Xml *xml, uint32_t group,
                            double index) {
    const Resource *resource = &document->resources.items[group];
    return is_index(index, (double)resource->items.count) ||
           xml_error(xml, "property index %.10g is out of range: group %u has %zu", index,
                     (unsigned)resource->id, resource->items.count);
}

static bool add_color(Document *document, Pixel color) {
    document_resource(document)->items.count++;
    return document_allocated(document, ARRAY_PUSH(&document->colors, color));
}

bool properties_read_basematerials(Document *document, Xml *xml) {
    return document_add_resource(document, xml, RESOURCE_MATERIALS, document->colors.count);
}

// Some programs write an alpha of 0 for a solid material.
bool properties_read_base(Document *document, Xml *xml) {
    Pixel color = {0};
    const bool done = attribute_color(xml, "displaycolor", &color);
    color.a = color.a > 0 ? color.a : UINT8_MAX;
    return done && add_color(document, color);
}

bool properties_read_colorgroup(Document *document, Xml *xml) {
    return document_add_resource(document, xml, RESOURCE_COLORS, document->colors.count);
}

bool properties_read_color(Document *document, Xml *xml) {
    Pixel color;
    return attribute_color(xml, "color", &color) && add_color(document, color);
}

static Wrap wrap_of(const Xml *xml, const char *name) {
    return attribute_is(xml, name, "mirror")                                     ? WRAP_MIRROR
           : attribute_is(xml, name, "clamp") || attribute_is(xml, name, "none") ? WRAP_CLAMP
                                                                                 : WRAP_REPEAT;
}

bool properties_read_texture2d(Document *document, Xml *xml) {
    const char *part = attribute_text(xml, "path");
    if (!part) {
        return xml_error(xml, "<texture2d> lacks the attribute path");
    }
    if (document->images.count >= LIMIT_MODEL_FILES) {
        return xml_error(xml, "more than the limit of %d textures", LIMIT_MODEL_FILES);
    }
    if (!document_add_resource(document, xml, RESOURCE_IMAGE, document->images.count) ||
        !document_allocated(document, ARRAY_RESERVE(&document->images, 1))) {
        return false;
    }
    const PackagedImage image = {.part = word_copy(word_from_text(part)),
                                 .map = {.filter = attribute_is(xml, "filter", "nearest")
                                                       ? FILTER_NEAREST
                                                       : FILTER_TRILINEAR,
                                         .wrap_u = wrap_of(xml, "tilestyleu"),
                                         .wrap_v = wrap_of(xml, "tilestylev")},
                                 .ends_at_edge = {attribute_is(xml, "tilestyleu", "none"),
                                                  attribute_is(xml, "tilestylev", "none")}};
    document->images.items[document->images.count++] = image;
    return document_allocated(document, image.part != NULL);
}

bool properties_read_texture2dgroup(Document *document, Xml *xml) {
    uint32_t id = 0;
    if (!attribute_index(xml, "texid", &id) ||
        !document_add_resource(document, xml, RESOURCE_UVS, document->uvs.count)) {
        return false;
    }
    const Resource *image = find_resource(document, id);
    if (!image || image->kind != RESOURCE_IMAGE) {
        return xml_error(xml, "no texture before this has the id %u", (unsigned)id);
    }
    document_resource(document)->image = (uint32_t)image->items.first;
    return true;
}

bool properties_read_tex2coord(Document *document, Xml *xml) {
    double u = 0, v = 0;
    if (!attribute_number(xml, "u", &u) || !attribute_number(xml, "v", &v)) {
        return false;
    }
    Resource *group = document_resource(document);
    const bool *ends = document->images.items[group->image].ends_at_edge;
    if ((ends[0] && fabs(u - 0.5) > 0.501) || (ends[1] && fabs(v - 0.5) > 0.501)) {
        document_omit(document, OMITTED_TILE_EDGE);
    }
    group->items.count++;
    const Uv uv = {(float)clamp(u, -1e30, 1e30), (float)clamp(v, -1e30, 1e30)};
    return document_allocated(document, ARRAY_PUSH(&document->uvs, uv));
}

static bool read_members(const Xml *xml, const char *name, double *members, size_t *count) {
    return attribute_numbers(xml, name, members, LIMIT_PROPERTY_MEMBERS, count) &&
           ((*count > 0 && *count <= LIMIT_PROPERTY_MEMBERS) ||
            xml_error(xml, "%s must list from 1 to the limit of %d", name, LIMIT_PROPERTY_MEMBERS));
}

bool properties_read_compositematerials(Document *document, Xml *xml) {
    uint32_t id = 0, group = 0;
    double indices[LIMIT_PROPERTY_MEMBERS];
    if (!attribute_index(xml, "matid", &id) || !properties_find_group(document, xml, id, &group) ||
        !read_members(xml, "matindices", indices, &document->constituent_count)) {
        return false;
    }
    const Resource *bases = &document->resources.items[group];
    if (bases->kind != RESOURCE_MATERIALS) {
        return xml_error(xml, "group %u does not hold base materials", (unsigned)id);
    }
    for (size_t i = 0; i < document->constituent_count; i++) {
        if (!properties_check_index(document, xml, group, indices[i])) {
            return false;
        }
        document->constituents[i] = document->colors.items[bases->items.first + (size_t)indices[i]];
    }
    return properties_read_basematerials(document, xml);
}

static uint8_t byte_of(double fraction) {
    return (uint8_t)(255 * fraction + 0.5);
}

// A mixture shows as the mean of its constituents' light. With no shares, each has the same.
bool properties_read_composite(Document *document, Xml *xml) {
    double shares[LIMIT_PROPERTY_MEMBERS] = {0};
    size_t count = 0;
    if (!attribute_numbers(xml, "values", shares, document->constituent_count, &count)) {
        return false;
    }
    double total = 0;
    for (size_t i = 0; i < document->constituent_count; i++) {
        shares[i] = clamp(shares[i], 0, 1e30);
        total += shares[i];
    }
    Vec4 mean = {0};
    for (size_t i = 0; i < document->constituent_count; i++) {
        const double share =
            total > 0 ? shares[i] / total : 1 / (double)document->constituent_count;
        const ColorAlpha color = document_decode(document, document->constituents[i]);
        mean = (Vec4){mean.x + share * color.r, mean.y + share * color.g, mean.z + share * color.b,
                      mean.w + share * color.a};
    }
    return add_color(document,
                     (Pixel){byte_of(srgb_from_linear(mean.x)), byte_of(srgb_from_linear(mean.y)),
                             byte_of(srgb_from_linear(mean.z)), byte_of(mean.w)});
}

bool properties_read_multiproperties(Document *document, Xml *xml) {
    double ids[LIMIT_PROPERTY_MEMBERS];
    ItemRange layers = {document->layers.count, 0};
    if (!read_members(xml, "pids", ids, &layers.count)) {
        return false;
    }
    const char *methods = attribute_text(xml, "blendmethods");
    for (size_t i = 0; i < layers.count; i++) {
        PropertyLayer layer = {.multiplies = i > 0 && methods &&
                                             word_is(attribute_next_word(&methods), "multiply")};
        const uint32_t id = is_index(ids[i], INT32_MAX) ? (uint32_t)ids[i] : NO_INDEX;
        if (!properties_find_group(document, xml, id, &layer.group) ||
            !document_allocated(document, ARRAY_PUSH(&document->layers, layer))) {
            return false;
        }
        if (document->resources.items[layer.group].kind == RESOURCE_LAYERS) {
            return xml_error(xml, "multiproperties may not be a layer of others");
        }
    }
    if (!document_add_resource(document, xml, RESOURCE_LAYERS, document->layer_indices.count)) {
        return false;
    }
    document_resource(document)->layers = layers;
    return true;
}

bool properties_read_multi(Document *document, Xml *xml) {
    Resource *group = document_resource(document);
    double indices[LIMIT_PROPERTY_MEMBERS] = {0};
    size_t count = 0;
    bool done = attribute_numbers(xml, "pindices", indices, group->layers.count, &count);
    for (size_t i = 0; done && i < group->layers.count; i++) {
        const uint32_t layer = document->layers.items[group->layers.first + i].group;
        done = properties_check_index(document, xml, layer, indices[i]) &&
               document_allocated(document,
                                  ARRAY_PUSH(&document->layer_indices, (uint32_t)indices[i]));
    }
    group->items.count++;
    return done;
}
