#include "formats/3mf/coats.h"

enum { FEW_COLORS = 64 };

static Coat coat_of_group(const Document *document, const Resource *group,
                          const uint32_t indices[3]) {
    const bool has_image = group->kind == RESOURCE_UVS;
    Coat coat = {.image = has_image ? group->image : NO_INDEX,
                 .is_varied = !has_image && group->items.count > FEW_COLORS};
    for (int corner = 0; corner < 3; corner++) {
        const size_t item = group->items.first + indices[corner];
        coat.uvs[corner] = has_image ? document->uvs.items[item] : (Uv){0};
        coat.colors[corner] = has_image ? (ColorAlpha){1, 1, 1, 1}
                                        : document_decode(document, document->colors.items[item]);
    }
    return coat;
}

static Coat coat_of_layer(const Document *document, const Resource *group, size_t layer,
                          const uint32_t rows[3]) {
    uint32_t indices[3];
    for (int corner = 0; corner < 3; corner++) {
        indices[corner] =
            document->layer_indices
                .items[group->items.first + rows[corner] * group->layers.count + layer];
    }
    const uint32_t resource = document->layers.items[group->layers.first + layer].group;
    return coat_of_group(document, &document->resources.items[resource], indices);
}

static Coat made_opaque(Coat coat) {
    coat.colors[0].a = coat.colors[1].a = coat.colors[2].a = 1;
    return coat;
}

static void multiply_coat(Document *document, Coat *coat, const Coat *factor) {
    for (int corner = 0; corner < 3; corner++) {
        const ColorAlpha a = coat->colors[corner], b = factor->colors[corner];
        coat->colors[corner] = (ColorAlpha){a.r * b.r, a.g * b.g, a.b * b.b, a.a * b.a};
    }
    coat->is_varied |= factor->is_varied;
    if (factor->image != NO_INDEX && coat->image != NO_INDEX) {
        document_omit(document, OMITTED_TEXTURE_PRODUCT);
    } else if (factor->image != NO_INDEX) {
        coat->image = factor->image;
        memcpy(coat->uvs, factor->uvs, sizeof coat->uvs);
    }
}

// Two coats with no texture need be drawn only once.
static void merge_plain_coats(Coats *coats) {
    Coat *lowest = &coats->items[0], *next = &coats->items[1];
    while (coats->count > 1 && lowest->image == NO_INDEX && next->image == NO_INDEX) {
        for (int corner = 0; corner < 3; corner++) {
            const ColorAlpha under = lowest->colors[corner], over = next->colors[corner];
            const float rest = 1 - over.a;
            lowest->colors[corner] =
                (ColorAlpha){over.r * over.a + under.r * rest, over.g * over.a + under.g * rest,
                             over.b * over.a + under.b * rest, 1 - rest * (1 - under.a)};
        }
        lowest->is_varied |= next->is_varied;
        coats->count--;
        memmove(next, next + 1, (coats->count - 1) * sizeof *next);
    }
}

// A material under the layers is not multiplied: it shows wherever their alpha lets it.
static void lay_coats(Document *document, const Resource *group, const uint32_t rows[3],
                      Coats *coats) {
    const PropertyLayer *layers = &document->layers.items[group->layers.first];
    bool is_on_material = document->resources.items[layers[0].group].kind == RESOURCE_MATERIALS;
    coats->items[0] = coat_of_layer(document, group, 0, rows);
    for (size_t layer = 1; layer < group->layers.count; layer++) {
        Coat coat = coat_of_layer(document, group, layer, rows);
        if (!layers[layer].multiplies) {
            coats->items[coats->count++] = coat;
        } else if (layer == 1 && is_on_material) { // the specification makes this one opaque
            coats->items[0] = coat;
            is_on_material = false;
        } else {
            coat = is_on_material ? coat : made_opaque(coat);
            for (uint32_t under = is_on_material; under < coats->count; under++) {
                multiply_coat(document, &coats->items[under], &coat);
            }
        }
    }
    coats->items[0] = is_on_material ? coats->items[0] : made_opaque(coats->items[0]);
    merge_plain_coats(coats);
}

void coats_of_triangle(Document *document, const Resource *group, const uint32_t indices[3],
                       Coats *coats) {
    coats->count = 1;
    if (group->kind == RESOURCE_LAYERS) {
        lay_coats(document, group, indices, coats);
        return;
    }
    const Coat coat = coat_of_group(document, group, indices);
    coats->items[0] = group->kind == RESOURCE_MATERIALS ? coat : made_opaque(coat);
}
