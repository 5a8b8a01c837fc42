#include "formats/3mf/objects.h"

#include "formats/3mf/attributes.h"
#include "formats/3mf/paint.h"
#include "formats/3mf/pieces.h"
#include "formats/3mf/properties.h"
#include "formats/3mf/slicer.h"

bool objects_read_object(Document *document, Xml *xml) {
    PropertyChoice *property = &document->mesh.object_property;
    *property = (PropertyChoice){NO_INDEX, 0};
    uint32_t pid = NO_INDEX;
    if (!document_add_resource(document, xml, RESOURCE_OBJECT, document->components.count) ||
        !attribute_optional_index(xml, "pid", &pid) ||
        !attribute_optional_index(xml, "pindex", &property->index)) {
        return false;
    }
    document_resource(document)->pieces = (ItemRange){document->pieces.count, 0};
    return pid == NO_INDEX ||
           (properties_find_group(document, xml, pid, &property->group) &&
            properties_check_index(document, xml, property->group, property->index));
}

bool objects_read_mesh(Document *document, Xml *xml) {
    const SlicerEntry *object = document->part == ROOT_PART
                                    ? slicer_find_object(document, document_resource(document)->id)
                                    : NULL;
    if (object && object->volume_count > 0 && object[1].id == NO_INDEX) {
        const size_t first = (size_t)(object + 1 - document->slicer.entries.items);
        document->mesh.volumes = (ItemRange){first, object->volume_count};
    }
    document->mesh.last_pid = NO_INDEX;
    if (attribute_prefixed(xml, "volumeid") || attribute_text(xml, "volumeid")) {
        document_omit(document, OMITTED_VOLUMETRIC);
    }
    return true;
}

bool objects_read_mesh_end(Document *document, Xml *xml __attribute__((unused))) {
    return pieces_finish(document);
}

bool objects_read_vertex(Document *document, Xml *xml) {
    OpenMesh *mesh = &document->mesh;
    if (mesh->listed_triangles > 0) {
        return xml_error(xml, "a mesh's vertices must come before its triangles");
    }
    BuilderVertex vertex = {0};
    mesh->listed_vertices++;
    return attribute_number(xml, "x", &vertex.position.x) &&
           attribute_number(xml, "y", &vertex.position.y) &&
           attribute_number(xml, "z", &vertex.position.z) &&
           document_allocated(document, builder_add_vertex(&mesh->builder, &vertex)) &&
           pieces_check_counts(document);
}

static bool read_corner(const OpenMesh *mesh, const Xml *xml, const char *name, uint32_t *vertex) {
    return attribute_index(xml, name, vertex) &&
           (*vertex < mesh->listed_vertices ||
            xml_error(xml, "vertex index %u is out of range: the mesh has %u", (unsigned)*vertex,
                      (unsigned)mesh->listed_vertices));
}

// The slicer's volume that holds the next triangle, or NULL. They are listed in order.
static const SlicerEntry *next_volume(Document *document) {
    const uint32_t triangle = document->mesh.listed_triangles++;
    for (ItemRange *left = &document->mesh.volumes; left->count > 0; left->first++, left->count--) {
        const SlicerEntry *volume = &document->slicer.entries.items[left->first];
        if (triangle <= volume->last_triangle) {
            return triangle >= volume->first_triangle ? volume : NULL;
        }
    }
    return NULL;
}

// For a triangle with a p1. Without both p2 and p3, that counts for all its corners.
static bool read_own_properties(Document *document, const Xml *xml, uint32_t *group,
                                uint32_t indices[3]) {
    OpenMesh *mesh = &document->mesh;
    uint32_t pid = NO_INDEX;
    if (!attribute_optional_index(xml, "pid", &pid) ||
        !attribute_optional_index(xml, "p2", &indices[1]) ||
        !attribute_optional_index(xml, "p3", &indices[2])) {
        return false;
    }
    if (indices[1] == NO_INDEX || indices[2] == NO_INDEX) {
        indices[1] = indices[2] = indices[0];
    }
    if (pid != NO_INDEX) {
        if (pid != mesh->last_pid &&
            !properties_find_group(document, xml, pid, &mesh->last_group)) {
            return false;
        }
        mesh->last_pid = pid;
        *group = mesh->last_group;
    }
    bool done = true;
    for (int corner = 0; done && *group != NO_INDEX && corner < 3; corner++) {
        done = properties_check_index(document, xml, *group, indices[corner]);
    }
    return done;
}

static bool add_with_properties(Document *document, const Xml *xml, const uint32_t corners[3],
                                Finish otherwise) {
    const PropertyChoice object = document->mesh.object_property;
    uint32_t group = object.group, indices[3] = {NO_INDEX, NO_INDEX, NO_INDEX};
    if (!attribute_optional_index(xml, "p1", &indices[0])) {
        return false;
    }
    const bool has_own = indices[0] != NO_INDEX;
    if (!has_own) {
        indices[0] = indices[1] = indices[2] = object.index;
    } else if (!read_own_properties(document, xml, &group, indices)) {
        return false;
    }
    if (group == NO_INDEX) {
        return pieces_add_triangle(document, corners, otherwise);
    }
    Coats coats;
    coats_of_triangle(document, &document->resources.items[group], indices, &coats);
    coats.items[0].is_varied &= has_own;
    return pieces_add_coats(document, corners, &coats);
}

bool objects_read_triangle(Document *document, Xml *xml) {
    uint32_t corners[3];
    if (!read_corner(&document->mesh, xml, "v1", &corners[0]) ||
        !read_corner(&document->mesh, xml, "v2", &corners[1]) ||
        !read_corner(&document->mesh, xml, "v3", &corners[2])) {
        return false;
    }
    const SlicerEntry *volume = next_volume(document);
    if (volume && !slicer_is_drawn(document, volume)) {
        return true;
    }
    // What has no finish here gets its object's filament when it is placed.
    const Finish unpainted = volume && volume->filament ? slicer_finish(document, volume->filament)
                                                        : (Finish){.image = NO_INDEX};
    const char *bambu = attribute_text(xml, "paint_color");
    const char *digits = bambu ? bambu : attribute_prefixed(xml, "mmu_segmentation");
    if (digits && *digits) {
        const Paint paint = {word_from_text(digits), bambu ? PAINT_BAMBU : PAINT_PRUSA, unpainted};
        return paint_add_triangle(document, xml, corners, paint);
    }
    return add_with_properties(document, xml, corners, unpainted);
}

// A part that is named here is read after those before it.
static bool add_component(Document *document, const Xml *xml, Components *list) {
    Component component = {.part = document->part,
                           .to_parent = mat4_identity(),
                           .line = (uint32_t)xml_place(xml).line};
    const char *part = attribute_prefixed(xml, "path");
    if (list->count >= LIMIT_OBJECTS) {
        return xml_error(xml, "more than the limit of %d objects", LIMIT_OBJECTS);
    }
    if (document->parts.count > LIMIT_MODEL_FILES) {
        return xml_error(xml, "more than the limit of %d parts", LIMIT_MODEL_FILES);
    }
    return attribute_index(xml, "objectid", &component.id) &&
           attribute_transform(xml, &component.to_parent) &&
           document_allocated(document,
                              (!part || !*part ||
                               names_intern(&document->parts, word_from_text(part + (*part == '/')),
                                            &component.part)) &&
                                  ARRAY_PUSH(list, component));
}

bool objects_read_component(Document *document, Xml *xml) {
    document_resource(document)->items.count++;
    return add_component(document, xml, &document->components);
}

// Only the root part's build counts.
bool objects_read_item(Document *document, Xml *xml) {
    return document->part != ROOT_PART || add_component(document, xml, &document->build);
}
