// Round-off, or typing few digits, leaves a rotation's columns not quite perpendicular and not
// quite of unit length. These make it a rotation again.
#pragma once

#include "math/mat.h"

// Up to this drift a matrix is taken for a rotation typed with few digits (0.7 for 0.7071).
#define REPAIRABLE_DRIFT 0.1

// The largest entry of MᵀM - I: 0 for a rotation or a mirror.
double rotation_drift(Mat3 matrix);
// Within REPAIRABLE_DRIFT, and no mirror.
bool rotation_is_repairable(Mat3 matrix);

// Keeps the direction of z, then takes x = y × z and y = z × x.
Mat3 repair_by_cross_products(Mat3 matrix);
// Keeps the direction of x, then takes from each column what lies along those before it.
// A mirror stays a mirror.
Mat3 repair_by_gram_schmidt(Mat3 matrix);
// Both give columns of unit length. To keep a uniform scale, multiply by this: the mean length of
// the drifted matrix's columns.
double repair_uniform_scale(Mat3 drifted);
