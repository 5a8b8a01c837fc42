#include "viewer/display.h"

#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/buffer.h"
#include "viewer/seconds.h"

// The screen's file is in XWD format: a header of big-endian words, a palette, then the rows.
enum { XWD_HEADER_SIZE = 0, XWD_ROW_SIZE = 12, XWD_COLOR_COUNT = 19, XWD_COLOR_SIZE = 12 };

static const double PATIENCE = 60;

bool patience_remains(double since) {
    const double waited = clock_seconds() - since;
    usleep(waited < 0.1 ? 200 : 5000);
    return waited < PATIENCE;
}

// Runs a shell command that ends in `exec`, so that the process is the program itself.
PRINTF_LIKE(1, 2) static pid_t process_start(const char *format, ...) {
    Buffer command = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_print_list(&command, format, arguments);
    va_end(arguments);
    const pid_t process = fork();
    if (process == 0) {
        prctl(PR_SET_PDEATHSIG, SIGTERM);
        execl("/bin/sh", "sh", "-c", buffer_text(&command), (char *)NULL);
        _exit(127);
    }
    buffer_free(&command);
    return process;
}

static int process_wait(pid_t process) {
    int status = 0;
    if (process <= 0 || waitpid(process, &status, 0) != process) {
        return -1;
    }
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

static int process_end(pid_t process) {
    return process > 0 && kill(process, SIGTERM) == 0 ? process_wait(process) : -1;
}

static size_t xwd_word(const Display *display, size_t index) {
    const unsigned char *word = display->screen_file + 4 * index;
    return (size_t)word[0] << 24 | (size_t)word[1] << 16 | (size_t)word[2] << 8 | word[3];
}

static bool display_map_screen(Display *display) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/Xvfb_screen0", display->folder);
    const int file = open(path, O_RDONLY);
    struct stat status;
    if (file < 0 || fstat(file, &status) != 0) {
        return false;
    }
    void *memory = mmap(NULL, (size_t)status.st_size, PROT_READ, MAP_SHARED, file, 0);
    close(file);
    if (memory == MAP_FAILED) {
        return false;
    }
    display->screen_file = memory;
    display->file_size = (size_t)status.st_size;
    display->first_row =
        xwd_word(display, XWD_HEADER_SIZE) + xwd_word(display, XWD_COLOR_COUNT) * XWD_COLOR_SIZE;
    display->row_size = xwd_word(display, XWD_ROW_SIZE);
    return true;
}

bool display_start(Display *display, int width, int height) {
    *display = (Display){0};
    const char *temporary = getenv("TMPDIR");
    snprintf(display->folder, sizeof display->folder, "%s/hither-display-XXXXXX",
             temporary ? temporary : "/tmp");
    int ends[2];
    if (!mkdtemp(display->folder) || pipe(ends) != 0) {
        return false;
    }
    display->server =
        process_start("exec Xvfb -displayfd %d -screen 0 %dx%dx24 -fbdir '%s' "
                      "-nolisten tcp -nocursor -noreset -r -extension GLX 2>/dev/null",
                      ends[1], width, height, display->folder);
    close(ends[1]);
    // The server writes its number once it is ready, and dies if it cannot end the line.
    FILE *pipe_file = fdopen(ends[0], "r");
    char line[16];
    const bool is_ready = pipe_file && fgets(line, sizeof line, pipe_file);
    if (pipe_file) {
        fclose(pipe_file);
    }
    if (!is_ready) {
        fputs("Xvfb did not start; `make setup test` installs it\n", stderr);
        return false;
    }
    char name[32];
    snprintf(name, sizeof name, ":%ld", strtol(line, NULL, 10));
    setenv("DISPLAY", name, 1);
    unsetenv("WAYLAND_DISPLAY");
    unsetenv("SDL_VIDEODRIVER");
    // SDL would otherwise join the desktop's message buses, or start one.
    setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:", 1);
    setenv("DBUS_SYSTEM_BUS_ADDRESS", "disabled:", 1);
    return display_map_screen(display);
}

static int remove_entry(const char *path, const struct stat *status __attribute__((unused)),
                        int kind __attribute__((unused)),
                        struct FTW *walk __attribute__((unused))) {
    return remove(path);
}

void display_stop(Display *display) {
    if (display->screen_file) {
        munmap(display->screen_file, display->file_size);
    }
    process_end(display->server);
    nftw(display->folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    *display = (Display){0};
}

Pixel display_pixel(const Display *display, int x, int y) {
    const volatile unsigned char *bytes =
        display->screen_file + display->first_row + (size_t)y * display->row_size + 4 * (size_t)x;
    return (Pixel){bytes[2], bytes[1], bytes[0], 255};
}

bool display_act(const char *words) {
    return process_wait(process_start(
               "exec xdotool search --onlyvisible --name 'H for help' %s >/dev/null 2>&1",
               words)) == 0;
}

pid_t display_open_view(const char *folder, const char *words) {
    const pid_t view = process_start("PROJECT=$PWD PATH=$(cd '%s' && pwd):$PATH; cd '%s' && "
                                     "exec hither view %s </dev/null >view.out 2>view.err",
                                     BUILD_FOLDER, folder, words);
    for (const double since = clock_seconds(); patience_remains(since);) {
        if (view < 0 || waitpid(view, NULL, WNOHANG) != 0) {
            return -1;
        }
        if (display_act("windowmove %1 0 0 windowfocus %1")) {
            return view;
        }
    }
    process_end(view);
    return -1;
}

int display_close_view(pid_t view) {
    return process_end(view);
}
