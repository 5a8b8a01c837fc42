"""What surrounds each call into the library: handles, errors, Ctrl-C, threads and forks."""
from __future__ import annotations

import os
import threading
import warnings
import weakref
from collections import defaultdict
from contextlib import contextmanager
from typing import Callable, Iterator, NoReturn, TypeVar

from . import _library as c

T = TypeVar("T")


class Error(Exception):
    """Bad input. The message names the file or the argument, and the cause."""


class Cancelled(Error):
    """The call's `cancel` was requested."""


class SceneWarning(UserWarning):
    """Something that did not stop the call, such as a missing texture."""


class Handle:
    """Owns something of the library's, and keeps what that borrows alive."""

    def __init__(self, address: int | None, destroy: Callable[[int], None],
                 borrowed: object = None) -> None:
        if not address:
            raise MemoryError
        self._as_parameter_ = own = address
        # Not at exit, when a daemon thread may still be using it.
        weakref.finalize(self, lambda _: destroy(own), borrowed).atexit = False

    def __reduce__(self) -> NoReturn:
        raise TypeError("hither's scenes and meshes cannot be pickled or deep-copied; "
                        "load them in the worker, or before it is forked")


class Cancel:
    """Stops every call that is given it, now or later, from any thread."""

    def __init__(self) -> None:
        self._requested = False
        self._running: set[Handle] = set()

    def request(self) -> None:
        self._requested = True
        for handle in self._running.copy():
            c.cancel_request(handle)

    @property
    def requested(self) -> bool:
        return self._requested


_Work = Callable[[Handle, int], T]


def _attempt(work: _Work[T], report: Handle, cancel: Cancel) -> tuple[T, bool]:
    """Returns the result, and whether Ctrl-C came meanwhile."""
    own = Handle(c.cancel_create(), c.cancel_destroy)
    on_main = threading.current_thread() is threading.main_thread()
    try:
        cancel._running.add(own)
        if cancel.requested:
            c.cancel_request(own)
        if on_main:
            c.watch_interrupt(own)
        result = work(report, own._as_parameter_)
    finally:
        interrupted = on_main and c.unwatch_interrupt()
        cancel._running.discard(own)
    return result, interrupted


def call(work: _Work[T], cancel: Cancel | None = None, stacklevel: int = 3) -> T:
    """Runs `work(report, cancel)`, which gives something false if it fails."""
    cancel = cancel or Cancel()
    report = Handle(c.report_create(), c.report_destroy)
    result, interrupted = _attempt(work, report, cancel)
    while interrupted and not result:  # the program's handler of SIGINT chose not to raise
        result, interrupted = _attempt(work, report, cancel)
    text = c.report_text(report).decode(errors="replace").rstrip("\n")
    if not result:
        raise (Cancelled if cancel.requested else Error)(text)
    if text:
        warnings.warn(text, SceneWarning, stacklevel=stacklevel)
    return result


_idle_renderers: defaultdict[int, list[Handle]] = defaultdict(list)


@contextmanager
def borrow_renderer(threads: int) -> Iterator[Handle]:
    """A renderer that no other thread is using. It keeps its threads and memory for the next."""
    idle = _idle_renderers[threads]
    try:
        renderer = idle.pop()
    except IndexError:
        renderer = Handle(c.renderer_create(threads, None), c.renderer_destroy)
    try:
        yield renderer
    finally:
        idle.append(renderer)


# A fork waits for the pictures in progress, so that the child inherits no scene half posed.
_scene_locks: weakref.WeakSet[threading.RLock] = weakref.WeakSet()
_registry = threading.RLock()
_held: list[threading.RLock] = []


def scene_lock() -> threading.RLock:
    lock = threading.RLock()
    with _registry:
        _scene_locks.add(lock)
    return lock


def _hold_scenes() -> None:
    _registry.acquire()
    for lock in list(_scene_locks):
        lock.acquire()
        _held.append(lock)


def _release_scenes() -> None:
    while _held:
        _held.pop().release()
    _registry.release()


os.register_at_fork(before=_hold_scenes, after_in_parent=_release_scenes,
                    after_in_child=_release_scenes)
