// The scene that the labs draw, and the same scene as text for hither.
#pragma once

#include <stdio.h>

#include "pipeline.h"

enum { VIEW_COUNT = 2 };

// From outside; and from so close that the near plane cuts the ring, and the far plane the floor.
Scene scene_view(int view);

// `texture_name` is the file that scene_write_texture writes.
void scene_write(const Scene *scene, const char *texture_name, FILE *file);
void scene_write_texture(FILE *file);
