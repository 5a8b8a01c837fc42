#include "importer/cameras.h"

#include <stdio.h>

#include "importer/send.h"
#include "pipeline/frame/frame.h"

// How the picture's shape is fitted to the film's.
typedef enum { GATE_NONE, GATE_VERTICAL, GATE_HORIZONTAL, GATE_FILL, GATE_OVERSCAN } GateFit;

static double fbx_picture_aspect(const FbxFile *file, const FbxObject *camera) {
    const double aspect =
        fbx_number(file, camera, "aspectwidth", 0) / fbx_number(file, camera, "aspectheight", 0);
    return isfinite(aspect) && aspect > 0 ? aspect : 0;
}

// Of the part of the film that the picture shows, in inches.
static double fbx_gate_height(const FbxFile *file, const FbxObject *camera) {
    const double film = fbx_number(file, camera, "filmheight", 0.612);
    const double aspect = fbx_picture_aspect(file, camera);
    const double by_width =
        aspect > 0 ? fbx_number(file, camera, "filmwidth", 0.816) / aspect : film;
    const double fit = fbx_number(file, camera, "gatefit", GATE_NONE);
    return fit == GATE_HORIZONTAL ? by_width
           : fit == GATE_FILL     ? fmin(film, by_width)
           : fit == GATE_OVERSCAN ? fmax(film, by_width)
                                  : film;
}

// assimp's angle is half or whole by its version, and often just a default. The lens is surer.
static double fbx_camera_fov(const FbxFile *file, const FbxObject *model) {
    const double millimetres_in_inch = 25.4;
    const FbxObject *camera = fbx_source(model, "nodeattribute");
    if (fbx_number(file, camera, "cameraprojectiontype", 0) != 0) {
        return 0;
    }
    return 2 * atan2(fbx_gate_height(file, camera) * millimetres_in_inch / 2,
                     fbx_number(file, camera, "focallength", 34.89));
}

void cameras_send(const Imported *imported) {
    for (unsigned i = 0; i < imported->scene->mNumCameras; i++) {
        const struct aiCamera *given = imported->scene->mCameras[i];
        WireCamera camera = {.node = imported_find_node(imported, given->mName.data),
                             .aspect = given->mAspect};
        if (camera.node == NO_INDEX) {
            continue;
        }
        const Vec3 back = vec3_scale(vec3_from_assimp(given->mLookAt), -1),
                   up = vec3_from_assimp(given->mUp);
        camera.camera_to_node =
            mat4_affine(mat3_from_columns(vec3_cross(up, back), up, back), (Vec3){0});
        camera.fov = imported->source.format == FORMAT_FBX
                         ? fbx_camera_fov(&imported->fbx, imported->nodes.items[camera.node].object)
                         : 2 * atan(tan(given->mHorizontalFOV / 2.0) /
                                    (camera.aspect > 0 ? camera.aspect : 1));
        snprintf(camera.name, sizeof camera.name, "%.*s", (int)sizeof camera.name - 1,
                 given->mName.data);
        if (camera.fov > 0) {
            send_record(WIRE_CAMERA, &camera, sizeof camera);
        }
    }
}

// These formats give a light no physical unit, so it shines at its colour, and does not fall off.
void lights_send(const Imported *imported) {
    for (unsigned i = 0; i < imported->scene->mNumLights; i++) {
        const struct aiLight *given = imported->scene->mLights[i];
        const WireLight light = {
            .node = imported_find_node(imported, given->mName.data),
            .kind = given->mType == aiLightSource_DIRECTIONAL ? LIGHT_DIRECTIONAL
                    : given->mType == aiLightSource_SPOT      ? LIGHT_SPOT
                                                              : LIGHT_POINT,
            .direction = given->mType == aiLightSource_POINT ? (Vec3){0, 0, -1}
                                                             : vec3_from_assimp(given->mDirection),
            .color = {given->mColorDiffuse.r, given->mColorDiffuse.g, given->mColorDiffuse.b},
            .inner_angle = given->mAngleInnerCone / 2.0,
            .outer_angle = given->mAngleOuterCone / 2.0};
        const bool is_punctual = light.kind != LIGHT_POINT || given->mType == aiLightSource_POINT;
        if (is_punctual && light.node != NO_INDEX && !imported->nodes.items[light.node].is_hidden) {
            send_record(WIRE_LIGHT, &light, sizeof light);
        }
    }
}
