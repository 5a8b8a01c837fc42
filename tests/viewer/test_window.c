// The real window, on a private X server, driven by xdotool and judged by what is on the screen.
// Nothing here sleeps for a set time: each step waits for the picture that `hither render` gives.
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "support/check.h"
#include "support/scratch.h"
#include "viewer/display.h"
#include "viewer/drop.h"
#include "viewer/seconds.h"

#define SIZE "image { size 480 320 }\n"
#define FRONT SIZE "camera { eye 0 0 8 }\n"
#define RIGHT SIZE "camera { eye 8 0 0 }\n"
#define THING(color)                                                                               \
    "material m { color " color " }\nobject a { mesh cube; material m; scale 1 1 2 }\n"
#define RED THING("1 0 0")
#define GREEN THING("0 1 0")
#define BLUE THING("0 0 1")

enum { WIDTH = 480, HEIGHT = 320 };

static Display display;
static pid_t view = -1;

static int start_display(void **state __attribute__((unused))) {
    return display_start(&display, 1600, 960) ? 0 : -1;
}

static int stop_display(void **state __attribute__((unused))) {
    display_stop(&display);
    return 0;
}

// Under the sanitizers, a leak or a fault shows in this status.
static int close_view(void **state __attribute__((unused))) {
    const int status = view > 0 ? display_close_view(view) : 0;
    view = -1;
    if (status != 0) {
        print_error("status %d\n%s", status, scratch_read(scratch_path("view.err")).bytes);
    }
    return status;
}

static void open_view(const char *text) {
    scratch_write("live.scene", text);
    view = display_open_view(scratch_path(""), "live.scene");
    assert_true(view > 0);
}

static void act(const char *words) {
    assert_true(display_act(words));
}

typedef struct {
    const Pixel *pixels;
    int width, height;
} Picture;

static Picture render(const char *text, int width, int height) {
    scratch_write("expected.scene", text);
    const Outcome outcome =
        scratch_run("hither render expected.scene --size %dx%d --format raw -o -", width, height);
    assert_int_equal(outcome.out.length, (size_t)width * (size_t)height * sizeof(Pixel));
    return (Picture){(const Pixel *)outcome.out.bytes, width, height};
}

static int count_differing(Picture picture, int top, int bottom) {
    int count = 0;
    for (int y = top; y < bottom; y++) {
        for (int x = 0; x < picture.width; x++) {
            const Pixel a = display_pixel(&display, x, y);
            const Pixel b = picture.pixels[y * picture.width + x];
            count += abs(a.r - b.r) + abs(a.g - b.g) + abs(a.b - b.b) > 3;
        }
    }
    return count;
}

#define await(condition)                                                                           \
    for (const double since = clock_seconds(); !(condition);)                                      \
    assert_true(patience_remains(since))

// A camera that was dragged is off by a rounding error, which may move a few edge samples.
static void await_picture(Picture picture) {
    await(count_differing(picture, 0, picture.height) < 20);
}

static void await_scene(const char *text) {
    await_picture(render(text, WIDTH, HEIGHT));
}

static bool file_holds(const char *name, const char *part) {
    return strstr(scratch_read(scratch_path(name)).bytes, part) != NULL;
}

static void save_by_rename(const char *text) {
    assert_int_equal(rename(scratch_write("new", text), scratch_path("live.scene")), 0);
}

TEST(it_keeps_to_its_root_and_memory_limit) {
    scratch_write("outside.scene", GREEN);
    scratch_write("inner/live.scene", FRONT RED);
    view = display_open_view(scratch_path(""), "inner/live.scene --root inner --memory-limit 64");
    assert_true(view > 0);
    await_scene(FRONT RED);
    scratch_write("inner/live.scene", FRONT "include \"../outside.scene\"\n");
    await(file_holds("view.err", "inside the root"));
    scratch_write("inner/live.scene",
                  FRONT "object { mesh { surface cartesian \"u\" \"v\" \"0\"; steps 1500 } }\n");
    await(file_holds("view.err", "the memory limit of 64 MiB was reached"));
    scratch_write("inner/live.scene", FRONT BLUE);
    await_scene(FRONT BLUE);
}

TEST(it_drags_resizes_and_follows_saves) {
    open_view(FRONT RED);
    await_scene(FRONT RED);
    act("mousemove 300 100 mousedown 1 mousemove 220 100 mousemove 140 100 mouseup 1");
    await_scene(RIGHT RED);
    scratch_write("live.scene", FRONT GREEN);
    await_scene(RIGHT GREEN);
    save_by_rename(FRONT BLUE);
    await_scene(RIGHT BLUE);
    act("windowsize %1 333 555");
    await_picture(render(RIGHT BLUE, 333, 555));
    save_by_rename(FRONT RED);
    await_picture(render(RIGHT RED, 333, 555));
    act("key --window 0 r");
    await_picture(render(FRONT RED, 333, 555));
}

TEST(a_dropped_file_is_opened_and_watched) {
    open_view(FRONT RED);
    await_scene(FRONT RED);
    scratch_write("dropped \xc3\xa9.scene", RIGHT GREEN);
    char uri[PATH_MAX];
    snprintf(uri, sizeof uri, "file://%s\r\n", scratch_path("dropped%20%C3%A9.scene"));
    assert_true(drop_uri(uri));
    await_scene(RIGHT GREEN);
    scratch_write("dropped \xc3\xa9.scene", RIGHT BLUE);
    await_scene(RIGHT BLUE);
    assert_int_equal(scratch_run("xdotool search --name '^dropped '").status, 0);
}

static bool is_error_ink(int x, int y) {
    const Pixel pixel = display_pixel(&display, x, y);
    return pixel.r == 0xff && pixel.g == 0x6e && pixel.b == 0x66;
}

static int count_in_error_ink(void) {
    int count = 0;
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            count += is_error_ink(x, y);
        }
    }
    return count;
}

TEST(a_mistake_shows_over_the_last_good_picture_until_it_is_mended) {
    open_view(FRONT GREEN);
    const Picture good = render(FRONT GREEN, WIDTH, HEIGHT);
    await_picture(good);
    scratch_write("live.scene", FRONT "object { mesh cub }\n");
    await(count_in_error_ink() > 300 && count_differing(good, 0, HEIGHT / 2) == 0);
    assert_true(file_holds("view.err", "live.scene:3:15: error"));
    scratch_write("live.scene", FRONT BLUE);
    await_scene(FRONT BLUE);
}

TEST(a_broken_file_opens_the_window_too) {
    open_view("object {");
    await(file_holds("view.err", "live.scene:1:"));
    act("windowsize %1 480 320");
    await(count_in_error_ink() > 300);
    save_by_rename("image { size 500 340 }\ncamera { eye 0 0 8 }\n" BLUE);
    await_picture(render(FRONT BLUE, 500, 340));
}

TEST(the_keys_and_buttons_reach_the_viewer) {
    open_view(FRONT RED);
    const Picture plain = render(FRONT RED, WIDTH, HEIGHT);
    await_picture(plain);
    act("mousemove 240 160 click 1");
    await(file_holds("view.out", "a, triangle ") && file_holds("view.out", "240.5000  160.5000"));
    for (const char *key = "hi3"; *key; key++) {
        await(count_differing(plain, 0, HEIGHT) > 5000);
        act("key --window 0 Escape");
        await_picture(plain);
        char words[32];
        snprintf(words, sizeof words, "key --window 0 %c", *key);
        act(words);
    }
    await(count_differing(plain, 0, HEIGHT) > 5000);
    act("key --window 0 0 click 4 key --window 0 v");
    await(file_holds("view.out", "camera {\n  eye 0 0 6.956522\n"));
    act("key --window 0 r shift+Up v");
    await(file_holds("view.out", "  target 0 0.265097 0\n"));
    act("key --window 0 r ctrl+s");
    await(file_holds("view.out", "live-001.png\n"));
    assert_int_equal(scratch_run("hither render live.scene && cmp live.png live-001.png").status,
                     0);
    act("key --window 0 q");
    await(scratch_run("grep -q zombie /proc/%d/status", (int)view).status == 0);
}

// The camera's distance tells the time and the zoom, and V prints it.
static void press_and_expect(const char *keys, const char *eye) {
    char words[128];
    snprintf(words, sizeof words, "key --window 0 %s v", keys);
    const size_t before = scratch_read(scratch_path("view.out")).length;
    act(words);
    await(strchr(scratch_read(scratch_path("view.out")).bytes + before, '}'));
    assert_contains(scratch_read(scratch_path("view.out")).bytes + before, eye);
}

#define RECEDING SIZE "camera { animate eye linear { key 0 0 0 8; key 10 0 0 38 } }\n" RED

// Keys are given by X11's numbers for their places: 10 to 19 are the digits, 50 is Shift, and 108
// AltGr.
static void try_layout(const char *name, const char *const keys[6]) {
    assert_int_equal(scratch_run("setxkbmap %s", name).status, 0);
    open_view(RECEDING);
    await(memcmp((Pixel[]){display_pixel(&display, 240, 160)}, &(Pixel){0, 0, 0, 255}, 4) != 0);
    static const char *const eyes[] = {"eye 0 0 11\n", "eye 0 0 11.1\n", "eye 0 0 8.1\n",
                                       "eye 0 0 8\n",  "eye 0 0 9.2\n",  "eye 0 0 8\n"};
    const Picture plain = render(RECEDING, WIDTH, HEIGHT);
    for (size_t i = 0; i < 6; i++) {
        press_and_expect(keys[i], eyes[i]);
    }
    await(count_differing(plain, HEIGHT / 4, HEIGHT * 3 / 4) < 20); // no digit has been taken
    act("key --window 0 50+15");
    await(count_differing(plain, HEIGHT / 4, HEIGHT * 3 / 4) > 5000);
    assert_int_equal(close_view(NULL), 0);
}

// In the order ] . [ , - +
TEST(signs_are_typed_as_each_layout_has_them) {
    try_layout("de", (const char *[]){"108+18", "60", "108+17", "59", "61", "35"});
    try_layout("fr", (const char *[]){"108+20", "50+59", "108+14", "58", "15", "50+21"});
    try_layout("us", (const char *[]){"35", "60", "34", "59", "20", "50+21"});
}

static long process_figure(const char *pipeline) {
    const Outcome outcome = scratch_run("cd /proc/%d && %s", (int)view, pipeline);
    assert_int_equal(outcome.status, 0);
    return strtol(outcome.out.bytes, NULL, 10);
}

// A thread that polled or spun would be woken, or put off its core, in every such stretch.
TEST(it_sleeps_while_nothing_changes) {
    const char *switches = "cat task/*/status | awk '/ctxt_switches/ { n += $2 } END { print n }'";
    scratch_write("quiet/live.scene", FRONT RED); // away from the files that this test writes
    view = display_open_view(scratch_path(""), "quiet/live.scene");
    await_scene(FRONT RED);
    const double since = clock_seconds();
    for (long before = -1, after; (after = process_figure(switches)) != before; before = after) {
        assert_true(patience_remains(since));
        usleep(300000);
    }
    assert_int_equal(process_figure("cat task/*/status | grep -c 'State:.R' || true"), 0);
}

// Each save changes the background, and most also replace a model that the cache must drop.
static void save_and_see(int number) {
    char text[256];
    snprintf(text, sizeof text, "v 0 0 0\nv 1 0 0\nv 0 %d 0\nf 1 2 3\n", number + 1);
    if (number % 4 != 0) {
        scratch_write("model.obj", text);
    }
    snprintf(text, sizeof text,
             "image { size 32 32; background #%04x80 }\nmesh m { file \"model.obj\" }\n"
             "camera { eye 0 0 8 }\nobject { mesh m }\nobject { mesh sphere }\n",
             number);
    if (number % 10 == 0) {
        scratch_write("live.scene", "object { mesh sphere; oops }");
    }
    save_by_rename(text);
    const Pixel expected = {(uint8_t)(number >> 8), (uint8_t)number, 0x80, 255};
    await(memcmp((Pixel[]){display_pixel(&display, 1, 1)}, &expected, sizeof expected) == 0);
}

TEST(five_hundred_reloads_leak_nothing) {
    const char *handles = "{ ls fd task; cat fdinfo/* | grep ^inotify; } | wc -l";
    const char *kibibytes = "awk '/^Anonymous:/ { print $2 }' smaps_rollup";
    open_view("image { size 32 32 }\nobject { mesh cube }\n");
    for (int number = 1; number < 50; number++) {
        save_and_see(number);
    }
    const long handles_before = process_figure(handles);
    const long memory_before = process_figure(kibibytes);
    for (int number = 50; number < 550; number++) {
        save_and_see(number);
    }
    assert_in_range(process_figure(handles), 1, handles_before + 1); // one may be mid-read
    // AddressSanitizer holds freed memory back. It finds even a byte's leak itself, at the end.
    if (process_figure("grep -c asan_init exe || true") == 0) {
        assert_in_range(process_figure(kibibytes), 1, memory_before + 1024);
    }
}

TEST(with_no_display_it_points_to_render) {
    scratch_write("live.scene", FRONT RED);
    const char *const settings[] = {"-u DISPLAY", "DISPLAY=", "SDL_VIDEODRIVER=dummy",
                                    "SDL_VIDEODRIVER=offscreen"};
    for (size_t i = 0; i < sizeof settings / sizeof *settings; i++) {
        const Outcome outcome =
            scratch_run("timeout 60 env %s hither view live.scene", settings[i]);
        assert_int_equal(outcome.status, 1);
        assert_contains(outcome.err.bytes, "no display");
        assert_contains(outcome.err.bytes, "hither render");
    }
}

TEST(only_the_window_loads_sdl) {
    assert_contains(scratch_run("ldd \"$(command -v hither-view)\"").out.bytes, "libSDL2");
    scratch_write("live.scene", FRONT RED);
    const Outcome outcome = scratch_run("LD_DEBUG=files hither render live.scene");
    assert_contains(outcome.err.bytes, "libc.so");
    assert_null(strstr(outcome.err.bytes, "SDL"));
}

// The picture is still one pixel for each of the screen's, but margins and lines are doubled.
TEST(a_dense_screen_gets_larger_panels) {
    setenv("XENVIRONMENT", scratch_write("resources", "Xft.dpi: 192\n"), 1);
    open_view(FRONT GREEN);
    unsetenv("XENVIRONMENT");
    act("windowsize %1 1600 960");
    const Picture good = render(FRONT GREEN, 1600, 960);
    await_picture(good);
    scratch_write("live.scene", "?");
    await(is_error_ink(24, good.height - 60) && is_error_ink(25, good.height - 60));
    assert_int_equal(count_differing(good, good.height - 24, good.height), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(it_keeps_to_its_root_and_memory_limit, close_view),
        cmocka_unit_test_teardown(it_drags_resizes_and_follows_saves, close_view),
        cmocka_unit_test_teardown(a_mistake_shows_over_the_last_good_picture_until_it_is_mended,
                                  close_view),
        cmocka_unit_test_teardown(a_dropped_file_is_opened_and_watched, close_view),
        cmocka_unit_test_teardown(a_broken_file_opens_the_window_too, close_view),
        cmocka_unit_test_teardown(the_keys_and_buttons_reach_the_viewer, close_view),
        cmocka_unit_test_teardown(signs_are_typed_as_each_layout_has_them, close_view),
        cmocka_unit_test_teardown(it_sleeps_while_nothing_changes, close_view),
        cmocka_unit_test_teardown(five_hundred_reloads_leak_nothing, close_view),
        cmocka_unit_test_teardown(with_no_display_it_points_to_render, close_view),
        cmocka_unit_test_teardown(only_the_window_loads_sdl, close_view),
        cmocka_unit_test_teardown(a_dense_screen_gets_larger_panels, close_view),
    };
    return cmocka_run_group_tests(tests, start_display, stop_display);
}
