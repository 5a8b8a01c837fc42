// Finds a file by a name that was written on another machine.
#include "base/path.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"
#include "base/text_encoding.h"
#include "platform/file.h"

enum { MOST_FOLDERS_KEPT = 8 }; // from the end of a stale path

typedef struct {
    char text[PATH_MAX];
    size_t length;
} Trail;

static bool trail_append(Trail *trail, const char *bytes, size_t length) {
    if (length >= sizeof trail->text - trail->length) {
        return false;
    }
    memcpy(trail->text + trail->length, bytes, length);
    trail->length += length;
    trail->text[trail->length] = '\0';
    return true;
}

// The next character in lower case and without its accent, or 0 at the end. macOS saves an accent
// as a character of its own, and other systems save it as part of the letter.
static uint32_t next_plain_letter(const char **at, const char *end) {
    static const char latin[] = // from U+00C0; a dot is a letter with no accent to take off
        "aaaaaa.ceeeeiiii.nooooo..uuuuy..aaaaaa.ceeeeiiii.nooooo..uuuuy.y"
        "aaaaaaccccccccdd..eeeeeeeeeegggggggghh..iiiiiiiii...jjkk.llllll."
        "...nnnnnn...oooooo..rrrrrrsssssssstttt..uuuuuuuuuuuuwwyyyzzzzzz.";
    while (*at < end) {
        const uint32_t code = utf8_next(at, end);
        if (code >= 0xc0 && code - 0xc0 < sizeof latin - 1 && latin[code - 0xc0] != '.') {
            return (uint32_t)latin[code - 0xc0];
        }
        const bool is_capital = (code >= 'A' && code <= 'Z') || (code >= 0xc0 && code <= 0xde) ||
                                (code >= 0x391 && code <= 0x3a9) || // Greek
                                (code >= 0x410 && code <= 0x42f);   // Cyrillic
        if (code < 0x300 || code > 0x36f) {                         // not an accent on its own
            return is_capital ? code + 0x20 : code;
        }
    }
    return 0;
}

static bool names_are_alike(const char *a, const char *b) {
    const char *a_end = a + strlen(a);
    const char *b_end = b + strlen(b);
    for (;;) {
        const uint32_t letter = next_plain_letter(&a, a_end);
        if (letter != next_plain_letter(&b, b_end)) {
            return false;
        }
        if (letter == 0) {
            return true;
        }
    }
}

// Changes the trail's last name into one that its folder holds. Of several, the first in byte
// order is taken, so that the result does not depend on the file system.
static bool trail_respell(Trail *trail) {
    const char *wanted = path_name(trail->text);
    Trail folder_path = {.length = 0};
    const size_t folder_length = (size_t)(wanted - trail->text);
    trail_append(&folder_path, trail->text, folder_length);
    Folder *folder = folder_open(folder_length > 0 ? folder_path.text : ".");
    if (!folder) {
        return false;
    }
    char best[PATH_MAX] = "";
    for (const char *name; (name = folder_next(folder));) {
        if (names_are_alike(name, wanted) && (!*best || strcmp(name, best) < 0)) {
            snprintf(best, sizeof best, "%s", name);
        }
    }
    folder_close(folder);
    trail->length = folder_length;
    return *best && trail_append(trail, best, strlen(best));
}

// Follows `name` from the naming file's folder, a step at a time.
static bool trail_follow(Trail *trail, const char *naming_file, const char *name) {
    trail->length = 0;
    if (naming_file && *name != '/' &&
        !trail_append(trail, naming_file, (size_t)(path_name(naming_file) - naming_file))) {
        return false;
    }
    while (*name) {
        const size_t slashes = strspn(name, "/");
        const size_t step = slashes + strcspn(name + slashes, "/");
        if (!trail_append(trail, name, step) ||
            !(file_exists(trail->text) || trail_respell(trail))) {
            return false;
        }
        name += step;
    }
    return trail->length > 0 && *path_name(trail->text);
}

// Tries the whole name, and then ever shorter ends of it beside the naming file.
static bool trail_search(Trail *trail, const char *naming_file, const char *name) {
    if (trail_follow(trail, naming_file, name)) {
        return true;
    }
    size_t folders = 0;
    for (const char *at = name; *at; at++) {
        folders += *at == '/';
    }
    for (const char *at = name; *at; at++) {
        if (*at == '/' && --folders <= MOST_FOLDERS_KEPT && at[1] != '/' &&
            trail_follow(trail, naming_file, at + 1)) {
            return true;
        }
    }
    return false;
}

// Turns "%20" into a space, and so on. Returns whether anything changed.
static bool decode_percents(char *name) {
    const char *from = name;
    char *to = name;
    for (; *from; to++) {
        const int high = *from == '%' ? ascii_hex_value(from[1]) : -1;
        const int low = high > 0 ? ascii_hex_value(from[2]) : -1;
        *to = (char)(low >= 0 ? high * 16 + low : *from);
        from += low >= 0 ? 3 : 1;
    }
    *to = '\0';
    return to != from;
}

char *path_find(const char *naming_file, const char *name) {
    char *as_written = path_beside(naming_file, name);
    Trail tidied = {.length = 0};
    name += strncmp(name, "file://", 7) == 0 ? 7 : 0;
    if (!as_written || file_exists(as_written) || !*name ||
        !trail_append(&tidied, name, strlen(name))) {
        return as_written;
    }
    for (char *at = tidied.text; (at = strchr(at, '\\'));) {
        *at = '/';
    }
    Trail found = {.length = 0};
    if (trail_search(&found, naming_file, tidied.text) ||
        (decode_percents(tidied.text) && trail_search(&found, naming_file, tidied.text))) {
        free(as_written);
        return strdup(found.text);
    }
    return as_written;
}
