// Lays the labs' pictures beside hither's, with their difference, and counts what differs.
// It is linked with hither and not with the labs, and works in the current folder.
//
//     compare CAPTION OUT.png     reads view-N.rgb, and draws view-N.scene
//
// The exit status is 0 if they agree, 1 if they differ, and 2 after an error.
#include <hither/hither.h>
#include <stdio.h>
#include <stdlib.h>

#include "font/pen.h"
#include "formats/image/png.h"

enum {
    WIDTH = 400, // as in labs/pipeline.h
    HEIGHT = 300,
    VIEWS = 2,
    GAP = 12,
    HEADING = 40,
    LEVELS_ALLOWED = 2,  // hither works in floats, and the labs in doubles
    PIXELS_ALLOWED = 50, // may have their centres within round-off of an edge
};

typedef struct {
    Pixel yours[HEIGHT][WIDTH], hithers[HEIGHT][WIDTH];
} Pair;

static bool read_yours(int view, Pair *pair) {
    char name[32];
    snprintf(name, sizeof name, "view-%d.rgb", view + 1);
    FILE *file = fopen(name, "rb");
    bool read = file != NULL;
    for (int i = 0; read && i < WIDTH * HEIGHT; i++) {
        uint8_t rgb[3] = {0};
        read = fread(rgb, sizeof rgb, 1, file) == 1;
        pair->yours[i / WIDTH][i % WIDTH] = (Pixel){rgb[0], rgb[1], rgb[2], 255};
    }
    if (file) {
        fclose(file);
    }
    if (!read) {
        fprintf(stderr, "%s is missing or cut short\n", name);
    }
    return read;
}

static bool draw_hithers(int view, Pair *pair) {
    char name[32];
    snprintf(name, sizeof name, "view-%d.scene", view + 1);
    hither_report *report = hither_report_create();
    hither_scene *scene = hither_scene_load(name, NULL, report);
    hither_renderer *renderer = scene ? hither_renderer_create(1, report) : NULL;
    const bool drawn = renderer && hither_render(renderer, scene, NULL, (uint8_t *)pair->hithers,
                                                 sizeof pair->hithers, report);
    fputs(hither_report_text(report), stderr);
    hither_renderer_destroy(renderer);
    hither_scene_destroy(scene);
    hither_report_destroy(report);
    return drawn;
}

static int levels_apart(Pixel a, Pixel b) {
    return (int)fmax(abs(a.r - b.r), fmax(abs(a.g - b.g), abs(a.b - b.b)));
}

// A faint copy of the picture where the two agree; else from red, for a little, to yellow.
static Pixel difference(Pixel yours, Pixel hithers) {
    const int apart = levels_apart(yours, hithers);
    const uint8_t faint = (uint8_t)((hithers.r + hithers.g + hithers.b) / 14);
    return apart <= LEVELS_ALLOWED ? (Pixel){faint, faint, faint, 255}
                                   : (Pixel){255, (uint8_t)fmin(2 * apart, 255), 0, 255};
}

// Returns the number of pixels that differ.
static int lay_out(Picture *sheet, int view, const Pair *pair) {
    int differing = 0;
    for (int y = 0; y < HEIGHT; y++) {
        Pixel *row = picture_row(sheet, HEADING + view * (HEIGHT + GAP) + y) + GAP;
        for (int x = 0; x < WIDTH; x++) {
            const Pixel yours = pair->yours[y][x], hithers = pair->hithers[y][x];
            row[x] = yours;
            row[x + WIDTH + GAP] = hithers;
            row[x + 2 * (WIDTH + GAP)] = difference(yours, hithers);
            differing += levels_apart(yours, hithers) > LEVELS_ALLOWED;
        }
    }
    return differing;
}

static void write_headings(Picture *sheet, const char *caption, int differing) {
    const Pen pen = {{30, 30, 36, 255}, 1, 1.6};
    char count[64];
    snprintf(count, sizeof count, "Difference: %d pixels", differing);
    const char *const headings[] = {"Yours", "hither's", count};
    for (int i = 0; i < 3; i++) {
        pen_text(sheet, pen, (Vec2){GAP + i * (WIDTH + GAP), HEADING - GAP}, 14, headings[i]);
    }
    pen_text(sheet, (Pen){pen.color, 1, 1.3}, (Vec2){GAP, sheet->height - GAP}, 11, caption);
}

int main(int argc, char **argv) {
    static Pair pair;
    Picture sheet = {0};
    if (argc != 3 || !picture_resize(&sheet, GAP + 3 * (WIDTH + GAP),
                                     HEADING + VIEWS * (HEIGHT + GAP) + 2 * GAP)) {
        fputs(argc != 3 ? "usage: compare CAPTION OUT.png\n" : "out of memory\n", stderr);
        return 2;
    }
    for (size_t i = 0; i < picture_pixel_count(&sheet); i++) {
        sheet.pixels[i] = (Pixel){245, 245, 242, 255};
    }
    int differing = 0;
    bool done = true;
    for (int view = 0; done && view < VIEWS; view++) {
        done = read_yours(view, &pair) && draw_hithers(view, &pair);
        differing += lay_out(&sheet, view, &pair);
    }
    write_headings(&sheet, argv[1], differing);
    Report report = {0};
    done = done && png_write(argv[2], sheet.pixels, sheet.width, sheet.height, &report);
    fputs(report_text(&report), stderr);
    report_free(&report);
    picture_free(&sheet);
    if (done) {
        printf("%d of %d pixels differ from hither's%s.\n", differing, VIEWS * WIDTH * HEIGHT,
               differing > 0 && differing <= PIXELS_ALLOWED ? ", which is only round-off" : "");
    }
    return done ? differing > PIXELS_ALLOWED : 2;
}
