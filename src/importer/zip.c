// A ZIP file is a header and the data for each file, then a directory, then an end record.
// The offsets below are those of PKWARE's APPNOTE.TXT, section 4.3.
#include "importer/zip.h"

#include <libdeflate.h>
#include <string.h>

#include "base/array.h"
#include "importer/budget.h"
#include "importer/field.h"
#include "importer/send.h"

enum { HEADER_SIZE = 30, LISTING_SIZE = 46, END_SIZE = 22, LOCATOR_SIZE = 20, END_64_SIZE = 56 };
enum { METHOD_DEFLATE = 8, EXTRA_ZIP64 = 1 };

static const char *zip_at(const Buffer *zip, uint64_t offset, uint64_t length) {
    if (offset > zip->count || length > zip->count - offset) {
        send_error("the package is cut short, or is not a ZIP file");
    }
    return zip->items + offset;
}

static uint64_t find_directory(const Buffer *zip) {
    uint64_t end = zip->count - END_SIZE; // a comment may follow it
    while (memcmp(zip_at(zip, end, END_SIZE), "PK\5\6", 4) != 0) {
        end--;
    }
    if (end >= LOCATOR_SIZE && memcmp(zip->items + end - LOCATOR_SIZE, "PK\6\7", 4) == 0) {
        const uint64_t end_64 = field_read(zip->items + end - LOCATOR_SIZE + 8, 8);
        return field_read(zip_at(zip, end_64, END_64_SIZE) + 48, 8);
    }
    return field_read(zip->items + end + 16, 4);
}

// A field of all ones has its real value among the extra fields. Some slicers always write so.
static void read_zip64_fields(const char *extra, const char *end, ZipEntry *entry) {
    while (end - extra >= 4 && field_read(extra, 2) != EXTRA_ZIP64) {
        const ptrdiff_t length = 4 + (ptrdiff_t)field_read(extra + 2, 2);
        extra += length < end - extra ? length : end - extra;
    }
    uint64_t *const fields[] = {&entry->size, &entry->packed_size, &entry->header_offset};
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        if (*fields[i] == UINT32_MAX && end - extra >= 4 + 8) {
            *fields[i] = field_read(extra + 4, 8);
            extra += 8;
        }
    }
}

ZipEntries zip_list(const Buffer *zip) {
    ZipEntries entries = {0};
    for (uint64_t at = find_directory(zip); memcmp(zip_at(zip, at, 4), "PK\1\2", 4) == 0;) {
        const char *listing = zip_at(zip, at, LISTING_SIZE);
        const uint64_t name_length = field_read(listing + 28, 2);
        const uint64_t extra_length = field_read(listing + 30, 2);
        const char *name = zip_at(zip, at + LISTING_SIZE, name_length + extra_length);
        ZipEntry entry = {.is_deflated = field_read(listing + 10, 2) == METHOD_DEFLATE,
                          .packed_size = field_read(listing + 20, 4),
                          .size = field_read(listing + 24, 4),
                          .header_offset = field_read(listing + 42, 4)};
        buffer_append(&entry.name, name, name_length);
        read_zip64_fields(name + name_length, name + name_length + extra_length, &entry);
        if (entry.name.failed || !ARRAY_PUSH(&entries, entry)) {
            budget_out_of_memory();
        }
        at += LISTING_SIZE + name_length + extra_length + field_read(listing + 32, 2);
    }
    return entries;
}

Buffer zip_extract(const Buffer *zip, const ZipEntry *entry) {
    const char *header = zip_at(zip, entry->header_offset, HEADER_SIZE);
    const uint64_t skipped = HEADER_SIZE + field_read(header + 26, 2) + field_read(header + 28, 2);
    const char *packed = zip_at(zip, entry->header_offset + skipped, entry->packed_size);
    struct libdeflate_decompressor *inflater = libdeflate_alloc_decompressor();
    if (!inflater || entry->size >= UINT32_MAX) {
        budget_out_of_memory();
    }
    const Buffer bytes = {budget_allocate(entry->size + 1, 1), entry->size, entry->size + 1, false};
    if (!entry->is_deflated && entry->size == entry->packed_size) {
        memcpy(bytes.items, packed, bytes.count);
    } else if (libdeflate_deflate_decompress(inflater, packed, entry->packed_size, bytes.items,
                                             bytes.count, NULL) != LIBDEFLATE_SUCCESS) {
        send_error("%s in the package is damaged", buffer_text(&entry->name));
    }
    libdeflate_free_decompressor(inflater);
    return bytes;
}

Buffer zip_create(const ZipText *files, size_t count) {
    Buffer zip = {0}, directory = {0};
    for (const ZipText *file = files; file < files + count; file++) {
        const size_t size = strlen(file->text);
        char header[HEADER_SIZE] = "PK\3\4";
        field_write(header + 14, 4, libdeflate_crc32(0, file->text, size));
        field_write(header + 18, 4, size);
        field_write(header + 22, 4, size);
        field_write(header + 26, 2, strlen(file->name));
        char listing[LISTING_SIZE] = "PK\1\2";
        memcpy(listing + 6, header + 4, HEADER_SIZE - 4);
        field_write(listing + 42, 4, zip.count);
        buffer_append(&directory, listing, sizeof listing);
        buffer_print(&directory, "%s", file->name);
        buffer_append(&zip, header, sizeof header);
        buffer_print(&zip, "%s", file->name);
        buffer_append(&zip, file->text, size);
    }
    char end[END_SIZE] = "PK\5\6";
    field_write(end + 8, 2, count);
    field_write(end + 10, 2, count);
    field_write(end + 12, 4, directory.count);
    field_write(end + 16, 4, zip.count);
    buffer_append(&zip, directory.items, directory.count);
    buffer_append(&zip, end, sizeof end);
    if (zip.failed || directory.failed) {
        budget_out_of_memory();
    }
    buffer_free(&directory);
    return zip;
}
