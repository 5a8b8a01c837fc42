// The sender's half of the XDND protocol: enter, position and drop, and then answer the request.
#include "viewer/drop.h"

#include <X11/Xlib.h>
#include <poll.h>
#include <string.h>

enum { XDND_VERSION = 5, PATIENCE_MILLISECONDS = 60000 };

typedef struct {
    Display *server;
    Window source, target;
} Drag;

static Atom drag_atom(const Drag *drag, const char *name) {
    return XInternAtom(drag->server, name, False);
}

static void drag_send(const Drag *drag, const char *message, const long words[4]) {
    XEvent event = {
        .xclient = {.type = ClientMessage,
                    .window = drag->target,
                    .message_type = drag_atom(drag, message),
                    .format = 32,
                    .data.l = {(long)drag->source, words[0], words[1], words[2], words[3]}}};
    XSendEvent(drag->server, drag->target, False, NoEventMask, &event);
}

static bool drag_await_request(const Drag *drag, XEvent *event) {
    struct pollfd connection = {.fd = ConnectionNumber(drag->server), .events = POLLIN};
    while (!XCheckTypedEvent(drag->server, SelectionRequest, event)) {
        if (poll(&connection, 1, PATIENCE_MILLISECONDS) <= 0) {
            return false;
        }
    }
    return true;
}

static void drag_answer(const Drag *drag, const XSelectionRequestEvent *request, const char *uri) {
    XChangeProperty(drag->server, request->requestor, request->property, request->target, 8,
                    PropModeReplace, (const unsigned char *)uri, (int)strlen(uri));
    XEvent event = {.xselection = {.type = SelectionNotify,
                                   .requestor = request->requestor,
                                   .selection = request->selection,
                                   .target = request->target,
                                   .property = request->property,
                                   .time = request->time}};
    XSendEvent(drag->server, request->requestor, False, NoEventMask, &event);
}

bool drop_uri(const char *uri) {
    Drag drag = {.server = XOpenDisplay(NULL)};
    if (!drag.server) {
        return false;
    }
    int revert_to;
    XGetInputFocus(drag.server, &drag.target, &revert_to);
    drag.source =
        XCreateSimpleWindow(drag.server, DefaultRootWindow(drag.server), 0, 0, 1, 1, 0, 0, 0);
    XSetSelectionOwner(drag.server, drag_atom(&drag, "XdndSelection"), drag.source, CurrentTime);
    drag_send(&drag, "XdndEnter",
              (long[4]){XDND_VERSION << 24, (long)drag_atom(&drag, "text/uri-list")});
    drag_send(&drag, "XdndPosition", (long[4]){[3] = (long)drag_atom(&drag, "XdndActionCopy")});
    drag_send(&drag, "XdndDrop", (long[4]){0});
    XSync(drag.server, False);
    XEvent event;
    const bool asked = drag_await_request(&drag, &event);
    if (asked) {
        drag_answer(&drag, &event.xselectionrequest, uri);
    }
    // The target still sends a last word to the source, which must be there to take it.
    XSetCloseDownMode(drag.server, RetainTemporary);
    XCloseDisplay(drag.server);
    return asked;
}
