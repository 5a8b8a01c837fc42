// The statements of an OBJ file, one to a line. geometry.c and mtl.c read what they hold.
#include "formats/obj/obj.h"

#include <stdlib.h>

#include "base/array.h"
#include "formats/obj/geometry.h"
#include "formats/obj/mtl.h"
#include "formats/obj/polypaint.h"
#include "formats/obj/runs.h"

typedef struct {
    ModelBuilder *builder;
    Scanner scanner;
    Buffer joined; // a statement that runs over several lines
    ObjGeometry geometry;
    MtlLibrary library;
    Polypaint paint;
    size_t last_line; // of the last statement
    bool has_curves, has_unknown, has_failed;
} Obj;

// The backslash that carries a statement on to the next line, or NULL. A comment has none.
static const char *find_continuation(const TextLine *line) {
    const char *end = line->end;
    while (end > line->start && is_blank(end[-1])) {
        end--;
    }
    const size_t length = (size_t)(end - line->start);
    return length > 0 && end[-1] == '\\' && !memchr(line->start, '#', length) ? end - 1 : NULL;
}

static bool join_lines(Obj *obj) {
    Scanner *scanner = &obj->scanner;
    Buffer *joined = &obj->joined;
    const size_t first = scanner->line.number;
    joined->count = 0;
    const char *backslash = NULL;
    do {
        backslash = find_continuation(&scanner->line);
        const char *end = backslash ? backslash : scanner->line.end;
        buffer_append(joined, scanner->line.start, (size_t)(end - scanner->line.start));
        buffer_append(joined, " ", 1);
    } while (backslash && joined->count <= LIMIT_LINE_BYTES && scanner_next_line(scanner));
    scanner->line = (TextLine){buffer_text(joined), buffer_text(joined) + joined->count, first};
    scanner_move(scanner, scanner->line.start);
    if (joined->count > LIMIT_LINE_BYTES) {
        return report_error(scanner->report, scanner_line_place(scanner),
                            "the statement is longer than the limit of %d bytes", LIMIT_LINE_BYTES);
    }
    return !text_stream_failed(scanner->stream) &&
           model_builder_allocated(obj->builder, !joined->failed) &&
           (!backslash || report_error(scanner->report, scanner_line_place(scanner),
                                       "the file ends after a backslash; it may be cut short"));
}

// Warns once of each kind of statement that might have changed the picture.
static void skip_statement(Obj *obj, Word keyword) {
    static const char *const harmless[] = {
        "o",        "g",      "s",      "mg",         "vp",       "cstype", "deg",
        "bmat",     "step",   "parm",   "trim",       "hole",     "scrv",   "sp",
        "end",      "con",    "bevel",  "lod",        "ctech",    "stech",  "c_interp",
        "d_interp", "maplib", "usemap", "shadow_obj", "trace_obj"};
    static const char *const curves[] = {"curv", "curv2", "surf"};
    const Scanner *scanner = &obj->scanner;
    if (word_find(keyword, curves, COUNT_OF(curves)) < COUNT_OF(curves)) {
        if (!obj->has_curves) {
            report_warning(scanner->report, scanner_line_place(scanner),
                           "free-form curves and surfaces are not drawn; export them as polygons");
        }
        obj->has_curves = true;
    } else if (!obj->has_unknown &&
               word_find(keyword, harmless, COUNT_OF(harmless)) == COUNT_OF(harmless)) {
        report_warning(scanner->report, scanner_place(scanner, keyword.start),
                       "skipping \"%.*s\", and any other statement that OBJ does not have",
                       word_shown_length(keyword), keyword.start);
        obj->has_unknown = true;
    }
}

static bool read_statement(Obj *obj) {
    Scanner *scanner = &obj->scanner;
    const Word keyword = scanner_word(scanner);
    obj->last_line = scanner->line.number;
    if (word_is(keyword, "f") || word_is(keyword, "fo")) {
        return obj_read_element(&obj->geometry, scanner, PRIMITIVE_TRIANGLES);
    }
    if (word_is(keyword, "v")) {
        return obj_read_position(&obj->geometry, scanner);
    }
    if (word_is(keyword, "vt")) {
        return obj_read_uv(&obj->geometry, scanner);
    }
    if (word_is(keyword, "vn")) {
        return obj_read_normal(&obj->geometry, scanner);
    }
    if (word_is(keyword, "l")) {
        return obj_read_element(&obj->geometry, scanner, PRIMITIVE_LINES);
    }
    if (word_is(keyword, "p")) {
        return obj_read_element(&obj->geometry, scanner, PRIMITIVE_POINTS);
    }
    if (word_is(keyword, "usemtl")) {
        return mtl_use(&obj->library, obj->builder, scanner);
    }
    if (word_is(keyword, "mtllib")) {
        return mtl_read_files(&obj->library, obj->builder, scanner);
    }
    if (!scanner_check_spaces(scanner, keyword)) {
        return false;
    }
    skip_statement(obj, keyword);
    return true;
}

static bool read_line(Obj *obj) {
    Scanner *scanner = &obj->scanner;
    if (find_continuation(&scanner->line) && !join_lines(obj)) {
        return false;
    }
    return scanner_has_more(scanner)
               ? polypaint_apply(&obj->paint, &obj->geometry) && read_statement(obj)
               : polypaint_read(&obj->paint, &obj->geometry, scanner);
}

// Goes line by line up to the run, and then past it in one step. It is passed over if it does not
// fit, or if a statement before it runs on into it.
static bool read_through_run(Obj *obj, const ObjRun *run) {
    TextStream *stream = obj->scanner.stream;
    while (text_stream_line_offset(stream) < run->offset && scanner_next_line(&obj->scanner)) {
        if (!read_line(obj)) {
            return false;
        }
    }
    if (text_stream_line_offset(stream) != run->offset || !obj_run_fits(&obj->geometry, run)) {
        return !text_stream_failed(stream);
    }
    obj->last_line = text_stream_skip(stream, run->length, run->line_count);
    return polypaint_apply(&obj->paint, &obj->geometry) && obj_add_run(&obj->geometry, run);
}

// Task 0 adds one batch of chunks to the model, while the others read the next batch.
typedef struct {
    PoolJob job;
    Obj *obj;
    const TextStream *stream;
    ObjChunk *adding, *reading;
    uint64_t offset; // of the batch that is being read
} ObjBatches;

static void task_add_or_read(const PoolJob *job, int thread, int number) {
    (void)thread;
    const ObjBatches *batches = (const ObjBatches *)job;
    Obj *obj = batches->obj;
    if (number > 0) {
        obj_chunk_read(&batches->reading[number - 1], batches->stream,
                       batches->offset + (uint64_t)(number - 1) * OBJ_CHUNK_BYTES);
        return;
    }
    for (const ObjChunk *chunk = batches->adding; chunk < batches->adding + job->count - 1;
         chunk++) {
        for (size_t i = 0; !obj->has_failed && i < chunk->runs.count; i++) {
            obj->has_failed = !read_through_run(obj, &chunk->runs.items[i]);
        }
    }
}

static bool read_runs(Obj *obj, uint64_t size) {
    Pool *pool = obj->builder->model->threads;
    const size_t count = pool ? 4 * (size_t)pool_size(pool) : 1;
    ObjChunk *chunks = calloc(2 * count, sizeof *chunks);
    bool has_room = chunks != NULL;
    for (size_t i = 0; has_room && i < 2 * count; i++) {
        has_room = obj_chunk_allocate(&chunks[i]);
    }
    const uint64_t batch_bytes = count * OBJ_CHUNK_BYTES;
    for (uint64_t batch = 0;
         has_room && !obj->has_failed && batch * batch_bytes < size + batch_bytes; batch++) {
        const ObjBatches batches = {{task_add_or_read, (int)count + 1},
                                    obj,
                                    obj->scanner.stream,
                                    chunks + batch % 2 * count,
                                    chunks + (batch + 1) % 2 * count,
                                    batch * batch_bytes};
        pool_run(pool, &batches.job);
    }
    for (size_t i = 0; chunks && i < 2 * count; i++) {
        obj_chunk_free(&chunks[i]);
    }
    free(chunks);
    return model_builder_allocated(obj->builder, has_room) && !obj->has_failed;
}

static bool read_statements(Obj *obj) {
    Scanner *scanner = &obj->scanner;
    const uint64_t size = text_stream_size(scanner->stream);
    builder_expect(&obj->builder->mesh, size / 48, size / 28); // a little over the usual
    if (size > OBJ_CHUNK_BYTES && !read_runs(obj, size)) {
        return false;
    }
    while (scanner_next_line(scanner)) {
        if (!read_line(obj)) {
            return false;
        }
    }
    return !text_stream_failed(scanner->stream) && polypaint_finish(&obj->paint, &obj->geometry);
}

// OBJ does not mark its end, so half an element in the last place is the only sign of a cut.
static bool check_elements(const Obj *obj) {
    const ObjGeometry *geometry = &obj->geometry;
    Place place = {.file = obj->builder->path, .line = obj->last_line};
    if (place.line > 0 &&
        (geometry->short_line == place.line || geometry->uneven_line == place.line)) {
        return report_error(obj->builder->report, place,
                            "the last element %s; the file may be cut short",
                            geometry->short_line == place.line ? "has too few corners"
                                                               : "has an incomplete corner");
    }
    if (geometry->short_count > 0) {
        place.line = geometry->short_line;
        report_warning(obj->builder->report, place,
                       "left out an element with too few corners (%zu in the file)",
                       geometry->short_count);
    }
    return true;
}

// Scanners write one normal for each point, with nothing to say that they belong together.
static bool add_point_cloud(const Obj *obj) {
    const ObjGeometry *geometry = &obj->geometry;
    MeshBuilder *mesh = &obj->builder->mesh;
    const size_t count = geometry->normals.count == mesh->vertex_count ? mesh->vertex_count : 0;
    for (uint32_t number = 0; number < count; number++) {
        BuilderVertex vertex = builder_vertex(mesh, number);
        vertex.normal = geometry->normals.items[number];
        if (!model_builder_allocated(obj->builder, builder_set_vertex(mesh, number, &vertex))) {
            return false;
        }
    }
    if (geometry->uvs.count > 0 && mesh->vertex_count > 0) {
        report_warning(
            obj->builder->report, place_file(obj->builder->path),
            "texture coordinates but no faces, so the file may be cut short; drawing its "
            "vertices as points");
    }
    return model_builder_add_point_cloud(obj->builder);
}

bool obj_read(ModelBuilder *builder) {
    Obj obj = {.builder = builder, .geometry = {.builder = builder}};
    const bool done = scanner_open(&obj.scanner, builder->path, builder->report) &&
                      read_statements(&obj) && obj_read_postponed(&obj.geometry, &obj.scanner) &&
                      check_elements(&obj) &&
                      (obj.geometry.element_count > 0 || add_point_cloud(&obj)) &&
                      mtl_finish(&obj.library, builder);
    scanner_close(&obj.scanner);
    buffer_free(&obj.joined);
    free(obj.paint.waiting.items);
    obj_geometry_free(&obj.geometry);
    mtl_free(&obj.library);
    return done;
}
