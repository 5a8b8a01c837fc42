#include "formats/3mf/build.h"

#include <stdlib.h>

#include "formats/3mf/slicer.h"
#include "formats/image/image_texture.h"
#include "formats/linked_files.h"
#include "mesh/split.h"

typedef struct {
    Document *document;
    Names uses;           // a piece and a filament, for each of the model's parts
    uint32_t *first_part; // by piece: the part that took its mesh, plus 1
    size_t visits;
} Build;

// A slicer's object, while its components are placed.
typedef struct {
    const SlicerEntry *settings; // may be NULL
    uint32_t meshes_placed;
} PrintedObject;

static bool read_image(Document *document, PackagedImage *image) {
    ModelBuilder *builder = document->builder;
    image->is_read = true;
    if (!package_has(document->package, image->part)) {
        report_warning(builder->report, place_file(builder->path),
                       "cannot read the texture \"%s\": the package has no such part", image->part);
        return true;
    }
    Buffer name = {0}, bytes = {0};
    buffer_print(&name, "%s (%s)", builder->path, image->part + (image->part[0] == '/'));
    Texture *texture = NULL;
    bool done = document_allocated(document, !name.failed) &&
                package_read_all(document->package, image->part, &bytes);
    if (done) {
        done = image_texture_take_bytes(name.items, (unsigned char *)bytes.items, bytes.count,
                                        TEXELS_SRGB, &texture, builder->report);
    } else {
        buffer_free(&bytes);
    }
    buffer_free(&name);
    image->map.texture = texture;
    return done && (!texture || linked_keep_texture(builder, texture));
}

static bool make_material(Document *document, Finish finish, ModelPart *part) {
    part->material = material_default();
    part->has_material = finish.kind != FINISH_NONE;
    if (!part->has_material) {
        return true;
    }
    part->material.color = (Color){finish.color.r, finish.color.g, finish.color.b};
    part->material.opacity = finish.color.a;
    if (finish.image == NO_INDEX) {
        return true;
    }
    PackagedImage *image = &document->images.items[finish.image];
    if (!image->is_read && !read_image(document, image)) {
        return false;
    }
    part->material.maps[MAP_COLOR] = image->map;
    part->material.alpha_mode = finish.coat > 0 ? ALPHA_BLEND : ALPHA_IGNORE;
    part->material.opacity *= finish.coat > 0 && !image->map.texture ? 0.0F : 1.0F;
    return true;
}

static bool copy_mesh(Document *document, const Mesh *mesh, Mesh *copy) {
    document->vertex_count += mesh->vertex_count;
    document->triangle_count += mesh->primitive_count;
    if (!model_builder_check_counts(document->builder, &(Place){.file = document->builder->path},
                                    document->vertex_count, document->triangle_count)) {
        return false;
    }
    uint32_t *all_in_one = calloc(mesh->primitive_count, sizeof *all_in_one);
    const bool done = all_in_one && split_mesh(mesh, all_in_one, copy, 1);
    free(all_in_one);
    return document_allocated(document, done);
}

// The first part to use a piece takes its mesh. One in another filament needs a copy.
static bool add_part(Build *build, size_t piece_number, uint32_t filament) {
    Document *document = build->document;
    Model *model = document->builder->model;
    MeshPiece *piece = &document->pieces.items[piece_number];
    if (!document_allocated(document,
                            ARRAY_PUSH(&model->parts, (ModelPart){.mesh = piece->mesh}))) {
        return false;
    }
    piece->mesh = (Mesh){0};
    ModelPart *part = &model->parts.items[model->parts.count - 1];
    uint32_t *first = &build->first_part[piece_number];
    if (*first == 0) {
        *first = (uint32_t)model->parts.count;
    } else if (!copy_mesh(document, &model->parts.items[*first - 1].mesh, &part->mesh)) {
        return false;
    }
    const bool has_finish = piece->finish.kind != FINISH_NONE;
    return make_material(document, has_finish ? piece->finish : slicer_finish(document, filament),
                         part) &&
           document_allocated(document, mesh_finish_on(&part->mesh, model->threads));
}

static bool count_visit(Build *build) {
    const ModelBuilder *builder = build->document->builder;
    return (++build->visits <= 2 * LIMIT_OBJECTS &&
            builder->model->instances.count < LIMIT_OBJECTS) ||
           report_error(builder->report, place_file(builder->path),
                        "the components add up to more than the limit of %d objects",
                        LIMIT_OBJECTS);
}

static bool place_piece(Build *build, size_t piece, uint32_t filament, Mat4 to_model) {
    Document *document = build->document;
    Model *model = document->builder->model;
    const bool has_finish = document->pieces.items[piece].finish.kind != FINISH_NONE;
    const PairKey key = pair_key((uint32_t)piece, has_finish ? 0 : filament);
    uint32_t part = 0;
    return document_allocated(document,
                              names_intern(&build->uses, word_from_text(key.text), &part)) &&
           (part < model->parts.count || add_part(build, piece, filament)) &&
           document_allocated(document,
                              ARRAY_PUSH(&model->instances,
                                         (ModelInstance){.part = part, .part_to_model = to_model}));
}

static bool place_pieces(Build *build, const Resource *object, PrintedObject *printed,
                         Mat4 to_model) {
    uint32_t filament = 1;
    if (printed->settings && object->pieces.count > 0) {
        const SlicerEntry *part = slicer_find_part(build->document, printed->settings,
                                                   printed->meshes_placed++, object->id);
        if (part && !slicer_is_drawn(build->document, part)) {
            return true;
        }
        filament = part && part->filament ? part->filament : printed->settings->filament;
    }
    bool done = true;
    for (size_t i = 0; done && i < object->pieces.count; i++) {
        done = (i == 0 || count_visit(build)) &&
               place_piece(build, object->pieces.first + i, filament ? filament : 1, to_model);
    }
    return done;
}

static bool refuse_component(const Document *document, uint32_t part, const Component *component,
                             const char *cause) {
    Buffer file = {0};
    buffer_print(&file, "%s (%s)", document->builder->path, names_text(&document->parts, part));
    report_error(document->builder->report,
                 (Place){.file = buffer_text(&file), .line = component->line}, "object %u of %s %s",
                 (unsigned)component->id, names_text(&document->parts, component->part), cause);
    buffer_free(&file);
    return false;
}

// `part` holds the component. Coordinates stay in the root part's unit.
static bool place_component(Build *build, uint32_t part, const Component *component,
                            PrintedObject *printed, Mat4 parent_to_model, int depth) {
    Document *document = build->document;
    const uint32_t found = document_find(document, component->part, component->id);
    Resource *object = found == NO_INDEX ? NULL : &document->resources.items[found];
    if (!object || object->kind != RESOURCE_OBJECT) {
        return refuse_component(document, part, component, "does not exist");
    }
    if (object->is_being_placed) {
        return refuse_component(document, part, component, "is a component of itself");
    }
    if (depth >= LIMIT_NESTING) {
        return report_error(document->builder->report, place_file(document->builder->path),
                            "components are nested deeper than the limit of %d", LIMIT_NESTING);
    }
    const double scale = document->units.items[object->part] / document->units.items[part];
    const Mat4 to_model = mat4_mul(mat4_mul(parent_to_model, component->to_parent),
                                   mat4_scaling((Vec3){scale, scale, scale}));
    if (!mat4_is_finite(&to_model)) {
        return refuse_component(document, part, component, "has an infinite transform");
    }
    PrintedObject own = {
        object->part == ROOT_PART ? slicer_find_object(document, object->id) : NULL, 0};
    printed = own.settings ? &own : printed;
    bool done = count_visit(build) && place_pieces(build, object, printed, to_model);
    object->is_being_placed = true;
    for (size_t i = 0; done && i < object->items.count; i++) {
        done = place_component(build, object->part,
                               &document->components.items[object->items.first + i], printed,
                               to_model, depth + 1);
    }
    object->is_being_placed = false;
    return done;
}

bool build_place_items(Document *document) {
    Build build = {document, .first_part = calloc(document->pieces.count + 1, sizeof(uint32_t))};
    bool done = document_allocated(document, build.first_part != NULL);
    for (size_t i = 0; done && i < document->build.count; i++) {
        done = place_component(&build, ROOT_PART, &document->build.items[i], &(PrintedObject){0},
                               mat4_identity(), 0);
    }
    names_free(&build.uses);
    free(build.first_part);
    return done;
}
