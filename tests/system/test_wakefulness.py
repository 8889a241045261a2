"""The screen saver is held off. The desktop's services are stand-ins, on a bus of the test's own."""

import ctypes
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from types import SimpleNamespace

import pytest

from abcgui.system import wakefulness


def wait_for(condition):
    deadline = time.monotonic() + 10
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


@pytest.fixture
def bus(tmp_path, monkeypatch):
    blocking = pytest.importorskip("jeepney.io.blocking")
    if not shutil.which("dbus-daemon"):
        pytest.skip("there is no dbus-daemon")
    monkeypatch.delenv("DISPLAY", raising=False)
    command = ["dbus-daemon", "--session", "--nofork", "--print-address"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as daemon:
        monkeypatch.setenv("DBUS_SESSION_BUS_ADDRESS", daemon.stdout.readline().strip())
        try:
            with blocking.open_dbus_connection() as connection:
                yield connection
        finally:
            daemon.terminate()


@pytest.mark.parametrize(
    ("service", "release"),
    [
        ("org.freedesktop.ScreenSaver", "UnInhibit"),
        ("org.freedesktop.PowerManagement", "UnInhibit"),
        ("org.gnome.SessionManager", "Uninhibit"),
    ],
)
def test_a_linux_desktop_is_asked_and_gets_its_cookie_back(bus, service, release):
    from jeepney import HeaderFields, MessageType, message_bus, new_method_return

    def answer(*reply):
        while (call := bus.receive(timeout=10)).header.message_type is not MessageType.method_call:
            pass
        bus.send(new_method_return(call, *reply))
        return call.header.fields[HeaderFields.member], call.body[0]

    bus.send_and_get_reply(message_bus.RequestName(service))
    awake = wakefulness.Wakefulness()
    awake.set_held(True)
    assert answer("u", (4_000_000_000,)) == ("Inhibit", "abcgui")
    awake.set_held(False)
    assert answer() == (release, 4_000_000_000)


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in is a shell script")
def test_a_mac_runs_caffeinate_for_as_long(tmp_path, monkeypatch):
    log = tmp_path / "log"
    tool = tmp_path / "caffeinate"
    tool.write_text(f"#!/bin/sh\ntrap 'echo ended >>{log}; exit' TERM\necho $@ >{log}\nwhile :; do sleep 0.05; done\n")
    tool.chmod(0o755)
    monkeypatch.setattr(wakefulness, "CAFFEINATE", str(tool))
    _, hold = wakefulness.holds_for("darwin")
    with hold():
        wait_for(lambda: log.exists() and log.read_text())
    assert log.read_text().startswith("-d -i -w ") and log.read_text().endswith("ended\n")


def test_a_mac_is_told_not_to_nap_for_as_long(monkeypatch):
    told = []

    @contextmanager
    def nope_scope(options, reason):
        told.append(options)
        yield
        told.append("ended")

    appnope = SimpleNamespace(nope_scope=nope_scope, NSActivityUserInitiated=1, NSActivityLatencyCritical=2)
    monkeypatch.setitem(sys.modules, "appnope", appnope)
    hold, _ = wakefulness.holds_for("darwin")
    with hold():
        assert told == [3]
    assert told == [3, "ended"]


@pytest.mark.skipif(sys.platform != "win32", reason="the execution state is Windows'")
def test_windows_is_told_that_the_display_is_needed():
    def swap_state():
        before = ctypes.windll.kernel32.SetThreadExecutionState(ctypes.c_uint(0x80000000))
        return before & 3

    [hold] = wakefulness.holds_for("win32")
    with hold():
        assert swap_state() == 3
    with hold():
        pass
    assert swap_state() == 0
