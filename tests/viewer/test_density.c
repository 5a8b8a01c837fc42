// A screen with two pixels to each of the window's units, as under Wayland. X11 has no such
// thing, so SDL runs with no display here, and the linker doubles the size that it reports.
#include "support/check.h"
#include "support/scratch.h"
#include "viewer/sdl/events.h"
#include "viewer/session.h"

#define SCENE                                                                                      \
    "image { size 200 100 }; camera { eye 0 0 9; ortho 4 }\n"                                      \
    "object west { mesh cube; translate -2 0 0 }; object east { mesh cube; translate 2 0 0 }\n"

int __real_SDL_GetRendererOutputSize(SDL_Renderer *renderer, int *width, int *height);
int __wrap_SDL_GetRendererOutputSize(SDL_Renderer *renderer, int *width, int *height);

int __wrap_SDL_GetRendererOutputSize(SDL_Renderer *renderer, int *width, int *height) {
    const int status = __real_SDL_GetRendererOutputSize(renderer, width, height);
    *width *= 2;
    if (height) {
        *height *= 2;
    }
    return status;
}

static void click(Session *session, Window *window, int x, int y) {
    SDL_Event event = {
        .button = {.type = SDL_MOUSEBUTTONDOWN, .button = SDL_BUTTON_LEFT, .x = x, .y = y}};
    Held held = {0};
    event_handle(&event, &held, session->viewer, window);
    event.type = SDL_MOUSEBUTTONUP;
    event_handle(&event, &held, session->viewer, window);
}

TEST(the_picture_has_every_pixel_and_a_click_lands_under_the_pointer) {
    Session *session = session_start((const char *[]){scratch_write("a.scene", SCENE), NULL});
    Window window;
    Report report = {0};
    SDL_SetHint(SDL_HINT_RENDER_DRIVER, "software");
    SDL_setenv("SDL_VIDEODRIVER", "dummy", 1);
    assert_int_equal(SDL_Init(SDL_INIT_VIDEO), 0);
    assert_true(window_open(&window, 200, 100, &report));

    viewer_set_screen(session->viewer, window_screen(&window));
    assert_near(window_screen(&window).scale, 2, 0);
    session_await_picture(session, SCENE, (PoseOptions){.width = 400, .height = 200});
    click(session, &window, 150, 60);
    assert_contains(session_terminal(), "east, triangle");
    assert_contains(session_terminal(), "301.5000  121.5000");

    SDL_DestroyRenderer(window.renderer);
    SDL_DestroyWindow(window.handle);
    SDL_Quit();
    session_end(session);
}

int main(void) {
    // SDL would otherwise join the desktop's message buses, or start one.
    SDL_setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:", 1);
    SDL_setenv("DBUS_SYSTEM_BUS_ADDRESS", "disabled:", 1);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_picture_has_every_pixel_and_a_click_lands_under_the_pointer)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
