// Whatever its source, a scene's mesh is held as a model: a list of parts, each of one primitive.
// Functions that return bool give false when memory runs out.
#pragma once

#include "mesh/normals.h"
#include "scene/contents.h"

// Borrows a model, and gives the scene a copy of each part's material.
bool meshes_use_model(Scene *scene, SceneMesh *mesh, const Model *model);
// Takes the built meshes, even on failure, in place of whatever `mesh` held.
bool meshes_take(SceneMesh *mesh, BuiltMeshes *built);

// For one more in Scene.meshes, which may move.
bool meshes_make_room(Scene *scene);

// Names the built-in meshes that the scene has not defined for itself.
bool meshes_declare_built_in(Scene *scene);
// Builds one of those, when an object first uses it. Does nothing for any other mesh.
bool meshes_require(Scene *scene, uint32_t index);

// Rebuilds those whose formulas depend on time, and poses the rigs.
bool meshes_pose(Scene *scene, double time);

// One form of a part, at rest. NULL when memory runs out.
const Mesh *meshes_form(SceneMesh *mesh, size_t part, PartForm form);

void meshes_free(SceneMesh *mesh);
