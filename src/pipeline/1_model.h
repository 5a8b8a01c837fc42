// Model transform: object space → world space.
//
// A mesh is made once, around its own origin, and a matrix places each copy of it in the world.
// Points take that matrix. Normals need another, or they would lean under an uneven scale.
#pragma once

#include "pipeline/frame/frame.h"

// For the positions that the mesh stores, which count from Mesh.origin.
Mat4 model_object_to_world(const Draw *draw);
// The inverse transpose, up to a positive factor. A collapsed matrix has one too.
Mat3 model_normal_matrix(const Mat4 *object_to_world);
// A mirror turns counter-clockwise corners clockwise, and so swaps front and back.
bool model_is_mirrored(const Mat4 *object_to_world);
