// The most that any input may ask for. Past a limit, the input is refused at once.
// The picture's own limits are in pipeline/frame/frame.h. docs/limits.md states them all.
#pragma once

enum {
    LIMIT_MESH_PRIMITIVES = 100000000, // in one mesh or model file
    LIMIT_MESH_VERTICES = 100000000,
    LIMIT_OBJECTS = 1000000,
    LIMIT_DEFINITIONS = 1000000, // meshes, or materials, in one scene
    LIMIT_CAMERAS = 10000,
    LIMIT_ENVIRONMENTS = 16, // of which only the last counts
    LIMIT_STATEMENTS = 12000000,
    LIMIT_TURNS = 2000000,       // of all the repeats in a scene
    LIMIT_NAMED_NUMBERS = 1000,  // in reach of one statement
    LIMIT_SEGMENTS = 2048,       // around a built-in round mesh
    LIMIT_LETTERS = 20000,       // of all the different texts and labels in a scene
    LIMIT_CORNERS = 12000000,    // of all the faces, lines and points written in a scene
    LIMIT_STEPS = 2000000,       // of all objects, counting a run of constant steps as one
    LIMIT_DRAWS = 4000000,       // objects, times the parts of their meshes
    LIMIT_NESTING = 256,         // blocks in blocks, or nodes in nodes
    LIMIT_INCLUDE_DEPTH = 32,    // includes in includes
    LIMIT_INCLUDES = 10000,      // counting every repeat
    LIMIT_SCENE_BYTES = 1 << 27, // of text, counting every include each time
    LIMIT_LISTED_STEPS = 16384,  // in a scene whose traces still show every step by itself
    LIMIT_FORMULA_DEPTH = 64,
    LIMIT_FORMULA_BYTES = 4096,
    LIMIT_LINE_BYTES = 1 << 27,  // one line of a model file
    LIMIT_HEADER_LINES = 100000, // of a PLY file
    LIMIT_MATERIALS = 100000,    // in one OBJ file
    LIMIT_MODEL_FILES = 10000,   // that one model names
    LIMIT_TAG_BYTES = 1 << 23,   // one tag in a 3MF file
    LIMIT_PROPERTY_MEMBERS = 16, // layers of its multiproperties, or materials in a composite
    LIMIT_JSON_BYTES = 1 << 30,
    LIMIT_JSON_VALUES = 50000000, // counting keys
    LIMIT_JSON_MEMBERS = 1000,    // of an object that is read
    LIMIT_GLTF_BYTES = 1 << 28,   // of the arrays made from one glTF file,
    LIMIT_GLTF_GROWTH = 400,      // and this many more for each byte read
    LIMIT_IMAGE_BYTES = 1 << 29,
    LIMIT_FORMULA_STEPS = 4000000,  // points of all the curves and surfaces in a scene
    LIMIT_FORMULA_WORK = 250000000, // those points, times the terms of their formulas
    LIMIT_TEXTURE_SIDE = 16384,
    LIMIT_FLOAT_PIXELS = 8192 * 8192,   // of a panorama, or an EXR or HDR texture
    LIMIT_ALL_TEXELS = 1 << 30,         // of one model's textures, and of one scene's
    LIMIT_SCENE_FILES = 30000,          // models and textures that one scene reads
    LIMIT_SCENE_PRIMITIVES = 200000000, // of the models that its meshes name
};
