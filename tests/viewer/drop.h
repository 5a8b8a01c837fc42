// Drops a file on the window that has the focus, as a file manager does under X11.
#pragma once

#include <stdbool.h>

// Returns true once the window has asked for the URI and been given it.
bool drop_uri(const char *uri);
