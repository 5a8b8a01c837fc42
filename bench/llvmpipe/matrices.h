// The camera as an OpenGL program builds it: gluLookAt, then glFrustum or glOrtho.
#pragma once

#include "math/mat.h"
#include "pipeline/frame/camera.h"

Mat4 matrices_world_to_eye(const Camera *camera);
// Also turns the picture upside down. OpenGL's first row is then the top one, and its fill rule
// and sample pattern are those of a screen whose y runs down.
Mat4 matrices_eye_to_clip(const Camera *camera);

// Writes the top left `size` × `size` corner column by column, as GLSL stores a matrix.
void matrices_store(Mat4 matrix, int size, float *columns);
