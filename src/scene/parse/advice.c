// Words that people bring from other programs, and what to write instead.
#include "base/array.h"
#include "scene/parse/reader.h"

static const struct {
    const char *words; // with spaces between them
    unsigned kinds;
    const char *advice;
} ADVICE[] = {
    {"position location move at center centre", IN_OBJECT | IN_WITHIN, "did you mean 'translate'?"},
    {"position location translate from", IN_CAMERA, "did you mean 'eye'?"},
    {"look lookat look-at look_at at direction rotate", IN_CAMERA,
     "aim it with 'target X Y Z' or 'target OBJECT'"},
    {"zoom lens angle perspective", IN_CAMERA, "did you mean 'fov'?"},
    {"translate location eye at", IN_LIGHT, "did you mean 'position'?"},
    {"brightness power strength energy", IN_LIGHT, "did you mean 'intensity'?"},
    {"type point spot directional", IN_LIGHT,
     "'direction' makes a sun, 'position' a bulb, and both with 'cone' a spot light"},
    {"size radius height", IN_OBJECT | IN_WITHIN, "did you mean 'scale'?"},
    {"rotation turn", IN_OBJECT | IN_WITHIN, "write 'rotate y 45', or 'spin y 45' to keep turning"},
    {"file model load import", IN_OBJECT, "write: mesh \"file.obj\""},
    {"file model load import", IN_FILE, "write: object { mesh \"file.obj\" }"},
    {"segments sides steps", IN_OBJECT, "give the number after the mesh, as in 'mesh sphere 12'"},
    {"shape cube box sphere cylinder cone torus plane", IN_OBJECT,
     "choose a shape with 'mesh', as in 'mesh sphere'"},
    {"cube box sphere cylinder cone torus plane", IN_FILE,
     "a shape goes in an object, as in 'object { mesh sphere }'"},
    {"group node child", IN_FILE | IN_OBJECT, "an 'object' can hold other objects"},
    {"instance use clone", IN_FILE | IN_OBJECT, "write: object { copy NAME }"},
    {"diffuse albedo", IN_MATERIAL | IN_OBJECT, "did you mean 'color'?"},
    {"alpha transparency transparent", IN_MATERIAL | IN_OBJECT, "did you mean 'opacity'?"},
    {"metal metalness", IN_MATERIAL | IN_OBJECT, "did you mean 'metallic'?"},
    {"emissive glow", IN_MATERIAL | IN_OBJECT, "did you mean 'emission'?"},
    {"wireframe unlit flat", IN_MATERIAL | IN_OBJECT, "it goes after 'shading'"},
    {"shadows shadow", IN_FILE | IN_OBJECT | IN_IMAGE, "write 'shadows on' in a light"},
    {"width height resolution", IN_IMAGE, "write 'size WIDTH HEIGHT'"},
    {"background", IN_FILE, "write: image { background COLOR }"},
    {"background", IN_ENVIRONMENT, "write: image { background environment }"},
    {"skybox sky hdri panorama", IN_FILE, "write: environment { file \"sky.hdr\" }"},
    {"for while loop", IN_FILE | IN_OBJECT | IN_MESH, "write: repeat 10 as i { ... }"},
    {"var const set define", ~0U, "name a number with 'let', as in 'let teeth 12'"},
    {"if", ~0U, "'repeat 0 { }' leaves its block out, and 'repeat 1 { }' keeps it"},
};

const char *advice_for(Word word, BlockKind kind) {
    for (size_t i = 0; i < COUNT_OF(ADVICE); i++) {
        for (const char *at = ADVICE[i].words; (ADVICE[i].kinds & kind) && *at;) {
            const Word known = {at, strcspn(at, " ")};
            if (words_match(word, known)) {
                return ADVICE[i].advice;
            }
            at += known.length + (at[known.length] == ' ');
        }
    }
    return NULL;
}
