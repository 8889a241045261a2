"""Holds off the screen saver, sleep and App Nap, in the way that each system asks for.

Every hold ends by itself if the process dies.
"""

import ctypes
import os
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from typing import NamedTuple

CAFFEINATE = "/usr/bin/caffeinate"
_REASON = "A song is playing or on the stage"
_NUDGE_SECONDS = 2.0
_BUS_SECONDS = 2.0
_WINDOWS_CONTINUOUS = 0x80000000
_WINDOWS_SYSTEM_AND_DISPLAY = 0x1 | 0x2
_GNOME_SUSPEND_AND_IDLE = 4 | 8
_X_RESET_SAVER = 0

_Nudge = Callable[[], object]
"""To be called every few seconds while a hold lasts."""


class _Inhibitor(NamedTuple):
    """A service of a Linux desktop, whose `Inhibit` gives a cookie for its `release` method."""

    name: str
    path: str
    interface: str
    signature: str = "ss"
    arguments: tuple[object, ...] = ("abcgui", _REASON)
    release: str = "UnInhibit"


_INHIBITORS = (
    _Inhibitor("org.freedesktop.ScreenSaver", "/org/freedesktop/ScreenSaver", "org.freedesktop.ScreenSaver"),
    _Inhibitor(
        "org.freedesktop.PowerManagement",
        "/org/freedesktop/PowerManagement/Inhibit",
        "org.freedesktop.PowerManagement.Inhibit",
    ),
    _Inhibitor(
        "org.gnome.SessionManager",
        "/org/gnome/SessionManager",
        "org.gnome.SessionManager",
        signature="susu",
        arguments=("abcgui", 0, _REASON, _GNOME_SUSPEND_AND_IDLE),
        release="Uninhibit",
    ),
)


class Wakefulness:
    """Keeps the computer awake while it is held. The hold is a thread's, so asking never waits."""

    def __init__(self) -> None:
        self._released: threading.Event | None = None

    @property
    def is_held(self) -> bool:
        return self._released is not None

    def set_held(self, wanted: bool) -> None:
        if wanted and not self._released:
            self._released = threading.Event()
            threading.Thread(target=_hold_until, args=[self._released], name="wakefulness", daemon=True).start()
        elif self._released and not wanted:
            self._released.set()
            self._released = None


def _hold_until(released: threading.Event) -> None:
    with ExitStack() as holds:
        nudges = []
        for hold in holds_for(sys.platform):
            with suppress(OSError):  # This desktop has no such service, and the others may do.
                nudges.append(holds.enter_context(hold()))
        while not released.is_set():
            for nudge in filter(None, nudges):
                nudge()
            released.wait(_NUDGE_SECONDS)


def holds_for(platform: str) -> list[Callable[[], AbstractContextManager[_Nudge | None]]]:
    if platform == "win32":
        return [_execution_state]
    return [_latency_critical_activity, _caffeinate] if platform == "darwin" else [_session_bus, _x_server]


@contextmanager
def _execution_state() -> Iterator[None]:
    """Hold Windows awake. The state is the calling thread's."""
    _set_execution_state(_WINDOWS_SYSTEM_AND_DISPLAY)
    yield
    _set_execution_state(0)


def _set_execution_state(needs: int) -> None:
    if sys.platform == "win32":
        ctypes.windll.kernel32.SetThreadExecutionState(ctypes.c_uint(_WINDOWS_CONTINUOUS | needs))


@contextmanager
def _latency_critical_activity() -> Iterator[None]:
    """Hold off App Nap, which slows the timers of a hidden window.

    A Mac spares a process that makes sound, but ours is made by a helper or by a MIDI device.
    """
    try:
        import appnope
    except ImportError as error:
        raise OSError(str(error)) from error
    with appnope.nope_scope(appnope.NSActivityUserInitiated | appnope.NSActivityLatencyCritical, _REASON):
        yield


@contextmanager
def _caffeinate() -> Iterator[None]:
    """Hold a Mac's display and system awake, with the tool that it comes with."""
    with subprocess.Popen([CAFFEINATE, "-d", "-i", "-w", str(os.getpid())], stdin=subprocess.DEVNULL) as tool:
        yield
        tool.terminate()


@contextmanager
def _session_bus() -> Iterator[None]:
    """Ask each service of the desktop that there is. Qt's D-Bus cannot give an unsigned cookie back from Python."""
    if not os.environ.get("DBUS_SESSION_BUS_ADDRESS"):
        raise OSError("there is no session bus")
    from jeepney import AuthenticationError, DBusAddress, MessageFlag, MessageType, new_method_call
    from jeepney.io.blocking import open_dbus_connection

    try:
        bus = open_dbus_connection()
    except (AuthenticationError, RuntimeError, ValueError) as error:  # Or it has an address of another kind.
        raise OSError(str(error)) from error
    with bus:
        releases = []
        for service in _INHIBITORS:
            address = DBusAddress(service.path, service.name, service.interface)
            call = new_method_call(address, "Inhibit", service.signature, service.arguments)
            call.header.flags |= MessageFlag.no_auto_start
            with suppress(TimeoutError):
                reply = bus.send_and_get_reply(call, timeout=_BUS_SECONDS)
                if reply.header.message_type is MessageType.method_return and reply.body:
                    releases.append(new_method_call(address, service.release, "u", reply.body))
        yield
        for release in releases:
            with suppress(OSError):  # Closing the connection releases it too.
                bus.send_and_get_reply(release, timeout=_BUS_SECONDS)


@contextmanager
def _x_server() -> Iterator[_Nudge]:
    """Restart the X server's own count of idle time, for a desktop that is only a window manager."""
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))  # One that has failed ignores requests.

    def nudge() -> None:
        xcb.xcb_force_screen_saver(connection, _X_RESET_SAVER)
        xcb.xcb_flush(connection)

    yield nudge
    xcb.xcb_disconnect(connection)
