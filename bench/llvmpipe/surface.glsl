// Both shaders for one mesh in one material. program.c puts the constants in front, so the
// compiler drops whatever this surface does not use.

// A surface shows base · diffuse + specular.
struct Lighting {
    vec3 diffuse, specular;
};

// Four filtered lookups read sixteen texels, or fewer where they overlap.
float unshadowed(sampler2DShadow map, vec4 clip) {
    vec3 at = clip.xyz * 0.5 + 0.5;
    vec3 step = vec3(0.75, -0.75, 0) / MAP_SIDE;
    float sum = textureLod(map, at + step.xxz, 0) + textureLod(map, at + step.xyz, 0) +
                textureLod(map, at + step.yxz, 0) + textureLod(map, at + step.yyz, 0);
    return max(abs(clip.x), abs(clip.y)) < 1 ? sum / 4 : 1;
}

Lighting light_point(vec3 eye_position, vec3 normal) {
    vec3 to_eye = PERSPECTIVE ? normalize(-eye_position) : vec3(0, 0, 1);
    Lighting sum = Lighting(vec3(AMBIENT), vec3(0));
    for (int i = 0; i < LIGHT_COUNT; i++) {
        vec4 place = LIGHT_PLACES[i]; // in eye space; w is 0 for a unit vector toward the light
        vec3 to_light = place.w == 0 ? place.xyz : normalize(place.xyz - eye_position);
        float n_dot_l = dot(normal, to_light);
        float n_dot_h = max(dot(normal, normalize(to_light + to_eye)), 0);
        vec3 power = LIGHT_COLORS[i] * UNSHADOWED(i, eye_position);
        sum.diffuse += power * max(n_dot_l, 0);
        sum.specular += power * SPECULAR * (n_dot_l > 0 ? pow(n_dot_h, SHININESS) : 0);
    }
    return sum;
}

#ifdef VERTEX_SHADER

// At fixed places, since a shadow map's program reads the same buffers.
layout(location = 0) in vec3 object_position;
layout(location = 1) in vec3 object_normal;
layout(location = 2) in vec3 vertex_color;
layout(location = 3) in vec2 vertex_uv;
layout(location = 4) in mat4 object_to_eye; // these two change with the instance
layout(location = 8) in mat3 normal_to_eye;
uniform mat4 eye_to_clip;

out vec3 eye_position, eye_normal, tint;
out vec2 uv;
out Lighting front_lighting, back_lighting;

void main() {
    vec4 position = object_to_eye * vec4(object_position, 1);
    gl_Position = eye_to_clip * position;
    eye_position = position.xyz;
    eye_normal = normal_to_eye * object_normal;
    tint = vertex_color;
    uv = vertex_uv;
#if GOURAUD
    eye_normal = normalize(eye_normal);
    front_lighting = light_point(eye_position, eye_normal);
    back_lighting = light_point(eye_position, -eye_normal);
#endif
}

#else

in vec3 eye_position, eye_normal, tint;
in vec2 uv;
in Lighting front_lighting, back_lighting;
uniform sampler2D image;

out vec4 pixel;

Lighting light_fragment() {
    bool front = CULLS_BACK || gl_FrontFacing;
#if UNLIT
    return Lighting(vec3(1), vec3(0));
#elif FACETED
    // This is flat shading too, for a matte surface under directional lights.
    return light_point(eye_position, normalize(cross(dFdy(eye_position), dFdx(eye_position))));
#elif GOURAUD
    return front ? front_lighting : back_lighting;
#else
    return light_point(eye_position, normalize(front ? eye_normal : -eye_normal));
#endif
}

void main() {
    vec3 base = COLOR;
#if HAS_COLORS
    base *= tint;
#endif
#if HAS_TEXTURE
    vec4 texel = texture(image, uv);
    base *= texel.rgb;
#if CUTOUT
    if (texel.a < LEAST_ALPHA) {
        discard;
    }
#endif
#endif
#if !DEPTH_ONLY
    Lighting lighting = light_fragment();
    vec3 linear = base * lighting.diffuse + lighting.specular;
    pixel = vec4(QUICK ? sqrt(linear) : linear, OPACITY);
#endif
}

#endif
