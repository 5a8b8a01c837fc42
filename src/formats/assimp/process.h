// Runs hither-import on one file and takes its records, within limits of time and size.
#pragma once

#include "base/report.h"
#include "formats/assimp/wire.h"
#include "platform/process.h"

typedef struct {
    const char *library; // that does the work, for messages
    const char *path;
    Report *report;
    Child child;
    uint64_t file_bytes; // of the files that it has opened, which set its limits
    uint64_t received;
    double seconds_waited;
    Buffer body;
} ImportProcess;

typedef struct {
    uint32_t kind;
    const void *body; // aligned, followed by a zero byte, and valid until the next record
    size_t length;
} ImportRecord;

// Call import_process_stop afterwards, even on failure.
bool import_process_start(ImportProcess *process, const char *library, const char *path,
                          Report *report);
// A crash or a hang is reported as an error.
bool import_process_next(ImportProcess *process, ImportRecord *record);
// Reports a record that makes no sense, and returns false.
bool import_process_refuse(const ImportProcess *process);
void import_process_stop(ImportProcess *process);
