// Sends the file's perspective cameras, and its lights. The nodes have gone already.
#pragma once

#include "importer/imported.h"

void cameras_send(const Imported *imported);
void lights_send(const Imported *imported);
