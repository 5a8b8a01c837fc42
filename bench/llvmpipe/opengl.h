// OpenGL's core functions, all of which libOSMesa exports.
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>
