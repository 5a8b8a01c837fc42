#include "viewer/sdl/events.h"

#include "base/array.h"
#include "viewer/actions.h"
#include "viewer/pointer.h"

typedef struct {
    SDL_Keycode key;
    Action action;
} Binding;

static const Binding PLAIN_KEYS[] = {
    {SDLK_LEFT, {ACTION_ORBIT, {-1, 0, 0}}},
    {SDLK_RIGHT, {ACTION_ORBIT, {1, 0, 0}}},
    {SDLK_UP, {ACTION_ORBIT, {0, 1, 0}}},
    {SDLK_DOWN, {ACTION_ORBIT, {0, -1, 0}}},
    {SDLK_PAGEUP, {ACTION_SLIDE, {0, 0, 1}}},
    {SDLK_PAGEDOWN, {ACTION_SLIDE, {0, 0, -1}}},
    {SDLK_f, {.kind = ACTION_FRAME_EVERYTHING}},
    {SDLK_r, {.kind = ACTION_RESET}},
    {SDLK_c, {.kind = ACTION_NEXT_CAMERA}},
    {SDLK_v, {.kind = ACTION_COPY_VIEW}},
    {SDLK_t, {.kind = ACTION_TRACKBALL}},
    {SDLK_SPACE, {.kind = ACTION_PLAY}},
    {SDLK_HOME, {.kind = ACTION_REWIND}},
    {SDLK_w, {.kind = ACTION_WIREFRAME}},
    {SDLK_s, {.kind = ACTION_SHADING}},
    {SDLK_a, {.kind = ACTION_SAMPLES}},
    {SDLK_p, {.kind = ACTION_PASS}},
    {SDLK_o, {.kind = ACTION_CONVENTION}},
    {SDLK_i, {.kind = ACTION_STATS}},
    {SDLK_h, {.kind = ACTION_HELP}},
    {SDLK_F1, {.kind = ACTION_HELP}},
    {SDLK_F5, {.kind = ACTION_RELOAD}},
    {SDLK_ESCAPE, {.kind = ACTION_DISMISS}},
    {SDLK_q, {.kind = ACTION_QUIT}},
};

// Signs go by what is typed, since each layout has them elsewhere, often under Shift or AltGr.
static const Binding SIGNS[] = {
    {'+', {ACTION_ZOOM, {1, 0, 0}}},  {'=', {ACTION_ZOOM, {1, 0, 0}}},
    {'-', {ACTION_ZOOM, {-1, 0, 0}}}, {'.', {ACTION_STEP, {1, 0, 0}}},
    {',', {ACTION_STEP, {-1, 0, 0}}}, {']', {ACTION_SKIP, {1, 0, 0}}},
    {'[', {ACTION_SKIP, {-1, 0, 0}}}, {'?', {.kind = ACTION_HELP}},
};

static const Binding SHIFT_KEYS[] = {
    {SDLK_LEFT, {ACTION_SLIDE, {-1, 0, 0}}},
    {SDLK_RIGHT, {ACTION_SLIDE, {1, 0, 0}}},
    {SDLK_UP, {ACTION_SLIDE, {0, 1, 0}}},
    {SDLK_DOWN, {ACTION_SLIDE, {0, -1, 0}}},
};

static const Binding CONTROL_KEYS[] = {
    {SDLK_LEFT, {ACTION_TURN, {-1, 0, 0}}},  {SDLK_RIGHT, {ACTION_TURN, {1, 0, 0}}},
    {SDLK_UP, {ACTION_TURN, {0, 1, 0}}},     {SDLK_DOWN, {ACTION_TURN, {0, -1, 0}}},
    {SDLK_PAGEUP, {ACTION_TURN, {0, 0, 1}}}, {SDLK_PAGEDOWN, {ACTION_TURN, {0, 0, -1}}},
    {SDLK_c, {.kind = ACTION_COPY_VIEW}},    {SDLK_s, {.kind = ACTION_SAVE}},
    {SDLK_q, {.kind = ACTION_QUIT}},         {SDLK_w, {.kind = ACTION_QUIT}},
};

static Action bindings_find(const Binding *bindings, size_t count, SDL_Keycode key) {
    for (size_t i = 0; i < count; i++) {
        if (bindings[i].key == key) {
            return bindings[i].action;
        }
    }
    return (Action){.kind = ACTION_NONE};
}

static Action text_action(const SDL_TextInputEvent *event, Uint16 modifiers) {
    return modifiers & (KMOD_CTRL | KMOD_LALT | KMOD_GUI)
               ? (Action){.kind = ACTION_NONE}
               : bindings_find(SIGNS, COUNT_OF(SIGNS), event->text[0]);
}

// SDL queues a key's text straight after the key. A French keyboard has - on the key of 6, and [ on
// that of 5, and then the key must not count as a digit too.
static bool key_types_sign(SDL_Keysym key) {
    SDL_Event next;
    return SDL_PeepEvents(&next, 1, SDL_PEEKEVENT, SDL_KEYDOWN, SDL_TEXTINPUT) == 1 &&
           next.type == SDL_TEXTINPUT && text_action(&next.text, key.mod).kind != ACTION_NONE;
}

// Digits go by their place, since some layouts give them only with Shift.
static Action digit_action(SDL_Scancode place) {
    const int on_row = (int)place - SDL_SCANCODE_1;
    const int on_keypad = (int)place - SDL_SCANCODE_KP_1;
    const int space = on_keypad >= 0 ? on_keypad : on_row;
    if (space >= 0 && space < SPACE_COUNT) {
        return (Action){ACTION_STAGE, {space, 0, 0}};
    }
    const bool is_zero = place == SDL_SCANCODE_0 || place == SDL_SCANCODE_KP_0;
    return (Action){.kind = is_zero ? ACTION_CLOSE_STAGE : ACTION_NONE};
}

static Action key_action(SDL_Keysym key) {
    if (key.mod & (KMOD_LALT | KMOD_GUI)) {
        return (Action){.kind = ACTION_NONE}; // the desktop's
    }
    // A layout without Latin letters gets the ones that are printed beside its own.
    const bool is_foreign_letter =
        key.sym > 0x7f && key.scancode >= SDL_SCANCODE_A && key.scancode <= SDL_SCANCODE_Z;
    const SDL_Keycode code =
        is_foreign_letter ? SDLK_a + (int)key.scancode - SDL_SCANCODE_A : key.sym;
    if (key.mod & KMOD_CTRL) {
        return bindings_find(CONTROL_KEYS, COUNT_OF(CONTROL_KEYS), code);
    }
    Action action = digit_action(key.scancode);
    if (action.kind == ACTION_NONE && key.mod & KMOD_SHIFT) {
        action = bindings_find(SHIFT_KEYS, COUNT_OF(SHIFT_KEYS), code);
    }
    return action.kind != ACTION_NONE ? action
                                      : bindings_find(PLAIN_KEYS, COUNT_OF(PLAIN_KEYS), code);
}

static DragKind button_drag(int button, Uint16 modifiers) {
    if (button != SDL_BUTTON_LEFT || modifiers & KMOD_SHIFT) {
        return DRAG_PAN;
    }
    return modifiers & KMOD_CTRL ? DRAG_TURN : DRAG_ROTATE;
}

static void key_perform(Action action, const Held *held, Viewer *viewer) {
    if (!held->is_repeating || action_repeats(action)) {
        action_perform(viewer, action);
    }
    if (viewer->clipboard.count > 0) {
        SDL_SetClipboardText(buffer_text(&viewer->clipboard));
        buffer_free(&viewer->clipboard);
    }
}

void event_handle(const SDL_Event *event, Held *held, Viewer *viewer, Window *window) {
    switch (event->type) {
    case SDL_QUIT:
        viewer->wants_to_quit = true;
        break;
    case SDL_KEYDOWN:
        held->modifiers = event->key.keysym.mod;
        held->is_repeating = event->key.repeat;
        if (!key_types_sign(event->key.keysym)) {
            key_perform(key_action(event->key.keysym), held, viewer);
        }
        break;
    case SDL_TEXTINPUT:
        key_perform(text_action(&event->text, held->modifiers), held, viewer);
        break;
    case SDL_KEYUP:
        held->modifiers = event->key.keysym.mod;
        break;
    case SDL_MOUSEBUTTONDOWN:
        pointer_press(viewer, window_pixel(window, event->button.x, event->button.y),
                      button_drag(event->button.button, held->modifiers));
        break;
    case SDL_MOUSEMOTION:
        held->pointer = window_pixel(window, event->motion.x, event->motion.y);
        pointer_move(viewer, held->pointer);
        break;
    case SDL_MOUSEBUTTONUP:
        pointer_release(viewer);
        break;
    case SDL_MOUSEWHEEL:
        pointer_scroll(viewer, held->pointer, event->wheel.preciseY);
        break;
    case SDL_DROPFILE:
        viewer_open(viewer, event->drop.file);
        window_name_file(window, event->drop.file);
        SDL_free(event->drop.file);
        break;
    case SDL_DROPTEXT:
        SDL_free(event->drop.file);
        break;
    case SDL_WINDOWEVENT:
        viewer->canvas_is_stale |= event->window.event == SDL_WINDOWEVENT_EXPOSED;
        break;
    default:
        break;
    }
}
