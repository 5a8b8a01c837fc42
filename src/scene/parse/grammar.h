// Every statement of the language, and where it may stand.
#pragma once

#include "scene/parse/lexer.h"

typedef enum {
    KEYWORD_OBJECT,
    KEYWORD_MESH,
    KEYWORD_MATERIAL,
    KEYWORD_VERTEX,
    KEYWORD_FACE,
    KEYWORD_LINE,
    KEYWORD_POINT,
    KEYWORD_TRANSLATE,
    KEYWORD_SCALE,
    KEYWORD_ROTATE,
    KEYWORD_SHEAR,
    KEYWORD_MIRROR,
    KEYWORD_MATRIX,
    KEYWORD_FRAME,
    KEYWORD_WITHIN,
    KEYWORD_SPIN,
    KEYWORD_ANIMATE,
    KEYWORD_KEY,
    KEYWORD_LOOP,
    KEYWORD_LET,
    KEYWORD_REPEAT,
    KEYWORD_COPY,
    KEYWORD_TEXT,
    KEYWORD_LABEL,
    KEYWORD_VERSION,
    KEYWORD_INCLUDE,
    KEYWORD_IMAGE,
    KEYWORD_CAMERA,
    KEYWORD_LIGHT,
    KEYWORD_AMBIENT,
    KEYWORD_ENVIRONMENT,
    KEYWORD_STUDIO,
    KEYWORD_SIZE,
    KEYWORD_SAMPLES,
    KEYWORD_BACKGROUND,
    KEYWORD_DURATION,
    KEYWORD_EXPOSURE,
    KEYWORD_TONE,
    KEYWORD_OCCLUSION,
    KEYWORD_EYE,
    KEYWORD_ORBIT,
    KEYWORD_TARGET,
    KEYWORD_UP,
    KEYWORD_TILT,
    KEYWORD_FOV,
    KEYWORD_HFOV,
    KEYWORD_ORTHO,
    KEYWORD_NEAR,
    KEYWORD_FAR,
    KEYWORD_SHIFT,
    KEYWORD_PLANE,
    KEYWORD_VIEWPORT,
    KEYWORD_DIRECTION,
    KEYWORD_POSITION,
    KEYWORD_COLOR,
    KEYWORD_INTENSITY,
    KEYWORD_SHADOWS,
    KEYWORD_CONE,
    KEYWORD_FALLOFF,
    KEYWORD_SHADING,
    KEYWORD_SPECULAR,
    KEYWORD_SHININESS,
    KEYWORD_EMISSION,
    KEYWORD_METALLIC, // from here to `transmission`, each selects `shading pbr`
    KEYWORD_ROUGHNESS,
    KEYWORD_IOR,
    KEYWORD_CLEARCOAT,
    KEYWORD_TRANSMISSION,
    KEYWORD_TEXTURE, // this and the maps after it are in the order of MapKind
    KEYWORD_EMISSION_MAP,
    KEYWORD_NORMAL_MAP,
    KEYWORD_OCCLUSION_MAP,
    KEYWORD_METALLIC_ROUGHNESS_MAP,
    KEYWORD_SPECULAR_MAP,
    KEYWORD_SPECULAR_COLOR_MAP,
    KEYWORD_CLEARCOAT_MAP,
    KEYWORD_CLEARCOAT_ROUGHNESS_MAP,
    KEYWORD_CLEARCOAT_NORMAL_MAP,
    KEYWORD_TRANSMISSION_MAP,
    KEYWORD_TILING,
    KEYWORD_FILTER,
    KEYWORD_WRAP,
    KEYWORD_CULL,
    KEYWORD_OPACITY,
    KEYWORD_CUTOUT,
    KEYWORD_WIDTH,
    KEYWORD_FILE,
    KEYWORD_CURVE,
    KEYWORD_SURFACE,
    KEYWORD_RANGE,
    KEYWORD_STEPS,
    KEYWORD_CREASE,
    KEYWORD_ANIMATION,
    KEYWORD_COUNT, // also stands for an unknown word
} Keyword;

// Bits, so that a rule can name several.
typedef enum {
    IN_FILE = 1 << 0,
    IN_IMAGE = 1 << 1,
    IN_CAMERA = 1 << 2,
    IN_LIGHT = 1 << 3,
    IN_MATERIAL = 1 << 4,
    IN_MESH = 1 << 5,
    IN_FORMULA = 1 << 6,
    IN_OBJECT = 1 << 7,
    IN_WITHIN = 1 << 8,
    IN_ANIMATE = 1 << 9,
    IN_ENVIRONMENT = 1 << 10,
} BlockKind;

typedef struct {
    const char *word;
    unsigned stands_in;    // these kinds of block
    unsigned has_block_in; // where it may open a block of its own
    unsigned repeats_in;   // where a second one adds to the first, and does not replace it
    bool is_numeric;       // `animate` can change it
} Rule;

const Rule *grammar_rule(Keyword keyword);
Keyword grammar_find(Word word);
// Statements that answer the same question, such as `fov` and `ortho`, share the first one's topic.
Keyword grammar_topic(Keyword keyword);
static inline bool grammar_is_map(Keyword keyword) {
    return keyword >= KEYWORD_TEXTURE && keyword <= KEYWORD_TRANSMISSION_MAP;
}
// "in a camera", for the first of the kinds.
const char *grammar_place_name(unsigned kinds);
