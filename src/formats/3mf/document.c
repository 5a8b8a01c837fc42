#include "formats/3mf/document.h"

#include <stdio.h>
#include <stdlib.h>

#include "formats/3mf/attributes.h"

static const char *const OMISSIONS[OMITTED_COUNT] = {
    [OMITTED_BEAMS] = "beam lattices are not drawn",
    [OMITTED_SLICES] = "slices are not drawn, but only the mesh that stands in for them",
    [OMITTED_DISPLACEMENT] = "displacement is not applied: the mesh is drawn without its relief",
    [OMITTED_BOOLEANS] = "boolean operations are not applied: only their base object is drawn",
    [OMITTED_VOLUMETRIC] = "level sets and volumetric properties are not drawn",
    [OMITTED_DISPLAY_PROPERTIES] =
        "display properties, such as metallic or translucent, are not drawn",
    [OMITTED_TILE_EDGE] = "the tile style \"none\" is drawn as \"clamp\" outside its texture",
    [OMITTED_TEXTURE_PRODUCT] = "a texture that multiplies another texture is left out",
    [OMITTED_NEGATIVE_VOLUME] = "negative volumes are not cut out of their objects",
    [OMITTED_MODIFIER_FILAMENT] = "a modifier's change of filament is not drawn",
    [OMITTED_HEIGHT_FILAMENT] = "changes of filament by height are not drawn",
    [OMITTED_FILAMENT_COLORS] = "the project uses several filaments, but lacks their colours",
};

PairKey pair_key(uint32_t first, uint32_t second) {
    PairKey key;
    snprintf(key.text, sizeof key.text, "%x %x", (unsigned)first, (unsigned)second);
    return key;
}

bool document_read_part(Document *document, const char *part, const XmlRule *rules) {
    const ModelBuilder *builder = document->builder;
    return xml_read((XmlSource){document->package, builder->path, builder->report, document}, part,
                    rules);
}

bool document_add_resource(Document *document, const Xml *xml, ResourceKind kind, size_t first) {
    Resource resource = {.kind = kind, .part = document->part, .items = {first, 0}};
    if (!attribute_index(xml, "id", &resource.id)) {
        return false;
    }
    if (document->resources.count >= LIMIT_OBJECTS) {
        return xml_error(xml, "more than the limit of %d resources", LIMIT_OBJECTS);
    }
    if (document_find(document, resource.part, resource.id) != NO_INDEX) {
        return xml_error(xml, "the id %u is used twice", (unsigned)resource.id);
    }
    if (attribute_text(xml, "displaypropertiesid") ||
        attribute_prefixed(xml, "displaypropertiesid")) {
        document_omit(document, OMITTED_DISPLAY_PROPERTIES);
    }
    const PairKey key = pair_key(resource.part, resource.id);
    return document_allocated(document,
                              ARRAY_PUSH(&document->resources, resource) &&
                                  names_add(&document->resource_keys, word_from_text(key.text)));
}

uint32_t document_find(const Document *document, uint32_t part, uint32_t id) {
    const PairKey key = pair_key(part, id);
    return names_find(&document->resource_keys, word_from_text(key.text));
}

bool document_omit(Document *document, Omission omission) {
    if (!document->has_warned[omission]) {
        report_warning(document->builder->report, place_file(document->builder->path), "%s",
                       OMISSIONS[omission]);
    }
    document->has_warned[omission] = true;
    return true;
}

void open_mesh_free(OpenMesh *mesh) {
    builder_free(&mesh->builder);
    free(mesh->is_claimed);
    names_free(&mesh->finish_keys);
    free(mesh->finishes.items);
    free(mesh->finish_of.items);
    *mesh = (OpenMesh){.object_property = mesh->object_property};
}

void document_free(Document *document) {
    for (size_t i = 0; i < document->images.count; i++) {
        free(document->images.items[i].part);
    }
    for (size_t i = 0; i < document->pieces.count; i++) {
        mesh_free(&document->pieces.items[i].mesh);
    }
    package_close(document->package);
    names_free(&document->parts);
    names_free(&document->resource_keys);
    names_free(&document->slicer.keys);
    open_mesh_free(&document->mesh);
    free(document->units.items);
    free(document->resources.items);
    free(document->colors.items);
    free(document->uvs.items);
    free(document->images.items);
    free(document->layers.items);
    free(document->layer_indices.items);
    free(document->pieces.items);
    free(document->components.items);
    free(document->build.items);
    free(document->slicer.entries.items);
    free(document->slicer.filaments.items);
}
