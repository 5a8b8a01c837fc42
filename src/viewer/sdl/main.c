// hither-view, which `hither view` starts. It is a program of its own so that nothing else ever
// loads SDL.
#include <stdlib.h>

#include "arguments/parser.h"
#include "platform/signals.h"
#include "viewer/sdl/events.h"
#include "viewer/seconds.h"

enum { DEFAULT_WIDTH = 1280, DEFAULT_HEIGHT = 720 };

// How long the first load may take before the window opens without knowing the scene's size.
static const double OPENING_PATIENCE = 0.5;

static void wake_main_thread(void) {
    SDL_PushEvent(&(SDL_Event){.type = SDL_USEREVENT});
}

// With only video started, SDL sleeps here in the kernel; it does not poll.
static void events_wait_and_handle(double deadline, Held *held, Viewer *viewer, Window *window) {
    SDL_Event event;
    if (!SDL_WaitEventTimeout(&event, seconds_timeout(deadline))) {
        return;
    }
    do {
        event_handle(&event, held, viewer, window);
    } while (SDL_PollEvent(&event));
}

static bool viewer_open_window(Viewer *viewer, Window *window, Report *report) {
    const double deadline = clock_seconds() + OPENING_PATIENCE;
    while (reloader_is_loading(viewer->reloader) && clock_seconds() < deadline) {
        SDL_Delay(1);
    }
    viewer_take_news(viewer, clock_seconds());
    const PoseOptions *flags = &viewer->arguments->picture.pose;
    const int width = viewer->scene_width > 0 ? viewer->scene_width : flags->width;
    const int height = viewer->scene_height > 0 ? viewer->scene_height : flags->height;
    if (!window_open(window, width > 0 ? width : DEFAULT_WIDTH,
                     height > 0 ? height : DEFAULT_HEIGHT, report)) {
        return false;
    }
    window_name_file(window, viewer->render.name);
    return true;
}

// It draws before it first waits, since on Wayland no event comes until there is a picture.
static bool viewer_run(Viewer *viewer, Window *window, Report *report) {
    Held held = {0};
    while (!viewer->wants_to_quit) {
        viewer_take_news(viewer, clock_seconds());
        if (viewer->scene_width > 0) {
            window_ask_size(window, viewer->scene_width, viewer->scene_height);
        }
        double deadline = INFINITY;
        if (!window_is_minimized(window)) {
            viewer_set_screen(viewer, window_screen(window));
            if (viewer_update(viewer, clock_seconds()) &&
                !window_show(window, &viewer->canvas, report)) {
                return false;
            }
            deadline = viewer_deadline(viewer);
        }
        events_wait_and_handle(deadline, &held, viewer, window);
    }
    return true;
}

static ExitStatus view(const Arguments *arguments, Report *report) {
    if (!window_connect(report)) {
        return STATUS_FAILED;
    }
    Viewer *viewer = viewer_create(arguments, wake_main_thread, stdout, stderr);
    if (!viewer) {
        report_out_of_memory(report, NULL);
        return STATUS_FAILED;
    }
    Window window = {0};
    const bool ran =
        viewer_open_window(viewer, &window, report) && viewer_run(viewer, &window, report);
    const ExitStatus status = ran ? STATUS_DONE : STATUS_FAILED;
    if (reloader_is_loading(viewer->reloader)) {
        command_show_report(report);
        _Exit((int)status); // nobody wants to wait for a model that will never be shown
    }
    viewer_destroy(viewer);
    return status;
}

int main(int argc, char **argv) {
    signals_ignore_closed_pipes(); // a closed terminal pipe is no reason to close the window
    Arguments arguments = {0};
    Report report = {0};
    ExitStatus status = STATUS_USAGE;
    if (argc < 2 || arguments_parse(argc, argv, &arguments, &report)) {
        if (arguments.command == COMMAND_VIEW && arguments.operands.count == 1) {
            status = command_run_confined(view, &arguments, &report);
        } else {
            report_error(&report, (Place){0}, "run this program as `hither view INPUT`");
        }
    }
    command_show_report(&report);
    arguments_free(&arguments);
    return (int)status;
}
