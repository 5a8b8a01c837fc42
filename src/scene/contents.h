// What a scene holds, once its text is read. Only src/scene looks inside.
#pragma once

#include "base/names.h"
#include "math/axis_angle.h"
#include "mesh/shape.h"
#include "scene/assets.h"
#include "scene/formula/mesh.h"
#include "scene/pose/framing.h"
#include "scene/rig/moving_model.h"
#include "scene/setting.h"

typedef enum {
    STEP_CONSTANT, // any run of steps that never change, as one matrix
    STEP_SPIN,
    STEP_ROTATE_KEYS,
    STEP_TRANSLATE_KEYS,
    STEP_SCALE_KEYS,
    STEP_WITHIN,
} StepKind;

// An object's steps form a chain through Scene.steps.
typedef struct {
    StepKind kind;
    uint32_t next;
    union {
        Mat4 matrix;
        AxisAngle turn_per_second;
        RotationTrack rotations;
        NumberTrack numbers;
        struct {
            uint32_t object, first_step;
        } within;
    };
} Step;

// A step as the file has it, kept only for traces.
typedef struct {
    uint32_t step; // that it became, or became part of
    char text[60];
    Mat4 matrix; // of a constant step
} WrittenStep;

// Any of the numbers may be NO_INDEX. A parent comes before its children.
typedef struct {
    uint32_t parent, mesh, material, first_step;
    bool has_part_materials; // `material` starts a run, with one for each part of the mesh
    bool is_label;           // faces the camera, over its parent
} Object;

typedef struct {
    const Model *model;      // NULL for a built-in mesh that no object uses
    Model own;               // what `model` points to, unless it comes from a file or the caller
    uint32_t first_material; // of a file's own, one for each part; else NO_INDEX
    bool is_defined, is_built_in, is_used;
    Shape shape;
    FormulaMesh *formulas;   // kept only if they depend on time
    Mesh *forms[PART_FORMS]; // but PART_ITSELF: one for each part, made when first drawn
    bool has_animation;      // the text has chosen `playing`
    AnimationRange playing;
    MovingModel *moving; // NULL for a model without a rig
} SceneMesh;

typedef struct {
    Material material;   // as in the last pose
    Shading own_shading; // for when PoseOptions no longer overrides it
    bool is_wireframe, is_defined;
    bool is_blank; // of a model's part that has no colour of its own
    bool has_shading, has_emission, has_metallic, has_roughness; // the text gave these
    uint32_t first_animation, animation_count;
} SceneMaterial;

typedef struct {
    uint32_t material;
    Setting setting;
    bool shares_keys; // with an earlier one, which owns them
} MaterialAnimation;

typedef struct {
    uint32_t object; // that it rides on
    Setting stand;   // eye or orbit
    Setting lens;    // fov, hfov or ortho
    Setting target, up, tilt, near, far, shift, plane, viewport;
    uint64_t fingerprint;
} SceneCamera;

typedef struct {
    uint32_t object;                   // that it rides on
    Setting direction, position, cone; // a spot light has all three, any other one of the first two
    Setting color, intensity;
    bool shadows, falls_off;
} SceneLight;

// All zeros is none.
typedef struct {
    const Environment *environment;
    Environment *own;    // the same, unless it comes from a file
    bool follows_camera; // around the up axis, as the default lights do
    Setting intensity, angle;
} SceneSurroundings;

// What catches the shadow in a studio.
typedef struct {
    Mesh disc; // empty if there is no ground
    Material material;
    double level; // along the up axis, of the lowest point at time 0
} SceneGround;

typedef struct {
    uint32_t *items;
    size_t count, capacity;
} ObjectList;

typedef struct {
    struct {
        double *items;
        size_t count, capacity;
    } key_times;
    double last_key;
    double longest_turn; // seconds that the slowest spin takes
    bool has_duration;
    double duration;
    bool changes;       // something depends on time
    bool meshes_change; // some formula does
    bool models_move;   // some model's animation does
} Timeline;

// The last automatic framing. It depends only on the camera and the size, not on the time.
typedef struct {
    const SceneCamera *camera; // NULL before the first
    int width, height;
    FramingExtent extent;
    size_t coarse_points; // while it measures: about how many a formula gets. 0 is all
} Sweep;

// The last pose, and the room for the next.
typedef struct {
    bool is_listed; // the matrices and draws are those for `time` and `wireframe`
    double time;
    bool wireframe;
    Mat4 *object_to_world;
    bool overrides_shading;
    struct {
        Draw *items;
        size_t count, capacity;
    } draws;
    struct {
        const Mat4 **items; // for each draw; NULL where the part is not moved
        size_t count, capacity;
    } part_to_object;
    struct {
        Mesh *items; // copies that share all but the vertex colours
        size_t count, capacity;
    } uncolored;
    BendQueue bending;
    Renderer *renderer; // during a pose, as in PoseOptions
    Light lights[FRAME_MAX_LIGHTS];
    Sweep sweep;
    bool has_own_background; // from the options
    bool depth_is_fitted;
    Frame frame;
} Pose;

// An object whose steps PoseOptions.transforms has replaced.
typedef struct {
    uint32_t object, first_step;
} DisplacedSteps;

struct Scene {
    char *name;
    Presentation loaded_presentation;
    Presentation presentation; // the same, with the view of the last pose
    Vec3 up;                   // +y or +z
    Vec3 centre; // of everything at time 0; known only if a camera or the turntable needs it
    bool knows_centre;

    int width, height, samples;
    bool has_background, has_ambient;
    ColorAlpha background;
    const Model *unsuited_model; // a bare model, until the background has been chosen for it
    double ambient;
    Setting exposure;
    Tone tone;
    bool occlusion;
    bool is_bare_model, has_labels, shows_environment;
    SceneSurroundings surroundings;
    SceneGround ground;

    Names object_names, mesh_names, material_names, camera_names;
    struct {
        Object *items;
        size_t count, capacity;
    } objects;
    struct {
        Step *items;
        size_t count, capacity;
    } steps;
    struct {
        WrittenStep *items; // of no use once it holds more than LIMIT_LISTED_STEPS
        size_t count, capacity;
    } written_steps;
    struct {
        DisplacedSteps *items;
        size_t count, capacity;
    } displaced;
    struct {
        SceneMesh *items;
        size_t count, capacity;
    } meshes;
    struct {
        SceneMaterial *items; // the named ones come first
        size_t count, capacity;
    } materials;
    struct {
        MaterialAnimation *items;
        size_t count, capacity;
    } material_animations;
    struct {
        SceneCamera *items;
        size_t count, capacity;
    } cameras;
    struct {
        SceneLight *items;
        size_t count, capacity;
    } lights;
    size_t model_camera_count;  // of a model that is shown by itself
    bool has_model_lights;      // that are used
    SceneCamera default_camera; // for a scene without one
    uint32_t default_material, crease_material;
    Texture *checker;

    ObjectList order;  // each object comes after those that its place depends on
    ObjectList moving; // those of them that move
    Timeline timeline;

    AssetList assets;
    AssetCache *own_cache; // when the caller has none
    Pose pose;
};
