#include "formats/3mf/package.h"

#if HAS_3MF_LIBRARIES

#include <stdlib.h>
#include <string.h>
#include <zip.h>

#include "base/array.h"
#include "base/ascii.h"
#include "base/input.h"
#include "base/limits.h"
#include "platform/library.h"

typedef struct {
    __typeof__(zip_fdopen) *fdopen;
    __typeof__(zip_discard) *discard;
    __typeof__(zip_get_name) *get_name;
    __typeof__(zip_name_locate) *name_locate;
    __typeof__(zip_fopen_index) *fopen_index;
    __typeof__(zip_fread) *fread;
    __typeof__(zip_fclose) *fclose;
    __typeof__(zip_strerror) *strerror;
    __typeof__(zip_file_strerror) *file_strerror;
} Libzip;

struct Package {
    const char *path;
    Report *report;
    Libzip zip;
    zip_t *archive;
    const char *part_name;
    zip_file_t *part;
    uint64_t unpacked, allowed;
};

// The two versions differ in nothing that is used here.
static LibraryFunction find_function(const char *name) {
    const LibraryFunction function = library_function("zip", 4, name);
    return function ? function : library_function("zip", 5, name);
}

static bool load_libzip(Libzip *zip) {
    *zip = (Libzip){(__typeof__(zip->fdopen))find_function("zip_fdopen"),
                    (__typeof__(zip->discard))find_function("zip_discard"),
                    (__typeof__(zip->get_name))find_function("zip_get_name"),
                    (__typeof__(zip->name_locate))find_function("zip_name_locate"),
                    (__typeof__(zip->fopen_index))find_function("zip_fopen_index"),
                    (__typeof__(zip->fread))find_function("zip_fread"),
                    (__typeof__(zip->fclose))find_function("zip_fclose"),
                    (__typeof__(zip->strerror))find_function("zip_strerror"),
                    (__typeof__(zip->file_strerror))find_function("zip_file_strerror")};
    return zip->fdopen != NULL;
}

static bool open_archive(Package *package) {
    const Place place = place_file(package->path);
    Input input;
    if (!input_open(&input, package->path, package->report)) {
        return false;
    }
    package->allowed = package_bytes_allowed(input.size);
    char mark[2] = "";
    size_t length = 0;
    if (!input_read_at(&input, 0, mark, sizeof mark, &length, package->report)) {
        return false;
    }
    if (!load_libzip(&package->zip)) {
        input_close(&input);
        return report_error(package->report, place, "3MF needs libzip; install libzip-dev");
    }
    int error = 0;
    package->archive = package->zip.fdopen(input.stream.descriptor, 0, &error);
    if (package->archive) {
        return true; // and it has taken the file over
    }
    input_close(&input);
    if (error == ZIP_ER_MEMORY) {
        return report_out_of_memory(package->report, package->path);
    }
    return report_error(package->report, place, "%s",
                        length == 0 ? "the file is empty"
                        : memcmp(mark, "PK", length) == 0
                            ? "the ZIP archive is cut short, or its directory is damaged"
                            : "not a ZIP archive, as a 3MF file must be");
}

Package *package_open(const char *path, Report *report) {
    Package *package = calloc(1, sizeof *package);
    if (!package) {
        report_out_of_memory(report, path);
        return NULL;
    }
    *package = (Package){.path = path, .report = report};
    if (!open_archive(package)) {
        free(package);
        return NULL;
    }
    return package;
}

static void leave_part(Package *package) {
    if (package->part) {
        package->zip.fclose(package->part);
        package->part = NULL;
    }
}

void package_close(Package *package) {
    if (package) {
        leave_part(package);
        package->zip.discard(package->archive);
        free(package);
    }
}

// "a%20b" becomes "a b". A name too long for `plain` is cut, and so is not found.
static void decode_escapes(const char *name, char *plain, size_t size) {
    for (; *name && size > 1; size--) {
        const bool is_escape =
            name[0] == '%' && ascii_hex_value(name[1]) >= 0 && ascii_hex_value(name[2]) >= 0;
        *plain++ =
            (char)(is_escape ? ascii_hex_value(name[1]) * 16 + ascii_hex_value(name[2]) : *name);
        name += is_escape ? 3 : 1;
    }
    *plain = '\0';
}

// Only the first way is a quick one. Negative if there is no such part.
static zip_int64_t find_part(Package *package, const char *part) {
    part += strncmp(part, "./", 2) == 0 ? 2 : part[0] == '/';
    char plain[1024];
    decode_escapes(part, plain, sizeof plain);
    zip_int64_t index = package->zip.name_locate(package->archive, part, 0);
    index = index >= 0 ? index : package->zip.name_locate(package->archive, part, ZIP_FL_NOCASE);
    return index >= 0 ? index : package->zip.name_locate(package->archive, plain, ZIP_FL_NOCASE);
}

const char *package_first_part(Package *package) {
    const char *name = package->zip.get_name(package->archive, 0, 0);
    return name ? name : "";
}

bool package_has(Package *package, const char *part) {
    return find_part(package, part) >= 0;
}

static bool refuse_part(const Package *package, const char *cause) {
    return report_error(package->report, place_file(package->path), "cannot unpack %s: %s",
                        package->part_name, cause);
}

bool package_select(Package *package, const char *part) {
    leave_part(package);
    package->part_name = part;
    const zip_int64_t index = find_part(package, part);
    if (index < 0) {
        return refuse_part(package, "the package has no such part");
    }
    package->part = package->zip.fopen_index(package->archive, (zip_uint64_t)index, 0);
    return package->part || refuse_part(package, package->zip.strerror(package->archive));
}

// The sizes in the directory may lie, so it is the bytes themselves that are counted.
bool package_read(Package *package, char *bytes, size_t wanted, size_t *length) {
    const zip_int64_t count = package->zip.fread(package->part, bytes, wanted);
    *length = count > 0 ? (size_t)count : 0;
    if (count < 0) {
        return refuse_part(package, package->zip.file_strerror(package->part));
    }
    package->unpacked += *length;
    return package->unpacked <= package->allowed ||
           report_error(package->report, place_file(package->path),
                        "%s unpacks to more than the limit of %zu MiB for a file this size",
                        package->part_name, (size_t)(package->allowed >> 20));
}

bool package_read_all(Package *package, const char *part, Buffer *bytes) {
    enum { BLOCK = 1 << 16 };
    if (!package_select(package, part)) {
        return false;
    }
    for (size_t length = 1; length > 0;) {
        if (!ARRAY_RESERVE(bytes, BLOCK + 1)) {
            return report_out_of_memory(package->report, package->path);
        }
        if (!package_read(package, bytes->items + bytes->count, BLOCK, &length)) {
            return false;
        }
        bytes->count += length;
        bytes->items[bytes->count] = '\0';
        if (bytes->count > LIMIT_IMAGE_BYTES) {
            return report_error(package->report, place_file(package->path),
                                "%s is larger than the limit of %d bytes", part, LIMIT_IMAGE_BYTES);
        }
    }
    return true;
}

#endif
