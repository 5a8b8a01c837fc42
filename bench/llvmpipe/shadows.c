#include "llvmpipe/shadows.h"

#include "llvmpipe/matrices.h"

Mat4 shadows_eye_to_clip(const Frame *frame, const Light *light) {
    const Mat4 world_to_light =
        matrices_world_to_eye(&(Camera){.target = light->world_direction, .up = {0.01, 0.02, 1}});
    Box all = box_empty();
    Box solid = box_empty();
    for (const Draw *draw = frame->draws; draw < frame->draws + frame->draw_count; draw++) {
        const Box box =
            box_transform(mat4_mul(world_to_light, draw->object_to_world), draw->mesh->bounds);
        const Vec3 size = box_size(draw->mesh->bounds);
        all = box_union(all, box);
        solid = size.x * size.y * size.z > 0 ? box_union(solid, box) : solid;
    }
    Box box = box_is_empty(solid) ? all : solid;
    box.min.z = all.min.z;
    box.max.z = all.max.z;
    const Vec3 size = vec3_scale(box_size(box), 1.02);
    Mat4 eye_to_world = mat4_identity();
    mat4_invert(matrices_world_to_eye(&frame->camera), &eye_to_world);
    return mat4_mul(mat4_mul(mat4_scaling((Vec3){2 / size.x, 2 / size.y, -2 / size.z}),
                             mat4_translation(vec3_scale(box_centre(box), -1))),
                    mat4_mul(world_to_light, eye_to_world));
}

GLuint shadows_create_target(int light) {
    GLuint depths;
    glGenTextures(1, &depths);
    glActiveTexture(GL_TEXTURE1 + (GLenum)light);
    glBindTexture(GL_TEXTURE_2D, depths);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT32F, SHADOW_MAP_SIDE, SHADOW_MAP_SIDE, 0,
                 GL_DEPTH_COMPONENT, GL_FLOAT, NULL);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glActiveTexture(GL_TEXTURE0);

    GLuint target;
    glGenFramebuffers(1, &target);
    glBindFramebuffer(GL_FRAMEBUFFER, target);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, depths, 0);
    glDrawBuffer(GL_NONE);
    return target;
}
