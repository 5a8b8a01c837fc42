#include "teach/trace/json.h"

static void json_positions(Json *json, const PointTrace *trace) {
    json_vec4(json, "object", trace->object);
    json_vec4(json, "world", trace->world);
    json_vec4(json, "eye", trace->eye);
    json_vec4(json, "clip", trace->clip);
    if (trace->divided) {
        json_vec3(json, "image", trace->ndc);
        json_vec3(json, "screen", trace->screen);
    } else {
        json_null(json, "image");
        json_null(json, "screen");
    }
    json_bool(json, "inside", trace->outcode == 0);
    json_integer(json, "outcode", trace->outcode);
    json_begin_list(json, "outside");
    for (ClipPlane plane = 0; plane < CLIP_PLANES; plane++) {
        if (trace->outcode >> plane & 1) {
            json_string(json, NULL, trace_plane_name(plane));
        }
    }
    json_end_list(json);
}

static void json_matrices(Json *json, const PointTrace *trace) {
    json_string(json, "convention", trace_convention_name(trace->convention));
    json_begin_object(json, "matrices");
    json_mat4(json, "object_to_world", trace->matrices.object_to_world);
    json_mat4(json, "world_to_eye", trace->matrices.world_to_eye);
    json_mat4(json, "eye_to_clip", trace->matrices.eye_to_clip);
    json_mat4(json, "image_to_screen", trace->matrices.ndc_to_screen);
    json_end_object(json);
}

void trace_json_steps(Json *json, const Scene *scene, const PosedSteps *steps, Vec4 point) {
    json_begin_list(json, "steps");
    for (size_t i = 0; i < steps->count; i++) {
        const PosedStep *step = &steps->items[i];
        point = mat4_apply(step->matrix, point);
        json_begin_object(json, NULL);
        json_string(json, "owner", scene_object_name(scene, step->object));
        json_integer(json, "owner_number", (int64_t)step->object);
        json_string(json, "step", step->text);
        json_mat4(json, "matrix", step->matrix);
        json_vec4(json, "point", point);
        json_end_object(json);
    }
    json_end_list(json);
}

void trace_json_point(Json *json, const PointTrace *trace) {
    json_positions(json, trace);
    json_matrices(json, trace);
}

static void json_planes(Json *json, const TriangleTrace *trace) {
    json_begin_list(json, "planes");
    for (ClipPlane plane = 0; plane < CLIP_PLANES; plane++) {
        const ClipPolygon *polygon = &trace->after[plane];
        json_begin_object(json, NULL);
        json_string(json, "plane", trace_plane_name(plane));
        json_begin_list(json, "polygon");
        for (int i = 0; i < polygon->count; i++) {
            json_vec4(json, NULL, polygon->vertices[i].clip_position);
        }
        json_end_list(json);
        json_begin_list(json, "barycentric");
        for (int i = 0; i < polygon->count; i++) {
            json_vec3(json, NULL, polygon->vertices[i].weights);
        }
        json_end_list(json);
        json_end_object(json);
    }
    json_end_list(json);
}

static void json_fill(Json *json, const TriangleTrace *trace) {
    const ProbedPrimitive *fill = &trace->fill;
    json_begin_list(json, "snapped");
    for (int i = 0; i < fill->corner_count; i++) {
        json_vec2(json, NULL, fill->snapped[i]);
    }
    json_end_list(json);
    json_bool(json, "back_facing", fill->back_facing);
    json_bool(json, "culled", fill->culled);
    json_integer(json, "samples", trace->samples);
    json_integer(json, "covered", (int64_t)trace_covered_samples(trace));
    json_begin_list(json, "spans");
    for (size_t i = 0; i < fill->count; i++) {
        json_begin_object(json, NULL);
        json_integer(json, "row", fill->spans[i].row);
        json_integer(json, "sample", fill->spans[i].sample);
        json_integer(json, "first", fill->spans[i].left);
        json_integer(json, "last", fill->spans[i].right - 1);
        json_end_object(json);
    }
    json_end_list(json);
}

void trace_json_triangle(Json *json, const TriangleTrace *trace) {
    json_begin_list(json, "corners");
    for (int i = 0; i < 3; i++) {
        json_begin_object(json, NULL);
        json_integer(json, "vertex", trace->vertices[i]);
        json_positions(json, &trace->corners[i]);
        json_end_object(json);
    }
    json_end_list(json);
    json_matrices(json, &trace->corners[0]);
    json_planes(json, trace);
    json_begin_list(json, "screen");
    for (int i = 0; i < trace->after[CLIP_PLANES - 1].count; i++) {
        json_vec3(json, NULL, trace->screen[i]);
    }
    json_end_list(json);
    json_fill(json, trace);
}

static void json_color(Json *json, const char *key, Color color) {
    json_vec3(json, key, (Vec3){color.r, color.g, color.b});
}

static void json_color_alpha(Json *json, const char *key, ColorAlpha color) {
    json_vec4(json, key, (Vec4){color.r, color.g, color.b, color.a});
}

static void json_sample_set(Json *json, const char *key, uint32_t samples) {
    json_begin_list(json, key);
    for (int sample = 0; sample < 32; sample++) {
        if (samples >> sample & 1) {
            json_integer(json, NULL, sample);
        }
    }
    json_end_list(json);
}

static void json_textures(Json *json, const ProbedFragment *fragment, const Frame *frame) {
    const ProbedMap *color = &fragment->maps[MAP_COLOR];
    if (trace_fragment_has_uv(fragment, frame)) {
        json_vec2(json, "uv", fragment->uv);
    } else {
        json_null(json, "uv");
    }
    if (fragment->is_textured) {
        json_vec2(json, "uv_per_x", fragment->uv_per_x);
        json_vec2(json, "uv_per_y", fragment->uv_per_y);
    }
    json_number(json, "mip_level", color->width > 0 ? color->level : NAN);
    json_begin_object(json, "maps");
    for (MapKind kind = 0; kind < MAP_COUNT; kind++) {
        const ProbedMap *map = &fragment->maps[kind];
        if (map->width > 0) {
            json_begin_object(json, trace_map_name(kind));
            json_vec2(json, "size", (Vec2){map->width, map->height});
            json_vec2(json, "uv", map->uv);
            json_number(json, "mip_level", map->level);
            json_integer(json, "taps", map->taps);
            json_color_alpha(json, "texel", map->texel);
            json_end_object(json);
        }
    }
    json_end_object(json);
}

static void json_lighting(Json *json, const ProbedFragment *fragment, const Frame *frame) {
    json_begin_object(json, "lighting");
    json_vec3(json, "eye_normal", fragment->eye_normal);
    json_number(json, "ambient", frame->ambient);
    json_color(json, "from_around", fragment->from_around);
    json_color(json, "from_vertices", fragment->from_vertices);
    if (frame->draws[fragment->draw].material->shading == SHADING_PBR) {
        json_number(json, "metallic", fragment->metallic);
        json_number(json, "roughness", fragment->roughness);
    }
    json_begin_list(json, "lights");
    for (size_t i = 0; i < frame->light_count; i++) {
        const ProbedLight *light = &fragment->lights[i];
        json_begin_object(json, NULL);
        json_number(json, "n_dot_l", light->n_dot_l);
        json_number(json, "n_dot_h", light->n_dot_h);
        json_number(json, "unshadowed", light->unshadowed);
        json_color(json, "diffuse", light->diffuse);
        json_color(json, "specular", light->specular);
        json_number(json, "attenuation", light->attenuation);
        json_bool(json, "per_vertex", light->is_per_vertex);
        json_color(json, "added", light->added);
        json_end_object(json);
    }
    json_end_list(json);
    json_end_object(json);
}

static void json_fragment(Json *json, const ProbedFragment *fragment, const Scene *scene,
                          const Frame *frame) {
    const Draw *draw = &frame->draws[fragment->draw];
    json_begin_object(json, NULL);
    json_string(json, "object", scene_object_name(scene, draw->object));
    json_integer(json, "object_number", draw->object);
    json_string(json, "primitive", trace_primitive_name(draw->mesh->primitive));
    json_integer(json, "triangle", (int64_t)draw->first_primitive + fragment->primitive);
    json_number(json, "eye_depth", fragment->eye_depth);
    json_vec3(json, "barycentric", fragment->weights);
    json_string(json, "result", trace_result_name(fragment->result));
    json_bool(json, "back_facing", fragment->back_facing);
    json_sample_set(json, "covered_samples", fragment->covered_samples);
    json_sample_set(json, "won_samples", fragment->won_samples);
    json_color_alpha(json, "base", fragment->base);
    json_color_alpha(json, "shaded", fragment->shaded);
    json_textures(json, fragment, frame);
    json_string(json, "shading", trace_shading_name(draw->material->shading));
    json_color(json, "emission", fragment->emission);
    json_color(json, "sum", fragment->sum);
    if (trace_fragment_is_lit(fragment)) {
        json_lighting(json, fragment, frame);
    } else {
        json_null(json, "lighting");
    }
    json_end_object(json);
}

void trace_json_pixel(Json *json, const PixelTrace *trace, const Scene *scene, const Frame *frame) {
    const Pixel color = trace->probed.color;
    json_vec2(json, "pixel", (Vec2){trace->x, trace->y});
    json_string(json, "convention", trace_convention_name(trace->convention));
    json_integer(json, "samples", frame->samples);
    json_vec4(json, "color", (Vec4){color.r, color.g, color.b, color.a});
    json_begin_list(json, "fragments");
    for (size_t i = 0; i < trace->probed.count; i++) {
        json_fragment(json, &trace->probed.fragments[i], scene, frame);
    }
    json_end_list(json);
}
