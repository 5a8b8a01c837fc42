// What has been read of a 3MF file. Functions that return bool have reported any failure.
#pragma once

#include "formats/3mf/xml.h"
#include "formats/model_builder.h"

enum { ROOT_PART = 0 };

// A run of items in one of the document's lists.
typedef struct {
    size_t first, count;
} ItemRange;

typedef enum {
    RESOURCE_OBJECT,    // its items are components
    RESOURCE_MATERIALS, // colors: base materials, or composites of them
    RESOURCE_COLORS,    // colors
    RESOURCE_IMAGE,     // one of the images
    RESOURCE_UVS,       // uvs
    RESOURCE_LAYERS,    // rows of layer_indices, as long as it has layers
} ResourceKind;

typedef struct {
    ResourceKind kind;
    uint32_t part, id;
    ItemRange items;
    union {
        ItemRange pieces; // of an object
        ItemRange layers; // of multiproperties
        uint32_t image;   // of texture coordinates
    };
    bool is_being_placed;
} Resource;

typedef struct {
    uint32_t group; // a resource
    bool multiplies;
} PropertyLayer;

typedef struct {
    char *part;
    TextureMap map;
    bool ends_at_edge[2]; // in u and v: the tile style "none"
    bool is_read;
} PackagedImage;

// What sets one piece of a mesh apart from another.
typedef struct {
    enum { FINISH_NONE, FINISH_COLOR, FINISH_VERTEX_COLORS } kind;
    ColorAlpha color;
    uint32_t image; // or NO_INDEX
    uint32_t coat;  // 0 lies lowest. Those above it show it through their alpha
} Finish;

typedef struct {
    Mesh mesh; // until the model takes it
    Finish finish;
} MeshPiece;

// A use of an object, by another or by the build.
typedef struct {
    uint32_t part, id;
    Mat4 to_parent;
    uint32_t line; // where it is written
} Component;

typedef struct {
    Component *items;
    size_t count, capacity;
} Components;

// One property of a group. `group` is NO_INDEX for none.
typedef struct {
    uint32_t group, index;
} PropertyChoice;

// The mesh that is being read.
typedef struct {
    MeshBuilder builder;
    uint32_t listed_vertices, listed_triangles; // as the file counts them
    uint8_t *is_claimed; // by listed vertex: a corner has given it a colour and coordinates
    Names finish_keys;
    struct {
        Finish *items;
        size_t count, capacity;
    } finishes;
    uint32_t finish;     // the one last used
    IndexList finish_of; // by triangle; empty while there is only one
    PropertyChoice object_property;
    uint32_t last_pid, last_group; // most triangles repeat it
    ItemRange volumes;             // a slicer's, from the one in hand on
} OpenMesh;

// What a slicer's project says of an object, or of one of the volumes that follow it in the list.
typedef struct {
    enum { ROLE_SOLID, ROLE_NEGATIVE, ROLE_MODIFIER, ROLE_SUPPORT } role;
    uint32_t id;       // NO_INDEX for a volume that is a run of triangles
    uint32_t filament; // from 1; 0 if it does not say
    uint32_t first_triangle, last_triangle;
    uint32_t volume_count;
} SlicerEntry;

typedef struct {
    struct {
        SlicerEntry *items;
        size_t count, capacity;
    } entries;
    Names keys;    // in step with the entries
    size_t object; // the entry in hand
    struct {
        Pixel *items;
        size_t count, capacity;
    } filaments;
    bool is_in_extruder_option;
} SlicerProject;

// What changes a model's shape or colour, and is not drawn.
typedef enum {
    OMITTED_BEAMS,
    OMITTED_SLICES,
    OMITTED_DISPLACEMENT,
    OMITTED_BOOLEANS,
    OMITTED_VOLUMETRIC,
    OMITTED_DISPLAY_PROPERTIES,
    OMITTED_TILE_EDGE,
    OMITTED_TEXTURE_PRODUCT,
    OMITTED_NEGATIVE_VOLUME,
    OMITTED_MODIFIER_FILAMENT,
    OMITTED_HEIGHT_FILAMENT,
    OMITTED_FILAMENT_COLORS,
    OMITTED_COUNT,
} Omission;

struct Document {
    ModelBuilder *builder;
    double crease;
    Package *package;
    Names parts; // that hold models, in the order that they are first named
    struct {
        double *items; // millimetres in a unit, for each part that has been started
        size_t count, capacity;
    } units;
    uint32_t part; // the one in hand
    Names resource_keys;
    struct {
        Resource *items;
        size_t count, capacity;
    } resources;
    struct {
        Pixel *items;
        size_t count, capacity;
    } colors;
    struct {
        Uv *items;
        size_t count, capacity;
    } uvs;
    struct {
        PackagedImage *items;
        size_t count, capacity;
    } images;
    struct {
        PropertyLayer *items;
        size_t count, capacity;
    } layers;
    IndexList layer_indices;
    Pixel constituents[LIMIT_PROPERTY_MEMBERS]; // of the composites in hand
    size_t constituent_count;
    struct {
        MeshPiece *items;
        size_t count, capacity;
    } pieces;
    Components components, build;
    OpenMesh mesh;
    uint64_t vertex_count, triangle_count; // of the meshes before that one
    SlicerProject slicer;
    float linear_by_byte[256];
    bool has_warned[OMITTED_COUNT];
};

// Two numbers, as a key for Names.
typedef struct {
    char text[24];
} PairKey;

PairKey pair_key(uint32_t first, uint32_t second);

// Passes `succeeded` on, having reported that memory ran out if it is false.
static inline bool document_allocated(const Document *document, bool succeeded) {
    return model_builder_allocated(document->builder, succeeded);
}

// The one that is being read.
static inline Resource *document_resource(const Document *document) {
    return &document->resources.items[document->resources.count - 1];
}

static inline ColorAlpha document_decode(const Document *document, Pixel color) {
    const float *linear = document->linear_by_byte;
    return (ColorAlpha){linear[color.r], linear[color.g], linear[color.b], (float)color.a / 255};
}

bool document_read_part(Document *document, const char *part, const XmlRule *rules);
// Starts a resource, with the id of the element in hand, whose items will start at `first`.
bool document_add_resource(Document *document, const Xml *xml, ResourceKind kind, size_t first);
// NO_INDEX if there is none.
uint32_t document_find(const Document *document, uint32_t part, uint32_t id);
// Warns, the first time. Returns true.
bool document_omit(Document *document, Omission omission);
void open_mesh_free(OpenMesh *mesh);
void document_free(Document *document);
