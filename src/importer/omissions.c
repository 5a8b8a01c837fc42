#include "importer/omissions.h"

#include <assimp/cimport.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/names.h"
#include "importer/budget.h"
#include "importer/send.h"

static const struct {
    ImportFormat format;
    const char *marks[8]; // any of them shows it
    const char *warning;
} MARKED[] = {
    {FORMAT_COLLADA,
     {"<spline", "<brep", "<convex_mesh"},
     "splines, convex hulls and solids are left out"},
    {FORMAT_COLLADA, {"<skew"}, "<skew> transforms are left out"},
    {FORMAT_DXF,
     {"0\n3DSOLID\n", "0\nBODY\n", "0\nREGION\n", "0\nMESH\n", "0\nSURFACE\n", "0\nSOLID\n"},
     "solids, regions and MESH entities are left out; export them as 3D faces"},
    {FORMAT_DXF,
     {"0\nLWPOLYLINE\n", "0\nCIRCLE\n", "0\nARC\n", "0\nELLIPSE\n", "0\nSPLINE\n", "0\nTEXT\n",
      "0\nMTEXT\n", "0\nHATCH\n"},
     "curves, light polylines, text and hatches are left out"},
    {FORMAT_AMF, {"<edge>", "<normal>"}, "curved triangles are drawn flat"},
    {FORMAT_AMF, {"<composite"}, "composite materials are not mixed"},
    {FORMAT_X3D,
     {"<Text ", "<Text>", "<Nurbs", "<ProtoInstance", "<Geo", "<HAnim"},
     "text, NURBS, prototypes, humanoids and geospatial nodes are left out"},
    {FORMAT_X3D,
     {"<Group USE", "<Transform USE", "<Shape USE"},
     "assimp may lose a group or shape that USE repeats, and all that follows it"},
    {FORMAT_AMF, {"<texmap", "<map"}, "textures are left out"},
    {FORMAT_LWO, {"PTCH", "SUBD"}, "subdivision patches are drawn as their coarse cage"},
};

// Parts of the messages in assimp's log that mean a damaged file, or a loss of shape or colour.
static const char *const DAMAGE[] = {"in the header is incorrect", "index is out of range",
                                     "EOF reached", NULL};
static const char *const LOSSES[] = {"Unable to find geometry",
                                     "Unable to resolve",
                                     "ignoring vertex data",
                                     "length of input data unexpected",
                                     "material index out of bounds",
                                     "failed to convert source",
                                     "failed to read source",
                                     "skipping unknown Ifc",
                                     "failed to resolve all openings",
                                     "not currently",
                                     "; skipping",
                                     "; ignoring",
                                     "aren't allowed",
                                     "out of range",
                                     "index overflow",
                                     NULL};

static const char *find_part(const char *message, const char *const *parts) {
    while (*parts && !strstr(message, *parts)) {
        parts++;
    }
    return *parts;
}

static Names losses; // they wait, since a file that fails needs only its error

// A message is like "Warn,  T0: text". A building's polylines are its plan, and not its shape.
static void watch_log(const char *message, char *user __attribute__((unused))) {
    const char *text = strstr(message, ": ");
    if (!text || (message[0] != 'W' && message[0] != 'E') || strstr(text, "IfcPolyline")) {
        return;
    }
    const int length = (int)strcspn(text, "\n");
    if (find_part(text, DAMAGE)) {
        send_error("the file is cut short or damaged%.*s", length, text);
    }
    const char *loss = find_part(text, LOSSES);
    if (loss && send_is_new(loss)) {
        budget_require(names_add(&losses, (Word){text, (size_t)length}));
    }
}

// A face is its count of corners, the corners, and perhaps a colour. The last line holds one.
static bool has_face_colors(const Buffer *text) {
    const char *start = buffer_text(text), *line = start + text->count;
    while (line > start && strchr(" \t\n", line[-1])) {
        line--;
    }
    while (line > start && line[-1] != '\n') {
        line--;
    }
    char *end = NULL;
    long numbers_left = strtol(line, &end, 10);
    while (numbers_left >= 0 && end != line) {
        line = end;
        strtod(line, &end);
        numbers_left -= end != line;
    }
    return numbers_left < 0;
}

void omissions_watch(void) {
    static const struct aiLogStream log = {watch_log, NULL}; // assimp 6 keeps a pointer to it
    aiAttachLogStream(&log);
}

void omissions_warn(const SourceFile *source) {
    for (size_t i = 0; i < losses.count; i++) {
        send_warning("assimp leaves something out%s", names_text(&losses, i));
    }
    if (source->format == FORMAT_OFF && has_face_colors(&source->bytes)) {
        send_warning("the colours of faces are left out");
    }
    for (size_t i = 0; i < COUNT_OF(MARKED); i++) {
        bool is_there = false;
        for (size_t k = 0; MARKED[i].format == source->format && k < COUNT_OF(MARKED[i].marks);
             k++) {
            is_there =
                is_there || (MARKED[i].marks[k] && source_contains(source, MARKED[i].marks[k]));
        }
        if (is_there) {
            send_warning("%s", MARKED[i].warning);
        }
    }
}
