// The attributes of the element in hand, as the types of the 3MF schema.
// Functions that return bool have reported any failure.
#pragma once

#include "formats/3mf/xml.h"
#include "math/mat.h"
#include "raster/shade/color.h"

// NULL if it is absent.
const char *attribute_text(const Xml *xml, const char *name);
// One from another namespace, such as p:path, under any prefix.
const char *attribute_prefixed(const Xml *xml, const char *name);
bool attribute_is(const Xml *xml, const char *name, const char *value);

// These must be there.
bool attribute_number(const Xml *xml, const char *name, double *value);
bool attribute_index(const Xml *xml, const char *name, uint32_t *value);
bool attribute_color(const Xml *xml, const char *name, Pixel *color);

// These leave the value alone if the attribute is absent.
bool attribute_optional_index(const Xml *xml, const char *name, uint32_t *value);
bool attribute_transform(const Xml *xml, Mat4 *transform);

// Lists, set apart by spaces. `*count` may come out over `most`, but only so many are stored.
bool attribute_numbers(const Xml *xml, const char *name, double *values, size_t most,
                       size_t *count);
// Takes the next word off the front of a list. It is empty after the last.
Word attribute_next_word(const char **list);

// "#RRGGBB" or "#RRGGBBAA". It reports nothing.
bool hex_color_parse(Word text, Pixel *color);
