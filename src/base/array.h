// Growing arrays. Any struct with `items`, `count` and `capacity` is one; all zeros is empty.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// Returns the array, moved if it had to grow. When memory runs out it returns the array as it was,
// and leaves `capacity` under `wanted`.
void *array_grow(void *items, size_t *capacity, size_t wanted, size_t item_size);

// Makes room for `extra` more items. False when memory runs out.
#define ARRAY_RESERVE(array, extra)                                                                \
    ((array)->count + (extra) <= (array)->capacity ||                                              \
     ((array)->items =                                                                             \
          array_grow((array)->items, &(array)->capacity, (array)->count + (extra),                 \
                     sizeof *(array)->items), /* NOLINT(bugprone-sizeof-expression) */             \
      (array)->count + (extra) <= (array)->capacity))

// Appends one item. False when memory runs out.
#define ARRAY_PUSH(array, ...)                                                                     \
    (ARRAY_RESERVE(array, 1) && ((array)->items[(array)->count] = (__VA_ARGS__), ++(array)->count))

#define COUNT_OF(fixed_array) (sizeof(fixed_array) / sizeof((fixed_array)[0]))
