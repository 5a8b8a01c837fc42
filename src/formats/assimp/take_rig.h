// Fills the model's rig from hither-import's records, whose lengths are whole numbers of items.
#pragma once

#include "formats/assimp/received.h"

bool import_take_node(Import *import, ImportRecord record);
bool import_take_skin(Import *import, ImportRecord record);
bool import_take_influences(Import *import, ImportRecord record);
bool import_take_target(Import *import, ImportRecord record);
bool import_take_weight(Import *import, ImportRecord record);
bool import_take_animation(Import *import, ImportRecord record);
bool import_take_channel(Import *import, ImportRecord record);
bool import_take_keys(Import *import, ImportRecord record);
bool import_take_camera(Import *import, ImportRecord record);
bool import_take_light(Import *import, ImportRecord record);
