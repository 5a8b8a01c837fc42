#include "scene/parse/grammar.h"

#include "base/array.h"

enum {
    IN_STEPS = IN_OBJECT | IN_WITHIN,
    IN_TREE = IN_FILE | IN_OBJECT,
    IN_LOOK = IN_MATERIAL | IN_OBJECT,
    IN_ANIMATED = IN_STEPS | IN_IMAGE | IN_CAMERA | IN_LIGHT | IN_MATERIAL | IN_ENVIRONMENT,
};

// The statements that large scenes are full of come first, and are found soonest.
static const Rule RULES[KEYWORD_COUNT] = {
    [KEYWORD_OBJECT] = {"object", IN_TREE, .has_block_in = IN_TREE, .repeats_in = IN_TREE},
    [KEYWORD_MESH] = {"mesh", IN_TREE, .has_block_in = IN_TREE, .repeats_in = IN_FILE},
    [KEYWORD_MATERIAL] = {"material", IN_TREE, .has_block_in = IN_FILE, .repeats_in = IN_FILE},
    [KEYWORD_VERTEX] = {"vertex", IN_MESH, .repeats_in = IN_MESH},
    [KEYWORD_FACE] = {"face", IN_MESH, .repeats_in = IN_MESH},
    [KEYWORD_LINE] = {"line", IN_MESH, .repeats_in = IN_MESH},
    [KEYWORD_POINT] = {"point", IN_MESH, .repeats_in = IN_MESH},
    [KEYWORD_TRANSLATE] = {"translate", IN_STEPS, .repeats_in = IN_STEPS},
    [KEYWORD_SCALE] = {"scale", IN_STEPS, .repeats_in = IN_STEPS},
    [KEYWORD_ROTATE] = {"rotate", IN_STEPS | IN_ENVIRONMENT, .repeats_in = IN_STEPS,
                        .is_numeric = true},
    [KEYWORD_SHEAR] = {"shear", IN_STEPS, .repeats_in = IN_STEPS},
    [KEYWORD_MIRROR] = {"mirror", IN_STEPS, .repeats_in = IN_STEPS},
    [KEYWORD_MATRIX] = {"matrix", IN_STEPS, .repeats_in = IN_STEPS},
    [KEYWORD_FRAME] = {"frame", IN_STEPS, .repeats_in = IN_STEPS},
    [KEYWORD_WITHIN] = {"within", IN_STEPS, .has_block_in = IN_STEPS, .repeats_in = IN_STEPS},
    [KEYWORD_SPIN] = {"spin", IN_STEPS, .repeats_in = IN_STEPS},
    [KEYWORD_ANIMATE] = {"animate", IN_ANIMATED, .has_block_in = IN_ANIMATED,
                         .repeats_in = IN_ANIMATED},
    [KEYWORD_KEY] = {"key", IN_ANIMATE, .repeats_in = IN_ANIMATE},
    [KEYWORD_LOOP] = {"loop", .stands_in = IN_ANIMATE},
    [KEYWORD_LET] = {"let", .stands_in = ~0U},
    [KEYWORD_REPEAT] = {"repeat", .stands_in = ~0U},
    [KEYWORD_COPY] = {"copy", IN_OBJECT, .repeats_in = IN_OBJECT},
    [KEYWORD_TEXT] = {"text", .stands_in = IN_MESH | IN_OBJECT},
    [KEYWORD_LABEL] = {"label", .stands_in = IN_OBJECT},
    [KEYWORD_VERSION] = {"version", .stands_in = IN_FILE},
    [KEYWORD_INCLUDE] = {"include", .stands_in = ~0U},
    [KEYWORD_IMAGE] = {"image", IN_FILE, .has_block_in = IN_FILE, .repeats_in = IN_FILE},
    [KEYWORD_CAMERA] = {"camera", IN_TREE, .has_block_in = IN_TREE, .repeats_in = IN_TREE},
    [KEYWORD_LIGHT] = {"light", IN_TREE, .has_block_in = IN_TREE, .repeats_in = IN_TREE},
    [KEYWORD_AMBIENT] = {"ambient", .stands_in = IN_FILE},
    [KEYWORD_ENVIRONMENT] = {"environment", IN_FILE, .has_block_in = IN_FILE},
    [KEYWORD_STUDIO] = {"studio", .stands_in = IN_ENVIRONMENT},
    [KEYWORD_SIZE] = {"size", .stands_in = IN_IMAGE},
    [KEYWORD_SAMPLES] = {"samples", .stands_in = IN_IMAGE},
    [KEYWORD_BACKGROUND] = {"background", .stands_in = IN_IMAGE},
    [KEYWORD_DURATION] = {"duration", .stands_in = IN_IMAGE},
    [KEYWORD_EXPOSURE] = {"exposure", IN_IMAGE, .is_numeric = true},
    [KEYWORD_TONE] = {"tone", .stands_in = IN_IMAGE},
    [KEYWORD_OCCLUSION] = {"occlusion", .stands_in = IN_IMAGE},
    [KEYWORD_EYE] = {"eye", IN_CAMERA, .is_numeric = true},
    [KEYWORD_ORBIT] = {"orbit", IN_CAMERA, .is_numeric = true},
    [KEYWORD_TARGET] = {"target", IN_CAMERA | IN_LIGHT, .is_numeric = true},
    [KEYWORD_UP] = {"up", IN_CAMERA, .is_numeric = true},
    [KEYWORD_TILT] = {"tilt", IN_CAMERA, .is_numeric = true},
    [KEYWORD_FOV] = {"fov", IN_CAMERA, .is_numeric = true},
    [KEYWORD_HFOV] = {"hfov", IN_CAMERA, .is_numeric = true},
    [KEYWORD_ORTHO] = {"ortho", IN_CAMERA, .is_numeric = true},
    [KEYWORD_NEAR] = {"near", IN_CAMERA, .is_numeric = true},
    [KEYWORD_FAR] = {"far", IN_CAMERA, .is_numeric = true},
    [KEYWORD_SHIFT] = {"shift", IN_CAMERA, .is_numeric = true},
    [KEYWORD_PLANE] = {"plane", IN_CAMERA, .is_numeric = true},
    [KEYWORD_VIEWPORT] = {"viewport", IN_CAMERA, .is_numeric = true},
    [KEYWORD_DIRECTION] = {"direction", IN_LIGHT, .is_numeric = true},
    [KEYWORD_POSITION] = {"position", IN_LIGHT, .is_numeric = true},
    [KEYWORD_COLOR] = {"color", IN_LIGHT | IN_ENVIRONMENT | IN_LOOK, .is_numeric = true},
    [KEYWORD_INTENSITY] = {"intensity", IN_LIGHT | IN_ENVIRONMENT, .is_numeric = true},
    [KEYWORD_SHADOWS] = {"shadows", .stands_in = IN_LIGHT},
    [KEYWORD_CONE] = {"cone", IN_LIGHT, .is_numeric = true},
    [KEYWORD_FALLOFF] = {"falloff", .stands_in = IN_LIGHT},
    [KEYWORD_SHADING] = {"shading", .stands_in = IN_LOOK},
    [KEYWORD_SPECULAR] = {"specular", IN_LOOK, .is_numeric = true},
    [KEYWORD_SHININESS] = {"shininess", IN_LOOK, .is_numeric = true},
    [KEYWORD_EMISSION] = {"emission", IN_LOOK, .is_numeric = true},
    [KEYWORD_METALLIC] = {"metallic", IN_LOOK, .is_numeric = true},
    [KEYWORD_ROUGHNESS] = {"roughness", IN_LOOK, .is_numeric = true},
    [KEYWORD_IOR] = {"ior", IN_LOOK, .is_numeric = true},
    [KEYWORD_CLEARCOAT] = {"clearcoat", IN_LOOK, .is_numeric = true},
    [KEYWORD_TRANSMISSION] = {"transmission", IN_LOOK, .is_numeric = true},
    [KEYWORD_TEXTURE] = {"texture", .stands_in = IN_LOOK},
    [KEYWORD_EMISSION_MAP] = {"emission-map", .stands_in = IN_LOOK},
    [KEYWORD_NORMAL_MAP] = {"normal-map", .stands_in = IN_LOOK},
    [KEYWORD_OCCLUSION_MAP] = {"occlusion-map", .stands_in = IN_LOOK},
    [KEYWORD_METALLIC_ROUGHNESS_MAP] = {"metallic-roughness-map", .stands_in = IN_LOOK},
    [KEYWORD_SPECULAR_MAP] = {"specular-map", .stands_in = IN_LOOK},
    [KEYWORD_SPECULAR_COLOR_MAP] = {"specular-color-map", .stands_in = IN_LOOK},
    [KEYWORD_CLEARCOAT_MAP] = {"clearcoat-map", .stands_in = IN_LOOK},
    [KEYWORD_CLEARCOAT_ROUGHNESS_MAP] = {"clearcoat-roughness-map", .stands_in = IN_LOOK},
    [KEYWORD_CLEARCOAT_NORMAL_MAP] = {"clearcoat-normal-map", .stands_in = IN_LOOK},
    [KEYWORD_TRANSMISSION_MAP] = {"transmission-map", .stands_in = IN_LOOK},
    [KEYWORD_TILING] = {"tiling", IN_LOOK, .is_numeric = true},
    [KEYWORD_FILTER] = {"filter", .stands_in = IN_LOOK},
    [KEYWORD_WRAP] = {"wrap", .stands_in = IN_LOOK},
    [KEYWORD_CULL] = {"cull", .stands_in = IN_LOOK},
    [KEYWORD_OPACITY] = {"opacity", IN_LOOK, .is_numeric = true},
    [KEYWORD_CUTOUT] = {"cutout", IN_LOOK, .is_numeric = true},
    [KEYWORD_WIDTH] = {"width", IN_LOOK, .is_numeric = true},
    [KEYWORD_FILE] = {"file", .stands_in = IN_MESH | IN_ENVIRONMENT},
    [KEYWORD_CURVE] = {"curve", IN_MESH, .has_block_in = IN_MESH, .repeats_in = IN_MESH},
    [KEYWORD_SURFACE] = {"surface", IN_MESH, .has_block_in = IN_MESH, .repeats_in = IN_MESH},
    [KEYWORD_RANGE] = {"range", IN_MESH | IN_FORMULA, .repeats_in = IN_MESH | IN_FORMULA},
    [KEYWORD_STEPS] = {"steps", IN_MESH | IN_FORMULA, .repeats_in = IN_MESH | IN_FORMULA},
    [KEYWORD_CREASE] = {"crease", .stands_in = IN_MESH},
    [KEYWORD_ANIMATION] = {"animation", .stands_in = IN_MESH},
};

const Rule *grammar_rule(Keyword keyword) {
    return &RULES[keyword];
}

Keyword grammar_find(Word word) {
    for (Keyword keyword = 0; keyword < KEYWORD_COUNT && word.length > 0; keyword++) {
        if (ascii_lower(word.start[0]) == RULES[keyword].word[0] &&
            word_is_keyword(word, RULES[keyword].word)) {
            return keyword;
        }
    }
    return KEYWORD_COUNT;
}

Keyword grammar_topic(Keyword keyword) {
    switch (keyword) {
    case KEYWORD_TEXT:
        return KEYWORD_MESH;
    case KEYWORD_ORBIT:
        return KEYWORD_EYE;
    case KEYWORD_HFOV:
    case KEYWORD_ORTHO:
        return KEYWORD_FOV;
    default:
        return keyword;
    }
}

const char *grammar_place_name(unsigned kinds) {
    static const struct {
        BlockKind kind;
        const char *name;
    } places[] = {
        {IN_FILE, "at the top level"},
        {IN_OBJECT, "in an object"},
        {IN_IMAGE, "in 'image'"},
        {IN_CAMERA, "in a camera"},
        {IN_MATERIAL, "in a material"},
        {IN_LIGHT, "in a light"},
        {IN_MESH, "in a mesh"},
        {IN_WITHIN, "in 'within'"},
        {IN_FORMULA, "in a curve or surface"},
        {IN_ENVIRONMENT, "in 'environment'"},
        {IN_ANIMATE, "in 'animate'"},
    };
    size_t i = 0;
    while (i + 1 < COUNT_OF(places) && !(kinds & places[i].kind)) {
        i++;
    }
    return places[i].name;
}
