// Small FBX files, made from text.
#pragma once

#include "formats/import_support.h"

#define P(name, type, values) "P: \"" name "\", \"" type "\", \"\", \"A\"," values "\n"
#define VECTOR(name, values) P(name, "Vector3D", values)
#define NUMBER(name, value) P(name, "Number", value)
#define PROPERTIES(list) "Properties70: {\n" list "}\n"
#define ARRAY(name, count, values) name ": *" count " {\n a: " values "\n}\n"
#define OBJECT(kind, id, name, subclass, body)                                                     \
    kind ": " id ", \"" kind "::" name "\", \"" subclass "\" {\n" body "}\n"
#define NODE(id, name, subclass, properties)                                                       \
    OBJECT("Model", id, name, subclass, PROPERTIES(properties))
#define LINK(from, to) "C: \"OO\"," from "," to "\n"
#define DRIVE(from, to, property) "C: \"OP\"," from "," to ", \"" property "\"\n"

// Object 1 is a square from (0, 0, 0) to (2, 2, 0), which the node "square", object 2, holds.
// Object 3 is its material. Leave out what does not matter.
typedef struct {
    const char *header, *settings, *square, *material, *objects, *links;
    const char *parent; // the square's
} Fbx;

static inline const char *or_nothing(const char *text) {
    return text ? text : "";
}

static inline const char *write_fbx(Fbx fbx) {
    Buffer text = {0};
    buffer_print(&text,
                 "; FBX 7.4.0 project file\r\nFBXHeaderExtension: {\nFBXVersion: 7400\n%s}\n"
                 "GlobalSettings: {\n" PROPERTIES("%s") "}\nObjects: {\n",
                 or_nothing(fbx.header), or_nothing(fbx.settings));
    buffer_print(
        &text, "%s",
        OBJECT(
            "Geometry", "1", "", "Mesh",
            ARRAY("Vertices", "12", "0,0,0,2,0,0,2,2,0,0,2,0") ARRAY(
                "PolygonVertexIndex", "4",
                "0,1,2,-4") "LayerElementUV: 0 {\nName: \"uv\"\nMappingInformationType: "
                            "\"ByPolygonVertex\"\n"
                            "ReferenceInformationType: \"Direct\"\n" ARRAY(
                                "UV", "8",
                                "0,0,1,0,1,1,0,1") "}\n"
                                                   "LayerElementMaterial: 0 "
                                                   "{\nMappingInformationType: \"AllSame\"\n"
                                                   "ReferenceInformationType: "
                                                   "\"IndexToDirect\"\n" ARRAY(
                                                       "Materials", "1",
                                                       "0") "}\n"
                                                            "Layer: 0 {\nLayerElement: {\nType: "
                                                            "\"LayerElementUV\"\nTypedIndex: 0\n}\n"
                                                            "LayerElement: {\nType: "
                                                            "\"LayerElementMaterial\"\nTypedIndex: "
                                                            "0\n}\n}\n"));
    buffer_print(&text,
                 NODE("2", "square", "Mesh", "%s")
                     OBJECT("Material", "3", "paint", "",
                            "ShadingModel: \"phong\"\n" PROPERTIES(
                                "%s")) "%s}\nConnections: {\n" LINK("2", "%s") LINK("1", "2")
                         LINK("3", "2") "%s}\n",
                 or_nothing(fbx.square), or_nothing(fbx.material), or_nothing(fbx.objects),
                 fbx.parent ? fbx.parent : "0", or_nothing(fbx.links));
    return write_text("model.FBX", text);
}

static inline const Model *read_fbx(Fbx fbx) {
    return read_clean_model(write_fbx(fbx));
}

// Another node with the square on it.
#define COPY(id, parent) LINK(id, parent) LINK("1", id) LINK("3", id)
